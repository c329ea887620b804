"""Positional weights: what one unit of time in each position adds to TC and to TADC."""

from functools import cached_property
from operator import mul

import numpy as np

from scheduling.model.aliases import Floats
from scheduling.model.powers import PowerSum, as_typed, power_table

_KEPT_BITS = 200


class Weights:
    """The paper's w¹ = (n−r+1)·r^α and w² = (r−1)·w¹, indexed by 0-based position.

    Each comes in doubles (`tc`), in fixed point (`tc_fixed`, relative error below 2^−bits) and as whole
    coefficients of r^α (`tc_factors`), so that a comparison can use the cheapest form that decides it.
    """

    def __init__(self, n: int, alpha: float) -> None:
        self.n = n
        self.alpha = as_typed(alpha)
        # An α very near 0 or −1 splits ties by about its own distance from there, or the square of that.
        self.bits = 128 + 2 * self.alpha.denominator.bit_length()
        self.powers = power_table(n, self.alpha, self.bits)
        self.unit = self.powers[0]
        self.is_exact = self.alpha in (0, 1)
        self.tc_factors = list(range(n, 0, -1))
        self.tadc_factors = list(map(mul, range(n), self.tc_factors))
        self.tc_fixed = list(map(mul, self.tc_factors, self.powers))
        self.tadc_fixed = list(map(mul, self.tadc_factors, self.powers))
        self.tc, self.tc_rest = self._two_doubles(self.tc_fixed)
        self.tadc, self.tadc_rest = self._two_doubles(self.tadc_fixed)

    @cached_property
    def learning(self) -> Floats:
        """r^α for each position."""
        return self._two_doubles(self.powers)[0]

    def _two_doubles(self, fixed: list[int]) -> tuple[Floats, Floats]:
        """The nearest doubles, and what rounding to them left over."""
        unit_bits = self.unit.bit_length() - 1
        dropped = max(0, unit_bits - _KEPT_BITS)
        kept = [value >> dropped for value in fixed]
        nearest = list(map(float, kept))
        rest = [float(value - int(near)) for value, near in zip(kept, nearest, strict=True)]
        both = np.array([nearest, rest]) * 2.0 ** (dropped - unit_bits)
        both.flags.writeable = False
        return both[0], both[1]

    def tc_gap(self, i: int, j: int) -> PowerSum:
        """w¹ at position i less w¹ at position j."""
        return [(self.tc_factors[i], i + 1), (-self.tc_factors[j], j + 1)]

    def tadc_gap(self, i: int, j: int) -> PowerSum:
        """w² at position i less w² at position j."""
        return [(self.tadc_factors[i], i + 1), (-self.tadc_factors[j], j + 1)]

    def approximate(self, terms: PowerSum) -> tuple[int, int]:
        """A sum in fixed point, and a bound on its error."""
        parts = [coefficient * self.powers[r - 1] for coefficient, r in terms]
        return sum(parts), 0 if self.is_exact else sum(map(abs, parts)) >> (self.bits - 1)
