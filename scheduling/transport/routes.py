"""One balanced transportation problem in whole numbers, solved exactly with HiGHS.

HiGHS works in doubles with tolerances. Its answer is rounded and checked in integers; what is left of the
error becomes a new, rescaled problem (iterative refinement). Most problems are exact after one round, and a
stand-in cost of 1e32 beside costs near 1 takes a few.
"""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from scheduling.model import late_imports
from scheduling.model.aliases import Floats, Indices
from scheduling.model.errors import InputError

Integers = NDArray[Any]
"""An array of Python integers, which cannot overflow."""

_ROUNDS = 200
_COMFORTABLE = 10_000  # the size of number that HiGHS is given
_FRACTION_BITS = 30


def solve_routes(
    sources: Indices, sinks: Indices, costs: Integers, amounts: Integers
) -> tuple[Integers, NDArray[np.bool_]]:
    """The cheapest flows, and which routes a cheapest plan may use (those of zero reduced cost).

    Route k joins the nodes `sources[k]` and `sinks[k]`; the flows at each node add up to its amount.
    """
    with late_imports.LOCK:
        from scipy.sparse import csc_array

    ends = np.concatenate([sources, sinks])
    matrix = csc_array((np.ones(len(ends)), (ends, np.tile(np.arange(len(costs)), 2))), (len(amounts), len(costs)))
    error = np.abs(costs).max()
    for _ in range(_ROUNDS):
        unit, scaled = _rescale(costs, error, len(amounts))
        flows, prices = _feasible_flows(matrix, sources, sinks, scaled, amounts)
        whole_prices = _unscale(prices, unit)
        costs = costs - whole_prices[sources] - whole_prices[sinks]
        error = max(-costs.min(), np.abs(costs[flows != 0]).max(initial=0))
        if error <= 0:
            return flows, costs == 0
    raise InputError("The costs span too wide a range. To forbid a route, close it with an infinite cost.")


def _feasible_flows(
    matrix: Any, sources: Indices, sinks: Indices, costs: Floats, amounts: Integers
) -> tuple[Integers, Floats]:
    """Flows that meet the amounts exactly and are cheapest to HiGHS's tolerance, with its dual prices."""
    with late_imports.LOCK:
        from scipy.optimize import linprog

    flows = np.zeros(len(costs), dtype=object)
    missing, error = amounts.copy(), amounts.max()
    for _ in range(_ROUNDS):
        unit, room = _rescale(flows, error, len(amounts))
        bounds = np.column_stack([-room, np.full(len(room), np.inf)])
        result = linprog(
            costs,
            A_eq=matrix,
            b_eq=(missing / unit).astype(float),
            bounds=bounds,
            method="highs-ds",
            options={"presolve": False},
        )
        if result.status == 2:
            raise InputError("No plan meets every demand over the routes that are open. Open more routes.")
        if result.status != 0:
            break
        moved = np.flatnonzero(result.x)
        change = _unscale(result.x[moved], unit)
        flows[moved] += change
        np.subtract.at(missing, sources[moved], change)
        np.subtract.at(missing, sinks[moved], change)
        error = max(np.abs(missing).max(), -flows.min())
        if error <= 0:
            return flows, result.eqlin.marginals
    raise InputError("HiGHS could not solve this problem. Close routes instead of giving them huge costs.")


def _rescale(values: Integers, error: int, nodes: int) -> tuple[int, Floats]:
    """A unit in which `error` is comfortable, and `values` in it.

    Correcting an error moves nothing by more than one path's worth of it, so larger values can be capped.
    """
    unit = max(1, error // _COMFORTABLE)
    return unit, (np.minimum(values, 4 * nodes * max(1, error)) / unit).astype(float)


def _unscale(values: Floats, unit: int) -> Integers:
    half = 1 << (_FRACTION_BITS - 1)
    whole = [(round(value * 2**_FRACTION_BITS) * unit + half) >> _FRACTION_BITS for value in values.tolist()]
    return np.array(whole, dtype=object)
