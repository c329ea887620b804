"""Due times as an integer programme, for more jobs than the exact search takes.

x[j, r] is 1 if job j is in position r. The completion time of a position is linear in x, so "on time" is
C_r ≤ Σ_j d_j·x[j, r].
"""

import numpy as np

from scheduling.decisions.clock import Clock
from scheduling.decisions.highs.programme import LEAST_SECONDS, Programme
from scheduling.decisions.on_time.promises import SUM_ERROR, Promises
from scheduling.model.support.aliases import Floats, Indices

_MOST_JOBS = 120  # beyond this HiGHS does not finish its first relaxation in seconds


def improve_with_highs(promises: Promises, order: Indices, earliest: Floats, clock: Clock) -> tuple[Indices, float]:
    """An order at least as good as the one given, and a lower bound on the cost of any order that is on time.

    The bound is infinite if there is no such order.
    """
    if len(promises) > _MOST_JOBS or clock.seconds_left < LEAST_SECONDS:
        return order, 0.0
    jobs, positions = np.nonzero(earliest <= promises.eased(0.0)[:, None])
    merit, times, n = promises.merit(order), promises.problem.times, len(promises)
    model = Programme(promises.weights[positions] * (times[jobs] - times[order[positions]]))
    for k in range(n):
        model.require_total(np.flatnonzero(jobs == k), 1)
        model.require_total(np.flatnonzero(positions == k), 1)
    for position in range(n):
        _require_on_time(model, promises, jobs, positions, position)
    outcome = model.solve(clock, None if merit.worst_lateness else (order[positions] == jobs).astype(float))
    if not merit.worst_lateness and outcome.bound > 0:  # the order in hand refutes it
        return order, 0.0
    if outcome.solution is not None:
        chosen = outcome.solution > 0.5
        found = jobs[chosen][np.argsort(positions[chosen])]
        order = promises.best_of(order, found) if np.array_equal(np.sort(found), np.arange(n)) else order
    return order, merit.cost * (1 - SUM_ERROR) + outcome.bound


def _require_on_time(model: Programme, promises: Promises, jobs: Indices, positions: Indices, position: int) -> None:
    """A job with no due time gets the latest that this position can end at all."""
    problem, weights = promises.problem, promises.problem.completion_weights(position)
    latest = float(np.sort(weights) @ problem.sorted_times[-len(weights) :]) * (1 + SUM_ERROR)
    columns = np.flatnonzero(positions <= position)
    due = np.minimum(promises.eased(0.0), latest)[jobs[columns]]
    shortfall = (latest - due) * (positions[columns] == position)
    if shortfall.any():
        model.require_at_most(columns, weights[positions[columns]] * problem.times[jobs[columns]] + shortfall, latest)
