"""The budget problem as an assignment with one side constraint, for HiGHS.

Pricing the budget at the slope of the frontier's edge turns it into a plain matching, whose dual prices are
known in closed form. A pairing of position and time whose reduced cost exceeds the open gap cannot be in a
better sequence, so the model keeps only a narrow band of the n² variables.
"""

import time
from concurrent.futures import ThreadPoolExecutor, wait

import numpy as np

from scheduling.decisions.budget import Budget
from scheduling.methods.matching import assign
from scheduling.model import late_imports
from scheduling.model.aliases import Floats, Indices, Progress
from scheduling.model.schedule import Schedule, score

# On larger models HiGHS gains nothing in seconds, and the gap is small without it.
_MAX_JOBS = 1_000
_MAX_VARIABLES = 8_000
_RESERVE_SECONDS = 0.15


def improve_with_highs(
    best: Schedule, budget: Budget, price: float, bound: float, deadline: float, progress: Progress | None
) -> tuple[Schedule, float]:
    """A schedule and a lower bound that are at least as good as those given."""
    instance = best.instance
    gap = budget.cost(best) - bound
    if len(instance) > _MAX_JOBS or gap <= 1e-12 * bound or deadline - time.monotonic() < 2 * _RESERVE_SECONDS:
        return best, bound
    used, cost = budget.used(instance._weights), budget.cost(instance._weights)
    times, counts = np.unique(instance._times, return_counts=True)
    reduced = _reduced_costs(cost + price * used, times, counts)
    rounding = 1e-10 * (bound + price * budget.limit)
    width = gap + rounding
    if reduced.size > _MAX_VARIABLES:
        width = min(width, np.partition(reduced, _MAX_VARIABLES, axis=None)[_MAX_VARIABLES])
    if width <= rounding:
        return best, bound
    positions, levels = np.nonzero(reduced < width)

    with late_imports.LOCK:
        from scipy.optimize import Bounds, LinearConstraint, milp
        from scipy.sparse import coo_array

    # Measured from the schedule in hand and scaled, so that HiGHS's absolute tolerances are negligible.
    change = times[levels] - best.normal_times[positions]
    gains, spends = cost[positions] * change, used[positions] * change
    gain_unit, spend_unit = _unit(gains), _unit(spends)
    columns = np.arange(len(positions))
    rows = np.concatenate([positions, len(instance) + levels])
    totals = np.concatenate([np.ones(len(instance)), counts])
    pool = ThreadPoolExecutor(1)
    search = pool.submit(
        milp,
        gains / gain_unit,
        integrality=1,
        bounds=Bounds(0, 1),
        constraints=[
            LinearConstraint(coo_array((np.ones(len(rows)), (rows, np.tile(columns, 2)))), totals, totals),
            LinearConstraint(spends / spend_unit, -np.inf, (budget.limit - budget.used(best)) / spend_unit),
        ],
        options={
            "mip_rel_gap": 0,
            "presolve": False,
            "time_limit": max(0.01, 0.9 * (deadline - time.monotonic()) - _RESERVE_SECONDS),
        },
    )
    pool.shutdown(wait=False)
    started = time.monotonic()
    while not wait([search], max(0.0, min(0.1, deadline - time.monotonic()))).done:
        # HiGHS can overrun its own limit inside one long step; it then finishes unheard.
        if time.monotonic() >= deadline:
            return best, bound
        if progress:
            progress((time.monotonic() - started) / (deadline - started))
    result = search.result()
    if result.x is None:
        return best, bound
    inside, outside = budget.cost(best) + result.mip_dual_bound * gain_unit, bound + width - rounding
    bound = max(bound, min(inside, outside))
    chosen = result.x > 0.5
    ranking = positions[chosen][np.argsort(levels[chosen])]
    if np.array_equal(np.sort(ranking), np.arange(len(instance))):
        found = score(instance, assign(instance, ranking))
        if budget.allows(budget.used(found)) and budget.cost(found) < budget.cost(best):
            best = found
    return best, min(bound, budget.cost(best))


def _reduced_costs(weights: Floats, times: Floats, counts: Indices) -> Floats:
    """The least that giving each position each distinct time adds to the best matching under `weights`."""
    ordered = np.sort(weights)[::-1]
    ends = np.cumsum(counts)[:-1]
    # Any weight between those of two neighbouring times prices the step from one to the other.
    prices = np.append(0.0, np.cumsum((ordered[ends - 1] + ordered[ends]) / 2 * np.diff(times)))
    costs = np.outer(weights, times - times[0]) - prices
    return np.asarray(costs - costs.min(axis=1, keepdims=True))


def _unit(values: Floats) -> float:
    """A power of two that brings the largest value near 10,000."""
    return float(2.0 ** (np.frexp(np.abs(values).max())[1] - 14))
