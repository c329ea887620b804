"""A table as it was understood, for people to check."""

from scheduling.reading.cells import Cell, Grid, as_text
from scheduling.reading.job_table import JobTable
from scheduling.reading.jobs import Jobs, Reading
from scheduling.writing.document import Table, Value
from scheduling.writing.formatting import typed_number

_FIRST_ROWS = 60
_LATER_SKIPPED_ROWS = 60
_SHOWN_COLUMNS = 8
_SHOWN_CHARACTERS = 40


def preview(reading: Reading, jobs: Jobs | None, grid: Grid) -> Table:
    """The first rows and the skipped ones, each with what became of it. Without a table, the grid's first rows."""
    table = reading.table or JobTable(
        [""] * min(_SHOWN_COLUMNS, max((len(row.cells) for row in grid.rows), default=0)), grid.rows
    )
    roles = reading.roles.described() if reading.roles else {}
    others = [column for column in range(len(table.header)) if column not in roles]
    columns = sorted([*roles, *others][:_SHOWN_COLUMNS])
    everything = [*table.above, *table.rows]
    later = [row for row in everything[_FIRST_ROWS:] if row.number in reading.skipped]
    rows = everything[:_FIRST_ROWS] + later[:_LATER_SKIPPED_ROWS]
    outcomes = {number: f"Skipped: {why}" for number, why in reading.skipped.items()}
    if jobs:
        times = zip(reading.job_rows, jobs.times, strict=True)
        outcomes |= {number: f"{typed_number(time)} {jobs.unit or ''}".strip() for number, time in times}
    titles = [f"{c + 1}. {_short(table.header[c])}" + (f" → {roles[c]}" if c in roles else "") for c in columns]
    cells: list[tuple[Value, ...]] = [
        (row.number, outcomes.get(row.number, ""), *(_short(row.at(c)) for c in columns)) for row in rows
    ]
    classes = ["skipped" if row.number in reading.skipped else None for row in rows]
    return Table([table.row_word.capitalize(), "Read as", *titles], len(cells), cells.__getitem__, classes.__getitem__)


def _short(cell: Cell) -> str:
    text = as_text(cell)
    return text if len(text) <= _SHOWN_CHARACTERS else f"{text[: _SHOWN_CHARACTERS - 1]}…"
