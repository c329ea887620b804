"""The jobs, and how their times depend on their position."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from scheduling.model import limits
from scheduling.model.aliases import Floats, Indices
from scheduling.model.errors import InputError, as_list, as_number
from scheduling.model.pandas_objects import labels_of
from scheduling.model.powers import as_typed, common_integers
from scheduling.model.units import as_plain_times, check_unit
from scheduling.model.weights import Weights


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
    unit: str | None

    def __init__(
        self, times: Iterable[float], alpha: float = 0.0, names: Iterable[str] | None = None, *, unit: str | None = None
    ) -> None:
        given = as_list(times, "The processing times")
        if not given:
            raise InputError("There are no jobs. Give at least one processing time.")
        limits.check_jobs(len(given), limits.MATCHING_JOBS, "An instance", "Split the jobs into batches.")
        given, unit = as_plain_times(given, check_unit(unit))
        names = labels_of(times) if names is None else names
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
        object.__setattr__(self, "unit", unit)

    def __len__(self) -> int:
        return len(self.times)

    def with_alpha(self, alpha: float) -> "Instance":
        """The same jobs under another learning index."""
        return Instance(self.times, alpha, self.names, unit=self.unit)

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
