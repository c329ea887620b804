"""Uploading a job file, and settling how it is read."""

from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any

import streamlit as st

from scheduling.model import limits
from scheduling.model.errors import InputError
from scheduling.reading.cells import ChoiceNeeded, Grid, as_text
from scheduling.reading.decoding import CODE_PAGES
from scheduling.reading.jobs import open_job_file
from scheduling.reading.layout import find_table
from scheduling.ui import display, text
from scheduling.ui.state import inputs
from scheduling.ui.state.controls import control
from scheduling.writing.document import Table
from scheduling.writing.formatting import count

_PREVIEW_ROWS, _PREVIEW_COLUMNS = 6, 20
_DECIMALS = {".": "Point: 1,234.5", ",": "Comma: 1.234,5"}
_ENCODINGS = ("utf-8", "utf-16", *CODE_PAGES, "cp850", "mac-roman", "cp932", "gbk", "cp949", "cp950")
_AUTOMATIC = "Automatic"


@dataclass
class _Upload:
    """The choices made for the uploaded file, and what came of them. The bytes stay with the uploader."""

    part: str | None = None
    column: int | None = None
    decimal: str | None = None
    encoding: str | None = None
    part_word: str = "sheet"
    parts: list[str] = field(default_factory=list)
    columns: list[str] = field(default_factory=list)
    preview: Table | None = None
    problem: str | None = None
    jobs: int = 0
    is_open: bool = False


def upload_box() -> None:
    st.file_uploader(
        "CSV, text, Excel, ODS or OR-Library",
        key="upload",
        on_change=_uploaded,
        max_upload_size=limits.FILE_BYTES >> 20,
    )
    if upload := st.session_state.get("_upload"):
        st.button("Change how it is read", on_click=setattr, args=(upload, "is_open", True))


def _uploaded() -> None:
    st.session_state["_upload"] = upload = _Upload() if st.session_state.upload else None
    if upload:
        _read(upload)
        upload.is_open = upload.problem is not None or len(upload.parts) > 1


def _read(upload: _Upload) -> None:
    """Read the file under the present choices. The current jobs change only if that succeeds."""
    data = st.session_state.upload.getvalue()
    upload.problem = None
    try:
        try:
            file = open_job_file(data, upload.decimal, upload.encoding, in_columns=upload.column is not None)
        except ChoiceNeeded:
            _describe(upload, open_job_file(data, ".", upload.encoding, in_columns=True).parts["1"])
            raise
        upload.parts, upload.part_word = list(file.parts), file.part_word
        part = upload.part = upload.part if upload.part in file.parts else file.default_part()
        assert part is not None
        _describe(upload, file.parts[part])
        jobs = file.read(part, upload.column, upload.decimal)
        inputs.set_jobs(inputs.checked_jobs(jobs), jobs.notes)
        upload.jobs = len(jobs.times)
    except ChoiceNeeded as doubt:
        upload.problem = f"{doubt.cause} Choose below."
    except InputError as error:
        upload.problem = str(error)


def _describe(upload: _Upload, grid: Grid) -> None:
    """Keep a preview of the table, or of the raw rows if no table can be found in them."""
    rows, upload.columns, corner = grid.rows, [], "Row"
    with suppress(InputError):
        table = find_table(grid)
        rows, corner = table.rows, table.row_word.capitalize()
        upload.columns = [table.label(c) for c in range(min(200, len(table.header)))]
    rows = rows[:_PREVIEW_ROWS]
    width = min(_PREVIEW_COLUMNS, len(upload.columns) or max((len(row.cells) for row in rows), default=0))
    titles = upload.columns[:width] or [f"column {c + 1}" for c in range(width)]
    cells = [[row.number, *(as_text(row.at(c))[:60] for c in range(width))] for row in rows]
    upload.preview = Table.of([corner, *titles], cells)  # type: ignore[arg-type]


def upload_panel() -> None:
    """A preview with pickers, above the page, while the file needs or the visitor wants them."""
    upload: _Upload | None = st.session_state.get("_upload")
    if not upload or not upload.is_open:
        return

    def picker(label: str, name: str, options: Any, **more: Any) -> None:
        def store(value: Any) -> None:
            if name in ("part", "decimal"):
                upload.column = upload.column if name == "decimal" and value != "," else None
            setattr(upload, name, value)
            _read(upload)

        shown = getattr(upload, name) if getattr(upload, name) in options else None
        st.selectbox(
            label,
            options,
            None,
            placeholder=_AUTOMATIC,
            **more,
            **control(f"upload_{name}", shown, store, on_every_page=True),
        )

    with st.container(border=True):
        if upload.problem:
            text.error(f"The file was not loaded, and the jobs are unchanged. {upload.problem}")
        else:
            st.success(f"Loaded {count(upload.jobs, 'job')}. The sidebar says how they were read.")
        with st.container(horizontal=True, vertical_alignment="bottom"):
            if len(upload.parts) > 1:
                picker(upload.part_word.capitalize(), "part", upload.parts)
            labels = dict(enumerate(upload.columns, 1))
            picker("Processing times are in", "column", list(labels), format_func=labels.get)
            picker("Decimal mark", "decimal", list(_DECIMALS), format_func=_DECIMALS.get)
            picker("Encoding", "encoding", _ENCODINGS)
            st.button("Close", on_click=setattr, args=(upload, "is_open", False))
        if upload.preview:
            st.caption("The start of the table:")
            display.table(upload.preview, "preview")
