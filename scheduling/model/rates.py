"""The learning rate in percent, and the learning index α that means the same."""

import math

from scheduling.model import limits
from scheduling.model.errors import InputError, as_number


def rate_from_alpha(alpha: float) -> float:
    """The learning rate in percent: what a task takes after each doubling of the repetitions."""
    exponent = as_number(alpha, "α")
    return 100 * math.pow(2, exponent) if exponent < 1000 else math.inf


def alpha_from_rate(percent: float) -> float:
    """α for a learning rate from 25% to 200%. 90% gives about −0.152, and 100% exactly 0."""
    rate = as_number(percent, "The learning rate")
    if not rate_from_alpha(limits.MIN_ALPHA) <= rate <= rate_from_alpha(limits.MAX_ALPHA):
        hint = f" For {rate:.0%}, give {100 * rate:g}." if 0.25 <= rate <= 2 else ""
        raise InputError(f"The learning rate is {rate:g}%, but it must lie between 25% and 200%.{hint}")
    return math.log2(rate / 100)
