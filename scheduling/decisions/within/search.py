"""The best of all sequences under a budget on one objective.

Up to 24 jobs this reads the efficient set. Beyond that, the frontier's edge at the budget gives a feasible
corner and a lower bound, branching on the first jobs tightens both, swaps spend the rest of the budget,
and HiGHS tries to close the gap.
"""

import time
from contextlib import suppress
from dataclasses import dataclass

import numpy as np

from scheduling.decisions.budget import ROUNDING, Budget
from scheduling.decisions.efficient.points import solve_efficient_set
from scheduling.decisions.within.branching import branch_on_first_jobs
from scheduling.decisions.within.milp import improve_with_highs
from scheduling.methods.matching import assign
from scheduling.methods.trace import MatchingSolver
from scheduling.model import limits
from scheduling.model.aliases import Progress
from scheduling.model.errors import InputError, as_number
from scheduling.model.instance import Instance
from scheduling.model.schedule import Schedule, score

_SWAP_REACH = 40  # places apart in time order
_MAX_SWAPS = 300
_PROOF_GAP = 1e-9
_BRANCHING_SHARE = 0.4  # of the time limit


@dataclass(frozen=True)
class BudgetResult:
    """A schedule within the budget. No such schedule does better than `bound` on the other objective."""

    schedule: Schedule
    bound: float
    optimal: bool
    gap: float
    """How far the schedule may be from the best, as a share of its own value."""


def solve_within(
    instance: Instance,
    *,
    max_tc: float | None = None,
    max_tadc: float | None = None,
    time_limit: float = 10.0,
    progress: Progress | None = None,
) -> BudgetResult:
    """The least TADC with TC ≤ `max_tc`, or the reverse. `time_limit` (seconds) applies beyond 24 jobs."""
    seconds = as_number(time_limit, "The time limit", infinite=True)
    if seconds < 0:
        raise InputError(f"The time limit is {seconds:g}, but it cannot be negative.")
    started = time.monotonic()
    deadline = started + seconds
    limits.check_jobs(len(instance), limits.FRONTIER_JOBS, "A budget search", "Use solve_weighted for one δ.")
    budget = Budget.checked(instance, max_tc, max_tadc)
    if len(instance) <= limits.EFFICIENT_JOBS:
        with suppress(InputError):  # too large an efficient set: go on as for more jobs
            points = solve_efficient_set(instance, progress=progress)
            best = points[budget.best_index(points)]
            return BudgetResult(best, budget.cost(best), True, 0.0)

    corner, price = _corner_and_price(instance, budget)
    spare = budget.limit - budget.used(corner)
    if price == 0 or spare <= budget.limit * ROUNDING:
        return BudgetResult(corner, budget.cost(corner), True, 0.0)
    bound = budget.cost(corner) - price * (spare + budget.limit * ROUNDING)
    start, tighter = branch_on_first_jobs(corner, budget, price, started + _BRANCHING_SHARE * seconds)
    best = min(
        (_spend_by_swaps(each, budget, price, deadline) for each in dict.fromkeys([corner, start])),
        key=budget.cost,
    )
    if tighter < budget.cost(best) * (1 - _PROOF_GAP):
        best, bound = improve_with_highs(best, budget, price, bound, deadline, progress)
    bound = max(bound, tighter)
    gap = 1 - bound / budget.cost(best)
    if gap <= _PROOF_GAP:
        return BudgetResult(best, min(bound, budget.cost(best)), True, 0.0)
    return BudgetResult(best, bound, False, gap)


def _corner_and_price(instance: Instance, budget: Budget) -> tuple[Schedule, float]:
    """The best corner within the budget, and what the next edge gains for each unit of budget."""
    solver = MatchingSolver(instance)
    left, right = solver.extremes()
    on_tc = budget.capped == "TC"
    unconstrained = right if on_tc else left
    if budget.allows(budget.used(unconstrained)):
        return unconstrained, 0.0
    while True:
        a1, a2, found = solver.search(left, right)
        if solver.coincide(found, left):
            return (left, a1 / a2) if on_tc else (right, a2 / a1)
        left, right = (found, right) if budget.allows(budget.used(found)) == on_tc else (left, found)


def _spend_by_swaps(start: Schedule, budget: Budget, price: float, deadline: float) -> Schedule:
    """Keep swapping two jobs while the budget lasts, first where it buys nearly as much as at `price`."""
    instance, n = start.instance, len(start.sequence)
    times = instance._times[instance._shortest_first]
    used, cost = budget.used(instance._weights), budget.cost(instance._weights)
    positions = np.argsort(start.normal_times, kind="stable")
    longer = np.minimum(np.arange(n)[:, None] + np.arange(1, _SWAP_REACH + 1), n - 1)
    time_gaps = times[longer] - times[:, None]
    spare = budget.limit - budget.used(start)
    charges = [0.0, 0.5 * price, 0.9 * price, 0.99 * price, 0.999 * price]
    deadline = max(deadline, time.monotonic() + 0.02)
    for _ in range(_MAX_SWAPS):
        used_at, cost_at = used[positions], cost[positions]
        spends = (used_at[:, None] - used_at[longer]) * time_gaps
        gains = (cost_at[longer] - cost_at[:, None]) * time_gaps
        useful = (gains > 0) & (spends <= spare)
        if not useful.any():
            break
        while len(charges) > 1 and not (useful & (gains > charges[-1] * spends)).any():
            charges.pop()
        swap = np.unravel_index(np.where(useful, gains - charges[-1] * spends, -np.inf).argmax(), gains.shape)
        pair = [swap[0], longer[swap]]
        positions[pair] = positions[pair[::-1]]
        spare -= spends[swap]
        if time.monotonic() > deadline:
            break
    result = score(instance, assign(instance, positions))
    return result if budget.allows(budget.used(result)) else start
