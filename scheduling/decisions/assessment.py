"""How good a given sequence is: can another match it on one objective and beat it on the other?"""

from collections.abc import Iterable
from dataclasses import dataclass

from scheduling.decisions.within.search import solve_within
from scheduling.model.errors import as_number
from scheduling.model.instance import Instance
from scheduling.model.schedule import Schedule, evaluate
from scheduling.model.support.aliases import Progress


@dataclass(frozen=True)
class Assessment:
    """`better` is no worse than `current` on both objectives and better on one, or None if none was found.

    `proven` says that the search was complete, so that None means that no such sequence exists.
    """

    current: Schedule
    better: Schedule | None
    proven: bool


def assess_sequence(
    instance: Instance, sequence: Iterable[int], *, time_limit: float = 10.0, progress: Progress | None = None
) -> Assessment:
    """Look for a lower TADC at no more TC, then for a lower TC at no more TADC."""
    current = evaluate(instance, sequence)
    seconds = as_number(time_limit, "The time limit", infinite=True) / 2
    proven = True
    for max_tc, max_tadc in ((current.tc, None), (None, current.tadc)):
        result = solve_within(instance, max_tc=max_tc, max_tadc=max_tadc, time_limit=seconds, progress=progress)
        found = result.schedule
        no_worse = found.tc <= current.tc and found.tadc <= current.tadc
        if no_worse and (found.tc, found.tadc) != (current.tc, current.tadc):
            return Assessment(current, found, True)
        proven &= result.optimal
    return Assessment(current, None, proven)
