"""Cells of a table, and numbers as people write them."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import timedelta
from decimal import Decimal
from typing import NamedTuple

from scheduling.model.errors import InputError, quote
from scheduling.writing.formatting import plain_number

Cell = str | float | timedelta


class Row(NamedTuple):
    """A row's cells, with its number as the user's editor shows it."""

    number: int
    cells: Sequence[Cell]

    def at(self, column: int) -> Cell:
        return self.cells[column] if column < len(self.cells) else ""

    @property
    def filled(self) -> list[int]:
        return [column for column, cell in enumerate(self.cells) if cell != ""]


@dataclass
class Grid:
    """The non-empty rows of a sheet or a text file. `separator` is None for a sheet."""

    rows: list[Row]
    separator: str | None = None
    notes: list[str] = field(default_factory=list)


class ChoiceNeeded(InputError):
    """Input with more than one reading. `cause` says why, and the message adds the option that settles it."""

    def __init__(self, cause: str, remedy: str) -> None:
        super().__init__(f"{cause} {remedy}")
        self.cause = cause


DECIMAL_REMEDY = "Say which with the decimal option: --decimal point or --decimal comma."

UNIT = r"h|hrs?|hours?|m|mins?|minutes?|s|secs?|seconds?|d|days?|std"
_WITH_UNIT = re.compile(rf"(.*\d)\s*({UNIT})\.?", re.IGNORECASE)
_CLOCK = re.compile(r"(\d{1,9}):([0-5]\d)(?::([0-5]\d(?:[.,]\d+)?))?")
_GROUPING = " \u00a0\u202f\u2009'’"
_PATTERNS = {
    mark: re.compile(
        rf"[+-]?(?:(?:\d+|[1-9]\d{{0,2}}(?P<g>[{other}{_GROUPING}])(?:\d{{2,3}}(?P=g))*\d{{3}})(?:[{mark}]\d*)?"
        rf"|[{mark}]\d+)(?:[eE][+-]?\d+)?"
    )
    for mark, other in (".,", ",.")
}


def as_text(cell: Cell) -> str:
    """A cell as its sheet would show it."""
    return plain_number(cell) if isinstance(cell, float) else str(cell)


def read_number(text: str, mark: str) -> float | None:
    """The value of `text` if `mark` is the decimal mark, or None if it is then no number."""
    text = text.replace("−", "-")
    match = _PATTERNS[mark].fullmatch(text)
    if not match:
        return None
    return float((text.replace(match["g"], "") if match["g"] else text).replace(",", "."))


def is_number(cell: Cell) -> bool:
    """Whether a cell holds a number or a duration under any convention."""
    if not isinstance(cell, str):
        return True
    text = _split_unit(cell)[0]
    return any(read_number(text, mark) is not None for mark in ".,") or bool(_CLOCK.fullmatch(text))


def read_numbers(
    entries: Sequence[tuple[str, Cell]], decimal: str | None = None, *, point_may_group: bool = False
) -> tuple[list[float], list[str]]:
    """Read (place, cell) pairs under one convention for all. Returns the numbers and notes on the reading.

    "1,234" is refused unless another cell settles it. "1.234" is a decimal unless `point_may_group`.
    """
    for place, cell in entries:
        if cell == "":
            raise InputError(f"{place} is missing.")
        if not is_number(cell):
            raise InputError(f"{place} is {quote(cell)}, which is not a number.")
    entries, notes = _without_units(entries)
    durations = [_duration(cell) for _, cell in entries]
    if any(duration is not None for duration in durations):
        return _read_durations(entries, durations)
    texts = [(place, cell) for place, cell in entries if isinstance(cell, str)]
    mark = decimal or _decimal_mark(texts, point_may_group)
    numbers = []
    for place, cell in entries:
        number = cell if isinstance(cell, float) else read_number(str(cell), mark)
        if number is None:
            word = "point" if mark == "." else "comma"
            raise InputError(f"{place} is {quote(cell)}, which does not fit the decimal {word} used here.")
        if number == 0 and re.match(r"[^eE]*[1-9]", as_text(cell)):
            raise InputError(f"{place} is {quote(cell)}, which is too small to compute with.")
        numbers.append(number)
    if any("," in text for _, text in texts):
        notes.append("Commas were read as " + ("decimal marks." if mark == "," else "thousands separators."))
    return numbers, notes


def _decimal_mark(texts: list[tuple[str, str]], point_may_group: bool) -> str:
    doubtful = None
    for place, text in texts:
        point, comma = read_number(text, "."), read_number(text, ",")
        if point is None or comma is None:
            return "," if point is None else "."
        if point != comma and doubtful is None and ("," in text or point_may_group):
            doubtful = f"{place} is {quote(text)}, which could mean {point:.15g} or {comma:.15g}."
    if doubtful:
        raise ChoiceNeeded(doubtful, DECIMAL_REMEDY)
    return "."


def _split_unit(text: str) -> tuple[str, str]:
    match = _WITH_UNIT.fullmatch(text) if text[-1:].isalpha() or text.endswith(".") else None
    return (match[1], match[2].lower()) if match else (text, "")


def _without_units(entries: Sequence[tuple[str, Cell]]) -> tuple[list[tuple[str, Cell]], list[str]]:
    bare: list[tuple[str, Cell]] = []
    common = ""
    for place, cell in entries:
        value, unit = _split_unit(cell) if isinstance(cell, str) else (cell, "")
        if unit and common and unit[0] != common[0]:
            raise InputError(f"{place} is {quote(cell)}, but others are in {quote(common)}. Use one unit.")
        common = common or unit
        bare.append((place, value))
    return bare, [f"The unit {quote(common)} was left off the numbers."] if common else []


def _duration(cell: Cell) -> Decimal | None:
    """A time cell or h:mm(:ss), in seconds."""
    if isinstance(cell, timedelta):
        return Decimal(round(cell / timedelta(milliseconds=1))) / 1000
    if isinstance(cell, str) and (match := _CLOCK.fullmatch(cell)):
        return 3600 * int(match[1]) + 60 * int(match[2]) + Decimal((match[3] or "0").replace(",", "."))
    return None


def _read_durations(
    entries: Sequence[tuple[str, Cell]], durations: list[Decimal | None]
) -> tuple[list[float], list[str]]:
    for (place, cell), duration in zip(entries, durations, strict=True):
        if duration is None and as_text(cell) != "0":
            raise InputError(f"{place} is {quote(as_text(cell))} among h:mm durations. Write it as h:mm too.")
    seconds = [duration or Decimal(0) for duration in durations]
    # A unit in which all are whole keeps them exact: 0:20 is no finite decimal of an hour.
    size, unit = (1, "seconds") if any(value % 60 for value in seconds) else (60, "minutes")
    return [float(value / size) for value in seconds], [f"Durations (h:mm) were converted to {unit}."]
