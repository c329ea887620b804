"""Learning rates, and fitting Wright's (1936) curve to observed times."""

import math
from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from scheduling.model import late_imports, limits
from scheduling.model.aliases import Floats
from scheduling.model.errors import InputError, as_list, as_number
from scheduling.model.rates import rate_from_alpha

_WIDEST_RATIO = 1e9  # keeps the fitted curve and its interval finite


@dataclass(frozen=True)
class LearningFit:
    """Repetition r takes about `first_time`·r^`alpha`. The intervals are at 95% confidence."""

    observations: tuple[float, ...]
    first_time: float
    alpha: float
    alpha_interval: tuple[float, float]
    r_squared: float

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


def fit_learning_curve(observations: Iterable[float]) -> LearningFit:
    """Least squares of log time on log repetition, for times of one task in the order performed."""
    given = as_list(observations, "The observations")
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

    with late_imports.LOCK:
        from scipy.special import stdtrit

    x, y = np.log(np.arange(1, len(times) + 1)), np.log(times) - math.log(times[0])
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
    )
