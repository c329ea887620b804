"""Signs that times which could be read are still not the ones meant. Each sign is a doubt, and changes no time."""

import re

from scheduling.reading.account import Account
from scheduling.reading.cells import as_text
from scheduling.reading.job_table import JobTable
from scheduling.reading.meaning import vocabulary as known
from scheduling.reading.meaning.columns import Column
from scheduling.reading.meaning.headers import is_quantity, says
from scheduling.reading.meaning.roles import Roles

_LEAST_COUNTED = 4  # jobs, before a first number that counts them is more than chance
_LEAST_TIMESTAMP = 19_000_000  # as 20270104 is; seconds since 1970 are larger still
_TIMESTAMP_SPREAD = 1.01  # of the latest over the earliest
_PER_MANY = re.compile(rf"(?:/|\b(?:{'|'.join(known.PER)}))\s?1[.,]?00", re.IGNORECASE)


def doubt_times(table: JobTable, times: list[float], account: Account) -> None:
    if len(times) > 1 and not any(times):
        account.doubt("Every time is 0. If they are formulas, recalculate the sheet and save it again.")
    if table.header == [""] and len(times) > _LEAST_COUNTED and times[0] == len(times) - 1:
        account.doubt("The first number equals the count of the others, but was read as a job.")
    if times and _LEAST_TIMESTAMP < min(times) < max(times) < min(times) * _TIMESTAMP_SPREAD:
        account.doubt("The times are huge and nearly equal, as timestamps are, but were read as durations.")


def doubt_unused_columns(table: JobTable, columns: list[Column], roles: Roles, account: Account) -> None:
    """Other columns that would change the times: breaks between a start and an end, or pieces beside a rate."""
    for column in columns:
        if roles.starts and says(column.title, known.BREAK) and _has_amounts(column):
            account.doubt(f"The times are the end less the start, with nothing off for {table.label(column.index)}.")
    is_per_many = roles.times is not None and _PER_MANY.search(as_text(table.header[roles.times])[:200])
    if is_per_many and any(is_quantity(column.title) for column in columns):
        account.doubt(
            f"The times in {table.label(roles.sources[0])} are for a hundred pieces or more, which was not allowed "
            "for. Give each job's time, or the time per piece."
        )


def _has_amounts(column: Column) -> bool:
    return any(re.search("[1-9]", as_text(cell)) for cell in column.sample)
