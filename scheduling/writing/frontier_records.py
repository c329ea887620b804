"""A frontier as text, one corner at a time, so that memory does not grow with the output."""

import json
from collections.abc import Iterable, Iterator
from itertools import chain

from scheduling.decisions.choice import find_knee
from scheduling.methods.frontier import Frontier
from scheduling.model.instance import is_plain
from scheduling.writing.durations import said
from scheduling.writing.formats.safe_csv import csv_lines
from scheduling.writing.formatting import alpha_text, count, job_labels, model_text, number, printable, separator_for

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
    model = alpha_text(instance.alpha) if is_plain(instance) else model_text(instance)
    yield f"{count(len(instance), 'job')}, {model}: {count(len(frontier), 'corner')}\n\n"
    yield f"{'TC':>{width}}  {'TADC':>{width}}  {'δ from':>8}  {'δ to':>8}  sequence\n"
    for tc, tadc, low, high, sequence in rows:
        names = printable(join(sequence))
        yield f"{number(tc):>{width}}  {number(tadc):>{width}}  {low:8.6f}  {high:8.6f}  {names}\n"


def as_summary(frontier: Frontier) -> Iterator[str]:
    """For a terminal, which thousands of sequences would only flood."""
    instance = frontier.instance
    yield f"{count(len(instance), 'job')}, {model_text(instance)}: {count(len(frontier), 'corner')}\n\n"
    for title, k in (("Least TC", 0), ("Knee", find_knee(frontier)), ("Least TADC", len(frontier) - 1)):
        tc, tadc = (said(float(values[k]), instance.unit) for values in (frontier.tc, frontier.tadc))
        yield f"{title + ':':<12}TC {tc}, TADC {tadc}  (--pick corner:{k + 1})\n"
    yield "\nOne schedule:  --pick knee, --pick delta:0.5 or --pick tc:5%\n"
    yield "Every corner:  --format csv --output frontier.csv, or --format table\n"


WRITERS = {"table": as_table, "csv": as_csv, "json": as_json}
