"""What no order can beat, by matchings alone."""

import numpy as np
from numpy.typing import NDArray

from scheduling.decisions.on_time.promises import SUM_ERROR, Promises
from scheduling.model.due_times import DUE_ROUNDING
from scheduling.model.support import late_imports
from scheduling.model.support.aliases import Floats, Indices


def _heaviest_first(promises: Promises, position: int) -> Floats:
    return np.sort(promises.problem.completion_weights(position))[::-1]


def earliest_completions(promises: Promises) -> Floats:
    """The soonest that each job (row) can be done in each position (column): with the shortest others before it."""
    problem, n = promises.problem, len(promises)
    times, earliest = problem.sorted_times, np.empty((n, n))
    for position in range(n):
        *before, own = problem.completion_weights(position)
        weights = np.sort(before)[::-1]
        # Without the job of rank k, those after it in length move up by one.
        shorter = np.append(0.0, np.cumsum(weights * times[:position]))
        longer = np.append(np.cumsum((weights * times[1 : position + 1])[::-1])[::-1], 0.0)
        others = (shorter + longer).take(np.arange(n), mode="clip")
        earliest[problem.shortest_first, position] = others + own * times
    return earliest * (1 - SUM_ERROR)


def least_lateness(promises: Promises) -> float:
    """A lower bound on the worst lateness.

    The last of the jobs that are due by some time ends no sooner than they all can. Under learning, that may be
    soonest with some short other jobs done first.
    """
    problem, n, bound = promises.problem, len(promises), 0.0
    weights = [_heaviest_first(promises, position) for position in range(n)]
    for due in np.unique(promises.due[np.isfinite(promises.due)]):
        is_due = promises.due[problem.shortest_first] <= due
        place = np.cumsum(~is_due) * ~is_due  # among the other jobs, from 1
        soonest = min(
            weights[is_due.sum() + extra - 1] @ problem.sorted_times[place <= extra] for extra in range(place.max() + 1)
        )
        bound = max(bound, float(soonest * (1 - SUM_ERROR - DUE_ROUNDING) - due))
    return bound


def cheapest_assignment(promises: Promises, allowed: NDArray[np.bool_], weights: Floats) -> Indices | None:
    """The order that minimises `weights` × times with each job in an `allowed` position, if there is one."""
    with late_imports.LOCK:
        from scipy.optimize import linear_sum_assignment

    costs = np.where(allowed, np.outer(promises.problem.times, weights), np.inf)
    try:
        return np.argsort(linear_sum_assignment(costs)[1])
    except ValueError:  # the positions do not go round
        return None


def least_cost(promises: Promises, allowed: NDArray[np.bool_]) -> float:
    """A lower bound on the cost of an order that keeps to the `allowed` positions."""
    order = cheapest_assignment(promises, allowed, promises.weights)
    rounding = SUM_ERROR * promises.problem.times.max() * promises.weights.max()
    return 0.0 if order is None else float(promises.merit(order).cost - rounding)
