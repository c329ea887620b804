"""A frontier as text, one corner at a time, so that memory does not grow with the output."""

import json
from collections.abc import Iterable, Iterator
from itertools import chain

from scheduling.methods.frontier import Frontier
from scheduling.writing.formatting import alpha_text, count, job_labels, number, separator_for
from scheduling.writing.safe_csv import csv_lines

FIELDS = ("tc", "tadc", "delta_from", "delta_to", "sequence")
Record = tuple[float, float, float, float, list[str]]


def records(frontier: Frontier) -> Iterator[Record]:
    labels = job_labels(frontier.instance)
    for k in range(len(frontier)):
        sequence = [labels[job] for job in frontier.sequence(k)]
        yield float(frontier.tc[k]), float(frontier.tadc[k]), *frontier.delta_range(k), sequence


def as_csv(frontier: Frontier, rows: Iterable[Record]) -> Iterator[str]:
    join = separator_for(job_labels(frontier.instance)).join
    return csv_lines(chain([FIELDS], ((*row[:4], join(row[4])) for row in rows)))


def as_json(frontier: Frontier, rows: Iterable[Record]) -> Iterator[str]:
    for k, row in enumerate(rows):
        yield ("," if k else "[") + "\n  " + json.dumps(dict(zip(FIELDS, row, strict=True)))
    yield "\n]\n"


def as_table(frontier: Frontier, rows: Iterable[Record]) -> Iterator[str]:
    instance = frontier.instance
    join = separator_for(job_labels(instance)).join
    width = max(10, *(len(number(values.max())) + 5 for values in (frontier.tc, frontier.tadc)))
    yield f"{count(len(instance), 'job')}, {alpha_text(instance.alpha)}: {count(len(frontier), 'corner')}\n\n"
    yield f"{'TC':>{width}}  {'TADC':>{width}}  {'δ from':>8}  {'δ to':>8}  sequence\n"
    for tc, tadc, low, high, sequence in rows:
        names = join(sequence)
        if not names.isprintable():  # a name must not be able to steer the terminal
            names = "".join(char if char.isprintable() else " " for char in names)
        yield f"{number(tc):>{width}}  {number(tadc):>{width}}  {low:8.6f}  {high:8.6f}  {names}\n"


WRITERS = {"table": as_table, "csv": as_csv, "json": as_json}
