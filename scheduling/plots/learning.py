"""Figures about the learning rate."""

from collections.abc import Sequence

import numpy as np

from scheduling.decisions.fitting.fit import LearningFit
from scheduling.plots import style
from scheduling.plots.style import Figure, axis, figure, hover, line, markers
from scheduling.writing.formatting import alpha_text, number


def against_alpha_figure(
    alphas: Sequence[float], values: Sequence[float], marked: float, title: str, x_title: str = "α"
) -> Figure:
    """A quantity against α, with a ring at the α that is `marked`."""
    texts = [f"{alpha_text(alpha)}<br>{number(value)}" for alpha, value in zip(alphas, values, strict=True)]
    curve = line(alphas, values, style.BLUE, mode="lines+markers", **hover(texts))
    ring = markers([marked], [values[alphas.index(marked)]], style.ORANGE, None, "circle-open", 18, hoverinfo="skip")
    return figure([curve, ring], axis(x_title), axis(title, rangemode="tozero"), 240)


def fit_figure(fit: LearningFit) -> Figure:
    """The observed times and Wright's curve through them."""
    count = len(fit.observations)
    shown = np.unique(np.linspace(1, count, min(count, 2 * style.DRAWN_POINTS)).round().astype(int))
    repetitions, times = (np.array(values)[shown - 1] for values in (fit.repetitions, fit.observations))
    texts = [f"Repetition {number(r)}<br>{number(time)}" for r, time in zip(repetitions, times, strict=True)]
    smooth = np.geomspace(min(fit.repetitions), max(fit.repetitions), 80)
    name = "Observed" if len(shown) == count else f"Observed ({len(shown)} of {count:,} drawn)"
    traces = [
        line(smooth, fit.predict(smooth), style.ORANGE, "Fitted curve"),
        markers(repetitions, times, style.BLUE, name, **hover(texts)),
    ]
    return figure(traces, axis("Repetition", **({"dtick": 1} if max(fit.repetitions) <= 12 else {})), axis("Time"))
