"""A cap on one objective, under which the other is minimised."""

import decimal
import math
from bisect import bisect_left
from dataclasses import dataclass
from typing import Literal, Protocol, TypeVar

from scheduling.methods.matching import extremes
from scheduling.model.errors import InputError, as_number, plain
from scheduling.model.instance import Instance
from scheduling.model.schedule import Schedule, Schedules

# A budget copied from a result, or summed elsewhere in doubles, may be a few roundings short.
ROUNDING = 2.0**-47

Value = TypeVar("Value", covariant=True)


class _HasObjectives(Protocol[Value]):
    @property
    def tc(self) -> Value: ...
    @property
    def tadc(self) -> Value: ...


@dataclass(frozen=True)
class Budget:
    """The objective `capped` may be at most `limit`."""

    capped: Literal["TC", "TADC"]
    limit: float

    @classmethod
    def checked(cls, instance: Instance, max_tc: float | None, max_tadc: float | None) -> "Budget":
        """The one budget given, provided that some sequence meets it."""
        if (max_tc is None) == (max_tadc is None):
            raise InputError("Give exactly one budget: max_tc or max_tadc.")
        capped: Literal["TC", "TADC"] = "TC" if max_tadc is None else "TADC"
        given = max_tc if max_tadc is None else max_tadc
        budget = cls(capped, as_number(given, f"The {capped} budget", infinite=True))
        least = min(map(budget.used, extremes(instance)))
        if not budget.allows(least):
            raise InputError(
                f"No sequence has {capped} at most {plain(budget.limit)}. "
                f"The least possible {capped} is {_just_enough(least, budget.limit)}."
            )
        return budget

    @property
    def minimised(self) -> str:
        return "TADC" if self.capped == "TC" else "TC"

    @property
    def arguments(self) -> dict[str, float]:
        """This budget as the keyword argument of `solve_within`."""
        return {f"max_{self.capped.lower()}": self.limit}

    def used(self, result: _HasObjectives[Value]) -> Value:
        """The capped objective of a schedule, a frontier or the weights."""
        return result.tc if self.capped == "TC" else result.tadc

    def cost(self, result: _HasObjectives[Value]) -> Value:
        """The minimised objective of a schedule, a frontier or the weights."""
        return result.tadc if self.capped == "TC" else result.tc

    def allows(self, value: float) -> bool:
        return value <= self.limit * (1 + ROUNDING)

    def spare(self, schedule: Schedule) -> float:
        """The most by which an allowed sequence can use more than this one, whatever was rounded in either."""
        return self.limit - self.used(schedule) + 2 * ROUNDING * self.limit

    def best_index(self, points: Schedules) -> int:
        """The best of trade-offs listed by increasing TC, the cheapest of which fits."""
        # From the least use of the budget to the most.
        indices = range(len(points)) if self.capped == "TC" else range(len(points))[::-1]
        too_high = bisect_left(indices, True, key=lambda k: not self.allows(self.used(points[k])))
        return indices[too_high - 1]


def _just_enough(least: float, limit: float) -> str:
    """The least value in few digits, rounded up so that it can be typed in as a budget."""
    digits = 12 if math.isclose(least, limit, rel_tol=1e-5) else 6
    return plain(float(decimal.Context(digits, decimal.ROUND_CEILING).create_decimal(repr(least))))


def budgets_above_minimum(instance: Instance, percent: float) -> tuple[float, float]:
    """The TC and the TADC that lie `percent` above their least possible values."""
    factor = 1 + as_number(percent, "The percentage") / 100
    least_tc, least_tadc = extremes(instance)
    return least_tc.tc * factor, least_tadc.tadc * factor
