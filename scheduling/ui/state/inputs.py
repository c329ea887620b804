"""The current jobs and α, as the link holds them."""

from scheduling.model import limits
from scheduling.model.errors import InputError
from scheduling.model.instance import Instance
from scheduling.model.rates import alpha_from_rate
from scheduling.model.units import UNIT_NAMES, check_unit
from scheduling.reading.jobs import Jobs
from scheduling.reading.typed.jobs import format_jobs, parse_jobs
from scheduling.reading.typed.link_jobs import decode_jobs
from scheduling.reading.typed.lists import parse_number
from scheduling.teaching.examples import PAPER
from scheduling.ui.state import link
from scheduling.ui.state.session import JobsEntry, session
from scheduling.writing import links
from scheduling.writing.formatting import plain_number

_JOB_PARAMETERS = ("p", "unit")


def checked_jobs(jobs: Jobs) -> Instance:
    instead = f"The command line (scheduling solve) takes {limits.FRONTIER_JOBS:,}."
    limits.check_jobs(len(jobs.times), limits.DASHBOARD_JOBS, "The dashboard", instead)
    if sum(len(name.encode(errors="replace")) for name in jobs.names) > links.MAX_UNPACKED // 4:
        raise InputError(f"The names take more than {links.MAX_UNPACKED >> 12} kB together. Shorten them.")
    return Instance(jobs.times, names=jobs.names, unit=jobs.unit)


def jobs_source() -> tuple[str | None, ...]:
    """What the link holds of the jobs. It changes whenever they do."""
    return tuple(map(link.packed, _JOB_PARAMETERS))


def jobs_entry() -> JobsEntry:
    state = session()
    if state.jobs is None or state.jobs.source != jobs_source():
        state.jobs = _entry_from_link()
    return state.jobs


def _entry_from_link() -> JobsEntry:
    text = None
    try:
        text = link.get("p")
        unit = check_unit(link.get("unit"))
        jobs = Jobs(PAPER.times, PAPER.names, unit=unit) if text is None else decode_jobs(text, unit)
        instance = checked_jobs(jobs)
    except InputError as error:
        return JobsEntry(jobs_source(), text or "", None, problem=f"The link's jobs cannot be used. {error}")
    return JobsEntry(jobs_source(), format_jobs(instance), instance, jobs.notes, jobs.doubts)


def unit() -> str | None:
    """The unit of the current jobs, or of the last good ones."""
    entry = jobs_entry()
    return entry.jobs.unit if entry.jobs else link.packed("unit") if link.packed("unit") in UNIT_NAMES else None


def set_jobs(
    instance: Instance, notes: tuple[str, ...] = (), doubts: tuple[str, ...] = (), text: str | None = None
) -> None:
    link.put("p", links.encode_jobs(instance))
    link.put("unit", instance.unit)
    session().jobs = JobsEntry(jobs_source(), text or format_jobs(instance), instance, notes, doubts)


def type_jobs(text: str) -> None:
    """Take what was typed. If it is bad it stays in the box, and the link keeps the last good jobs."""
    try:
        before = unit()
        jobs = parse_jobs(text, before)
        # In a new unit, the text's bare numbers would mean something else at the next edit.
        reads_alike = jobs.unit == before or parse_jobs(text, jobs.unit).times == jobs.times
        set_jobs(checked_jobs(jobs), jobs.notes, jobs.doubts, text if reads_alike else None)
    except InputError as error:
        session().jobs = JobsEntry(jobs_source(), text, None, problem=str(error))


def alpha() -> float:
    """α as entered, which may be out of range."""
    text = link.get("alpha")
    return PAPER.alpha if text is None else parse_number(text, "The link's α")


def set_alpha(value: float) -> None:
    link.put("alpha", plain_number(value + 0.0))
    session().bad_rate = None


def set_rate(percent: float) -> None:
    try:
        set_alpha(alpha_from_rate(percent))
    except InputError:
        session().bad_rate = link.packed("alpha"), percent


def bad_rate() -> float | None:
    """A rate that was typed but is out of range."""
    typed = session().bad_rate
    return typed[1] if typed and typed[0] == link.packed("alpha") else None


def current_instance() -> Instance:
    """The jobs and α in the sidebar. Raises InputError, which app.py shows, if either is bad."""
    entry, rate, state = jobs_entry(), bad_rate(), session()
    if entry.jobs is None:
        raise InputError(entry.problem)
    instance = entry.jobs.with_alpha(alpha() if rate is None else alpha_from_rate(rate))
    # The same object from run to run keeps its exact weights.
    if state.instance is None or state.instance != instance:
        state.instance = instance
    return state.instance
