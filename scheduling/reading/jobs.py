"""Reading a job file of any supported kind, told apart by content."""

import os
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path
from typing import IO

from scheduling.model import limits
from scheduling.model.errors import InputError, quote
from scheduling.reading.cells import Grid, as_text, is_number
from scheduling.reading.decoding import decode
from scheduling.reading.delimited import split_text
from scheduling.reading.headers import time_score
from scheduling.reading.layout import find_table
from scheduling.reading.orlib import read_instances
from scheduling.reading.records import Jobs, jobs_in_grid
from scheduling.reading.workbook import is_workbook, read_sheets

Source = str | os.PathLike[str] | bytes | IO[bytes] | IO[str]
_DECIMAL_MARKS = {None: None, ".": ".", "point": ".", ",": ",", "comma": ","}


@dataclass(frozen=True)
class JobFile:
    """A file's parts by name: its sheets, its instances, or its one table."""

    parts: dict[str, Grid]
    part_word: str

    def default_part(self) -> str:
        """The first part, or the first with a header of processing times if it is a cover sheet."""
        for name, grid in self.parts.items():
            with suppress(InputError):
                if len(self.parts) == 1 or any(map(time_score, find_table(grid).header)):
                    return name
        return next(iter(self.parts))

    def choose(self, instance: int, sheet: str | None) -> str:
        names = list(self.parts)
        if sheet is not None:
            found = [name for name in names if name.casefold() == str(sheet).casefold()]
            if self.part_word != "sheet":
                raise InputError("A sheet was named, but the file is not a workbook.")
            if not found:
                raise InputError(f"There is no sheet {quote(sheet)} with data, only {', '.join(map(quote, names))}.")
            return found[0]
        if not hasattr(instance, "__index__") or not 1 <= instance <= len(names):
            raise InputError(f"There is no {self.part_word} {quote(instance)}: the file has {len(names)}.")
        return self.default_part() if instance == 1 else names[instance - 1]

    def read(self, part: str, column: str | int | None, decimal: str | None) -> Jobs:
        jobs = jobs_in_grid(self.parts[part], column, decimal)
        if len(self.parts) == 1:
            return jobs
        shown = quote(part) if self.part_word == "sheet" else part
        return replace(jobs, notes=(f"Read {self.part_word} {shown}, one of {len(self.parts)}.", *jobs.notes))


def open_job_file(
    data: bytes, decimal: str | None = None, encoding: str | None = None, *, in_columns: bool = False
) -> JobFile:
    """Split a file's bytes into parts and cells."""
    if len(data) > limits.FILE_BYTES:
        raise InputError(f"The file is larger than the limit of {limits.FILE_BYTES >> 20} MB. Keep only the jobs.")
    if is_workbook(data):
        sheets = {name: _unpacked(grid, decimal, in_columns) for name, grid in read_sheets(data).items()}
        if not sheets:
            raise InputError("The workbook has no visible sheet with data.")
        return JobFile(sheets, "sheet")
    text, notes = decode(data, encoding)
    grids = read_instances(text) or [split_text(text, decimal, in_columns=in_columns)]
    return JobFile({str(k): replace(grid, notes=notes + grid.notes) for k, grid in enumerate(grids, 1)}, "instance")


def _unpacked(grid: Grid, decimal: str | None, in_columns: bool) -> Grid:
    """Split a sheet that holds a whole CSV line in each cell, as Excel opens a file of another locale."""
    lines = {row.number: as_text(row.cells[0]) for row in grid.rows}
    if any(len(row.cells) > 1 for row in grid.rows) or is_number(lines[grid.rows[-1].number]):
        return grid
    if not any(all(mark in line for line in lines.values()) for mark in ",;"):
        return grid
    return split_text("\n".join(lines.get(k + 1, "") for k in range(max(lines))), decimal, in_columns=in_columns)


def read_jobs(
    source: Source,
    *,
    column: str | int | None = None,
    instance: int = 1,
    sheet: str | None = None,
    decimal: str | None = None,
    encoding: str | None = None,
) -> Jobs:
    """Read jobs from a path, bytes or an open file: CSV, TSV, text, a workbook, or an OR-Library file.

    `column` is the header or 1-based number of the times. `instance` is the 1-based OR-Library instance or
    sheet, and `sheet` a sheet's name. `decimal` ("point" or "comma") and `encoding` settle doubtful text.
    """
    if decimal not in _DECIMAL_MARKS:
        raise InputError(f"The decimal option is {quote(decimal)}, but it must be point or comma.")
    mark = _DECIMAL_MARKS[decimal]
    file = open_job_file(_bytes_of(source), mark, encoding, in_columns=column is not None)
    return file.read(file.choose(instance, sheet), column, mark)


def _bytes_of(source: Source) -> bytes:
    """At most one byte more than the limit, so that a huge file is refused without being read."""
    if isinstance(source, bytes | bytearray | memoryview):
        return bytes(source)
    try:
        if isinstance(source, str | os.PathLike):
            with Path(source).open("rb") as file:
                return file.read(limits.FILE_BYTES + 1)
        if not hasattr(source, "read"):
            raise InputError(f"{quote(source)} is not a path, bytes or an open file.")
        data = source.read(limits.FILE_BYTES + 1)
    except InputError:
        raise
    except (OSError, ValueError) as error:
        name = Path(source).name or source if isinstance(source, str | os.PathLike) else "the file"
        raise InputError(f"Cannot read {quote(name)}: {getattr(error, 'strerror', None) or error}.") from None
    return data.encode(errors="replace") if isinstance(data, str) else data
