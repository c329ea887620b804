"""A schedule along the time axis, with each job's normal time against the time it actually takes."""

import numpy as np

from scheduling.model.schedule import Schedule
from scheduling.plots import style
from scheduling.plots.style import Figure, Spec, axis, chart_labels, figure, hover, job_colours, line, markers
from scheduling.writing.formatting import number

ROW_JOBS = 30
"""Up to here each job has a row. More jobs stand side by side, as tall as they are long."""
BAR_JOBS = 80
"""Up to here each job is a coloured bar. More jobs are drawn as one outline."""


def gantt_figure(schedule: Schedule, end: float | None = None) -> Figure:
    """The chart of a schedule. Charts given the same `end` share their time axis."""
    n = len(schedule.sequence)
    time_axis = axis("Time", type="linear", fixedrange=False, range=[0, 1.01 * (end or chart_end(schedule)) or 1])
    if n > ROW_JOBS:
        fits = style.has_short_ticks(0, max(schedule.instance.times))
        return figure(_skyline(schedule), time_axis, axis("Job length", rangemode="tozero"), 260, fits=fits)
    labels = chart_labels(schedule.instance, 16)
    rows = {
        "type": "bar",
        "orientation": "h",
        "y": list(range(n)),
        "base": schedule.start_times.tolist(),
        "width": 0.72,
    }
    rows |= hover(_details(schedule))
    outline = {"color": "rgba(0,0,0,0)", "line": {"color": style.GREY, "width": 1.5}}
    traces = [
        _legend_entry(),
        rows | {"x": schedule.actual_times.tolist(), "showlegend": False, "marker": {"color": _colours(schedule)}},
        rows | {"x": schedule.normal_times.tolist(), "name": "Without learning", "marker": outline},
    ]
    ticks = {"tickvals": list(range(n)), "ticktext": [labels[job] for job in schedule.sequence]}
    jobs_axis = axis("Job", range=[n - 0.5, -0.5], showgrid=False, **ticks)
    height = 86 + max(n, 2) * (22 if n <= 10 else 17)
    return figure(traces, time_axis, jobs_axis, height, fits=max(map(len, labels)) <= 3, barmode="overlay")


def chart_end(schedule: Schedule) -> float:
    """The latest time that a schedule's chart shows."""
    normal_ends = schedule.start_times + schedule.normal_times
    return float(max(schedule.completion_times[-1], normal_ends.max() if len(normal_ends) <= ROW_JOBS else 0))


def _legend_entry() -> Spec:
    """In grey, because the bars' own entry would take the first job's colour."""
    return markers([None], [None], style.GREY, "Actual time", "square", 13, hoverinfo="skip")


def _colours(schedule: Schedule) -> list[str]:
    colours = job_colours(schedule.instance)
    return [colours[job] for job in schedule.sequence]


def _details(schedule: Schedule) -> list[str]:
    labels = chart_labels(schedule.instance, 60)
    columns = (schedule.normal_times, schedule.actual_times, schedule.start_times, schedule.completion_times)
    return [
        f"Job {labels[job]}, position {r}<br>Normal {number(normal)}, actual {number(actual)}"
        f"<br>From {number(start)} to {number(stop)}"
        for r, (job, normal, actual, start, stop) in enumerate(
            zip(schedule.sequence, *(column.tolist() for column in columns), strict=True), 1
        )
    ]


def _skyline(schedule: Schedule) -> list[Spec]:
    starts, actual, normal = schedule.start_times, schedule.actual_times, schedule.normal_times
    edges = np.append(starts, schedule.completion_times[-1])
    outline = line(edges, np.append(normal, normal[-1]), style.GREY, "Without learning")
    outline["line"]["shape"] = "hv"
    if len(starts) <= BAR_JOBS:
        bars = {"type": "bar", "x": starts.tolist(), "y": actual.tolist(), "width": actual.tolist(), "offset": 0}
        marker = {"color": _colours(schedule), "line": {"color": style.FAINT, "width": 1}}
        return [_legend_entry(), bars | {"showlegend": False, "marker": marker} | hover(_details(schedule)), outline]
    details = _details(schedule)
    filled = line(edges, np.append(actual, actual[-1]), style.BLUE, "Actual time", fill="tozeroy")
    filled["line"]["shape"] = "hv"
    return [filled | hover([*details, details[-1]]), outline]
