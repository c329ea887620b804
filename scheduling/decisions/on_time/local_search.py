"""Good orders quickly, with no proof: simple rules, then exchanges and moves of single jobs."""

import itertools
from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from scheduling.decisions.clock import Clock
from scheduling.decisions.on_time.bounds import cheapest_assignment
from scheduling.decisions.on_time.promises import SUM_ERROR, Promises
from scheduling.model.support.aliases import Indices

_BATCH_CELLS = 60_000  # orders × jobs judged at once
_TIGHTENINGS = 60
_SHAKEN_MOVES = 3
_PATIENCE_PER_JOB = 2  # shakes in a row that bring nothing
_OTHER_LATE_JOBS = 1e-3  # how much they count beside the latest one, so that progress on them shows


def by_simple_rules(promises: Promises) -> Indices:
    """The best of some quick orders. Earliest due time first is not enough, as short jobs first speed up the rest."""
    problem, n = promises.problem, len(promises)
    by_due = np.lexsort((problem.times, promises.due))
    soonest_end = problem.shortest_first[np.argsort(np.argsort(-problem.completion_weights(n - 1)))]
    short_ones_first = (
        np.concatenate([warm_up, by_due[~np.isin(by_due, warm_up)]])
        for warm_up in (problem.shortest_first[:count] for count in range(n + 1))
    )
    return promises.best_of(soonest_end, *short_ones_first)


def by_tightening(promises: Promises, allowed: NDArray[np.bool_], clock: Clock) -> Iterator[Indices]:
    """Cheapest assignments, each with the late jobs of the one before barred from where they stood, and later."""
    allowed, positions = allowed.copy(), np.arange(len(promises))
    for _ in range(_TIGHTENINGS):
        if clock.is_up() or (order := cheapest_assignment(promises, allowed, promises.weights)) is None:
            return
        yield order
        ends = promises.problem.completions(promises.problem.times[order])
        late = np.flatnonzero(promises.judge(order)[0])
        if not len(late):
            return
        in_time = np.searchsorted(ends, promises.due[order[late]], side="right")
        allowed[order[late]] &= positions < np.maximum(1, (late + in_time) // 2)[:, None]


def improve(promises: Promises, order: Indices, clock: Clock, *, shakes: bool) -> Indices:
    """Descend to an order that no single move improves. If it `shakes`, move a few jobs at random and try again."""
    chance, n = np.random.default_rng(0), len(order)
    best, failures = promises.best_of(order, _descend(promises, order, clock, chance)), 0
    while shakes and failures < _PATIENCE_PER_JOB * n and not clock.is_up():
        shaken = best
        for move in chance.integers(0, 2 * n * n, (_SHAKEN_MOVES, 1)):
            shaken = shaken[_rearrangements(move, n)[0]]
        found = _descend(promises, shaken, clock, chance)
        best, failures = (found, 0) if promises.merit(found) < promises.merit(best) else (best, failures + 1)
    return best


def _rearrangements(moves: Indices, n: int) -> Indices:
    """For each move, numbered below 2n², the old position of the job now in each place.

    The first n² exchange two jobs. The others take one job out and put it in elsewhere.
    """
    is_shift, source, target = (part[:, None] for part in np.unravel_index(moves, (2, n, n)))
    places = np.arange(n)
    shifted = places + ((source <= places) & (places < target)) - ((target < places) & (places <= source))
    others = np.where(is_shift, shifted, np.where(places == source, target, places))
    return np.where(places == target, source, others)


def _descend(promises: Promises, order: Indices, clock: Clock, chance: np.random.Generator) -> Indices:
    n = len(order)
    batches = np.array_split(chance.permutation(2 * n * n), 1 + 2 * n**3 // _BATCH_CELLS)
    fruitless = 0
    for moves in itertools.cycle(batches):
        if fruitless == len(batches) or clock.is_up():
            break
        orders = np.vstack([order, order.take(_rearrangements(moves, n))])
        late, costs = promises.judge(orders)
        lateness = late.max(axis=1) + _OTHER_LATE_JOBS * late.sum(axis=1)
        best = int(np.where(lateness == lateness.min(), costs, np.inf).argmin())
        is_better = lateness[best] < lateness[0] or costs[best] < costs[0] * (1 - SUM_ERROR)
        order, fruitless = (orders[best], 0) if is_better else (order, fruitless + 1)
    return order
