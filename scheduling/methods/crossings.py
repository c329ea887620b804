"""Where the lines t·w¹ + w² of two positions cross, in exact order from t = ∞ down to 0.

The crossings depend on n and α alone. Each t is computed to a few roundings; neighbours closer than that are
ordered in fixed point, and the few that remain by exact comparison.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cmp_to_key

import numpy as np
from numpy.typing import NDArray

from scheduling.methods.matching import Objective, runs
from scheduling.model.aliases import Floats, Indices
from scheduling.model.weights import Weights

Positions = NDArray[np.uint16]

# Five roundings in each of two values. Working in blocks keeps temporaries small and in the CPU's cache.
_DOUBLE_ERROR = 2.0**-49
_BLOCK = 2**14
# Two doubles give a gap between weights in full precision only while it is at least this share of them.
_SMALL_GAP = 2.0**-45


@dataclass
class Crossings:
    """At `t[k]`, position `falling[k]` drops below `rising[k]`; `tied[k]` says that t[k+1] equals it."""

    t: Floats
    falling: Positions
    rising: Positions
    tied: NDArray[np.bool_]

    def reorder(self, places: Indices, sources: Indices) -> None:
        """Move the crossings at `sources` to `places`; their values of t agree to rounding and stay."""
        self.falling[places], self.rising[places] = self.falling[sources], self.rising[sources]


def blocks(count: int) -> Iterator[slice]:
    """Consecutive slices that cover `count` crossings."""
    return (slice(start, start + _BLOCK) for start in range(0, count, _BLOCK))


def find_crossings(weights: Weights, first_rank: Indices, last_rank: Indices) -> Crossings:
    """All crossings, given each position's rank at t = ∞ and at t = 0."""
    falling, rising = _inversions(first_rank.astype(np.uint16), last_rank.astype(np.uint16))
    t = np.empty(len(falling))
    for block in blocks(len(t)):
        t[block] = _crossing_values(weights, falling[block].astype(np.intp), rising[block].astype(np.intp))
    order = np.argsort(t)[::-1]
    t, falling, rising = t[order], falling[order], rising[order]
    del order
    crossings = Crossings(t, falling, rising, t[1:] >= t[:-1] * (1 - _DOUBLE_ERROR))
    # For a whole α each t is a fraction whose two parts multiply to O(n³), so values this close are equal;
    # and no three lines meet in a point, so equal crossings may come in any order.
    if weights.alpha.denominator > 1:
        for places in _undecided(crossings.tied.copy()):
            _settle(weights, crossings, places)
    return crossings


def _inversions(first_rank: Positions, last_rank: Positions) -> tuple[Positions, Positions]:
    """Two lines cross exactly when the two rankings disagree on them."""
    crosses = first_rank[:, None] < first_rank
    crosses &= last_rank[:, None] > last_rank
    positions = np.arange(len(first_rank), dtype=np.uint16)
    rising = np.broadcast_to(positions, crosses.shape)[crosses]
    return np.broadcast_to(positions[:, None], crosses.shape)[crosses], rising


def _crossing_values(weights: Weights, i: Indices, j: Indices) -> Floats:
    tc, tadc = weights.tc[i], weights.tadc[j]
    tc_gap = (tc - weights.tc[j]) + (weights.tc_rest[i] - weights.tc_rest[j])
    tadc_gap = (tadc - weights.tadc[i]) + (weights.tadc_rest[j] - weights.tadc_rest[i])
    with np.errstate(divide="ignore", invalid="ignore"):
        t = tadc_gap / tc_gap
    a, b = weights.tc_fixed, weights.tadc_fixed
    for k in np.flatnonzero((tc_gap < tc * _SMALL_GAP) | (tadc_gap < tadc * _SMALL_GAP)):
        t[k] = (b[j[k]] - b[i[k]]) / (a[i[k]] - a[j[k]])
    return t


def _undecided(close: NDArray[np.bool_]) -> Iterator[Indices]:
    """The places of crossings with a close neighbour, in batches that never split a chain."""
    start = 0
    while start < len(close):
        stop = min(start + _BLOCK, len(close))
        while stop < len(close) and close[stop - 1]:
            stop += 1
        links = np.flatnonzero(close[start:stop]) + start
        if len(links):
            yield np.union1d(links, links + 1)
        start = stop


def _settle(weights: Weights, crossings: Crossings, places: Indices) -> None:
    """Order the crossings at `places` in fixed point, and mark true ties."""
    a, b, bits = weights.tc_fixed, weights.tadc_fixed, weights.bits
    pairs = list(zip(crossings.falling[places].tolist(), crossings.rising[places].tolist(), strict=True))
    tc_gaps = [a[i] - a[j] for i, j in pairs]
    keys = [((b[j] - b[i]) << bits) // gap for (i, j), gap in zip(pairs, tc_gaps, strict=True)]
    error = 8 * (max(b) + max(a) * ((max(keys) >> bits) + 1)) // min(tc_gaps) + 2
    order = sorted(range(len(keys)), key=keys.__getitem__, reverse=True)

    def later(first: int, second: int) -> int:
        return -Objective.at_crossing(weights, *pairs[first]).compare(*pairs[second])

    crossings.tied[places[:-1]] = False
    close = np.array([keys[order[k]] - keys[order[k + 1]] <= error for k in range(len(order) - 1)])
    for start, stop in runs(close):
        # Where three lines meet, taking the pairs in order of position swaps neighbours only.
        by_position = sorted(order[start:stop], key=pairs.__getitem__)
        order[start:stop] = sorted(by_position, key=cmp_to_key(later))
        for k in range(start, stop - 1):
            crossings.tied[places[k]] = later(order[k], order[k + 1]) == 0
    crossings.reorder(places, places[order])
