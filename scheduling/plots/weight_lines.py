"""Why the frontier has corners: each position's weight is a line in δ, and where two cross, two jobs swap."""

import numpy as np

from scheduling.methods.crossings import crossing_deltas
from scheduling.methods.matching import combined_weights
from scheduling.model.schedule import Schedule
from scheduling.model.support.aliases import Floats
from scheduling.plots import style
from scheduling.plots.style import Spec, axis, chart_labels, figure, hover, line, markers
from scheduling.writing.formatting import number

MOST_LINES = 12
_COLOURS = (style.BLUE, *style.SERIES[1:])
_LABEL_GAP = 0.062  # of the chart's height, between two labels


def weight_lines_figure(schedule: Schedule, delta: float) -> Spec:
    """`schedule` is the best at `delta`. Each line is labelled with its position and the job that it takes there."""
    instance = schedule.instance
    at_0, at_1, here = (combined_weights(instance, each, 1 - each) for each in (0, 1, delta))
    top, labels = 1.08 * max(at_0.max(), at_1.max()), chart_labels(instance, 10)
    colours = [_COLOURS[r % len(_COLOURS)] for r in range(len(instance))]
    traces = [
        line([0, 1], [at_0[r], at_1[r]], colours[r], None, "solid" if r < len(_COLOURS) else "dash")
        for r in range(len(instance))
    ]
    crossings = crossing_deltas(instance)
    x, y = [at for at, _, _ in crossings], [at * at_1[i] + (1 - at) * at_0[i] for at, i, _ in crossings]
    texts = [f"δ = {number(at)}<br>Positions {min(i, j) + 1} and {max(i, j) + 1}" for at, i, j in crossings]
    traces.append(
        markers(x, y, style.RED, "Crossing: two jobs swap", "diamond", 9 if len(crossings) <= 10 else 6, **hover(texts))
    )
    traces.append(line([delta, delta], [0, top], style.ORANGE, f"δ = {delta:.4g}", "dot"))
    notes = [
        {"x": 1, "y": float(at_1[r]), "ax": 1.04, "ay": height, "axref": "x", "ayref": "y", "xanchor": "left"}
        | {"text": f"r = {r + 1}: job {labels[job]}", "font": {"size": 13, "color": colours[r]}}
        | {"arrowcolor": colours[r], "arrowwidth": 1, "arrowhead": 0}
        for r, (job, height) in enumerate(zip(schedule.sequence, _spread(at_1, top), strict=True))
    ]
    traces.append(markers([delta] * len(here), here, style.ORANGE, size=7, hoverinfo="skip"))
    x_axis = axis("δ (0: only TADC counts, 1: only TC)", range=[0, 1.42], tickvals=[0, 0.25, 0.5, 0.75, 1])
    return figure(traces, x_axis, axis("Weight of position r", range=[0, top]), 345, annotations=notes)


def _spread(weights: Floats, top: float) -> list[float]:
    """Heights for labels, in the order of the weights and near them, but not overlapping."""
    order, steps = np.argsort(weights), _LABEL_GAP * top * np.arange(len(weights))
    bases = np.maximum.accumulate(np.maximum(weights[order] - steps, _LABEL_GAP * top / 2))
    heights = np.minimum(bases, 0.97 * top - steps[-1]) + steps
    return list(map(float, heights[np.argsort(order)]))
