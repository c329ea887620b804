"""Dates and times of day."""

import re
from collections.abc import Iterable, Sequence
from contextlib import suppress
from datetime import date, datetime, timedelta
from typing import NamedTuple

from scheduling.model.errors import InputError
from scheduling.model.units import UNIT_SECONDS
from scheduling.reading.cells import Cell, unusable
from scheduling.reading.values.durations import spell_out
from scheduling.reading.values.numbers import narrow

_LONGEST_DATE = 60  # characters
_MOST_SPELLED_DATES = 10_000  # distinct ones in a column; dateutil needs 0.1 ms for each
_NOON = 12
_TIME = re.compile(
    r"(?i)(?=[\d上下午오])(?:(?P<before>上午|下午|午前|午後|오전|오후) ?)?(?<![\d:.])(?P<hour>\d\d?)"
    r"(?:(?::|h)(?P<minute>[0-5]\d)(?::(?P<second>[0-5]\d(?:[.,]\d{1,9})?))?|(?= ?(?:[ap]\.? ?m|uhr)))"
    r"\s?(?:(?P<half>[ap])\.? ?m\.?|uhr)?\s?(?P<zone>Z|UTC|GMT|[+-]\d\d:?[0-5]\d)?$"
)
_AFTERNOON = ("p", "P", "下午", "午後", "오후")
_WEEKDAY = r"(?:[^\W\d_]{2,10}\.?,? )?"
_YEAR_FIRST = re.compile(rf"{_WEEKDAY}(\d{{4}}) ?[-/.年년] ?(\d\d?) ?[-/.月월] ?(\d\d?) ?[.日일]?")
_YEAR_LAST = re.compile(rf"{_WEEKDAY}(\d\d?)([-/.]) ?(\d\d?)\2 ?(\d{{4}}|\d\d)")
_MONTH_WORDS = (
    "jan january januar jänner janv janvier ene enero janeiro gen gennaio januari янв января",
    "feb february februar févr février febrero fev fevereiro febbraio februari фев февраля",
    "mar march mär märz mrz mars marzo março mrt maart мар марта",
    "apr april avr avril abr abril aprile апр апреля",
    "may mai mayo maio mag maggio mei maj мая",
    "jun june juni juin junio junho giu giugno июн июня",
    "jul july juli juil juillet julio julho lug luglio июл июля",
    "aug august août ago agosto augustus авг августа",
    "sep sept september septembre septiembre set setembro settembre сен сентября",
    "oct october okt oktober octobre octubre out outubro ott ottobre окт октября",
    "nov november novembre noviembre novembro ноя ноября",
    "dec december dez dezember déc décembre dic diciembre dezembro dicembre дек декабря",
)
_ENGLISH_MONTH = {word: names.split()[0] for names in _MONTH_WORDS for word in names.split()}


class Moment(NamedTuple):
    """A date, a time of day, or both. A date such as 3/2/26 has two `days`: day first, then month first."""

    days: tuple[date | None, date | None] | None
    time: timedelta | None
    zone: timedelta = timedelta()
    """How far the time is ahead of UTC, if it says so."""


def _split_off_time(text: str) -> tuple[str, re.Match[str] | None]:
    match = _TIME.search(text)
    return (text[: match.start()].rstrip(" ,T").removesuffix(" at") if match else text), match


def _with_english_month(text: str) -> str | None:
    """A date with its month in a word, reduced to that word and its two numbers."""
    parts = re.findall(r"\d+|[^\W\d_]+", text.casefold())
    months = [k for k, part in enumerate(parts) if part in _ENGLISH_MONTH]
    if not months or sum(part.isdecimal() for part in parts) != 2 or len(parts) > 7:
        return None
    # The last, as a weekday such as "mar." may come before it.
    return " ".join(
        _ENGLISH_MONTH.get(part, part) for k, part in enumerate(parts) if part.isdecimal() or k == months[-1]
    )


def moment_kind(text: str) -> str | None:
    """What narrow text looks like: "date", with or without a time; "time" alone; or neither."""
    if len(text) > _LONGEST_DATE:
        return None
    day, time = _split_off_time(text)
    if not day:
        return "time" if time else None
    return "date" if _YEAR_FIRST.fullmatch(day) or _YEAR_LAST.fullmatch(day) or _with_english_month(day) else None


def read_moments(entries: Iterable[tuple[str, Cell]]) -> list[Moment]:
    """The moment in each (place, cell) pair."""
    known_days: dict[str, tuple[date | None, date | None]] = {}
    known_moments: dict[Cell, Moment] = {}
    moments, spelled = [], 0
    for place, cell in entries:
        if cell in known_moments:
            moments.append(known_moments[cell])
            continue
        text, time = (
            _split_off_time(narrow(cell)) if isinstance(cell, str) and len(cell) <= _LONGEST_DATE else ("", None)
        )
        if text and text not in known_days:
            numeric = _numeric_days(text)
            known_days[text], spelled = numeric or _spelled_days(text), spelled + (numeric is None)
            if spelled > _MOST_SPELLED_DATES:
                raise InputError(f"There are over {_MOST_SPELLED_DATES:,} dates in words. Write them as 2026-03-02.")
        moment = _moment(known_days.get(text), time) if text or time else None
        moments.append(known_moments.setdefault(cell, moment or _time_in_other_forms(cell, place)))
    return moments


def _moment(days: tuple[date | None, date | None] | None, time: re.Match[str] | None) -> Moment | None:
    if days is not None and not any(days):
        return None
    if time is None:
        return Moment(days, None)
    hour, half = int(time["hour"]), time["half"] or time["before"]
    if hour > (_NOON if half else 2 * _NOON):
        return None
    if half:
        hour = hour % _NOON + _NOON * (half in _AFTERNOON)
    seconds = 3600 * hour + 60 * int(time["minute"] or 0) + float((time["second"] or "0").replace(",", "."))
    zone = time["zone"] or ""
    if not zone.startswith(("+", "-")):
        return Moment(days, timedelta(seconds=seconds))
    ahead = timedelta(hours=int(zone[1:3]), minutes=int(zone[-2:]))
    return Moment(days, timedelta(seconds=seconds), ahead if zone[0] == "+" else -ahead)


def _time_in_other_forms(cell: Cell, place: str) -> Moment:
    """A time of day in a workbook's time cell, or in words such as 8h or 8時30分."""
    spelling = spell_out(cell)
    if spelling and all(unit in UNIT_SECONDS for _, unit in spelling.terms):
        with suppress(ValueError, OverflowError):
            seconds = sum(float(amount) * UNIT_SECONDS[unit or ""] for amount, unit in spelling.terms)
            if 0 <= seconds < 1e9:
                return Moment(None, timedelta(seconds=seconds))
    raise unusable(cell, place, "a date or a time of day")


def _date(year: int, month: int, day: int) -> date | None:
    try:
        return date(year + 2000 * (year < 100), month, day)
    except ValueError:
        return None


def _numeric_days(text: str) -> tuple[date | None, date | None] | None:
    if match := _YEAR_FIRST.fullmatch(text):
        return (day := _date(*map(int, match.groups()))), day
    if match := _YEAR_LAST.fullmatch(text):
        first, second, year = map(int, match.group(1, 3, 4))
        # No country puts the month first between dots.
        return _date(year, second, first), None if match[2] == "." else _date(year, first, second)
    return None


def _spelled_days(text: str) -> tuple[date | None, date | None]:
    from dateutil import parser

    try:
        day = parser.parse(_with_english_month(text) or "", default=datetime.min, dayfirst=True).date()
    except (ValueError, OverflowError):
        return None, None
    return (day, day) if day.year > datetime.min.year else (None, None)


def date_orders(moments: Sequence[Moment]) -> list[list[timedelta]]:
    """Each moment as a time since the calendar began: one list for each order of day and month that fits them all."""
    readings: list[list[timedelta]] = []
    for order in (0, 1):
        days = [moment.days[order] if moment.days else date.min for moment in moments]
        if all(days) and (not readings or any(moment.days and moment.days[0] != moment.days[1] for moment in moments)):
            pairs = zip(filter(None, days), moments, strict=True)
            readings.append([day - date.min + (moment.time or timedelta()) - moment.zone for day, moment in pairs])
    if not readings:
        raise InputError("Some dates have the day first and others the month. Write them all as 2026-03-02.")
    return readings


SERIAL_DATES = 36_526, 54_789  # the years 2000 to 2050, in a spreadsheet's count of days
