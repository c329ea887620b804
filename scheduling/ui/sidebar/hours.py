"""The unit of the times, and the start and working hours that turn them into clock times."""

import calendar
import datetime as dt
from dataclasses import replace
from functools import partial
from typing import Any

import streamlit as st

from scheduling.model.errors import InputError
from scheduling.model.units import UNIT_NAMES
from scheduling.model.working_hours import WorkingHours
from scheduling.reading.typed.settings import parse_working_hours
from scheduling.ui import display
from scheduling.ui.state import clock, inputs, link
from scheduling.ui.state.controls import control
from scheduling.ui.state.session import session

_UNIT_HELP = "What the numbers mean. Choosing another unit does not convert them."
_USUAL_HOURS, _USUAL_DAYS = "08:00-16:00", "12345"
_DATES = dt.date(1900, 1, 1), dt.date(2200, 1, 1)

_control = partial(control, on_every_page=True)


def hours_section() -> None:
    display.folded("Unit and working hours", "hours", _inputs)


def _inputs() -> None:
    unit = _control("unit", inputs.unit(), inputs.set_unit)
    st.selectbox(
        "Times are in", list(UNIT_NAMES), None, UNIT_NAMES.__getitem__, placeholder="No unit", help=_UNIT_HELP, **unit
    )
    try:
        hours = clock.entered_hours()
    except InputError:  # the sidebar says what is wrong; choosing a date mends it
        hours = None
    hours = hours if hours and _DATES[0] <= hours.start.date() <= _DATES[1] else None
    day = _control("start_date", hours and hours.start.date(), partial(_set_date, hours))
    st.date_input("Start date, for clock times", None, *_DATES, format="YYYY-MM-DD", **day)
    if hours:
        _daily_inputs(hours)


def _daily_inputs(hours: WorkingHours) -> None:
    def change(name: str, value: Any) -> None:
        if value is None or value == []:
            session().emptied = "The working time"
        else:
            changed: Any = dt.datetime.combine(hours.start, value) if name == "start" else value
            _put(replace(hours, **{name: changed}))

    st.time_input("Start time", None, **_control("start_time", hours.start.time(), partial(change, "start")))
    with st.container(horizontal=True, wrap=False):
        st.time_input("Work from", None, **_control("opens", hours.opens, partial(change, "opens")))
        st.time_input("Until", None, **_control("closes", hours.closes, partial(change, "closes")))
    days = _control("days", list(hours.days), partial(change, "days"))
    st.pills(
        "Working days", range(1, 8), selection_mode="multi", format_func=lambda day: calendar.day_abbr[day - 1], **days
    )


def _set_date(hours: WorkingHours | None, day: dt.date | None) -> None:
    if day is None:
        link.put("start", None)
    elif hours:
        _put(replace(hours, start=dt.datetime.combine(day, hours.start.time())))
    else:
        try:  # the hours from before the date was cleared
            _put(parse_working_hours(str(day), link.get("hours") or _USUAL_HOURS, link.get("days") or _USUAL_DAYS))
        except InputError:
            _put(parse_working_hours(str(day), _USUAL_HOURS, _USUAL_DAYS))


def _put(hours: WorkingHours) -> None:
    link.put("start", f"{hours.start:%Y-%m-%dT%H:%M}")
    link.put("hours", f"{hours.opens:%H:%M}-{hours.closes:%H:%M}")
    link.put("days", "".join(map(str, hours.days)))
