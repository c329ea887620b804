"""When a job counts as late."""

import numpy as np

from scheduling.model.aliases import Floats

DUE_ROUNDING = 1e-12
"""A sum of doubles may pass a due time by this share of it, so that 0.1 and 0.2 are done by 0.3."""


def lateness_of(completions: Floats, due: Floats | float) -> Floats:
    """Completion less due time; exactly 0 where they differ only by rounding."""
    late = completions - due
    return np.where(np.abs(late) <= DUE_ROUNDING * completions, 0.0, late)
