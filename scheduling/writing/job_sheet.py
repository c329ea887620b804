"""A schedule on one printable page, for whoever does the work."""

import calendar
from dataclasses import replace
from html import escape

from scheduling.model.schedule import Schedule
from scheduling.model.working_hours import WorkingHours
from scheduling.writing.document import Table
from scheduling.writing.durations import day_text
from scheduling.writing.formats.html_writer import html_page, html_table
from scheduling.writing.formatting import count, model_text
from scheduling.writing.schedules import in_plain_words, late_jobs_text, schedule_table
from scheduling.writing.ticks import time_ticks

_STYLE = """
@page { size: A4; margin: 12mm; }
body { font: 10pt/1.35 system-ui, sans-serif; max-width: 48em; margin: 1em auto; padding: 0 .7em; }
html { color: #111; background: #fff; }
h1 { font-size: 1.4em; margin: 0; }
p { margin: .4em 0; overflow-wrap: anywhere; }
svg { width: 100%; display: block; margin: .6em 0; font-size: 11px; overflow: visible; }
table { border-collapse: collapse; width: 100%; font-variant-numeric: tabular-nums; }
th, td { border-bottom: 1px solid #aaa; padding: .2em .4em; text-align: left; }
td:nth-child(2) { overflow-wrap: anywhere; font-weight: 600; }
tr { break-inside: avoid; }
.number { text-align: right; }
@media print, (min-width: 641px) {
  th, td:not(:nth-child(2)) { white-space: nowrap; }
  .number + :not(.number) { padding-left: 1em; }
}
.late td { color: #b3261e; }
.source { font-size: .8em; color: #555; }
@media screen and (max-width: 640px) {
  thead, td:empty { display: none; }
  tr { display: flex; flex-wrap: wrap; column-gap: 1em; padding: .3em 0; border-bottom: 1px solid #aaa; }
  td { border: 0; padding: 0; }
  td:nth-child(2) { flex: 1 0 80%; }
  td:not(:nth-child(2))::before { content: attr(data-label) " "; color: #555; }
}
@media print { body { margin: 0; max-width: none; } table { font-size: min(1em, calc(var(--row) / 1.85)); } }
"""
_TABLE_POINTS = 520  # the height that a printed page leaves for the rows
_SMALLEST_ROW_POINTS = 10
_MOST_LANES = 12
_LANE_PIXELS, _AXIS_PIXELS = 13, 30
_LABELLED_SHARE = 0.025  # of the time axis: a narrower bar has no room for its number
_LONGEST_PRINTED_LINK = 400
_COLUMNS = {
    "Position": "No.",
    "Job": "Job",
    "Start": "Start",
    "Completion": "End",
    "Actual time": "Takes",
    "Due": "Due",
    "Late by": "Late by",
}


def job_sheet(schedule: Schedule, title: str, hours: WorkingHours | None, link: str | None) -> str:
    instance = schedule.instance
    facts = [f"{count(len(instance), 'job')}, {model_text(instance)}.", in_plain_words(schedule, hours)]
    facts += [hours_text(hours)] if hours else []
    facts += ["Each start follows that job's set-up."] if instance.setup else []
    lines = [f"<p>{escape(' '.join(facts))}</p>"]
    lines += [f"<p><strong>{escape(late_jobs_text(schedule))}</strong></p>"] if instance.due else []
    row_points = max(_SMALLEST_ROW_POINTS, _TABLE_POINTS / len(instance))
    table = f'<div style="--row: {row_points:.1f}pt">{html_table(_short_table(schedule, hours))}</div>'
    return html_page(f"Job sheet: {title}", "\n".join([*lines, _gantt(schedule, hours), table, _source(link)]), _STYLE)


def hours_text(hours: WorkingHours) -> str:
    days = ", ".join(calendar.day_abbr[day - 1] for day in hours.days)
    daily = "around the clock" if hours.opens == hours.closes else f"{hours.opens:%H:%M} to {hours.closes:%H:%M}"
    return f"Working hours: {daily} on {days}, from {day_text(hours.start)} {hours.start.year}."


def _short_table(schedule: Schedule, hours: WorkingHours | None) -> Table:
    full = schedule_table(schedule, hours)
    kept = [full.header.index(title) for title in _COLUMNS if title in full.header]
    return replace(full, header=[_COLUMNS[full.header[c]] for c in kept], row=lambda r: [full.row(r)[c] for c in kept])


def _gantt(schedule: Schedule, hours: WorkingHours | None) -> str:
    """Lengths are percentages, so that the chart fits any width and its text keeps its size."""
    n, end = len(schedule.sequence), schedule.makespan or 1.0
    lanes = n if n <= _MOST_LANES else 2
    bottom, parts = lanes * _LANE_PIXELS + 2, []
    for time, label in time_ticks(end * 0.93, schedule.instance.unit, hours).items():
        x = f"{time / end:.2%}"
        parts.append(f'<line x1="{x}" x2="{x}" y2="{bottom}" stroke="#ccc"/>')
        parts += [
            f'<text x="{x}" y="{bottom + 12 * k}">{escape(line)}</text>' for k, line in enumerate(label.split("\n"), 1)
        ]
    bars = zip(schedule.start_times / end, schedule.actual_times / end, schedule.lateness > 0, strict=True)
    for r, (start, length, is_late) in enumerate(bars):
        top, look = (
            r % lanes * _LANE_PIXELS,
            'fill="#f6c6c2" stroke="#b3261e"' if is_late else 'fill="#cfe2f8" stroke="#2b7bd6"',
        )
        parts.append(f'<rect x="{start:.2%}" width="{length:.2%}" y="{top}" height="{_LANE_PIXELS - 1}" {look}/>')
        if length >= _LABELLED_SHARE or lanes == n:
            label = f"{r + 1}!" if is_late else f"{r + 1}"
            parts.append(f'<text x="{start + length / 2:.2%}" y="{top + 10}" text-anchor="middle">{label}</text>')
    return f'<svg height="{bottom + _AXIS_PIXELS}" role="img" aria-label="Gantt chart">{"".join(parts)}</svg>'


def _source(link: str | None) -> str:
    if link is None:
        return '<p class="source">These jobs are too many for a link. The workbook holds them.</p>'
    shown = link if len(link) <= _LONGEST_PRINTED_LINK else "open it in the dashboard"
    return f'<p class="source">This plan: <a href="{escape(link)}">{escape(shown)}</a></p>'
