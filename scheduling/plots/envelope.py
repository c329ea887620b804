"""The weighted objective against δ, and where its best sequence changes."""

from collections.abc import Mapping

import numpy as np

from scheduling.methods.frontier import Frontier
from scheduling.plots import style
from scheduling.plots.style import Spec, axis, figure, hover, line, literal, markers, thin
from scheduling.writing.formatting import number, sequence_text

DRAWN_LINES = 30
_NAMED_LINES = 6


def envelope_figure(frontier: Frontier, delta: float | None) -> Spec:
    """One line for each corner's sequence; the best value at each δ is their lower envelope."""
    tc, tadc, traces = frontier.tc, frontier.tadc, []
    for k in thin(tc, tadc, DRAWN_LINES).tolist():
        if len(frontier) <= _NAMED_LINES:
            sequence = sequence_text(frontier[k])
            name = literal(sequence) if len(sequence) <= 16 else f"Corner {k + 1}"
            traces.append(line([0, 1], [tadc[k], tc[k]], style.SERIES[k], name, style.DASHES[k], 1.5))
        else:
            traces.append(line([0, 1], [tadc[k], tc[k]], "rgba(135,141,150,0.55)", width=1))
    drawn = thin(tc, tadc)
    drawn = np.union1d(drawn, np.arange(len(frontier))[-DRAWN_LINES:])
    ends = frontier.delta_from[drawn]
    values = ends * tc[drawn] + (1 - ends) * tadc[drawn]
    texts = [f"δ = {number(end)}<br>Best value {number(value)}" for end, value in zip(ends[:-1], values, strict=False)]
    traces += [
        line([1, *ends], [tc[0], *values], style.BLUE, "Best", width=4),
        markers(
            ends[:-1], values[:-1], style.BLUE, symbol="diamond", size=12 if len(ends) <= 12 else 6, **hover(texts)
        ),
    ]
    if delta is not None:
        best = frontier[frontier.index_at(delta)].weighted_sum(delta)
        traces.append(markers([delta], [best], style.ORANGE, symbol="circle-open", size=22, hoverinfo="skip"))
    return figure(traces, axis("δ (0: only TADC counts, 1: only TC)", range=[0, 1]), axis("δ·TC + (1 − δ)·TADC"))


def breakpoints_figure(frontiers: Mapping[str, Frontier]) -> Spec:
    """One strip of ticks for each frontier, at the values of δ where its best sequence changes."""
    traces = []
    for row, (frontier, colour) in enumerate(zip(frontiers.values(), (style.BLUE, style.ORANGE), strict=False)):
        ends = frontier.delta_from[:-1]
        ends = ends[np.unique(np.round(ends * 600), return_index=True)[1]]  # one tick to a pixel or so
        texts = [f"δ = {number(end)}" for end in ends]
        traces.append(markers(ends, [row] * len(ends), colour, symbol="line-ns-open", size=22, **hover(texts)))
    rows = axis("", tickvals=list(range(len(frontiers))), ticktext=list(frontiers), range=[len(frontiers) - 0.4, -0.6])
    return figure(traces, axis("δ", range=[0, 1]), rows, 160)
