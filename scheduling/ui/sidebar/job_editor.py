"""The jobs as an editable table."""

from collections.abc import Hashable
from contextlib import suppress

import streamlit as st

from scheduling.model.errors import InputError
from scheduling.reading.typed.jobs import parse_job_rows
from scheduling.ui import text
from scheduling.ui.editor import edit_table
from scheduling.ui.state import inputs
from scheduling.ui.state.session import Rows
from scheduling.writing.formatting import plain_number


def job_editor() -> None:
    jobs = inputs.jobs_entry().jobs
    rows = tuple(zip(jobs.names, map(plain_number, jobs.times), strict=True)) if jobs else ()
    edited = edit_table("jobs", rows, _source(), _apply, ("Job", "Time"), on_every_page=True)
    st.caption("Add a job in the last row. To delete one, tick its row and press Delete.")
    try:
        inputs.checked_jobs(parse_job_rows(edited, inputs.unit()))
    except InputError as error:
        text.warn(f"Not applied yet. {error}")


def _source() -> Hashable:
    return inputs.jobs_source(), bool(inputs.jobs_entry().jobs)


def _apply(rows: Rows) -> Hashable:
    before = inputs.unit()
    with suppress(InputError):  # a half-entered row waits in the table
        jobs = parse_job_rows(rows, before)
        inputs.set_jobs(inputs.checked_jobs(jobs), jobs.notes, jobs.doubts)
    # In a new unit the table's bare numbers are out of date, so it is filled afresh.
    return _source() if inputs.unit() == before else None
