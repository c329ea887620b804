"""Why the frontier has corners."""

from functools import partial

import streamlit as st

from scheduling.decisions.choice import middle_delta
from scheduling.methods.frontier import Frontier
from scheduling.model.instance import Instance
from scheduling.model.powers import as_typed
from scheduling.plots.frontier import frontier_figure
from scheduling.plots.weight_lines import MOST_LINES, weight_lines_figure
from scheduling.ui import display, text
from scheduling.ui.classroom.bagchi import DELTA
from scheduling.ui.navigation import page_button
from scheduling.ui.state import link, results
from scheduling.ui.state.controls import control
from scheduling.writing.formatting import number


def weight_lines(instance: Instance, ignores_learning: bool, view: link.Field[str]) -> None:
    if len(instance) > MOST_LINES:
        st.info(f"The lines of more than {MOST_LINES} jobs cannot be told apart. Try one of the sidebar's examples.")
        return
    if ignores_learning:
        instance = results.bagchi(instance).instance
    frontier, delta = results.frontier(instance), DELTA.get()
    index = frontier.index_at(delta)
    _controls(frontier, index, float(delta))
    text.literal(_story(frontier, index))
    lines, corners = st.columns([1.35, 1], gap="medium")
    with lines:
        display.chart(
            weight_lines_figure(frontier[index], float(delta)), "lines_chart", "Each position's weight against δ"
        )
    with corners:
        figure = frontier_figure(results.curve(instance), (float(frontier.tc[index]), float(frontier.tadc[index])))
        display.chart(figure, "lines_frontier", "The frontier", partial(_go_to, instance))
        display.sequence(frontier[index], f"Corner {index + 1} of {len(frontier)}")

    with st.container(horizontal=True, vertical_alignment="center"):
        switch = control("ignores_learning", ignores_learning, lambda is_on: view.put("ties" if is_on else "lines"))
        st.toggle("Without learning (α = 0)", **switch)
        page_button("At α = 0 crossings coincide: those are Bagchi's ties", "bagchi_comparison", lambda: None)


def _go_to(instance: Instance, index: int) -> None:
    frontier = results.frontier(instance)
    DELTA.put(as_typed(middle_delta(frontier, min(max(index, 0), len(frontier) - 1))).limit_denominator(10**18))


def _controls(frontier: Frontier, index: int, delta: float) -> None:
    with st.container(horizontal=True, vertical_alignment="center"):
        st.button("← Previous crossing", on_click=_go_to, args=(frontier.instance, index + 1))
        slider = control("lines_delta", delta, lambda value: DELTA.put(as_typed(round(value, 3))))
        st.slider("δ", 0.0, 1.0, step=0.005, format="δ = %.3f", label_visibility="collapsed", width=380, **slider)
        st.button("Next crossing →", on_click=_go_to, args=(frontier.instance, index - 1), type="primary")


def _story(frontier: Frontier, index: int) -> str:
    """What happens next as δ rises."""
    opening = "The highest line takes the shortest job, so the order changes only where lines cross."
    if index == 0:
        return f"{opening} From here to δ = 1, no crossing swaps two different times: this corner has the least TC."
    here, after = frontier[index], frontier[index - 1]
    moved = [r for r, pair in enumerate(zip(here.normal_times, after.normal_times, strict=True)) if pair[0] != pair[1]]
    at = f"At δ = {number(frontier.delta_range(index)[1])}"
    if len(moved) > 2:
        return (
            f"{opening} {at} several lines cross at once, {len(moved)} jobs move, and the point goes to corner {index}."
        )
    first, second = moved
    return (
        f"{opening} {at} the lines of positions {first + 1} and {second + 1} cross, jobs {here.names[first]} and "
        f"{here.names[second]} swap, and the point moves to corner {index}."
    )
