"""The bi-criteria transportation problem of Aneja and Nair (1979), by their method.

Numbers are read to 15 significant digits, as a spreadsheet reads them, so that 0.1 + 0.2 is 0.3 and 3 × 1e-7
is 3e-7. From there on all arithmetic is exact.
"""

import math
from collections.abc import Iterable
from dataclasses import dataclass, field
from decimal import Decimal
from fractions import Fraction
from typing import Any

import numpy as np

from scheduling.methods.aneja_nair import Step, Trace, aneja_nair
from scheduling.model import limits
from scheduling.model.aliases import Floats, Progress
from scheduling.model.errors import InputError, as_list, as_number
from scheduling.model.instance import Instance
from scheduling.model.powers import common_integers
from scheduling.transport.routes import Integers, solve_routes

_LARGEST, _SMALLEST = 1e100, 1e-100
_NOISE = Fraction(1, 10**14)  # the rounding in a cost that fills all 15 digits


@dataclass(frozen=True, eq=False)
class Plan:
    """One way to ship everything demanded, with its two total costs."""

    z1: float
    z2: float
    surplus: Floats
    """What stays at each source."""
    _shape: tuple[int, int] = field(repr=False)
    _routes: dict[tuple[int, int], float] = field(repr=False)
    _exact: tuple[int, int] = field(repr=False)

    @property
    def flows(self) -> Floats:
        """The amount from each source (row) to each destination (column)."""
        flows = np.zeros(self._shape)
        for route, amount in self._routes.items():
            flows[route] = amount
        return flows


@dataclass(frozen=True, eq=False)
class TransportationResult:
    """The corners by increasing z₁, and the `trace` that found them."""

    points: tuple[Plan, ...]
    trace: Trace[Plan]

    @property
    def steps(self) -> tuple[Step[Plan], ...]:
        return self.trace.steps


def solve_transportation(
    supply: Iterable[float],
    demand: Iterable[float],
    cost1: Iterable[Iterable[float]],
    cost2: Iterable[Iterable[float]],
    *,
    progress: Progress | None = None,
) -> TransportationResult:
    """Every corner of the z₁–z₂ frontier. Surplus stays at its source; an infinite cost closes a route."""
    supplies = _amounts(supply, "supply", "source")
    demands = _amounts(demand, "demand", "destination")
    shape = len(supplies), len(demands)
    if sum(supplies) < sum(demands):
        have, need = (Decimal(total.numerator) / total.denominator for total in (sum(supplies), sum(demands)))
        raise InputError(f"Total demand is {need}, but total supply is only {have}.")
    costs = _costs(cost1, "Cost 1", shape), _costs(cost2, "Cost 2", shape)
    trace = aneja_nair(_Solver(supplies, demands, costs), progress=progress)
    points = sorted(trace.points, key=lambda plan: plan._exact)
    if any(float(f"{cost:.13g}") != float(f"{cost:.15g}") for table in costs for cost in table.flat):
        points = _without_noise(points)
    return TransportationResult(tuple(points), trace)


class _Solver:
    """Weighted sums of z₁ and z₂. An extra destination takes the surplus at no cost."""

    def __init__(self, supplies: list[Fraction], demands: list[Fraction], costs: tuple[Floats, Floats]) -> None:
        self.shape = len(supplies), len(demands)
        amounts, self.amount_scale = common_integers([*supplies, *demands, Fraction(sum(supplies) - sum(demands))])
        self.amounts = np.array(amounts, dtype=object)
        tables = [np.column_stack([table, np.zeros(len(supplies))]) for table in costs]
        self.rows, self.columns = np.nonzero(np.isfinite(tables[0]) & np.isfinite(tables[1]))
        for column in set(range(len(demands))) - set(self.columns.tolist()):
            if demands[column]:
                raise InputError(f"No plan exists: every route to destination {column + 1} is closed.")
        whole = [common_integers([_to_15_digits(c) for c in table[self.rows, self.columns]]) for table in tables]
        self.first, self.second = (np.array(values, dtype=object) for values, _ in whole)
        self.scales = [scale * self.amount_scale for _, scale in whole]

    def extremes(self) -> tuple[Plan, Plan]:
        return self._minimise(self.first, self.second), self._minimise(self.second, self.first)

    def search(self, left: Plan, right: Plan) -> tuple[float, float, Plan]:
        a1, a2 = left._exact[1] - right._exact[1], right._exact[0] - left._exact[0]
        common = math.gcd(a1, a2)
        best = self._minimise(a1 // common * self.first + a2 // common * self.second, self.first)
        return a1 / self.scales[1], a2 / self.scales[0], best

    def coincide(self, first: Plan, second: Plan) -> bool:
        return first._exact == second._exact

    def _minimise(self, costs: Integers, tie_break: Integers) -> Plan:
        sinks = self.shape[0] + self.columns
        _, usable = solve_routes(self.rows, sinks, costs, self.amounts)
        rows, columns = self.rows[usable], self.columns[usable]
        flows, _ = solve_routes(rows, sinks[usable], tie_break[usable], self.amounts)
        surplus, routes = np.zeros(self.shape[0]), {}
        for k in np.flatnonzero(flows):
            if columns[k] == self.shape[1]:
                surplus[rows[k]] = flows[k] / self.amount_scale
            else:
                routes[int(rows[k]), int(columns[k])] = flows[k] / self.amount_scale
        z1, z2 = int(flows @ self.first[usable]), int(flows @ self.second[usable])
        return Plan(z1 / self.scales[0], z2 / self.scales[1], surplus, self.shape, routes, (z1, z2))


def _without_noise(points: list[Plan]) -> list[Plan]:
    """Drop corners that only the last digit of a cost such as ⅓ makes."""

    def lower(first: Plan, second: Plan, z: int) -> bool:
        return second._exact[z] - first._exact[z] > _NOISE * abs(second._exact[z])

    def bends(left: Plan, middle: Plan, right: Plan) -> bool:
        a1, a2 = left._exact[1] - right._exact[1], right._exact[0] - left._exact[0]
        z1, z2 = middle._exact
        depth = a1 * (left._exact[0] - z1) + a2 * (left._exact[1] - z2)
        return depth > _NOISE * (a1 * abs(z1) + a2 * abs(z2))

    kept: list[Plan] = []
    for plan in points:
        if kept and not lower(plan, kept[-1], 1):
            continue
        while kept and (not lower(kept[-1], plan, 0) or (len(kept) > 1 and not bends(kept[-2], kept[-1], plan))):
            kept.pop()
        kept.append(plan)
    return kept


def _to_15_digits(value: float) -> Fraction:
    return Fraction(Decimal(f"{value:.15g}"))


def _in_range(value: Any, what: str, *, infinite: bool = False) -> float:
    number = as_number(value, what, infinite=infinite)
    if number not in (0, math.inf) and not _SMALLEST <= abs(number) <= _LARGEST:
        advice = " To forbid a route, close it with an infinite cost." if infinite and number > 1 else ""
        raise InputError(f"{what} is {number:g}, outside the range {_SMALLEST:g} to {_LARGEST:g}.{advice}")
    return number


def _amounts(values: Iterable[float], what: str, place: str) -> list[Fraction]:
    given = as_list(values, f"The {what}")
    if not 1 <= len(given) <= limits.TRANSPORT_SIDE:
        raise InputError(f"There are {len(given):,} {place}s, but the limit is 1 to {limits.TRANSPORT_SIDE}.")
    amounts = [_in_range(value, f"The {what} of {place} {k}") for k, value in enumerate(given, 1)]
    for k, amount in enumerate(amounts, 1):
        if amount < 0:
            raise InputError(f"The {what} of {place} {k} is {amount:g}, but it cannot be negative.")
    return [_to_15_digits(amount) for amount in amounts]


def _costs(table: Any, what: str, shape: tuple[int, int]) -> Floats:
    rows = as_list(table.to_numpy() if hasattr(table, "to_numpy") else table, what)
    if len(rows) != shape[0]:
        raise InputError(f"{what} has {len(rows)} rows, but there are {shape[0]} sources.")
    costs = np.empty(shape)
    for i, given in enumerate(rows):
        row = as_list(given, f"Row {i + 1} of {what.lower()}")
        if len(row) != shape[1]:
            raise InputError(f"Row {i + 1} of {what.lower()} has {len(row)} entries for {shape[1]} destinations.")
        place = f"{what} from source {i + 1} to destination"
        costs[i] = [_in_range(value, f"{place} {j}", infinite=True) for j, value in enumerate(row, 1)]
    return costs


def as_assignment(instance: Instance) -> tuple[list[float], list[float], Floats, Floats]:
    """The arguments that pose a scheduling instance as transportation: jobs are sources, positions sinks."""
    ones = [1.0] * len(instance)
    weights = instance._weights
    return ones, ones, np.outer(instance.times, weights.tc), np.outer(instance.times, weights.tadc)
