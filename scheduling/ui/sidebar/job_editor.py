"""The jobs as an editable table."""

from contextlib import suppress

import streamlit as st

from scheduling.model.errors import InputError
from scheduling.model.instance import Instance, check_time
from scheduling.reading.records import Jobs
from scheduling.reading.typed import parse_cells
from scheduling.ui import text
from scheduling.ui.editor import Rows, edit_table
from scheduling.ui.state import inputs, link
from scheduling.writing.formatting import plain_number


def job_editor() -> None:
    jobs = inputs.jobs_entry().jobs
    rows = tuple(zip(jobs.names, map(plain_number, jobs.times), strict=True)) if jobs else ()
    edited = edit_table("jobs", rows, (link.packed("p"), bool(jobs)), _apply, ("Job", "Time"), on_every_page=True)
    st.caption("Add a job in the last row. To delete one, tick its row and press Delete.")
    try:
        _instance(edited)
    except InputError as error:
        text.warn(f"Not applied yet. {error}")


def _apply(rows: Rows) -> tuple[str | None, bool]:
    with suppress(InputError):  # a half-entered row waits in the table
        inputs.set_jobs(_instance(rows))
    return link.packed("p"), bool(inputs.jobs_entry().jobs)


def _instance(rows: Rows) -> Instance:
    filled = [(k, name, time) for k, (name, time) in enumerate(rows, 1) if name or time]
    entries = [(f"The time in row {k}", time) for k, _, time in filled]
    times = map(check_time, parse_cells(entries), (place for place, _ in entries))
    return inputs.checked_jobs(Jobs(tuple(times), tuple(name or str(k) for k, name, _ in filled)))
