"""The current jobs and α, as the link holds them."""

from dataclasses import dataclass

import streamlit as st

from scheduling.model import limits
from scheduling.model.errors import InputError
from scheduling.model.instance import Instance, check_alpha
from scheduling.model.rates import alpha_from_rate
from scheduling.reading.link_jobs import decode_jobs
from scheduling.reading.records import Jobs
from scheduling.reading.typed import format_jobs, parse_jobs, parse_number
from scheduling.teaching.examples import PAPER
from scheduling.ui.state import link
from scheduling.writing import links
from scheduling.writing.formatting import plain_number


@dataclass(frozen=True)
class JobsEntry:
    """The text of the jobs box, and what it means. It belongs to one value of the link's `p`."""

    packed: str | None
    text: str
    jobs: Instance | None
    notes: tuple[str, ...] = ()
    problem: str | None = None


def checked_jobs(jobs: Jobs) -> Instance:
    instead = f"The command line (scheduling solve) takes {limits.FRONTIER_JOBS:,}."
    limits.check_jobs(len(jobs.times), limits.DASHBOARD_JOBS, "The dashboard", instead)
    if sum(len(name.encode(errors="replace")) for name in jobs.names) > links.MAX_UNPACKED // 4:
        raise InputError(f"The names take more than {links.MAX_UNPACKED >> 12} kB together. Shorten them.")
    return Instance(jobs.times, names=jobs.names)


def jobs_entry() -> JobsEntry:
    entry: JobsEntry | None = st.session_state.get("_jobs")
    if entry is None or entry.packed != link.packed("p"):
        entry = st.session_state["_jobs"] = _entry_from_link()
    return entry


def _entry_from_link() -> JobsEntry:
    text = None
    try:
        text = link.get("p")
        jobs = Jobs(PAPER.times, PAPER.names) if text is None else decode_jobs(text)
        instance = checked_jobs(jobs)
    except InputError as error:
        return JobsEntry(link.packed("p"), text or "", None, problem=f"The link's jobs cannot be used. {error}")
    return JobsEntry(link.packed("p"), format_jobs(instance), instance, jobs.notes)


def set_jobs(instance: Instance, notes: tuple[str, ...] = (), text: str | None = None) -> None:
    link.put("p", links.encode_jobs(instance))
    st.session_state["_jobs"] = JobsEntry(link.packed("p"), text or format_jobs(instance), instance, notes)


def type_jobs(text: str) -> None:
    """Take what was typed. If it is bad it stays in the box, and the link keeps the last good jobs."""
    try:
        jobs = parse_jobs(text)
        set_jobs(checked_jobs(jobs), jobs.notes, text)
    except InputError as error:
        st.session_state["_jobs"] = JobsEntry(link.packed("p"), text, None, problem=str(error))


def alpha() -> float:
    """α as entered, which may be out of range."""
    text = link.get("alpha")
    return PAPER.alpha if text is None else parse_number(text, "The link's α")


def set_alpha(value: float) -> None:
    link.put("alpha", plain_number(value + 0.0))
    st.session_state.pop("_bad_rate", None)


def set_rate(percent: float) -> None:
    try:
        set_alpha(alpha_from_rate(percent))
    except InputError:
        st.session_state["_bad_rate"] = link.packed("alpha"), percent


def bad_rate() -> float | None:
    """A rate that was typed but is out of range."""
    typed_at, percent = st.session_state.get("_bad_rate", (None, None))
    return percent if typed_at == link.packed("alpha") else None


def current_instance() -> Instance:
    """The jobs and α in the sidebar. Raises InputError, which app.py shows, if either is bad."""
    entry = jobs_entry()
    if entry.jobs is None:
        raise InputError(entry.problem)
    rate = bad_rate()
    value = check_alpha(alpha()) if rate is None else alpha_from_rate(rate)
    # The same object from run to run keeps its exact weights.
    source, instance = st.session_state.get("_instance", (None, None))
    if source is not entry or instance.alpha != value:
        instance = entry.jobs.with_alpha(value)
        st.session_state["_instance"] = entry, instance
    current: Instance = instance
    return current
