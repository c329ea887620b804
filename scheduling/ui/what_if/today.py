"""How good is the order we use today?"""

import streamlit as st

from scheduling.decisions.assessment import Assessment
from scheduling.decisions.choice import percent_change
from scheduling.model.instance import Instance
from scheduling.plots.frontier import schedules_figure
from scheduling.plots.gantt import chart_end
from scheduling.reading.typed.sequences import format_sequence, parse_sequence
from scheduling.ui import display
from scheduling.ui.chooser import chosen_index
from scheduling.ui.schedule_view import show_schedule
from scheduling.ui.state import link, results
from scheduling.ui.state.session import widget_value
from scheduling.writing.formatting import percent

_ORDER = link.Field("order", "", str)
_HELP = "Job names, separated by commas or lines. #3 means the third job as listed. Empty means as listed."


def answer(instance: Instance) -> None:
    typed = _ORDER.get()
    listed = tuple(range(len(instance)))
    picture, account = st.columns([1.4, 1], gap="medium")
    with account:
        st.text_area(
            "Today's order", height=68, help=_HELP, **_ORDER.control(typed or format_sequence(listed, instance.names))
        )
        buttons = st.container(horizontal=True)
        buttons.button("As listed", on_click=link.put, args=(_ORDER.name, None))
    order = parse_sequence(typed, instance.names) if typed.strip() else listed
    with buttons, st.popover("Move a job"):
        _mover(order, instance)
    result = results.assessment(instance, order)
    schedules = {"Today": result.current} | ({"Better": result.better} if result.better else {})
    with account:
        display.objectives(result.current)
        st.markdown(_verdict(result))
    with picture:
        curve = results.curve(instance)
        display.chart(schedules_figure(curve, schedules), "today_chart", "Today's order against the frontier")
        display.thinning_note(curve)
    views = [(result.current, "today's order", "Today")]
    if result.better:
        views.insert(0, (result.better, "better order", "Better"))
    else:
        frontier = results.frontier(instance)
        index = chosen_index(frontier)
        views.append((frontier[index], f"corner {index + 1}", "The corner chosen on the Frontier page"))
    end = max(chart_end(schedule) for schedule, _, _ in views)
    for view in views:
        show_schedule(*view, end)


def _mover(order: tuple[int, ...], instance: Instance) -> None:
    def move() -> None:
        jobs = list(order)
        jobs.insert(widget_value("move_to") - 1, jobs.pop(widget_value("move_from") - 1))
        _ORDER.put(format_sequence(tuple(jobs), instance.names))

    st.number_input("From position", 1, len(order), key="move_from")
    st.number_input("To position", 1, len(order), len(order), key="move_to")
    st.button("Move", on_click=move)


def _verdict(result: Assessment) -> str:
    if result.better:
        tc = percent(percent_change(result.current.tc, result.better.tc), signed=True)
        tadc = percent(percent_change(result.current.tadc, result.better.tadc), signed=True)
        if (result.better.lateness > 0).any():
            return f"**Another order changes TC by {tc} and TADC by {tadc}**, but has late jobs. See Due times."
        return f"**You can do better at no cost:** the order below changes TC by {tc} and TADC by {tadc}."
    if result.proven:
        return "**This order is efficient:** no sequence improves one objective without worsening the other."
    return "**No better order was found** in the time allowed, but that is not proof that there is none."
