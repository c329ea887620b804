"""Showing the solution of a transportation problem."""

import numpy as np
import streamlit as st

from scheduling.plots.flows import flow_figure
from scheduling.plots.frontier import Outline, frontier_figure
from scheduling.reading.typed.transport_text import TransportText
from scheduling.transport.problem import TransportationResult
from scheduling.ui import display
from scheduling.ui.state import link, results
from scheduling.ui.stepper import step_field, stepper
from scheduling.ui.transport.entry import few_jobs, problem_of
from scheduling.writing.document import Table
from scheduling.writing.exports import table_export
from scheduling.writing.formatting import number
from scheduling.writing.tables import plan_table

_TITLES = ("z₁ (total of cost 1)", "z₂ (total of cost 2)")
_PLAN = link.Field("plan", 1, link.whole_number(1))


def plans(result: TransportationResult) -> None:
    points = result.points
    chosen = min(_PLAN.get(), len(points))
    plan = points[chosen - 1]
    with st.container(horizontal=True, vertical_alignment="center"):
        st.markdown("Plan", width="content")
        st.number_input("Plan", 1, len(points), label_visibility="collapsed", width=140, **_PLAN.control(chosen))
        stays = f" {number(plan.surplus.sum())} of the supply stays at its source." if plan.surplus.any() else ""
        st.markdown(
            f"of {len(points):,} costs **z₁ = {number(plan.z1)}** and **z₂ = {number(plan.z2)}**; "
            f"no plan beats it on both.{stays}"
        )
    frontier, flows = st.columns([1.15, 1], gap="medium")
    with frontier:
        curve = Outline.of(np.array([point.z1 for point in points]), np.array([point.z2 for point in points]))
        figure = frontier_figure(curve, (plan.z1, plan.z2), titles=_TITLES)
        display.chart(figure, "plans_chart", "The frontier of z₂ against z₁", lambda index: _PLAN.put(index + 1))
        display.thinning_note(curve)
    with flows:
        display.chart(flow_figure(plan), "flow_chart", "The amounts shipped in the chosen plan")
    display.table(plan_table(plan), "plan")
    corners = Table.of(["Plan", "z1", "z2"], [(k, point.z1, point.z2) for k, point in enumerate(points, 1)])
    display.downloads(
        [
            table_export("Plan", "plan.csv", lambda: plan_table(plan)),
            table_export("Frontier", "frontier.csv", lambda: corners),
        ]
    )


def steps(result: TransportationResult) -> None:
    def show_plan(index: int) -> None:
        plan = result.steps[index].point
        st.markdown(f"The best plan has z₁ = {number(plan.z1)} and z₂ = {number(plan.z2)}:")
        display.table(plan_table(plan), "step_plan", 6)

    stepper(result.trace, step_field("tstep"), lambda plan: (plan.z1, plan.z2), _TITLES, show_plan)


def against_scheduling(problem: TransportText, result: TransportationResult) -> None:
    """If the problem is the sidebar's jobs, say whether the two frontiers are the same."""
    jobs = few_jobs()
    if jobs is None or problem != problem_of(jobs):
        return
    frontier, found = results.frontier(jobs), [(plan.z1, plan.z2) for plan in result.points]
    if len(found) == len(frontier) and np.allclose(found, np.column_stack([frontier.tc, frontier.tadc]), 1e-9, 0):
        st.success("Table 3 holds: with z₁ as TC and z₂ as TADC, this is the scheduling frontier.")
    else:
        st.warning("The costs have 15 digits, which is too few to tell all corners of these jobs apart.")
