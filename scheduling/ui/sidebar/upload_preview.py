"""The uploaded table as it was understood, with a control for each option of reading it."""

import re
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import streamlit as st

from scheduling.reading.files.decoding import CODE_PAGES
from scheduling.reading.options import Options
from scheduling.ui import display, text
from scheduling.ui.sidebar.upload import apply_upload
from scheduling.ui.state.controls import control
from scheduling.ui.state.session import Upload, session
from scheduling.writing.formatting import count

_DECIMALS = {".": "Point: 1,234.5", ",": "Comma: 1.234,5"}
_ENCODINGS = ("utf-8", "utf-16", *CODE_PAGES, "cp850", "mac-roman")
_AUTOMATIC = "Automatic"
_PREVIEW_ROWS = 6
_OPTION_HINT = re.compile(r" [^.“”]*\(--[^.]*\.$")  # a closing sentence that is meant for the command line
_PICKER_WIDTH = 162


def upload_panel() -> None:
    """Above the page, while the file needs it or the visitor wants it."""
    upload = session().upload
    if not upload or not upload.is_open:
        return
    with st.container(border=True):
        _verdict(upload)
        if upload.preview and upload.preview.size:
            display.table(upload.preview, "preview", _PREVIEW_ROWS)
        with st.container(horizontal=True, vertical_alignment="bottom"):
            _column_pickers(upload)
            _format_pickers(upload)


def _verdict(upload: Upload) -> None:
    def confirm() -> None:
        apply_upload(upload)
        upload.is_open = False

    if upload.jobs is None:
        text.error(f"The file was not loaded, and the jobs are unchanged. {upload.problem}")
    elif upload.is_applied:
        st.success(f"Loaded {count(len(upload.jobs.times), 'job')}.")
    else:
        doubts = " ".join(_OPTION_HINT.sub("", doubt) for doubt in upload.jobs.doubts)
        text.warn(f"Please check this reading before it is used. {doubts}")
    with st.container(horizontal=True):
        if upload.jobs and not upload.is_applied:
            st.button(f"Use these {count(len(upload.jobs.times), 'job')}", on_click=confirm, type="primary")
        st.button("Close", on_click=setattr, args=(upload, "is_open", False))


def _option(upload: Upload, name: str) -> dict[str, Any]:
    """The arguments that tie a widget to one option."""

    def store(value: Any) -> None:
        changes = {name: value}
        if name in ("start", "end") or (name == "decimal" and value == ","):
            changes["column"] = None
        elif name == "column":
            changes |= {"start": None, "end": None}
        upload.options, upload.is_unread = replace(upload.options, **changes), True

    return control(f"upload_{name}", getattr(upload.options, name), store, on_every_page=True)


def _picker(upload: Upload, label: str, name: str, choices: Mapping[Any, str]) -> None:
    chosen = getattr(upload.options, name)
    choices = {**choices, **({} if chosen is None or chosen in choices else {chosen: f"column {chosen}"})}
    look: dict[str, Any] = {"placeholder": _AUTOMATIC, "width": _PICKER_WIDTH, "format_func": choices.get}
    st.selectbox(label, list(choices), None, **look, **_option(upload, name))


def _column_pickers(upload: Upload) -> None:
    def choose_part(part: str | None) -> None:
        upload.part, upload.options, upload.is_unread = part, Options(encoding=upload.options.encoding), True

    if len(upload.parts) > 1:
        part = control("upload_part", upload.part, choose_part, on_every_page=True)
        st.selectbox(
            upload.part_word.capitalize(), upload.parts, None, placeholder=_AUTOMATIC, width=_PICKER_WIDTH, **part
        )
    columns = dict(enumerate(upload.columns, 1))
    _picker(upload, "Processing times are in", "column", columns)
    _picker(upload, "Times the quantity in", "quantity", columns)
    _picker(upload, "Or from the start in", "start", columns)
    _picker(upload, "To the end in", "end", columns)
    _picker(upload, "Due times are in", "due", columns)


def _format_pickers(upload: Upload) -> None:
    _picker(upload, "Decimal mark", "decimal", _DECIMALS)
    _picker(upload, "Encoding", "encoding", {name: name for name in _ENCODINGS})
    hours = _option(upload, "hours_per_day")
    st.number_input("Hours in a day", 0.5, 24.0, None, 0.5, "%g", placeholder="Such as 8", width=_PICKER_WIDTH, **hours)
    with st.container(gap=None, width=_PICKER_WIDTH):
        st.checkbox("Skip rows with no time", **_option(upload, "skip_missing"))
        st.checkbox("Skip what is hidden", **_option(upload, "visible_only"))
