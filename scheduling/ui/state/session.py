"""Everything that the dashboard remembers about one visitor, apart from the values that widgets hold themselves."""

from collections.abc import Hashable
from dataclasses import dataclass, field
from typing import Any

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from scheduling.model.errors import InputError
from scheduling.model.instance import Instance
from scheduling.reading.jobs import Jobs
from scheduling.reading.options import Options
from scheduling.writing.document import Table

Rows = tuple[tuple[str, ...], ...]


@dataclass(frozen=True)
class JobsEntry:
    """The text of the jobs box, and what it means. It belongs to the link's parameters in `source`."""

    source: tuple[str | None, ...]
    text: str
    jobs: Instance | None
    notes: tuple[str, ...] = ()
    doubts: tuple[str, ...] = ()
    problem: str | None = None


@dataclass
class WidgetRecord:
    """What one of the widgets of controls.py was last told to show."""

    visit: int
    shown: Any
    update: int = 0
    """The update that last set it."""
    outdated: list[Any] = field(default_factory=list)
    """What the browser may hold until it has that update."""


@dataclass
class EditedTable:
    """A table editor's `base` as it was given, and its `current` rows. A new `version` is a new widget."""

    base: Rows
    current: Rows
    source: Hashable
    version: int = 0


@dataclass
class Upload:
    """The choices made for the uploaded file, and what came of them. The bytes stay with the uploader."""

    options: Options = field(default_factory=Options)
    part: str | None = None
    is_unread: bool = True
    is_open: bool = False
    part_word: str = "sheet"
    parts: list[str] = field(default_factory=list)
    columns: list[str] = field(default_factory=list)
    preview: Table | None = None
    problem: str | None = None
    jobs: Jobs | None = None
    is_applied: bool = False


@dataclass
class Session:
    # The link, and the address bar that follows it
    link: dict[str, str] = field(default_factory=dict)
    link_changed: bool = False
    carried: set[str] = field(default_factory=set)
    is_retrying_address: bool = False
    # The page
    has_navigation: bool = False
    page: str = ""
    visit: int = 0
    """Counts the page switches."""
    status_line: DeltaGenerator | None = None
    # Widgets
    updates: int = 0
    widgets: dict[str, WidgetRecord] = field(default_factory=dict)
    editors: dict[str, EditedTable] = field(default_factory=dict)
    playing: dict[str, float] = field(default_factory=dict)
    """When each stepper that is playing last moved."""
    # What was entered
    jobs: JobsEntry | None = None
    instance: Instance | None = None
    bad_rate: tuple[str | None, float] | None = None
    """A rate out of range, after the link's α at the time that it was typed."""
    upload: Upload | None = None
    answers: dict[str, dict[str, str]] = field(default_factory=dict)
    paste_outcome: str | InputError | None = None


def session() -> Session:
    if "_session" not in st.session_state:
        st.session_state["_session"] = Session()
    current: Session = st.session_state["_session"]
    return current


def widget_value(key: str) -> Any:
    """What the widget with this key holds, or None if it is not on screen."""
    return st.session_state.get(key)
