"""A sequence of jobs with its times and its two objectives."""

import operator
from abc import abstractmethod
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from typing import overload

import numpy as np

from scheduling.model.aliases import Floats
from scheduling.model.errors import InputError, as_list, quote
from scheduling.model.instance import Instance


@dataclass(frozen=True)
class Schedule:
    """A sequence of 0-based job indices with its objectives. The time arrays run by position."""

    instance: Instance = field(repr=False)
    sequence: tuple[int, ...]
    tc: float
    tadc: float

    @property
    def names(self) -> tuple[str, ...]:
        return tuple(self.instance.names[job] for job in self.sequence)

    @property
    def normal_times(self) -> Floats:
        return self.instance._times[list(self.sequence)]

    @property
    def actual_times(self) -> Floats:
        return self.normal_times * self.instance._weights.learning

    @property
    def completion_times(self) -> Floats:
        return np.cumsum(self.actual_times)

    @property
    def start_times(self) -> Floats:
        return np.concatenate([[0.0], self.completion_times[:-1]])

    def weighted_sum(self, delta: float | Fraction) -> float:
        """δ·TC + (1−δ)·TADC."""
        return float(delta) * self.tc + float(1 - delta) * self.tadc


class Schedules(Sequence[Schedule]):
    """A list of schedules that builds each one only when it is asked for."""

    @abstractmethod
    def _schedule(self, index: int) -> Schedule: ...

    @overload
    def __getitem__(self, index: int) -> Schedule: ...
    @overload
    def __getitem__(self, index: slice) -> list[Schedule]: ...
    def __getitem__(self, index: int | slice) -> Schedule | list[Schedule]:
        if isinstance(index, slice):
            return [self._schedule(k) for k in range(len(self))[index]]
        return self._schedule(range(len(self))[index])


def evaluate(instance: Instance, sequence: Iterable[int]) -> Schedule:
    """Score a sequence that holds each 0-based job index once."""
    jobs: dict[int, None] = {}
    for position, entry in enumerate(as_list(sequence, "The sequence"), 1):
        if not isinstance(entry, int | np.integer) or not 0 <= entry < len(instance):
            raise InputError(
                f"Position {position} holds {quote(entry)}, which is not a job index from 0 to {len(instance) - 1}."
            )
        if entry in jobs:
            raise InputError(f"Position {position} repeats job index {entry}.")
        jobs[int(entry)] = None
    if len(jobs) < len(instance):
        missing = min(set(range(len(instance))) - jobs.keys())
        raise InputError(f"The sequence lacks job index {missing}: it must hold all {len(instance):,} jobs.")
    return score(instance, tuple(jobs))


def score(instance: Instance, sequence: tuple[int, ...]) -> Schedule:
    """Score a sequence known to be valid. Each objective is rounded once, so equal values compare equal."""
    weights = instance._weights
    whole, scale = instance._whole_times
    times = [whole[job] for job in sequence]
    unit = weights.unit * scale
    tc = sum(map(operator.mul, weights.tc_fixed, times)) / unit
    tadc = sum(map(operator.mul, weights.tadc_fixed, times)) / unit
    return Schedule(instance, sequence, tc, tadc)
