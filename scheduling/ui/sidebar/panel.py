"""The sidebar that all pages share: jobs, learning, and sharing."""

from functools import partial

import streamlit as st

from scheduling.model import limits
from scheduling.model.errors import InputError
from scheduling.model.instance import Instance
from scheduling.model.rates import rate_from_alpha
from scheduling.model.units import UNIT_NAMES
from scheduling.teaching.examples import EXAMPLES, random_times
from scheduling.ui import display, text
from scheduling.ui.sidebar.job_editor import job_editor
from scheduling.ui.sidebar.share import share_button
from scheduling.ui.sidebar.upload import upload_box
from scheduling.ui.state import inputs
from scheduling.ui.state.controls import control
from scheduling.ui.state.session import JobsEntry, widget_value
from scheduling.writing.formatting import count

_JOBS_HELP = "Type times such as 1, 2, 3 or 1,5; 2,5, or paste a column or table. Ctrl+Enter applies them."
_ALPHA_HELP = "The job in position r takes its normal time × rᵅ. Below 0 is learning; above 0 is fatigue."
_RATE_HELP = "The same as α, in percent: at 90%, a job takes 90% as long each time its position doubles."

_control = partial(control, on_every_page=True)


def sidebar(page: str) -> None:
    with st.sidebar:
        share_button(page)
        entry = inputs.jobs_entry()
        st.text_area("Processing times", height=88, help=_JOBS_HELP, **_control("jobs", entry.text, inputs.type_jobs))
        _jobs_status(entry)
        _learning()
        display.folded("Examples", "examples", _examples)
        with st.expander("Upload a file"):
            upload_box()
        display.folded("Edit as a table", "job_table", job_editor)


def _jobs_status(entry: JobsEntry) -> None:
    if entry.jobs is None:
        text.caption("These jobs cannot be read.")
        return
    unit = f", in {UNIT_NAMES[entry.jobs.unit]}" if entry.jobs.unit else ""
    text.caption(" ".join([f"{count(len(entry.jobs), 'job')}{unit}.", *entry.notes]))
    for doubt in entry.doubts:
        text.warn(doubt)


def _learning() -> None:
    try:
        alpha = inputs.alpha()
    except InputError:
        alpha = None
    nearest = min(max(alpha or 0.0, limits.MIN_ALPHA), limits.MAX_ALPHA)
    rate = inputs.bad_rate()
    if rate is None and alpha == nearest:
        rate = round(rate_from_alpha(nearest), 2)
    st.slider(
        "Learning index α",
        limits.MIN_ALPHA,
        limits.MAX_ALPHA,
        step=0.01,
        format="%.3f",
        help=_ALPHA_HELP,
        **_control("alpha_slider", nearest, lambda value: inputs.set_alpha(round(value, 3))),
    )
    # Bounds on these would make the browser swallow a value that is out of range, with no message of ours.
    with st.container(horizontal=True, wrap=False):
        exact = _control("alpha", alpha, lambda value: inputs.set_alpha(round(value or 0.0, 15) or value or 0.0))
        st.number_input("α", value=None, step=0.01, format="%.6g", **exact)
        percent = _control("rate", rate, lambda value: inputs.set_rate(100.0 if value is None else value))
        st.number_input("Rate (%)", value=None, step=1.0, format="%.6g", help=_RATE_HELP, **percent)
    st.button("No learning (α = 0)", on_click=inputs.set_alpha, args=(0.0,), width="stretch")


def _load(instance: Instance) -> None:
    inputs.set_jobs(instance)
    inputs.set_alpha(instance.alpha)


def _examples() -> None:
    with st.container(gap=None):
        for name, instance in EXAMPLES.items():
            st.button(name, on_click=_load, args=(instance,), type="tertiary")
    with st.container(horizontal=True, wrap=False):
        st.number_input("Jobs", 1, limits.DASHBOARD_JOBS, 30, key="random_jobs", persist_state="session")
        st.number_input("Seed", 0, 10**9, 1, key="random_seed", persist_state="session")

    st.button(
        "Draw random jobs",
        on_click=lambda: inputs.set_jobs(
            Instance(random_times(widget_value("random_jobs"), widget_value("random_seed")))
        ),
    )
