"""Results as tables, the same for pages, downloads and worksheets."""

from collections.abc import Sequence
from dataclasses import dataclass

from scheduling.methods.aneja_nair import Step
from scheduling.methods.frontier import Frontier
from scheduling.methods.matching import combined_weights, extremes
from scheduling.methods.trace import ScheduleStep, ScheduleTrace
from scheduling.model.aliases import Floats
from scheduling.model.instance import Instance, prepare
from scheduling.model.schedule import Schedule
from scheduling.transport.problem import Plan
from scheduling.writing.document import Table, Value
from scheduling.writing.formatting import delta_range, job_labels, number, sequence_text, typed_number

PAPER_STEPS = 3
"""The paper tabulates its first three steps, as Tables 4 to 6."""

CORRESPONDENCE = Table.of(
    ["Transportation problem", "Scheduling problem"],
    [
        ("First objective z₁", "TC"),
        ("Second objective z₂", "TADC"),
        ("Cost c of shipping one unit", "w¹ = (n − r + 1)·rᵅ, times the job's normal time"),
        ("Deterioration d of one unit", "w² = (r − 1)(n − r + 1)·rᵅ, times the job's normal time"),
        ("A source, with supply 1", "A job"),
        ("A destination, with demand 1", "A position r"),
        ("An extreme point", "An optimal sequence"),
    ],
)


@dataclass(frozen=True)
class Matching:
    """One of the paper's matching tables: positional weights and the sequence they give."""

    title: str
    formula: str
    weights: Floats
    schedule: Schedule

    @classmethod
    def of_step(cls, index: int, step: ScheduleStep) -> "Matching":
        name = f"Table {4 + index}" if index < PAPER_STEPS else f"Step {index + 1}"
        formula = f"w = {number(step.a1)}·w¹ + {number(step.a2)}·w²"
        return cls(
            f"{name}: the combined objective for points {pair_text(step.pair)}",
            formula,
            step.weights,
            step.point,
        )

    @classmethod
    def of_extremes(cls, instance: Instance) -> tuple["Matching", "Matching"]:
        least_tc, least_tadc = extremes(instance)
        return (
            cls("Table 1: least TC", "w¹ = (n − r + 1)·rᵅ", prepare(instance).weights.tc, least_tc),
            cls("Table 2: least TADC", "w² = (r − 1)(n − r + 1)·rᵅ", prepare(instance).weights.tadc, least_tadc),
        )

    @classmethod
    def at_delta(cls, delta: float, schedule: Schedule) -> "Matching":

        formula = f"w = {number(delta)}·w¹ + {number(1 - delta)}·w²"
        return cls(f"δ = {number(delta)}", formula, combined_weights(schedule.instance, delta, 1 - delta), schedule)

    def table(self) -> Table:
        labels, times = job_labels(self.schedule.instance), self.schedule.instance.times
        jobs = self.schedule.sequence
        return Table(
            ["Position r", "Weight", "Job", "Normal time"],
            len(jobs),
            lambda r: (r + 1, float(self.weights[r]), labels[jobs[r]], typed_number(times[jobs[r]])),
        )

    def sums(self, most: int = 8) -> list[str]:
        """TC and TADC written out as weight × time; past `most` terms the middle is an ellipsis."""
        schedule, lines = self.schedule, []
        weights, times = prepare(schedule.instance).weights, schedule.normal_times
        shown = range(len(times)) if len(times) <= most else [0, 1, 2, None, len(times) - 1]
        for name, row, total in (("TC", weights.tc, schedule.tc), ("TADC", weights.tadc, schedule.tadc)):
            terms = ("…" if r is None else f"{number(row[r])}×{typed_number(times[r])}" for r in shown)
            lines.append(f"{name} = {' + '.join(terms)} = {number(total)}")
        return lines


def pair_text(pair: tuple[int, int]) -> str:
    """Two points under the paper's numbers, which count from 1 in the order found."""
    return f"{min(pair) + 1} and {max(pair) + 1}"


def outcome_text(step: Step[Schedule] | Step[Plan]) -> str:
    return f"new point {step.index + 1}" if step.is_new else "nothing new"


def jobs_table(instance: Instance) -> Table:
    return Table.of(["Job", "Normal time"], list(zip(instance.names, instance.times, strict=True)))


def schedule_table(schedule: Schedule) -> Table:
    names = schedule.names
    columns = [schedule.normal_times, schedule.actual_times, schedule.start_times, schedule.completion_times]
    return Table(
        ["Position", "Job", "Normal time", "Actual time", "Start", "Completion"],
        len(names),
        lambda r: (r + 1, names[r], *(float(column[r]) for column in columns)),
    )


def points_table(schedules: Sequence[Schedule], title: str = "Point", most: int | None = 12) -> Table:
    def row(k: int) -> tuple[Value, ...]:
        schedule = schedules[k]
        return k + 1, sequence_text(schedule, most), schedule.tc, schedule.tadc

    return Table([title, "Sequence", "TC", "TADC"], len(schedules), row)


def frontier_table(frontier: Frontier) -> Table:
    points = points_table(frontier, "Corner")
    return Table(
        [*points.header, "Best for δ"],
        len(frontier),
        lambda k: (*points.row(k), delta_range(*frontier.delta_range(k))),
    )


def trace_table(trace: ScheduleTrace, most: int | None = 12) -> Table:
    def row(k: int) -> tuple[Value, ...]:
        step = trace.steps[k]
        found = sequence_text(step.point, most), step.point.tc, step.point.tadc
        return k + 1, pair_text(step.pair), step.a1, step.a2, *found, outcome_text(step)

    return Table(["Step", "Points", "a₁", "a₂", "Sequence", "TC", "TADC", "Result"], len(trace.steps), row)


def plan_table(plan: Plan) -> Table:
    flows = plan.flows
    return Table(
        ["From", *(f"To D{j + 1}" for j in range(flows.shape[1])), "Stays"],
        len(flows),
        lambda i: (f"S{i + 1}", *flows[i].tolist(), float(plan.surplus[i])),
    )
