"""Jobs, schedules, and the two objectives."""

import operator
from abc import abstractmethod
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from typing import Any, overload

import numpy as np

from scheduling import limits
from scheduling.errors import InputError, as_list, as_number, quote
from scheduling.powers import as_typed, common_integers
from scheduling.weights import Floats, Indices, Weights

Progress = Callable[[float], None]
"""Called during long work with the share done, from 0 to 1."""


def check_time(value: Any, what: str) -> float:
    """Return a valid processing time, naming it `what` in errors."""
    time = as_number(value, what)
    if time < 0:
        raise InputError(f"{what} is {time:g}, but a time cannot be negative.")
    if time > limits.MAX_TIME:
        raise InputError(f"{what} is {time:g}, above the limit of {limits.MAX_TIME:g}. Use a larger unit.")
    return time


def check_alpha(value: Any) -> float:
    """Return a valid learning index α."""
    alpha = as_number(value, "α")
    if not limits.MIN_ALPHA <= alpha <= limits.MAX_ALPHA:
        raise InputError(f"α is {alpha!r}, but it must lie between −2 and 1.")
    return alpha


def default_names(count: int) -> tuple[str, ...]:
    """The names "1" … "n"."""
    return tuple(map(str, range(1, count + 1)))


@dataclass(frozen=True, init=False)
class Instance:
    """Jobs with normal processing `times` (p) and a learning index: position r takes p·r^α."""

    times: tuple[float, ...]
    alpha: float
    names: tuple[str, ...]

    def __init__(self, times: Iterable[float], alpha: float = 0.0, names: Iterable[str] | None = None) -> None:
        given = as_list(times, "The processing times")
        if not given:
            raise InputError("There are no jobs. Give at least one processing time.")
        limits.check_jobs(len(given), limits.MATCHING_JOBS, "An instance", "Split the jobs into batches.")
        checked = tuple(
            time if type(time) is float and 0 < time <= limits.MAX_TIME else check_time(time, f"The time of job {job}")
            for job, time in enumerate(given, 1)
        )
        labels = default_names(len(given)) if names is None else tuple(map(str, as_list(names, "The names")))
        if len(labels) != len(given):
            raise InputError(f"There are {len(given):,} processing times but {len(labels):,} names.")
        object.__setattr__(self, "times", checked)
        object.__setattr__(self, "alpha", check_alpha(alpha))
        object.__setattr__(self, "names", labels)

    def __len__(self) -> int:
        return len(self.times)

    def with_alpha(self, alpha: float) -> "Instance":
        """The same jobs under another learning index."""
        return Instance(self.times, alpha, self.names)

    @cached_property
    def _weights(self) -> Weights:
        return Weights(len(self), self.alpha)

    @cached_property
    def _times(self) -> Floats:
        return np.array(self.times)

    @cached_property
    def _shortest_first(self) -> Indices:
        return np.argsort(self._times, kind="stable")

    @cached_property
    def _whole_times(self) -> tuple[list[int], int]:
        """The times as typed, as whole numbers over a common denominator."""
        return common_integers([as_typed(time) for time in self.times])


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
