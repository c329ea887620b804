"""Fig. 1 of the paper, drawn for any step of the Aneja–Nair method on any problem."""

from typing import Any

import numpy as np

from scheduling.methods.aneja_nair import Trace
from scheduling.model.support.aliases import Floats
from scheduling.plots import style
from scheduling.plots.style import Spec, axis, figure, hover, line, markers, thin
from scheduling.writing.formatting import number

_NUMBERED = 20
_SMALL_SHARE = 0.08


def is_zoomed(trace: Trace[Any], xy: Floats, count: int) -> bool:
    """Whether the pair of step `count` is too close together to see on the whole frontier."""
    if count == 0:
        return False
    left, right = xy[list(trace.steps[count - 1].pair)]
    return bool((np.abs(right - left) < _SMALL_SHARE * np.abs(xy[1] - xy[0])).any())


def step_figure(trace: Trace[Any], xy: Floats, count: int, titles: tuple[str, str]) -> Spec:
    """The state after `count` steps. `xy` has the objectives of the trace's points, one row each."""
    known = xy[: trace.found_after(count)]
    zoomed = is_zoomed(trace, xy, count)
    frame = xy[list(trace.steps[count - 1].pair)] if zoomed else known[:2]
    size = np.ptp(frame, axis=0)
    size = np.where(size > 0, size, np.maximum(np.abs(frame[0]) * 1e-3, 1e-300) if len(known) > 1 else 1)
    padding = size * (0.4 if zoomed else 0.13)
    low, high = frame.min(axis=0) - padding, frame.max(axis=0) + padding

    visible = np.flatnonzero(((low <= known) & (known <= high)).all(axis=1))
    visible = visible[np.argsort(known[visible, 0])]
    visible = visible[thin(known[visible, 0], known[visible, 1])]
    texts = [f"Point {k + 1:,}<br>({number(known[k, 0])}; {number(known[k, 1])})" for k in visible]
    dot = 11 if len(visible) <= _NUMBERED else 6
    points = markers(known[visible, 0], known[visible, 1], style.BLUE, "Found", size=dot, **hover(texts))
    if len(visible) <= _NUMBERED:
        numbers = [f" {k + 1} " for k in visible]
        # The arrow of the search comes from the top right, and ends next to the new point.
        newest = trace.steps[count - 1].index if count and trace.steps[count - 1].is_new else None
        places = ["bottom left" if k == newest else "top right" for k in visible]
        points |= {"mode": "markers+text", "text": numbers, "textposition": places, "textfont": {"size": 15}}

    traces, notes = _open_regions(trace, xy, count, low, high), list[Spec]()
    if count:
        step = trace.steps[count - 1]
        drawn, notes = _search(xy[step.pair[0]], xy[step.pair[1]], xy[step.index], step.is_new, high - low)
        traces += drawn
    x_axis, y_axis = (axis(title, range=[float(low[k]), float(high[k])]) for k, title in enumerate(titles))
    return figure([*traces, points], x_axis, y_axis, 380, annotations=notes)


def _open_regions(trace: Trace[Any], xy: Floats, count: int, low: Floats, high: Floats) -> list[Spec]:
    """Any corner not yet found lies in the triangle below the chord of a waiting pair."""
    pairs = xy[np.array(trace.queue_after(count), dtype=np.intp).reshape(-1, 2)]
    pairs = pairs[(pairs[:, 1, 0] >= low[0]) & (pairs[:, 0, 0] <= high[0])]
    pairs = pairs[np.argsort(pairs[:, 0, 0] - pairs[:, 1, 0])[: style.DRAWN_POINTS]]
    x, y = [], []
    for (x1, y1), (x2, y2) in pairs.tolist():
        x += [x1, x2, x1, x1, None]
        y += [y1, y2, y2, y1, None]
    return [line(x, y, style.FAINT, "Still open", width=1, fill="toself", fillcolor=style.FAINT)] if x else []


def _search(left: Floats, right: Floats, best: Floats, is_new: bool, view: Floats) -> tuple[list[Spec], list[Spec]]:
    """The chord with its legs a₁ and a₂, the direction of search, and the point found."""
    x, y = np.array([left, right]).T
    traces = [
        line([left[0], left[0], right[0]], [left[1], right[1], right[1]], style.GREY, dash="dot", width=1.5),
        line(x, y, style.ORANGE, "Chord", width=3),
        markers(x, y, style.ORANGE, symbol="circle-open", size=20, hoverinfo="skip"),
    ]
    if is_new:
        level = best + np.outer([-0.4, 0.4], right - left)
        traces.append(line(level[:, 0], level[:, 1], style.GREEN, dash="dash"))
        traces.append(markers([best[0]], [best[1]], style.GREEN, "New point", "star", 24, hoverinfo="skip"))
    middle, (width, height) = ((left + right) / 2).tolist(), (right - left) / view * (1.5, -1)
    tail = 46 * np.array([height, -width]) / (np.hypot(width, height) or 1)
    label = {"showarrow": False, "font": {"size": 15}}
    arrow = {"ax": float(tail[0]), "ay": float(tail[1]), "arrowcolor": style.ORANGE, "arrowwidth": 2, "arrowhead": 2}
    return traces, [
        label | {"x": float(left[0]), "y": middle[1], "text": "a₁", "xanchor": "right", "xshift": -3},
        label | {"x": middle[0], "y": float(right[1]), "text": "a₂", "yanchor": "top"},
        arrow | {"x": middle[0], "y": middle[1], "text": "search", "font": {"size": 14, "color": style.ORANGE}},
    ]
