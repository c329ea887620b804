"""The learning rate in percent, and the learning index α that means the same."""

import math

from scheduling.model import limits
from scheduling.model.errors import InputError, as_number


def rate_from_alpha(alpha: float) -> float:
    """Convert a learning index to a learning rate.

    Parameters
    ----------
    alpha
        The learning index α.

    Returns
    -------
    float
        The percentage that a task's time falls to with each doubling of the repetitions.

    Raises
    ------
    InputError
        If α is not a finite number.

    Examples
    --------
    >>> rate_from_alpha(-1)
    50.0
    """
    exponent = as_number(alpha, "α")
    return 100 * math.pow(2, exponent) if exponent < 1000 else math.inf


def alpha_from_rate(percent: float) -> float:
    """Convert a learning rate to a learning index.

    Parameters
    ----------
    percent
        From 25 to 200.

    Returns
    -------
    float
        α, which is exactly 0 for 100%.

    Raises
    ------
    InputError
        If the rate is out of range, as 0.9 for 90% is.

    Examples
    --------
    >>> round(alpha_from_rate(90), 3)
    -0.152
    """
    rate = as_number(percent, "The learning rate")
    if not rate_from_alpha(limits.MIN_ALPHA) <= rate <= rate_from_alpha(limits.MAX_ALPHA):
        hint = f" For {rate:.0%}, give {100 * rate:g}." if 0.25 <= rate <= 2 else ""
        raise InputError(f"The learning rate is {rate:g}%, but it must lie between 25% and 200%.{hint}")
    return math.log2(rate / 100)
