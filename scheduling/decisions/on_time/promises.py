"""The problem of keeping due times, in doubles, for the searches to share."""

import math
from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from scheduling.methods.matching import combined_weights
from scheduling.model.due_times import DUE_ROUNDING, lateness_of
from scheduling.model.instance import Instance, prepare
from scheduling.model.prepared import Prepared
from scheduling.model.support.aliases import Floats, Indices

SUM_ERROR = 1e-12  # of a sum of 200 positive doubles, with room to spare


class Merit(NamedTuple):
    """How good an order is; the fields are in order of importance. The lateness is 0 if no job is late."""

    worst_lateness: float
    cost: float


@dataclass(frozen=True)
class Promises:
    """Minimise the sum of `weights` × times, with each job done by its `due` time, which is infinite if it has none."""

    problem: Prepared
    weights: Floats
    due: Floats

    @classmethod
    def of(cls, instance: Instance, delta: Fraction) -> "Promises":
        due = np.array([math.inf if time is None else time for time in instance.due or [None] * len(instance)])
        return cls(prepare(instance), combined_weights(instance, float(delta), float(1 - delta)), due)

    def __len__(self) -> int:
        return len(self.due)

    def eased(self, lateness: float) -> Floats:
        """The latest completion of each job that is no more than this late, rounding allowed for."""
        return (self.due + lateness) * (1 + DUE_ROUNDING)

    def judge(self, orders: Indices) -> tuple[Floats, Floats]:
        """For a row of jobs in each order: how late each position is, from 0; and the orders' costs."""
        times = self.problem.times.take(orders)
        late = lateness_of(self.problem.completions(times), self.due.take(orders))
        return np.maximum(late, 0.0), times @ self.weights

    def merit(self, order: Indices) -> Merit:
        late, cost = self.judge(order)
        return Merit(float(late.max()), float(cost))

    def best_of(self, *orders: Indices) -> Indices:
        return min(orders, key=self.merit)
