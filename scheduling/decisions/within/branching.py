"""Branch and bound on the first few jobs of a sequence, with the budget priced for the rest.

The first position is free for TADC, and under strong learning the first few dominate TC. Their jobs then make
the frontier's edges long, and the bound from an edge alone weak.
"""

import heapq
import time

import numpy as np

from scheduling.decisions.budget import Budget
from scheduling.methods.matching import assign
from scheduling.model.aliases import Floats, Indices
from scheduling.model.schedule import Schedule, score

_SUM_ERROR = 1e-12  # of a running sum of 5,000 positive doubles
_GOOD_GAP = 1e-4
_MAX_BRANCHINGS = 600
_MAX_DEPTH = 4  # if fixing this many jobs leaves a gap, fixing more will not close it soon
# The prices tried for a branch, over its parent's best: none, then closely spaced near 1 and widely beyond.
_PRICE_FACTORS = np.append(0.0, 2.0 ** (6 * np.linspace(-1, 1, 31) ** 3))

Branch = tuple[float, tuple[int, ...], float]
"""A lower bound, the first jobs (as ranks by time), and the price that gave the bound."""


def branch_on_first_jobs(corner: Schedule, budget: Budget, price: float, deadline: float) -> tuple[Schedule, float]:
    """A schedule within the budget that is at least as good as `corner`, and a lower bound."""
    best = corner
    waiting: list[Branch] = [(0.0, (), price)]
    for _ in range(_MAX_BRANCHINGS):
        best, branches = _split(heapq.heappop(waiting), best, budget)
        for branch in branches:
            heapq.heappush(waiting, branch)
        if not waiting:
            return best, budget.cost(best)
        bound, first_jobs, _ = waiting[0]
        if bound >= budget.cost(best) * (1 - _GOOD_GAP) or time.monotonic() > deadline:
            break
        if len(first_jobs) == min(_MAX_DEPTH, len(best.sequence)):
            break
    return best, min(waiting[0][0], budget.cost(best))


def _split(branch: Branch, best: Schedule, budget: Budget) -> tuple[Schedule, list[Branch]]:
    """Try each remaining job in the next position. Returns the best schedule yet, and what may still beat it."""
    instance, (bound, first_jobs, price) = best.instance, branch
    depth, limit = len(first_jobs), budget.limit * (1 + _SUM_ERROR)
    all_times = instance._times[instance._shortest_first]
    ranks = np.delete(np.arange(len(instance)), first_jobs)
    times, used, cost = all_times[ranks], budget.used(instance._weights), budget.cost(instance._weights)

    def later_positions(weights: Floats) -> Indices:
        return depth + 1 + np.argsort(-weights[depth + 1 :])

    def by_next_job(weights: Floats, rest: Indices) -> Floats:
        shorter, longer = weights[rest] * times[:-1], weights[rest] * times[1:]
        others = np.append(0.0, np.cumsum(shorter)) + np.append(np.cumsum(longer[::-1])[::-1], 0.0)
        return np.asarray(weights[:depth] @ all_times[list(first_jobs)] + weights[depth] * times + others)

    bounds, prices = np.zeros(len(times)), np.full(len(times), price)
    for trial in price * _PRICE_FACTORS:
        rest = later_positions(cost + trial * used)
        uses, costs = by_next_job(used, rest), by_next_job(cost, rest)
        priced = costs * (1 - _SUM_ERROR) + trial * (uses - limit)
        prices[priced > bounds] = trial or price
        bounds = np.maximum(bounds, priced)
        job = int(np.where(uses <= limit, costs, np.inf).argmin())
        if uses[job] <= limit and costs[job] < budget.cost(best) * (1 - _SUM_ERROR):
            positions = np.empty(len(instance), dtype=np.intp)
            positions[list(first_jobs)], positions[ranks] = range(depth), np.insert(rest, job, depth)
            found = score(instance, assign(instance, positions))
            best = found if budget.allows(budget.used(found)) else best
    is_open = (by_next_job(used, later_positions(used)) <= limit) & (bounds < budget.cost(best))
    is_open[1:] &= times[1:] != times[:-1]
    return best, [
        (max(bound, float(bounds[k])), (*first_jobs, int(ranks[k])), float(prices[k])) for k in np.flatnonzero(is_open)
    ]
