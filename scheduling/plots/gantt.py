"""A schedule along the time axis, with each job's normal time against the time it actually takes."""

import numpy as np

from scheduling.model.schedule import Schedule
from scheduling.model.support.aliases import Floats
from scheduling.model.working_hours import WorkingHours
from scheduling.plots import style
from scheduling.plots.style import Panel, Spec, axis, chart_labels, figure, hover, job_colours, line, markers
from scheduling.writing.document import shown
from scheduling.writing.durations import said, when
from scheduling.writing.ticks import time_ticks

ROW_JOBS = 30
"""Up to here each job has a row. More jobs stand side by side, as tall as they are long."""
BAR_JOBS = 80
"""Up to here each job is a coloured bar. More jobs are drawn as one outline."""
GANTT_MARGINS = 86  # pixels above and below the plot
_SKYLINE_HOVER = "%{hovertext}<br>Starts at %{x:,.6~g}, takes %{y:,.6~g}<extra></extra>"
_SHORT_LABEL = 3  # characters


def gantt_figure(schedule: Schedule, end: float | None = None, hours: WorkingHours | None = None) -> Spec:
    """The chart of a schedule. Charts given the same `end` share their time axis."""
    return figure(*gantt_panel(schedule, end, hours))


def gantt_panel(schedule: Schedule, end: float | None, hours: WorkingHours | None) -> Panel:
    n, unit = len(schedule.sequence), schedule.instance.unit
    time_axis, details = _time_axis(end or chart_end(schedule), unit, hours), _details(schedule, hours)
    if n > ROW_JOBS:
        traces = [
            *_skyline(schedule, details),
            *_set_ups(schedule, np.zeros(n)),
            *_late_marks(schedule, schedule.actual_times),
        ]
        return Panel(traces, time_axis, axis(f"Length ({unit})" if unit else "Job length", rangemode="tozero"), 260)
    rows, labels = np.arange(n, dtype=float), chart_labels(schedule.instance, 16)
    bars = {"type": "bar", "orientation": "h", "y": rows.tolist(), "base": schedule.start_times.tolist(), "width": 0.72}
    bars |= hover(details)
    outline = {"color": "rgba(0,0,0,0)", "line": {"color": style.GREY, "width": 1.5}}
    traces = [
        _legend_entry(),
        bars | {"x": schedule.actual_times.tolist(), "showlegend": False, "marker": {"color": _colours(schedule)}},
        bars | {"x": schedule.normal_times.tolist(), "name": "Without learning", "marker": outline},
        *_set_ups(schedule, rows),
        *_due_marks(schedule, end or chart_end(schedule), hours),
        *_late_marks(schedule, rows),
    ]
    ticks = {"tickvals": list(range(n)), "ticktext": [labels[job] for job in schedule.sequence]}
    title = "Job" if max(map(len, labels)) <= _SHORT_LABEL else ""
    height = GANTT_MARGINS + max(n, 2) * (22 if n <= 10 else 17)
    return Panel(traces, time_axis, axis(title, range=[n - 0.5, -0.5], showgrid=False, **ticks), height)


def chart_end(schedule: Schedule) -> float:
    """The latest time that a schedule's chart shows."""
    normal_ends = schedule.start_times + schedule.normal_times
    return float(max(schedule.makespan, normal_ends.max() if len(normal_ends) <= ROW_JOBS else 0))


def _time_axis(end: float, unit: str | None, hours: WorkingHours | None) -> Spec:
    """It always runs in working time, so nights and weekends take no room."""
    plain = {"type": "linear", "fixedrange": False, "range": [0, 1.01 * end or 1]}
    if not unit:
        return axis("Time", **plain)
    ticks = time_ticks(end, unit, hours)
    labels = [label.replace("\n", "<br>") for label in ticks.values()]
    return axis("" if hours else "Time", tickvals=list(ticks), ticktext=labels, showgrid=True, tickangle=0, **plain)


def _legend_entry() -> Spec:
    """In grey, because the bars' own entry would take the first job's colour."""
    return markers([None], [None], style.GREY, "Actual time", "square", 13, hoverinfo="skip")


def _colours(schedule: Schedule) -> list[str]:
    colours = job_colours(schedule.instance)
    return [colours[job] for job in schedule.sequence]


def _set_ups(schedule: Schedule, heights: Floats) -> list[Spec]:
    if not schedule.instance.setup:
        return []
    starts, gaps = schedule.start_times, np.full(len(heights), None)
    x, y = np.column_stack([starts - schedule.setup_times, starts, gaps]), np.column_stack([heights, heights, gaps])
    return [line(x.ravel(), y.ravel(), style.ORANGE, "Set-up", width=6)]


def _due_marks(schedule: Schedule, end: float, hours: WorkingHours | None) -> list[Spec]:
    due = schedule.due_times
    rows = np.flatnonzero(due <= end)
    texts = [f"Due {shown(when(time, schedule.instance.unit, hours))}" for time in due[rows].tolist()]
    return [markers(due[rows], rows, style.RED, "Due", "line-ns-open", 15, **hover(texts))] if texts else []


def _late_marks(schedule: Schedule, heights: Floats) -> list[Spec]:
    lateness, unit = schedule.lateness, schedule.instance.unit
    late = np.flatnonzero(lateness > 0)
    texts = [f"Late by {said(time, unit)}" for time in lateness[late].tolist()]
    return (
        [markers(schedule.completion_times[late], heights[late], style.RED, "Late", "x", 11, **hover(texts))]
        if texts
        else []
    )


def _details(schedule: Schedule, hours: WorkingHours | None) -> list[str]:
    """For many jobs only the name, as thousands of long texts would slow every redraw."""
    labels, unit = chart_labels(schedule.instance, 60), schedule.instance.unit
    names = [f"Job {labels[job]}, position {r}" for r, job in enumerate(schedule.sequence, 1)]
    if len(names) > BAR_JOBS:
        return names
    columns = (schedule.normal_times, schedule.actual_times, schedule.start_times, schedule.completion_times)
    return [
        f"{name}<br>Normal {said(normal, unit)}, actual {said(actual, unit)}"
        f"<br>From {shown(when(start, unit, hours, is_start=True))} to {shown(when(stop, unit, hours))}"
        for name, normal, actual, start, stop in zip(names, *(column.tolist() for column in columns), strict=True)
    ]


def _skyline(schedule: Schedule, details: list[str]) -> list[Spec]:
    starts, actual, normal = schedule.start_times, schedule.actual_times, schedule.normal_times
    edges = np.append(starts, schedule.makespan)
    outline = line(edges, np.append(normal, normal[-1]), style.GREY, "Without learning")
    outline["line"]["shape"] = "hv"
    if len(starts) <= BAR_JOBS:
        bars = {"type": "bar", "x": starts.tolist(), "y": actual.tolist(), "width": actual.tolist(), "offset": 0}
        marker = {"color": _colours(schedule), "line": {"color": style.FAINT, "width": 1}}
        return [_legend_entry(), bars | {"showlegend": False, "marker": marker} | hover(details), outline]
    filled = line(edges, np.append(actual, actual[-1]), style.BLUE, "Actual time", fill="tozeroy")
    filled["line"]["shape"] = "hv"
    return [
        filled | {"hovertext": [*details, details[-1]], "hovertemplate": _SKYLINE_HOVER, "hoverinfo": None},
        outline,
    ]
