"""What is our learning rate?"""

import streamlit as st

from scheduling.decisions.fitting.fit import fit_learning_curve
from scheduling.model import limits
from scheduling.model.instance import Instance
from scheduling.plots.learning import fit_figure
from scheduling.reading.observations import parse_observations
from scheduling.ui import display, text
from scheduling.ui.state import inputs, link
from scheduling.writing.formatting import alpha_text, number

_OBSERVED = link.Field("observed", "60, 52, 45, 44, 41, 38, 39, 36", str)
_HELP = "The times of one task in the order performed, or two columns: repetition and time. The first are made up."


def _rate(percent: float) -> str:
    return f"{percent:.1f}%" if percent < 10_000 else f"{percent:.2g}%"


def answer(instance: Instance) -> None:
    typed = _OBSERVED.get()
    picture, account = st.columns([1.4, 1], gap="medium")
    account.text_area(
        "Observed times of one repeated task", height=68, help=_HELP, max_chars=200_000, **_OBSERVED.control(typed)
    )
    observed = parse_observations(typed)
    fit = fit_learning_curve(observed.times, repetitions=observed.repetitions)
    (low, high), alpha = fit.rate_interval, round(fit.alpha, 4)
    with account:
        st.markdown(
            f"The learning rate is **{_rate(fit.rate)}** ({alpha_text(fit.alpha)}), and lies between {_rate(low)} and "
            f"{_rate(high)} with 95% confidence."
            + (" These times do not rule out no learning." if low <= 100 <= high else "")
        )
        curve = f"Wright's curve: time = {number(fit.first_time)} × rᵅ at repetition r; R² = {fit.r_squared:.3f}."
        text.caption(" ".join([curve, *observed.notes]))
        for doubt in observed.doubts:
            text.warn(doubt)
        usable = limits.MIN_ALPHA <= alpha <= limits.MAX_ALPHA
        st.button("Use this rate", on_click=inputs.set_alpha, args=(alpha,), type="primary", disabled=not usable)
        if not usable:
            st.warning("The model takes rates from 25% to 200%, so this one cannot be used.")
        elif alpha == instance.alpha:
            st.success("All pages now use this rate.")
    with picture:
        display.chart(fit_figure(fit), "fit_chart", "The observed times and the fitted curve")
