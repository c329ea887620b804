"""The frontier with its chosen corner: the first screen of the Frontier page, and a what-if question."""

import time

import streamlit as st

from scheduling.decisions.choice import trade_off
from scheduling.methods.frontier import Frontier
from scheduling.model.errors import InputError
from scheduling.model.instance import Instance
from scheduling.model.schedule import Schedule
from scheduling.plots import gantt
from scheduling.plots.frontier import frontier_figure
from scheduling.ui import display, text
from scheduling.ui.chooser import PICK, choice_controls, chosen_index, pick_corner
from scheduling.ui.state import results
from scheduling.writing.formatting import delta_range, percent

# The browser shows none of the charts that reach it together until it has drawn them all. Holding the rest of the
# page back for about as long as the frontier takes to draw lets the frontier follow a slider sooner.
_PAINT_SECONDS = 0.05


def pick_and_show(instance: Instance) -> Schedule:
    """Draw the frontier, the ways to choose on it and the chosen schedule, and return that."""
    frontier, curve, pick = results.frontier(instance), results.curve(instance), PICK.get()
    index = chosen_index(frontier)
    schedule, budget, problem = frontier[index], None, None
    try:
        budget = pick.budget(instance) if pick.way == "budget" else None
    except InputError as error:
        problem = error
    picture, controls = st.columns([1.4, 1], gap="medium")
    with picture:
        figure = frontier_figure(curve, (schedule.tc, schedule.tadc), budget)
        display.chart(figure, "frontier_chart", "The frontier of TADC against TC", pick_corner)
        display.thinning_note(curve)
    time.sleep(_PAINT_SECONDS)
    with controls:
        choice_controls(frontier, pick, index)
        if problem:
            text.error(f"{problem} The knee is shown instead.")
        display.objectives(schedule)
        closing = " What if → Budget also tries the sequences between corners." if budget else ""
        st.markdown(_meaning(frontier, index) + closing)
    show_schedule(schedule, "gantt_chart")
    return schedule


def _meaning(frontier: Frontier, index: int) -> str:
    if len(frontier) == 1:
        return "There is nothing to trade: one sequence is best on both TC and TADC."
    change = trade_off(frontier, index)
    parts = [
        f"**Corner {index + 1:,} of {len(frontier):,}** is best for δ from {delta_range(*frontier.delta_range(index))}."
    ]
    if index > 0:
        parts.append(
            f"Against the least-TC order, it cuts TADC by **{percent(change.tadc_gain)}** "
            f"for {percent(change.tc_cost)} more TC."
        )
    if index < len(frontier) - 1:
        cost = "a TADC above zero" if change.tadc_cost is None else f"{percent(change.tadc_cost)} more TADC"
        parts.append(f"Against the least-TADC order, it cuts TC by **{percent(change.tc_gain)}** for {cost}.")
    return " ".join(parts)


def show_schedule(schedule: Schedule, key: str, label: str = "Sequence", end: float | None = None) -> None:
    """A schedule's sequence over its Gantt chart."""
    display.sequence(schedule, label)
    display.chart(gantt.gantt_figure(schedule, end), key, "Gantt chart of the schedule")
    if len(schedule.sequence) > gantt.ROW_JOBS:
        st.caption("The jobs stand side by side, each as tall as it is long. Drag to zoom; double-click to return.")
