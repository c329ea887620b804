"""All corners of the TC–TADC frontier in one sweep over t = δ/(1−δ).

The matching changes only where the weights of two positions cross, and each crossing swaps two jobs that are
neighbours in time order. docs/methods.md has the argument.
"""

from bisect import bisect_left
from dataclasses import dataclass, field
from fractions import Fraction
from typing import TYPE_CHECKING

import numpy as np

from scheduling.methods.crossings import Crossings, Positions, blocks, find_crossings
from scheduling.methods.matching import Objective, assign, check_delta, end_ranks
from scheduling.model import limits
from scheduling.model.aliases import Floats, Indices
from scheduling.model.instance import Instance
from scheduling.model.schedule import Schedule, Schedules, score

if TYPE_CHECKING:
    import pandas as pd


@dataclass(frozen=True, eq=False)
class Frontier(Schedules):
    """The corners by increasing TC. `[k]` rebuilds corner k's schedule with one matching."""

    instance: Instance = field(repr=False)
    tc: Floats
    tadc: Floats
    # The crossing that leads from each corner to the next.
    _t: Floats = field(repr=False)
    _falling: Positions = field(repr=False)
    _rising: Positions = field(repr=False)

    def __len__(self) -> int:
        return len(self.tc)

    @property
    def delta_from(self) -> Floats:
        """The least δ at which each corner is optimal."""
        return np.append(self._t / (1 + self._t), 0.0)

    @property
    def delta_to(self) -> Floats:
        """The greatest δ at which each corner is optimal."""
        return np.append(1.0, self._t / (1 + self._t))

    def delta_range(self, index: int) -> tuple[float, float]:
        """The least and greatest δ at which one corner is optimal."""
        index = range(len(self))[index]
        low = self._t[index] / (1 + self._t[index]) if index < len(self._t) else 0.0
        high = self._t[index - 1] / (1 + self._t[index - 1]) if index else 1.0
        return float(low), float(high)

    def index_at(self, delta: float | Fraction) -> int:
        """The corner that `solve_weighted` returns for this δ."""
        return self._index_of(Objective.at_delta(self.instance._weights, check_delta(delta)))

    def sequence(self, index: int) -> tuple[int, ...]:
        """One corner's sequence, without scoring it."""
        return assign(self.instance, self._objective(range(len(self))[index]).ranking())

    def to_frame(self) -> "pd.DataFrame":
        """One row a corner: `tc`, `tadc`, `delta_from` and `delta_to`."""
        import pandas as pd

        return pd.DataFrame({name: getattr(self, name) for name in ("tc", "tadc", "delta_from", "delta_to")})

    def _schedule(self, index: int) -> Schedule:
        return score(self.instance, self.sequence(index))

    def _objective(self, index: int) -> Objective:
        """The sum that is level along the edge after a corner; the least-TC rule then picks that corner."""
        weights = self.instance._weights
        if index == len(self._t):
            return Objective.at_delta(weights, 0)
        return Objective.at_crossing(weights, int(self._falling[index]), int(self._rising[index]))

    def _index_of(self, objective: Objective) -> int:
        def still_ahead(k: int) -> bool:
            return objective.compare(int(self._falling[k]), int(self._rising[k])) >= 0

        return bisect_left(range(len(self._t)), True, key=still_ahead)


def solve_frontier(instance: Instance) -> Frontier:
    """Every corner (the paper's MSOS), once each, in O(n² log n) time and O(n²) memory."""
    limits.check_jobs(len(instance), limits.FRONTIER_JOBS, "The frontier", "Use solve_weighted for one δ.")
    weights = instance._weights
    times = instance._times[instance._shortest_first]
    first, last = end_ranks(weights)
    crossings = find_crossings(weights, first, last)
    swapped = _swapped_time_gaps(crossings, first.copy(), np.diff(times))

    # Each objective is summed from its own minimum, so that every term is positive and nothing cancels.
    tc, tadc = np.empty(len(swapped) + 1), np.empty(len(swapped) + 1)
    tc[0], tadc[-1] = (weights.tc * times[first]).sum(), (weights.tadc * times[last]).sum()
    for block in blocks(len(swapped)):
        i, j = crossings.falling[block].astype(np.intp), crossings.rising[block].astype(np.intp)
        tc[1:][block] = (weights.tc[i] - weights.tc[j]) * swapped[block]
        tadc[:-1][block] = (weights.tadc[j] - weights.tadc[i]) * swapped[block]
    np.cumsum(tc, out=tc)
    np.cumsum(tadc[::-1], out=tadc[::-1])

    t, falling, rising = crossings.t, crossings.falling, crossings.rising
    if crossings.tied.any() or not swapped.all():
        ends = _edge_ends(crossings, swapped)
        del swapped, crossings
        t, falling, rising = t[ends], falling[ends], rising[ends]
        corners = np.append(0, ends + 1)
        tc, tadc = tc[corners], tadc[corners]
    tc.flags.writeable = tadc.flags.writeable = False
    return Frontier(instance, tc, tadc, t, falling, rising)


def _swapped_time_gaps(crossings: Crossings, rank: Indices, time_gaps: Floats) -> Floats:
    """How much the two jobs differ that each crossing swaps. A position's rank is a running sum of ±1."""
    swapped = np.empty(len(crossings.t))
    for block in blocks(len(swapped)):
        falling, rising = crossings.falling[block], crossings.rising[block]
        events = np.empty(2 * len(falling), dtype=np.uint16)
        events[0::2], events[1::2] = falling, rising
        by_position = np.argsort(events, kind="stable")
        running = np.empty_like(by_position)
        running[by_position] = np.cumsum(1 - 2 * (by_position & 1))
        net = np.bincount(falling, minlength=len(rank)) - np.bincount(rising, minlength=len(rank))
        rank += net
        # The running sum includes the moves of all earlier positions; take those out.
        swapped[block] = time_gaps[running[0::2] + (rank - np.cumsum(net) - 1).take(falling)]
    return swapped


def _edge_ends(crossings: Crossings, swapped: Floats) -> Indices:
    """The last crossing that moves the point, in each group of simultaneous ones."""
    moving = np.flatnonzero(swapped)
    group = np.zeros(len(swapped), dtype=np.int32)
    np.cumsum(~crossings.tied, out=group[1:])
    group = group[moving]
    is_last = np.ones(len(moving), dtype=bool)
    is_last[:-1] = group[:-1] != group[1:]
    return moving[is_last]
