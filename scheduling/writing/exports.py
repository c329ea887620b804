"""The dashboard's downloads. Each is described cheaply and built only when it is asked for."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import chain

from scheduling.methods.frontier import Frontier
from scheduling.methods.trace import ScheduleTrace
from scheduling.model.instance import Instance
from scheduling.model.rates import rate_from_alpha
from scheduling.model.schedule import Schedule
from scheduling.writing.document import Block, Heading, Table
from scheduling.writing.formatting import alpha_text, count, sequence_text
from scheduling.writing.frontier_records import FIELDS, as_csv, records
from scheduling.writing.job_files import SHEET_HEADER, job_columns, jobs_csv
from scheduling.writing.latex_writer import latex_document
from scheduling.writing.safe_csv import csv_lines
from scheduling.writing.tables import (
    CORRESPONDENCE,
    PAPER_STEPS,
    Matching,
    points_table,
    schedule_table,
    trace_table,
)
from scheduling.writing.xlsx_writer import xlsx_workbook

_CSV_CHARACTERS = 20_000_000
_LATEX_CHARACTERS = 300_000
_WORKBOOK_CHARACTERS = 3_000_000
_CELL_CHARACTERS = 32_767
_WORKBOOK_CORNERS = 20_000
_COMMAND = (
    "For all corners, download the jobs and run: "
    "scheduling solve jobs.csv --alpha {!r} --format csv --output frontier.csv"
)


@dataclass(frozen=True)
class Export:
    """A file on offer. If `refusal` is set it is too large to build, and that says what to do instead."""

    label: str
    file_name: str
    build: Callable[[], bytes]
    refusal: str | None = None


def _csv(lines: Iterable[str]) -> bytes:
    # The byte-order mark makes Excel read UTF-8.
    return "".join(lines).encode("utf-8-sig")


def _sequence_length(instance: Instance) -> int:
    return sum(len(name) + 1 for name in instance.names)


def _too_large(what: str, rows: int, instance: Instance, limit: int) -> str | None:
    if rows * (_sequence_length(instance) + 80) <= limit:
        return None
    return f"{what} is too large to build here. {_COMMAND.format(instance.alpha)}"


def table_export(label: str, file_name: str, table: Callable[[], Table], refusal: str | None = None) -> Export:
    def build() -> bytes:
        made = table()
        return _csv(csv_lines(chain([made.header], map(made.row, range(made.size)))))

    return Export(f"{label} (CSV)", file_name, build, refusal)


def jobs_export(instance: Instance) -> Export:
    return Export("Jobs (CSV)", "jobs.csv", lambda: _csv([jobs_csv(instance)]))


def schedule_export(schedule: Schedule) -> Export:
    return table_export("Schedule", "schedule.csv", lambda: schedule_table(schedule))


def frontier_export(frontier: Frontier) -> Export:
    refusal = _too_large("The frontier file", len(frontier), frontier.instance, _CSV_CHARACTERS)
    return Export("Frontier (CSV)", "frontier.csv", lambda: _csv(as_csv(frontier, records(frontier))), refusal)


def trace_exports(trace: ScheduleTrace) -> list[Export]:
    instance, rows = trace.points[0].instance, len(trace.steps)

    def latex() -> bytes:
        blocks: list[Block] = [_about(instance), Heading("Steps"), trace_table(trace, None)]
        blocks += [Heading("Minimum set of optimal sequences"), points_table(trace.points, most=None)]
        return latex_document("The Aneja–Nair method", blocks).encode()

    return [
        table_export(
            "Trace",
            "trace.csv",
            lambda: trace_table(trace, None),
            _too_large("The trace file", rows, instance, _CSV_CHARACTERS),
        ),
        Export(
            "Trace (LaTeX)",
            "trace.tex",
            latex,
            _too_large("The trace as LaTeX", rows, instance, _LATEX_CHARACTERS),
        ),
    ]


def matching_blocks(matching: Matching) -> list[Block]:
    table = matching.table()
    fits_across = table.size <= 7 and len(sequence_text(matching.schedule)) < 50
    return [
        Heading(matching.title),
        matching.formula,
        table.across() if fits_across else table,
        *matching.sums(),
    ]


def matchings_export(trace: ScheduleTrace) -> Export:
    instance = trace.points[0].instance

    def build() -> bytes:
        first, second = map(matching_blocks, Matching.of_extremes(instance))
        blocks = [_about(instance), *first, *second, Heading("Table 3: the two problems"), CORRESPONDENCE]
        for index, step in enumerate(trace.steps[:PAPER_STEPS]):
            blocks += matching_blocks(Matching.of_step(index, step))
        return latex_document("Matching tables", blocks).encode()

    return Export("Tables 1–6 (LaTeX)", "matching_tables.tex", build)


def workbook_export(frontier: Frontier, schedule: Schedule) -> Export:
    fits = max(map(len, schedule.instance.names)) <= _CELL_CHARACTERS
    refusal = None if fits else f"A workbook's cell holds {_CELL_CHARACTERS:,} characters, and a name here has more."
    return Export("Workbook (Excel)", "scheduling.xlsx", lambda: xlsx_workbook(_sheets(frontier, schedule)), refusal)


def _about(instance: Instance) -> str:
    return f"{count(len(instance), 'job')}, {alpha_text(instance.alpha)}."


def _sheets(frontier: Frontier, schedule: Schedule) -> Iterator[tuple[str, Table]]:
    instance = frontier.instance
    summary: list[Sequence[str | float]] = [
        ("Jobs", len(instance)),
        ("α", instance.alpha),
        ("Learning rate (%)", rate_from_alpha(instance.alpha)),
        ("Corners", len(frontier)),
        ("TC of the schedule", schedule.tc),
        ("TADC of the schedule", schedule.tadc),
    ]
    yield "Jobs", job_columns(instance, SHEET_HEADER)
    yield "Schedule", schedule_table(schedule)
    length = _sequence_length(instance) + 10 * len(instance)
    with_sequences = length <= _CELL_CHARACTERS and len(frontier) * length <= _WORKBOOK_CHARACTERS

    def corner(k: int) -> Sequence[str | float]:
        values = float(frontier.tc[k]), float(frontier.tadc[k]), *frontier.delta_range(k)
        return (*values, sequence_text(frontier[k])) if with_sequences else values

    if len(frontier) <= _WORKBOOK_CORNERS:
        yield "Frontier", Table(FIELDS if with_sequences else FIELDS[:-1], len(frontier), corner)
    if not with_sequences or len(frontier) > _WORKBOOK_CORNERS:
        missing = "The corners' sequences" if len(frontier) <= _WORKBOOK_CORNERS else "The corners"
        summary.append(("Left out", f"{missing} are too large for this workbook. {_COMMAND.format(instance.alpha)}"))
    yield "Summary", Table.of(["Quantity", "Value"], summary)
