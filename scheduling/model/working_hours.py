"""Working time on the calendar."""

import datetime as dt
from collections.abc import Iterable
from dataclasses import dataclass

from scheduling.model.due_times import Due
from scheduling.model.errors import InputError, as_list, quote
from scheduling.model.support.pandas_objects import is_missing
from scheduling.model.units import UNIT_SECONDS, check_unit

_DAY = dt.timedelta(days=1)
_EVERY_DAY = (1, 2, 3, 4, 5, 6, 7)
_MIDNIGHT = dt.time()


def _since_midnight(time: dt.time) -> dt.timedelta:
    return dt.datetime.combine(dt.date.min, time) - dt.datetime.min


def _plain_moment(moment: dt.datetime) -> dt.datetime:
    """Without a time zone, and no pandas Timestamp, which spans too few years to count from the calendar's start."""
    return dt.datetime.combine(moment.date(), moment.time())


@dataclass(frozen=True)
class WorkingHours:
    """When work starts, and when it goes on. A job pauses at closing time; the objectives count only working time.

    Parameters
    ----------
    start
        On the local clock. If that is outside the working hours, work starts when they next begin.
    opens, closes
        Each working day's hours. A night shift closes on the next day, and equal times mean around the clock.
    days
        The weekdays on which a shift begins, from 1 for Monday to 7 for Sunday. In the units "day" and "week", a
        day is one shift, and a week has this many.

    Raises
    ------
    InputError
        If a value is not of these kinds.

    Examples
    --------
    >>> from datetime import datetime, time
    >>> hours = WorkingHours(datetime(2027, 1, 8, 14), time(8), time(16), days=(1, 2, 3, 4, 5))
    >>> hours.moment(3, "h")
    datetime.datetime(2027, 1, 11, 9, 0)
    >>> hours.due_times([time(16), None], "min")
    (120.0, None)
    """

    start: dt.datetime
    opens: dt.time = _MIDNIGHT
    closes: dt.time = _MIDNIGHT
    days: tuple[int, ...] = _EVERY_DAY

    def __post_init__(self) -> None:
        for name, kind in (("start", dt.datetime), ("opens", dt.time), ("closes", dt.time)):
            if not isinstance(value := getattr(self, name), kind) or getattr(value, "tzinfo", None):
                raise InputError(f"{name} is {quote(value)}, but it must be a {kind.__name__} with no time zone.")
        days = as_list(self.days, "The working days")
        if not days or not all(day in _EVERY_DAY for day in days):
            raise InputError("There must be at least one working day, each from 1 for Monday to 7 for Sunday.")
        vars(self).update(start=_plain_moment(self.start), days=tuple(day for day in _EVERY_DAY if day in days))

    @property
    def shift(self) -> dt.timedelta:
        """The length of a working day."""
        return (_since_midnight(self.closes) - _since_midnight(self.opens)) % _DAY or _DAY

    def moment(self, time: float, unit: str | None, *, is_start: bool = False) -> dt.datetime:
        """When this much working time has passed, to the second. At closing time, a start waits for the morning."""
        try:
            elapsed = dt.timedelta(seconds=round(time * unit_length(self, unit).total_seconds()))
            shifts, into_shift = divmod(_worked_by(self, self.start) + elapsed, self.shift)
            if elapsed and not into_shift and not is_start:
                shifts, into_shift = shifts - 1, self.shift
            weeks, day = divmod(shifts, len(self.days))
            return dt.datetime.min + (7 * weeks + self.days[day] - 1) * _DAY + _since_midnight(self.opens) + into_shift
        except OverflowError:
            raise InputError("The plan runs past the year 9999, so it has no clock times. Check the unit.") from None

    def due_times(self, due: Iterable[Due], unit: str | None) -> tuple[float | None, ...]:
        """Due times as an Instance takes them: working time from the start, and 0 for what is overdue already.

        A date means the end of that day's shift, and a time of day its next occurrence. Numbers stay as they are.
        """
        return tuple(self._due_time(each, unit) for each in due)

    def _due_time(self, due: Due, unit: str | None) -> float | None:
        if is_missing(due):
            return None
        if not isinstance(due, dt.date | dt.time):
            return due
        if isinstance(due, dt.time):
            first = self.moment(0, unit)
            worked = _worked_by(self, first, (_since_midnight(due) - _since_midnight(first.time())) % _DAY)
        elif isinstance(due, dt.datetime):
            worked = _worked_by(self, _plain_moment(due))
        else:
            worked = _worked_by(self, dt.datetime.combine(due, self.opens), self.shift)
        return max(0.0, (worked - _worked_by(self, self.start)) / unit_length(self, unit))


def unit_length(hours: WorkingHours, unit: str | None) -> dt.timedelta:
    """How much working time one unit is."""
    if check_unit(unit) is None:
        raise InputError("Clock times need to know what the processing times are in. Choose a unit.")
    if unit in UNIT_SECONDS:
        return dt.timedelta(seconds=UNIT_SECONDS[unit])
    return hours.shift * (len(hours.days) if unit == "week" else 1)


def into_first_shift(hours: WorkingHours) -> dt.timedelta:
    """How much of its shift has passed when work starts."""
    return _worked_by(hours, hours.start) % hours.shift


def _worked_by(hours: WorkingHours, moment: dt.datetime, later: dt.timedelta = 0 * _DAY) -> dt.timedelta:
    """The working time from the calendar's first day, a Monday, until `later` than a moment."""
    days, into_day = divmod(moment - dt.datetime.min + later - _since_midnight(hours.opens), _DAY)
    weeks, weekday = divmod(days, 7)
    shifts = weeks * len(hours.days) + sum(day <= weekday for day in hours.days)
    return shifts * hours.shift + min(into_day, hours.shift) * (weekday + 1 in hours.days)
