import streamlit as st

from scheduling.model import limits
from scheduling.plots.style import TADC_AXIS, TC_AXIS
from scheduling.ui import display
from scheduling.ui.chooser import chosen_index
from scheduling.ui.navigation import start_page
from scheduling.ui.state import results
from scheduling.ui.state.inputs import current_instance
from scheduling.ui.stepper import step_field, stepper
from scheduling.writing.exports import trace_exports
from scheduling.writing.formatting import count
from scheduling.writing.tables import Matching, points_table, trace_table

start_page(
    __file__,
    "The Aneja–Nair method, step by step",
    "Start from the least total completion time (**TC**) and the least total absolute differences in completion "
    "times (**TADC**). Join two neighbouring points, search below that chord, and repeat until nothing new turns up.",
)
instance = current_instance()
trace = results.longest_trace(instance)
is_complete = trace.is_complete


def show_matching(index: int) -> None:
    display.matching_table(Matching.of_step(index, trace.steps[index]), "step")


stepper(trace, step_field("step"), lambda point: (point.tc, point.tadc), (TC_AXIS, TADC_AXIS), show_matching)

if not is_complete:
    st.info(
        f"The whole trace takes at most {limits.TRACE_JOBS} jobs, so these are its first {len(trace.steps)} steps. "
        "The Frontier page has every corner."
    )
if trace.steps:
    st.subheader("The log" if is_complete else "The log so far", anchor=False)
    display.table(trace_table(trace), "log")
if is_complete:
    st.subheader("The minimum set of optimal sequences (MSOS)", anchor=False)
    frontier = results.frontier(instance)
    chosen = [point.sequence for point in trace.points].index(frontier.sequence(chosen_index(frontier)))
    st.markdown(
        f"The MSOS has {count(len(trace.points), 'sequence')}, one for each corner, listed in the order found. "
        f"The one chosen on the Frontier page is point {chosen + 1:,}."
    )
    display.table(points_table(trace.points), "msos")
    display.downloads(trace_exports(trace))
