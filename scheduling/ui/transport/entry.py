"""Entering a transportation problem."""

from dataclasses import replace
from functools import partial

import streamlit as st

from scheduling.model import limits
from scheduling.model.errors import InputError
from scheduling.model.instance import Instance
from scheduling.reading.typed.transport_text import TransportText
from scheduling.teaching import examples
from scheduling.transport.problem import as_assignment
from scheduling.ui.editor import edit_table
from scheduling.ui.state import link
from scheduling.ui.state.controls import control
from scheduling.ui.state.inputs import current_instance
from scheduling.ui.state.session import Rows

PROBLEM = link.Field(
    "t", TransportText.of_numbers(*examples.TRANSPORTATION), TransportText.decode, TransportText.encode
)
_FEW_JOBS = 12
TABLES = {"cost1": "Cost 1", "cost2": "Cost 2", "supply": "Supply", "demand": "Demand"}


def few_jobs() -> Instance | None:
    """The sidebar's jobs, if they are valid and few enough to read as a transportation problem."""
    try:
        instance = current_instance()
    except InputError:
        return None
    return instance if len(instance) <= _FEW_JOBS else None


def problem_of(instance: Instance) -> TransportText:
    return TransportText.of_numbers(*as_assignment(instance))


def load_buttons() -> None:
    jobs = few_jobs()
    st.button("Load Aneja and Nair's example", on_click=link.put, args=(PROBLEM.name, None))
    st.button(
        "Load the current jobs",
        on_click=(lambda: PROBLEM.put(problem_of(jobs))) if jobs else None,
        disabled=jobs is None,
        help=f"Up to {_FEW_JOBS} jobs from the sidebar become sources, and their positions destinations (Table 3).",
    )


def tables(problem: TransportText) -> None:
    st.subheader("The problem", anchor=False)
    st.caption("Edit or paste into any cell. A cost of x, M or - closes its route, as new routes are at first.")
    m, n = problem.shape
    with st.container(horizontal=True):
        sources = control("sources", m, lambda size: PROBLEM.put(_current().resized(size, n)))
        st.number_input("Sources", 1, limits.TRANSPORT_SIDE, width=150, **sources)
        destinations = control("destinations", n, lambda size: PROBLEM.put(_current().resized(m, size)))
        st.number_input("Destinations", 1, limits.TRANSPORT_SIDE, width=150, **destinations)
    source_names, destination_names = [f"S{i + 1}" for i in range(m)], [f"D{j + 1}" for j in range(n)]
    for pair in (("supply", "demand"), ("cost1", "cost2")):
        for name, column in zip(pair, st.columns(2, gap="medium"), strict=True):
            with column:
                st.markdown(f"**{TABLES[name]}**")
                cells = getattr(problem, name)
                columns = source_names if name == "supply" else destination_names
                rows = source_names if name.startswith("cost") else ["Amount"]
                edit_table(name, cells, cells, partial(_store, name), columns, rows)


def _current() -> TransportText:
    return PROBLEM.get(quiet=True)


def _store(name: str, cells: Rows) -> Rows:
    PROBLEM.put(replace(_current(), **{name: cells}))
    stored: Rows = getattr(_current(), name)
    return stored
