"""From a located table to times and names, leaving out the rows that are not jobs."""

import math
from dataclasses import dataclass
from itertools import pairwise

from scheduling.model import limits
from scheduling.model.errors import InputError, quote
from scheduling.model.instance import check_time
from scheduling.reading.cells import Grid, Row, as_text, is_number, read_numbers
from scheduling.reading.headers import is_only_summary, is_unit, summary_kind
from scheduling.reading.layout import JobTable, find_table, skipped_note
from scheduling.writing.safe_csv import JOBS_HEADER, unguard


@dataclass(frozen=True)
class Jobs:
    """Processing times and names as read, with notes on how they were read."""

    times: tuple[float, ...]
    names: tuple[str, ...]
    notes: tuple[str, ...] = ()


def jobs_in_grid(grid: Grid, column: str | int | None = None, decimal: str | None = None) -> Jobs:
    """Read the jobs of one sheet or text."""
    table = find_table(grid, column)
    limits.check_jobs(len(table.rows) - 10, limits.MATCHING_JOBS, "A file", "Split the jobs into batches.")
    times_at = table.time_column(column)
    names_at = table.name_column(times_at)
    notes = [*grid.notes, *table.notes, f"Times are from {table.label(times_at)}."]
    if names_at is not None:
        notes.append(f"Names are from {table.label(names_at)}.")
    ignored = [
        c for c in range(len(table.header)) if c not in (times_at, names_at) and any(r.at(c) != "" for r in table.rows)
    ]
    if ignored:
        more = f" and {len(ignored) - 20:,} more" if len(ignored) > 20 else ""
        notes.append(f"Ignored, as the model does not use them: {', '.join(map(table.label, ignored[:20]))}{more}.")

    ours = tuple(table.header) == JOBS_HEADER
    rows = _without_text_rows(table, times_at, notes)
    places = [f"The time in {table.row_word} {row.number}" for row in rows]
    entries = [(place, row.at(times_at)) for place, row in zip(places, rows, strict=True)]
    # Semicolons are the mark of a locale that writes 1.234 for a thousand and more.
    values, number_notes = read_numbers(entries, decimal, point_may_group=grid.separator == ";" and not ours)
    times = list(map(check_time, values, places))
    labels = ["" if names_at is None else as_text(row.at(names_at)) for row in rows]
    kept = _without_summaries(table, rows, times, labels, notes)
    if not kept:
        raise InputError("The table has no jobs.")
    names = tuple(
        (unguard(labels[k]) if ours else labels[k]) if labels[k] else str(job) for job, k in enumerate(kept, 1)
    )
    return Jobs(tuple(times[k] for k in kept), names, (*notes, *number_notes))


def _summary_label(row: Row) -> str | None:
    first = next((cell for cell in row.cells if cell != "" and not is_number(cell)), "")
    return first if isinstance(first, str) and not first.startswith("'") and summary_kind(first) else None


def _without_text_rows(table: JobTable, times_at: int, notes: list[str]) -> list[Row]:
    """Leave out units, rules, comments, repeated headers, and remarks set apart below the table."""
    rows = table.rows
    last = max((k for k, row in enumerate(rows) if is_number(row.at(times_at))), default=len(rows))
    footer = next((k for k in range(last + 1, len(rows)) if rows[k].number > rows[k - 1].number + 1), len(rows))

    def is_text(k: int, row: Row) -> bool:
        time, texts = row.at(times_at), [as_text(row.cells[c]) for c in row.filled]
        if is_number(time):
            return False
        is_rule = [not text.strip("-=_+|[] ") for text in texts]
        return (
            (k == 0 and is_unit(time))
            or (k == 0 and len(texts) > 1 and all(rule or is_unit(t) for rule, t in zip(is_rule, texts, strict=True)))
            or (all(is_rule) and len(texts[0]) > 2)
            or (time != "" and time == table.header[times_at])
            or texts[0].startswith("# ")
            or (k >= footer and not any(map(is_number, row.cells)))
            or (k > last and is_only_summary(texts[0]))
        )

    skipped = {k: row.number for k, row in enumerate(rows) if is_text(k, row)}
    empty = [
        number
        for above, below in pairwise(rows)
        for number in range(above.number + 1, below.number)
        if number > above.number + sum(as_text(cell).count("\n") for cell in above.cells)
    ]
    notes += skipped_note(list(skipped.values()), "text, not jobs", table.row_word)
    notes += skipped_note(empty, "empty", table.row_word)
    return [row for k, row in enumerate(rows) if k not in skipped]


def _without_summaries(
    table: JobTable, rows: list[Row], times: list[float], labels: list[str], notes: list[str]
) -> list[int]:
    """The indices of the jobs. A row is a summary if both its label and its value say so."""
    kept: list[int] = []
    skipped = []
    total = since_last = 0.0
    for k, (row, time) in enumerate(zip(rows, times, strict=True)):
        label, is_last = _summary_label(row), k == len(rows) - 1
        unnamed_last = is_last and len(kept) > 1 and not labels[k] and all(labels[j] for j in kept)
        expected = [total / max(1, len(kept))] if label and summary_kind(label) == "mean" else [total, since_last]
        # A sheet shows rounded values, so its own total may differ a little from theirs.
        slack = 0.01 if label and is_only_summary(label) else 1e-9
        if kept and (label or unnamed_last) and any(math.isclose(time, value, rel_tol=slack) for value in expected):
            skipped.append(row.number)
            since_last = 0.0
            continue
        place = f"{table.row_word.capitalize()} {row.number}"
        if kept and label and is_last and is_only_summary(label):
            raise InputError(
                f"{place} is labelled {quote(label)}, but holds {time:.15g} where the jobs give "
                f"{expected[0]:.15g}. Delete it if it is a summary, or rename it if it is a job."
            )
        if is_last and len(kept) > 2 and math.isclose(time, total):
            notes.append(f"{place} equals the sum of the others, and was read as a job.")
        kept.append(k)
        total, since_last = total + time, since_last + time
    if len(table.header) == 1 and not table.header[0] and len(times) > 4 and times[0] == len(times) - 1:
        notes.append("The first number equals the count of the others, and was read as a job.")
    notes += skipped_note(skipped, "a total or average", table.row_word)
    return kept
