import datetime as dt
import itertools
from dataclasses import replace
from itertools import islice

import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as some

from scheduling import InputError, WorkingHours

FRIDAY = dt.datetime(2027, 1, 8)
OFFICE = WorkingHours(FRIDAY.replace(hour=14), dt.time(8), dt.time(16), (1, 2, 3, 4, 5))


@given(
    some.integers(0, 167),
    some.integers(0, 23),
    some.integers(0, 23),
    some.sets(some.integers(1, 7), min_size=1),
    some.integers(1, 60),
)
def test_against_counting_hour_by_hour(start, opens, closes, days, work):
    hours = WorkingHours(FRIDAY + dt.timedelta(hours=start), dt.time(opens), dt.time(closes), tuple(days))
    every_hour = (hours.start + dt.timedelta(hours=k) for k in itertools.count())
    length = (closes - opens) % 24 or 24
    shifted = ((hour, hour - dt.timedelta(hours=opens)) for hour in every_hour)
    worked = list(
        islice((hour for hour, since in shifted if since.isoweekday() in days and since.hour < length), work + 1)
    )
    end = worked[work - 1] + dt.timedelta(hours=1)
    assert (hours.moment(work, "h"), hours.moment(work, "h", is_start=True)) == (end, worked[work])
    assert hours.due_times([end, worked[work]], "min") == (60 * work, 60 * work)


def test_due_times_of_every_kind():
    monday, overdue = dt.date(2027, 1, 11), dt.date(2026, 1, 1)
    assert OFFICE.due_times([dt.time(15), dt.time(7), monday, FRIDAY.date(), overdue, 7.0, None], "h") == (
        1,
        2,
        10,
        2,
        0,
        7,
        None,
    )


def test_a_day_is_a_shift_and_a_week_five():
    assert (OFFICE.moment(1, "day"), OFFICE.moment(1, "week")) == (
        dt.datetime(2027, 1, 11, 14),
        dt.datetime(2027, 1, 15, 14),
    )


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: OFFICE.moment(1, None), "Choose a unit"),
        (lambda: OFFICE.moment(1e30, "h"), "year 9999"),
        (lambda: replace(OFFICE, days=()), "working day"),
        (lambda: replace(OFFICE, opens="8:00"), "opens is “8:00”"),
    ],
)
def test_bad_values(call, message):
    with pytest.raises(InputError, match=message):
        call()


def test_pandas_dates():
    due = pd.Series(pd.to_datetime(["2027-01-08 15:00", None]))
    assert replace(OFFICE, start=pd.Timestamp(OFFICE.start)).due_times(due, "h") == (1, None)
