"""Finding the job table in a grid: its header, which way it runs, and the column of times."""

import re
from collections.abc import Callable
from dataclasses import dataclass, field
from statistics import mode

from scheduling.model.errors import InputError, quote
from scheduling.reading.cells import Cell, ChoiceNeeded, Grid, Row, as_text, is_number
from scheduling.reading.headers import is_known, is_unit, name_score, summary_kind, time_score
from scheduling.writing.words import words

_HEADER_DEPTH = 60
_FAILED_VALUE = re.compile(r"(?i)[-+]?\d.*|n/?a|nan|-?inf|null|none|#.+|[-?]+")
_COLUMN_REMEDY = "Name the times with the column option (--column): a header or a number."


@dataclass
class JobTable:
    """One job a row. If the jobs ran across, rows and columns have been exchanged."""

    header: list[Cell]
    rows: list[Row]
    across: bool = False
    notes: list[str] = field(default_factory=list)

    @property
    def row_word(self) -> str:
        return "column" if self.across else "row"

    @property
    def column_word(self) -> str:
        return "row" if self.across else "column"

    def label(self, column: int) -> str:
        title = as_text(self.header[column])
        return f"{self.column_word} {column + 1}" + (f" ({quote(title)})" if title else "")

    def is_numeric(self, column: int) -> bool:
        cells = [cell for row in self.rows[:500] if (cell := row.at(column)) != ""]
        return 2 * sum(map(is_number, cells)) >= len(cells) > 0

    def time_column(self, wanted: str | int | None) -> int:
        """The column that `wanted` names, or else the only one that can be meant."""
        columns = range(len(self.header))
        if wanted is not None:
            return self._named_column(wanted)
        scores = [time_score(title) for title in self.header]
        found = [c for c in columns if scores[c] == max(scores) > 0]
        if len(found) > 1:
            found = [c for c in found if self.is_numeric(c)] or found
        numeric = [c for c in columns if self.is_numeric(c)]
        found = found or [c for c in numeric if not is_known(self.header[c])]
        if len(found) == 1:
            return found[0]
        if not found and not numeric:
            raise InputError("No column of numbers was found. The file needs one processing time for each job.")
        listed = ", ".join(map(self.label, (found or numeric)[:8])) + (", …" if len(found or numeric) > 8 else "")
        cause = "The processing times could be in any of" if found else "No header names processing times among"
        raise ChoiceNeeded(f"{cause}: {listed}.", _COLUMN_REMEDY)

    def name_column(self, times: int) -> int | None:
        """The column whose header names the jobs, or else the first unlabelled one that holds text."""
        others = [c for c in range(len(self.header)) if c != times and any(row.at(c) != "" for row in self.rows)]
        labelled = max(others, key=lambda c: name_score(self.header[c]), default=None)
        if labelled is not None and name_score(self.header[labelled]):
            return labelled
        return next((c for c in others if not is_known(self.header[c]) and not self.is_numeric(c)), None)

    def _named_column(self, wanted: str | int) -> int:
        if isinstance(wanted, str):
            exact = [c for c, title in enumerate(self.header) if as_text(title) == wanted.strip()]
            found = exact or [c for c, title in enumerate(self.header) if _matches(title, wanted)]
            if len(found) == 1:
                return found[0]
            if found:
                cause = f"{len(found)} {self.column_word}s are headed {quote(wanted)}."
                raise ChoiceNeeded(cause, "Give the number of one with the column option (--column).")
        if re.fullmatch(r"\d{1,6}", str(wanted).strip()) and 1 <= int(wanted) <= len(self.header):
            return int(wanted) - 1
        listed = ", ".join(map(self.label, range(min(12, len(self.header)))))
        raise InputError(f"There is no {self.column_word} {quote(wanted)}. The table has: {listed}.")


def find_table(grid: Grid, wanted: str | int | None = None) -> JobTable:
    """Locate the table by a header of processing times (or `wanted`), or else by where the numbers are."""
    if not grid.rows:
        raise InputError("The file is empty.")
    tests: list[Callable[[Cell], object]] = [time_score]
    if isinstance(wanted, str):
        tests.insert(0, lambda cell: _matches(cell, wanted))
    for is_title in tests:
        if (index := _header_index(grid.rows, is_title)) is not None:
            return _table(grid, index, index + 1)
        if table := _labelled_row(grid.rows, is_title):
            return table
    return _unlabelled(grid, wanted)


def _matches(title: Cell, wanted: str) -> bool:
    return isinstance(title, str) and bool(words(wanted)) and words(title) == words(wanted) and not is_number(title)


def _numbers(row: Row) -> int:
    return sum(map(is_number, row.cells))


def _header_index(rows: list[Row], is_title: Callable[[Cell], object]) -> int | None:
    """The row with a title that heads a column of numbers, as opposed to a heading over the whole table."""
    for index, row in enumerate(rows[:_HEADER_DEPTH]):
        below = rows[index + 1 : index + 1 + _HEADER_DEPTH]
        for column in (c for c in row.filled if is_title(row.cells[c])):
            first = next((k for k, other in enumerate(below) if is_number(other.at(column))), None)
            if first is None:
                if not _numbers(row) and sum(map(is_known, row.cells)) > 1 and not any(map(_numbers, below[:1])):
                    return index
                continue
            later_header = any(
                not _numbers(other)
                and not all(is_unit(other.cells[c]) for c in other.filled)
                and (len(other.filled) > len(row.filled) or sum(map(is_known, other.cells)) >= min(2, len(row.filled)))
                and any(map(is_known, other.cells))
                for other in below[:first]
            )
            data = below[first].filled
            heading = len(row.filled) == 1 and len(data) > 1 and column == data[0]
            if not (later_header or heading or 2 * _numbers(row) >= len(row.filled)):
                return index
    return None


def _labelled_row(rows: list[Row], is_title: Callable[[Cell], object]) -> JobTable | None:
    """A table whose jobs run across, each row starting with its title."""
    for row in rows[:_HEADER_DEPTH]:
        start = row.filled[0]
        if not (is_title(row.cells[start]) and _numbers(row)):
            continue
        block = [other for other in rows if any(c > start for c in other.filled)]
        supported = any(
            is_known(other.at(start)) and len(as_text(other.at(start))) > 2 for other in block if other is not row
        )
        # Otherwise this is one job that happens to be called "P" or "Time".
        if supported or len(block) == 1 or (_numbers(row) > 1 and _numbers(row) + 1 >= len(block)):
            return _transposed(rows, block, start + 1, [other.at(start) for other in block])
    return None


def _transposed(rows: list[Row], block: list[Row], start: int, header: list[Cell]) -> JobTable:
    width = max(len(row.cells) for row in block)
    jobs = [Row(column + 1, [row.at(column) for row in block]) for column in range(start, width)]
    inside = {row.number for row in block}
    notes = [
        "The jobs run across.",
        *skipped_note([r.number for r in rows if r.number not in inside], "outside the table"),
    ]
    return JobTable(header, [job for job in jobs if job.filled], True, notes)


def _unlabelled(grid: Grid, wanted: str | int | None) -> JobTable:
    rows = grid.rows
    numeric = [k for k, row in enumerate(rows) if _numbers(row)]
    if not numeric:
        raise InputError("The file holds no numbers, and so no jobs. Each job needs a processing time.")
    if _is_size_line(rows[numeric[0]], [rows[k] for k in numeric[1:]]):
        numeric.pop(0)
    width = mode(len(rows[k].filled) for k in reversed(numeric))
    # A short row such as "Week, 12" belongs to the heading if a row of titles follows it.
    titles = (k for k in range(numeric[0], min(numeric[-1], _HEADER_DEPTH)) if not _numbers(rows[k]))
    above = next((k for k in titles if len(rows[k].filled) >= width > len(rows[numeric[0]].filled)), -1)
    start = next(k for k in numeric if k > above)
    while start and not _numbers(rows[start - 1]) and _FAILED_VALUE.fullmatch(as_text(rows[start - 1].cells[-1])):
        start -= 1
    before = rows[start - 1] if start else None
    headed = before is not None and not _numbers(before) and len(before.filled) >= max(min(2, width), width - 1)
    first = rows[start]
    if start == len(rows) - 1 and _numbers(first) > 1 and wanted is None:
        names = [before] if before and headed else []
        if not any(is_known(cell) and name_score(cell) != 1 for row in names for cell in row.cells):
            column = next(
                c
                for c in first.filled
                if c > first.filled[0] or _FAILED_VALUE.fullmatch(as_text(first.cells[c])) or is_number(first.cells[c])
            )
            return _transposed(rows, [*names, first], column, [""] * (len(names) + 1))
    return _table(grid, start - 1 if headed else None, start)


def _is_size_line(first: Row, rest: list[Row]) -> bool:
    """Whether a first line gives the number of jobs (and perhaps of columns) rather than a job."""
    if not rest or len(rest[0].filled) == 1:
        return False
    sizes, width = [as_text(first.cells[c]) for c in first.filled], len(rest[0].filled)
    if sizes == [str(len(rest)), str(width)]:
        return True
    return len(sizes) < width and sizes[0] in (str(len(rest)), str(width) if len(rest) == 1 else None)


def _table(grid: Grid, header_index: int | None, start: int) -> JobTable:
    """The table from row `start` down, without the empty columns to its left."""
    titles = [] if header_index is None else [grid.rows[header_index]]
    rows = grid.rows[start:]
    if not rows:
        raise InputError(f"There are no jobs below the header in row {titles[0].number}.")
    left = min(row.filled[0] for row in titles + rows)
    right = max(row.filled[-1] for row in titles + rows) + 1
    if grid.separator:
        _check_widths(grid.separator, titles, rows)
    header = [titles[0].at(c) if titles else "" for c in range(left, right)]
    above = [row.number for row in grid.rows[: start - len(titles)]]
    return JobTable(
        header,
        [Row(row.number, row.cells[left:]) for row in rows],
        False,
        skipped_note(above, "above the table"),
    )


def _check_widths(separator: str, titles: list[Row], rows: list[Row]) -> None:
    """A stray or missing separator shifts a row's cells under the wrong headers."""
    data = [row for row in rows if _numbers(row) and not as_text(row.at(0)).startswith("#")]
    if separator not in ", " or not data:
        return
    width = len(titles[0].cells) if titles else mode(len(row.cells) for row in data)
    for row in data:
        too_short = separator == " " and len(row.cells) < width and not summary_kind(row.at(0))
        if row.filled[-1] >= width or too_short:
            advice = (
                "Put quotation marks around cells that hold commas."
                if separator == ","
                else "Separate the columns with tabs or semicolons."
            )
            raise InputError(
                f"Row {row.number} has {len(row.cells)} cells, but the table has {width} columns. {advice}"
            )


def skipped_note(numbers: list[int], why: str, word: str = "row") -> list[str]:
    """A note that lists skipped rows, if there are any."""
    if not numbers:
        return []
    listed = ", ".join(map(str, numbers[:12])) + (f" and {len(numbers) - 12:,} more" if len(numbers) > 12 else "")
    return [f"Skipped {word}{'s' if len(numbers) > 1 else ''} {listed} ({why})."]
