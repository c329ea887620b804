"""Which columns give the times and the names."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace

from scheduling.model.errors import InputError
from scheduling.reading.account import Account
from scheduling.reading.cells import Cell, as_text
from scheduling.reading.job_table import JobTable
from scheduling.reading.meaning import vocabulary as known
from scheduling.reading.meaning.columns import Column
from scheduling.reading.meaning.due_column import due_column
from scheduling.reading.meaning.headers import (
    TimeRank,
    is_end,
    is_no_time,
    is_per_piece,
    is_plain_time,
    is_quantity,
    is_start,
    says,
)
from scheduling.reading.meaning.labels import name_column, unit_column
from scheduling.reading.options import COLUMN_REMEDY, ChoiceNeeded, Options
from scheduling.reading.values.kinds import Kind, is_value
from scheduling.reading.values.numbers import read_number

_NO_TIMES = (Kind.DATE, Kind.CLOCK_TIME, Kind.PERCENTAGE, Kind.MONEY)
_SPAN_REMEDY = "Name them with the start and end options (--start, --end)."


@dataclass(frozen=True)
class Roles:
    """Indices of columns. The times are in `times`, or else they are `ends` less `starts`.

    A start or an end has two columns if its date and its time of day stand apart.
    """

    times: int | None = None
    starts: tuple[int, ...] = ()
    ends: tuple[int, ...] = ()
    quantity: int | None = None
    units: int | None = None
    names: int | None = None
    due: int | None = None

    @property
    def sources(self) -> list[int]:
        """The columns that each job must have filled."""
        return [c for c in (self.times, *self.starts, *self.ends, self.quantity) if c is not None]

    def described(self) -> dict[int, str]:
        """What each column in use stands for."""
        single = {self.names: "name", self.units: "unit", self.quantity: "quantity", self.due: "due"}
        single[self.times] = "time" if self.quantity is None else "time per piece"
        spans = dict.fromkeys(self.starts, "start") | dict.fromkeys(self.ends, "end")
        return {column: role for column, role in single.items() if column is not None} | spans


def assign_roles(table: JobTable, columns: list[Column], options: Options, account: Account) -> Roles:
    visible = [c for c in columns if not (options.visible_only and c.index in table.hidden_columns)]
    roles = _named_source(table, visible, options) or _found_source(table, visible, options, account)
    if options.quantity is not None:
        roles = replace(roles, quantity=table.named_column(options.quantity, "quantity"))
    if len(set(roles.sources)) < len(roles.sources):
        raise InputError("One column was named for two purposes. Name a different column for each.")
    if not options.named_columns and (hidden := table.hidden_columns.intersection(roles.sources)):
        account.doubt(
            f"The times are from {table.label(min(hidden))}, which is hidden. "
            "To leave hidden columns out, use the visible_only option (--visible-only)."
        )
    if roles.times is not None:
        roles = replace(roles, units=unit_column(columns[roles.times], visible))
    roles = replace(roles, due=due_column(table, visible, roles.sources, options, account))
    return replace(roles, names=name_column(visible, roles.sources[0], roles.described()))


def _named_source(table: JobTable, columns: list[Column], options: Options) -> Roles | None:
    if options.column is not None:
        return Roles(table.named_column(options.column, "column"))
    if options.start is None and options.end is None:
        return None
    starts, ends = (
        _moment_columns(table, columns, test) if name is None else (table.named_column(name, option),)
        for name, option, test in ((options.start, "start", is_start), (options.end, "end", is_end))
    )
    if not starts or not ends:
        raise ChoiceNeeded("The times need both a start and an end column.", _SPAN_REMEDY)
    return Roles(starts=starts, ends=ends)


def _found_source(table: JobTable, columns: list[Column], options: Options, account: Account) -> Roles:
    """By falling evidence: a header of times; a start and an end; the one column of numbers that could be times."""
    headed = [c for c in columns if c.rank and c.values not in _NO_TIMES]
    headed = [c for c in headed if c.is_numeric or (c.rank >= TimeRank.TIME and not _labels_jobs(c, headed))]
    unlabelled = [
        c for c in columns if c.kind in (Kind.NUMBER, Kind.DURATION) and not c.rank and not is_no_time(c.title)
    ]
    has_span = any(is_start(c.title) for c in columns) and any(is_end(c.title) for c in columns)
    sure = [c for c in headed if c.kind != Kind.CLOCK_TIME and (c.values != Kind.EMPTY or not has_span)]
    if sure:
        roles = _headed_source(table, columns, sure, options, account)
        if has_span and roles.quantity is None:
            _doubt_beside_span(table, next(c for c in sure if c.index == roles.times), account)
        return roles
    if has_span and (span := _span(table, columns)):
        if unlabelled:
            others = table.labels([c.index for c in unlabelled])
            account.doubt(f"The times are the end less the start, and not the numbers in {others}. {COLUMN_REMEDY}")
        return span
    if unlabelled:
        return Roles(_unlabelled_times(table, columns, unlabelled, account).index)
    timetables = [c for c in columns if c.kind == Kind.CLOCK_TIME and c.is_numeric and not is_no_time(c.title)]
    if len(timetables) == 1:
        account.doubt(
            f"The values in {table.label(timetables[0].index)} were read as durations, but look like times of day."
        )
        return Roles(timetables[0].index)
    raise _no_times(table, columns)


def _doubt_beside_span(table: JobTable, times: Column, account: Account) -> None:
    """Beside a start and an end, a header such as "Travel time" may name only a part of each job, or none of it."""
    if times.rank <= TimeRank.TIME and not is_plain_time(times.title):
        account.doubt(f"The times are from {table.label(times.index)}, not the end less the start. {_SPAN_REMEDY}")


def _labels_jobs(column: Column, headed: list[Column]) -> bool:
    """Whether a column of words is headed like times by chance, as "Process" is, while another has the numbers."""
    return (
        column.values == Kind.TEXT
        and any(other.is_numeric for other in headed)
        and not any(map(is_value, column.sample))
    )


def _headed_source(
    table: JobTable, columns: list[Column], headed: list[Column], options: Options, account: Account
) -> Roles:
    quantities = [
        c for c in columns if c.kind == Kind.QUANTITY or (is_quantity(c.title) and any(map(_has_digit, c.sample)))
    ]
    per_piece = [c for c in headed if is_per_piece(c.title)]
    if options.quantity is not None:
        return Roles(_best_header(table, per_piece or headed, account).index)
    if not (quantities and per_piece):
        return Roles(_best_header(table, headed, account).index)
    if totals := [c for c in headed if not is_per_piece(c.title) and is_plain_time(c.title) and c.is_numeric]:
        best = _best_header(table, totals, account)
        if not says(best.title, known.WHOLE) and not _is_product(best, per_piece[0], quantities[0]):
            account.doubt(
                f"The times are from {table.label(best.index)}, and not the quantity times "
                f"{table.label(per_piece[0].index)}. For that, use the quantity option (--quantity)."
            )
        return Roles(best.index)
    if len(quantities) > 1:
        cause = f"The times are per piece, and the quantity could be in any of: {_labels(table, quantities)}."
        raise ChoiceNeeded(cause, "Name it with the quantity option (--quantity).")
    return Roles(_best_header(table, per_piece, account).index, quantity=quantities[0].index)


def _has_digit(cell: Cell) -> bool:
    return as_text(cell)[:1].isdigit()


def _is_product(total: Column, each: Column, quantity: Column) -> bool:
    """Whether the first job's total is its quantity times its time per piece."""
    texts = (as_text(column.sample[0]).replace(",", ".") if column.sample else "" for column in (total, each, quantity))
    product, *factors = (read_number(text, ".") or 0.0 for text in texts)
    return math.isclose(product, math.prod(factors), rel_tol=0.01)


def _labels(table: JobTable, columns: list[Column]) -> str:
    return table.labels([column.index for column in columns])


def _only(table: JobTable, candidates: list[Column]) -> Column:
    if len(candidates) > 1:
        raise ChoiceNeeded(f"The processing times could be in any of: {_labels(table, candidates)}.", COLUMN_REMEDY)
    return candidates[0]


def _best_header(table: JobTable, headed: list[Column], account: Account) -> Column:
    top = max(column.rank for column in headed)
    tied = [column for column in headed if column.rank == top]
    best = _only(table, [column for column in tied if column.is_numeric] or tied)
    rivals = [c for c in headed if c.is_numeric and c.sample != best.sample and is_plain_time(c.title)]
    if rivals and not (says(best.title, known.PROCESSING) or says(best.title, frozenset({"process"}))):
        account.doubt(
            f"The times are from {table.label(best.index)}, but could be in {_labels(table, rivals)}. {COLUMN_REMEDY}"
        )
    return best


def _unlabelled_times(table: JobTable, columns: list[Column], candidates: list[Column], account: Account) -> Column:
    filled = [column for column in columns if column.values != Kind.EMPTY]
    if len(filled) == 1:
        return candidates[0]
    if len(durations := [c for c in candidates if c.kind == Kind.DURATION]) == 1:
        return durations[0]
    numbering = filled[0] if filled[0] is candidates[0] and filled[0].counts_up else None
    candidates = [column for column in candidates if column is not numbering]
    if not candidates:
        cause = f"The only numbers, in {table.label(filled[0].index)}, look like row numbers."
        raise ChoiceNeeded(cause, COLUMN_REMEDY)
    best = _only(table, candidates)
    if best.title != "":
        account.doubt(f"No header names processing times. They were taken from {table.label(best.index)}.")
    elif numbering:
        account.doubt(
            f"The times are from {table.label(best.index)}, as {table.label(numbering.index)} counts the jobs."
        )
    return best


def _moment_columns(table: JobTable, columns: list[Column], test: Callable[[Cell], bool]) -> tuple[int, ...]:
    usable = (Kind.DATE, Kind.CLOCK_TIME, Kind.DURATION, Kind.NUMBER)
    found = [c for c in columns if test(c.title) and c.kind in usable]
    if {c.kind for c in found} == {Kind.DATE, Kind.CLOCK_TIME} and len(found) == 2:
        return tuple(c.index for c in sorted(found, key=lambda c: c.kind != Kind.DATE))
    if len(found) > 1:
        raise ChoiceNeeded(f"The start or the end could be in any of: {_labels(table, found)}.", _SPAN_REMEDY)
    return tuple(c.index for c in found)


def _span(table: JobTable, columns: list[Column]) -> Roles | None:
    starts, ends = (_moment_columns(table, columns, test) for test in (is_start, is_end))
    return Roles(starts=starts, ends=ends) if starts and ends and starts != ends else None


def _no_times(table: JobTable, columns: list[Column]) -> InputError:
    """The error that says why no column was taken."""
    if misfit := next((c for c in columns if c.rank >= TimeRank.TIME and c.values in _NO_TIMES), None):
        cause = f"The header of {table.label(misfit.index)} tells of times, but it holds {misfit.values.value}."
        advice = "If they are numbers, format the cells so." if misfit.values == Kind.DATE else ""
        return ChoiceNeeded(f"{cause} {advice}".strip(), COLUMN_REMEDY)
    valued = [c for c in columns if c.values not in (Kind.EMPTY, Kind.TEXT)]
    if not valued:
        return InputError("No column of numbers was found. The file needs one processing time for each job.")
    kinds = [f"{table.label(c.index)} holds {c.kind.value}" for c in valued[:8] if c.kind != Kind.NUMBER]
    reason = f" Of these, {'; '.join(kinds)}." if kinds else ""
    return ChoiceNeeded(f"No header names processing times among: {_labels(table, valued)}.{reason}", COLUMN_REMEDY)
