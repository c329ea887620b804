"""Writing CSV whose text cells no spreadsheet runs as a formula."""

import csv
import io
from collections.abc import Iterable, Iterator, Sequence

from scheduling.model.instance import Instance
from scheduling.writing.formatting import plain_number
from scheduling.writing.words import looks_like_summary

JOBS_HEADER = ("job name", "processing time")


def guard(text: str) -> str:
    """Put an apostrophe before text that a spreadsheet would run."""
    return f"'{text}" if text.lstrip().startswith(("=", "+", "-", "@", "'")) or text[:1].isspace() else text


def unguard(text: str) -> str:
    """The name that `jobs_csv` was given."""
    return text.removeprefix("'")


def csv_lines(rows: Iterable[Sequence[object]], separator: str = ",") -> Iterator[str]:
    """One line for each row, with numbers in full precision and text guarded."""
    for row in rows:
        yield _line([guard(cell) if isinstance(cell, str) else cell for cell in row], separator)


def jobs_csv(instance: Instance, separator: str = ",") -> str:
    """The jobs, in a form that reads back identically."""
    lines = [_line(JOBS_HEADER, separator)]
    for name, time in zip(instance.names, instance.times, strict=True):
        # Without the apostrophe, an empty name would get a number and "Total" could pass for a totals row.
        marked = f"'{name}" if not name or (looks_like_summary(name) and guard(name) == name) else guard(name)
        lines.append(_line([marked, time], separator))
    return "".join(lines)


def _line(cells: Sequence[object], separator: str) -> str:
    buffer = io.StringIO()
    # A spreadsheet set to another separator would start a new cell, and so a formula, inside a bare name.
    risky = any(isinstance(cell, str) and any(mark in cell for mark in ",;\t\r") for cell in cells)
    writer = csv.writer(
        buffer,
        delimiter=separator,
        lineterminator="\n",
        quoting=csv.QUOTE_ALL if risky else csv.QUOTE_MINIMAL,
    )
    writer.writerow([plain_number(cell) if isinstance(cell, float) else cell for cell in cells])
    return buffer.getvalue()
