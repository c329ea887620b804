"""The best sequence at one δ in which no job is late; or, if there is none, the least late one."""

import math
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction
from typing import Literal, NamedTuple

import numpy as np

from scheduling.decisions.clock import Clock
from scheduling.decisions.on_time import milp, subsets
from scheduling.decisions.on_time.bounds import earliest_completions, least_cost, least_lateness
from scheduling.decisions.on_time.local_search import by_simple_rules, by_tightening, improve
from scheduling.decisions.on_time.promises import Merit, Promises
from scheduling.methods.matching import check_delta, solve_weighted
from scheduling.model import limits
from scheduling.model.instance import Instance
from scheduling.model.schedule import Schedule, score
from scheduling.model.support.aliases import Indices, Progress

_PROOF_GAP = 1e-9
_FIRST_DESCENT_SHARE, _LOCAL_SHARE = 0.1, 0.4  # of the time limit

Status = Literal["optimal", "on time", "impossible", "unknown"]


@dataclass(frozen=True)
class OnTimeResult:
    """The best schedule found under due times, and what is known about it.

    Attributes
    ----------
    schedule
        The best that is on time; or, if none was found, the one whose latest job is least late.
    on_time
        Whether this schedule has no late job.
    optimal
        Whether it is proven, to 9 digits, that none is better: cheaper if it is on time, and otherwise less late.
    bound
        If `on_time`, no schedule that is on time has a lower δ·TC + (1 − δ)·TADC. Otherwise, no schedule has a lower
        worst lateness.
    status
        "optimal"; "on time", if not proven best; "impossible", if it is proven that some job must be late; or
        "unknown", if the time ran out before that or the opposite was known.

    Examples
    --------
    >>> result = solve_on_time(Instance([4, 3], due=[4, 5]), 0.5)
    >>> result.status, result.on_time, result.optimal, round(result.bound, 6)
    ('impossible', False, True, 2.0)
    """

    schedule: Schedule
    on_time: bool
    optimal: bool
    bound: float
    status: Status


class _Findings(NamedTuple):
    """The best order, and lower bounds on the worst lateness and on the cost of being on time."""

    order: Indices
    least_lateness: float = 0.0
    least_cost: float = 0.0


def solve_on_time(
    instance: Instance, delta: float | Fraction, *, time_limit: float = 10.0, progress: Progress | None = None
) -> OnTimeResult:
    """Minimise δ·TC + (1 − δ)·TADC with no job done after its due time.

    Parameters
    ----------
    instance
        Up to 200 jobs, with `due` times for some or all.
    delta
        The weight on TC, from 0 to 1.
    time_limit
        In seconds. Up to 15 jobs, a proof takes far less than the default.
    progress
        Gets the share of the time limit that has passed.

    Returns
    -------
    OnTimeResult
        Look at `on_time` or `status` first.

    Raises
    ------
    InputError
        If there are too many jobs, or δ or the time limit is out of range.

    Examples
    --------
    >>> result = solve_on_time(Instance([8, 2], alpha=-1, due=[6, 7]), 0.5)
    >>> result.schedule.names, result.status
    (('2', '1'), 'optimal')
    """
    clock = Clock.start(time_limit, progress)
    limits.check_jobs(
        len(instance), limits.ON_TIME_JOBS, "The search for an order on time", "Plan the jobs in batches."
    )
    free, promises = solve_weighted(instance, delta), Promises.of(instance, check_delta(delta))
    if not (free.lateness > 0).any():
        return OnTimeResult(free, True, True, free.weighted_sum(delta), "optimal")
    start = promises.best_of(np.array(free.sequence), by_simple_rules(promises))
    found = (_few_jobs if len(instance) <= subsets.MOST_JOBS else _many_jobs)(promises, start, clock)
    schedule = score(instance, tuple(found.order.tolist()))
    if worst := promises.merit(found.order).worst_lateness:
        is_least = found.least_lateness >= worst - _PROOF_GAP * schedule.makespan and found.least_lateness > 0
        is_impossible = found.least_lateness > 0 or found.least_cost == math.inf
        bound = min(worst, found.least_lateness)
        return OnTimeResult(schedule, False, is_least, bound, "impossible" if is_impossible else "unknown")
    value = schedule.weighted_sum(delta)
    bound = min(value, max(found.least_cost, free.weighted_sum(delta)))
    is_proven = bound >= value * (1 - _PROOF_GAP)
    return OnTimeResult(schedule, True, is_proven, bound, "optimal" if is_proven else "on time")


def _few_jobs(promises: Promises, order: Indices, clock: Clock) -> _Findings:
    found = _Findings(
        improve(promises, order, clock.part(_FIRST_DESCENT_SHARE), shakes=False), least_lateness(promises)
    )
    with suppress(subsets.OutOfTime):
        search = subsets.SubsetSearch(promises, clock)
        if promises.merit(found.order).worst_lateness:
            order, lateness = search.least_late(found.order)
            found = _Findings(order, max(lateness, found.least_lateness))
        order, cost = search.cheapest(found.order)
        found = _Findings(order, found.least_lateness, cost)
    return found


def _many_jobs(promises: Promises, order: Indices, clock: Clock) -> _Findings:
    earliest, lateness = earliest_completions(promises), least_lateness(promises)
    if lateness > 0:
        return _Findings(improve(promises, order, clock, shakes=True), lateness)
    allowed = earliest <= promises.eased(0.0)[:, None]
    cost, local = least_cost(promises, allowed), clock.part(_LOCAL_SHARE)
    order = promises.best_of(order, *by_tightening(promises, allowed, clock.part(_FIRST_DESCENT_SHARE)))
    if promises.merit(order) > Merit(0.0, cost * (1 + _PROOF_GAP)):
        order = improve(promises, order, local, shakes=True)
        order, proven_cost = milp.improve_with_highs(promises, order, earliest, clock)
        cost = max(cost, proven_cost)
    if promises.merit(order) > Merit(0.0, cost * (1 + _PROOF_GAP)):  # with any time that HiGHS has left
        order = improve(promises, order, clock, shakes=True)
    return _Findings(order, 0.0, cost)
