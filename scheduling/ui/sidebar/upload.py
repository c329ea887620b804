"""Uploading a job file and reading it. Jobs that are sure apply at once; others wait in the preview."""

from dataclasses import replace

import streamlit as st

from scheduling.model import limits
from scheduling.model.errors import InputError
from scheduling.reading.account import Account
from scheduling.reading.cells import Grid, Row
from scheduling.reading.job_file import open_job_file
from scheduling.reading.job_table import JobTable
from scheduling.reading.jobs import Jobs, Reading
from scheduling.reading.meaning.roles import Roles
from scheduling.reading.options import ChoiceNeeded, Options
from scheduling.reading.preview import preview
from scheduling.reading.table import find_table
from scheduling.ui.state import inputs
from scheduling.ui.state.cache import turn
from scheduling.ui.state.session import Upload, session, widget_value
from scheduling.writing.job_files import CSV_HEADER

_OFFERED_COLUMNS = 200


def upload_box() -> None:
    st.file_uploader(
        "CSV, text, Excel, ODS or OR-Library",
        key="upload",
        on_change=_uploaded,
        max_upload_size=limits.FILE_BYTES >> 20,
    )
    if upload := session().upload:
        st.button("Change how it is read", on_click=setattr, args=(upload, "is_open", True))


def _uploaded() -> None:
    session().upload = Upload() if widget_value("upload") else None


def read_waiting_upload() -> None:
    """Read a new file, or the file under new choices. It runs before the sidebar, which shows the result."""
    upload, file = session().upload, widget_value("upload")
    if not upload or not upload.is_unread or not file:
        return
    with turn("upload", "Reading the file"):
        upload.problem, upload.jobs, upload.is_applied = None, None, False
        try:
            _read(upload, file.getvalue())
        except ChoiceNeeded as doubt:
            upload.problem = f"{doubt.cause} Choose below."
        except InputError as error:
            upload.problem = str(error)
        upload.is_unread = False
        if upload.jobs and not upload.jobs.doubts:
            apply_upload(upload)
        upload.is_open |= not upload.is_applied or len(upload.parts) > 1


def apply_upload(upload: Upload) -> None:
    if upload.jobs:
        inputs.set_jobs(replace(upload.jobs, doubts=()))  # they have been seen, and accepted
        upload.is_applied = True


def _read(upload: Upload, data: bytes) -> None:
    try:
        file = open_job_file(data, upload.options)
    except ChoiceNeeded:  # a comma may part columns: show them, so that one can be chosen
        grid = open_job_file(data, Options(column=1, decimal=".", encoding=upload.options.encoding)).parts["1"]
        _describe(upload, Reading(table=find_table(grid, Account(), [1])), None, grid)
        raise
    upload.parts, upload.part_word = list(file.parts)[:_OFFERED_COLUMNS], file.part_word
    reading, jobs = Reading(), None
    try:
        jobs = file.read(upload.part, upload.options, reading)
    finally:
        if jobs and not reading.table:  # our own file, of which nothing had to be understood
            reading = _plain_reading(jobs)
        _describe(upload, reading, jobs, file.parts[upload.part or file.default_part()])
    inputs.checked_jobs(jobs)
    upload.jobs = jobs


def _plain_reading(jobs: Jobs) -> Reading:
    rows = [Row(number, pair) for number, pair in enumerate(zip(jobs.names, jobs.times, strict=True), 2)]
    return Reading(
        table=JobTable(list(CSV_HEADER), rows), roles=Roles(1, names=0), job_rows=[row.number for row in rows]
    )


def _describe(upload: Upload, reading: Reading, jobs: Jobs | None, grid: Grid) -> None:
    table = reading.table
    upload.columns = [table.label(c) for c in range(min(_OFFERED_COLUMNS, len(table.header)))] if table else []
    upload.preview = preview(reading, jobs, grid)
