"""Learning rates, and fitting Wright's (1936) curve to observed times."""

import math
from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from scheduling.model import late_imports, limits
from scheduling.model.aliases import Floats
from scheduling.model.errors import InputError, as_list, as_number
from scheduling.model.rates import rate_from_alpha
from scheduling.model.units import as_plain_times

_WIDEST_RATIO = 1e9  # keeps the fitted curve and its interval finite


@dataclass(frozen=True)
class LearningFit:
    """Repetition r takes about `first_time`·r^`alpha`. The intervals are at 95% confidence."""

    observations: tuple[float, ...]
    first_time: float
    alpha: float
    alpha_interval: tuple[float, float]
    r_squared: float
    repetitions: tuple[float, ...] = ()

    @property
    def rate(self) -> float:
        return rate_from_alpha(self.alpha)

    @property
    def rate_interval(self) -> tuple[float, float]:
        low, high = self.alpha_interval
        return rate_from_alpha(low), rate_from_alpha(high)

    def predict(self, repetitions: Floats) -> Floats:
        """The fitted time of each repetition, counted from 1."""
        return self.first_time * np.power(repetitions, self.alpha)


def _checked_repetitions(repetitions: Iterable[float] | None, count: int) -> list[float]:
    if repetitions is None:
        return list(map(float, range(1, count + 1)))
    numbers = [
        as_number(value, f"Repetition number {k}") for k, value in enumerate(as_list(repetitions, "The repetitions"), 1)
    ]
    if len(numbers) != count:
        raise InputError(f"There are {count:,} observations but {len(numbers):,} repetition numbers.")
    for k, number in enumerate(numbers, 1):
        if not 1 <= number <= _WIDEST_RATIO:
            raise InputError(
                f"Observation {k} is of repetition {number:g}, but repetitions count from 1, up to a billion."
            )
    if max(numbers) - min(numbers) < 1:
        raise InputError("All observations are of one repetition, which shows nothing of learning.")
    return numbers


def fit_learning_curve(observations: Iterable[float], *, repetitions: Iterable[float] | None = None) -> LearningFit:
    """Least squares of log time on log repetition, for times of one task in the order performed."""
    given, _ = as_plain_times(as_list(observations, "The observations"), None)
    times = [as_number(value, f"Observation {r}") for r, value in enumerate(given, 1)]
    for r, time in enumerate(times, 1):
        if time <= 0:
            raise InputError(f"Observation {r} is {time:g}, but every observed time must be above zero.")
    if len(times) < 3:
        raise InputError(f"A rate with a confidence interval needs at least 3 observations, not {len(times)}.")
    if max(times) > min(limits.MAX_TIME, _WIDEST_RATIO * min(times)):
        raise InputError(
            f"Observation {times.index(max(times)) + 1} is {max(times):g} and the shortest is {min(times):g}, "
            "which cannot be times of one task. Check their units."
        )

    numbers = _checked_repetitions(repetitions, len(times))
    with late_imports.LOCK:
        from scipy.special import stdtrit

    x, y = np.log(numbers), np.log(times) - math.log(times[0])
    dx, dy = x - x.mean(), y - y.mean()
    alpha = float(dx @ dy / (dx @ dx)) + 0.0
    unexplained = float(((dy - alpha * dx) ** 2).sum())
    freedom = len(times) - 2
    margin = float(stdtrit(freedom, 0.975)) * math.sqrt(unexplained / freedom / (dx @ dx))
    return LearningFit(
        observations=tuple(times),
        first_time=times[0] * float(np.exp(y.mean() - alpha * x.mean())),
        alpha=alpha,
        alpha_interval=(alpha - margin, alpha + margin),
        r_squared=1 - unexplained / float(dy @ dy) if dy.any() else 1.0,
        repetitions=tuple(numbers),
    )
