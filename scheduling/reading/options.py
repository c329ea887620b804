"""What the user has said about a file, and the error that asks them to say more."""

from dataclasses import dataclass

from scheduling.model.errors import InputError, as_number, quote

ColumnName = str | int | None
"""A header, or a number from 1."""

_DECIMAL_MARKS = {".": ".", "point": ".", ",": ",", "comma": ","}
_HOURS_IN_A_DAY = 24

DECIMAL_REMEDY = "Say which with the decimal option: --decimal point or --decimal comma."
COLUMN_REMEDY = "Name the times with the column option (--column): a header or a number."


class ChoiceNeeded(InputError):
    """Input with more than one reading. `cause` says why, and `remedy` names the option that settles it."""

    def __init__(self, cause: str, remedy: str) -> None:
        super().__init__(cause, remedy)  # both, so that it can be pickled
        self.cause, self.remedy = cause, remedy

    def __str__(self) -> str:
        return f"{self.cause} {self.remedy}"


@dataclass(frozen=True)
class Options:
    """The options of `read_jobs`, which documents them. `decimal` is the mark itself."""

    column: ColumnName = None
    start: ColumnName = None
    end: ColumnName = None
    quantity: ColumnName = None
    decimal: str | None = None
    encoding: str | None = None
    skip_missing: bool = False
    visible_only: bool = False
    hours_per_day: float | None = None
    due: ColumnName = None

    def __post_init__(self) -> None:
        if self.column is not None and (self.start is not None or self.end is not None):
            raise InputError("Name either the column of times, or the start and end columns, but not both.")

    @property
    def named_columns(self) -> list[str | int]:
        return [name for name in (self.column, self.start, self.end, self.quantity) if name is not None]


def check_decimal(decimal: object) -> str | None:
    """The mark that the decimal option stands for."""
    if decimal is not None and str(decimal) not in _DECIMAL_MARKS:
        raise InputError(f"The decimal option is {quote(decimal)}, but it must be point or comma.")
    return _DECIMAL_MARKS.get(str(decimal))


def check_hours_per_day(value: object) -> float | None:
    hours = None if value is None else as_number(value, "The number of hours per day")
    if hours is not None and not 0 < hours <= _HOURS_IN_A_DAY:
        raise InputError(f"The number of hours per day is {hours:g}, but it must be above 0 and at most 24.")
    return hours
