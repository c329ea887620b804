"""Pausing the garbage collector, which would spend a third of a large file's time on cells that form no cycles."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager

_LARGE = 200_000  # bytes or cells; on less there is nothing to gain


@contextmanager
def collection_paused(size: int) -> Iterator[None]:
    """Around work on an input of this `size`. Only the thread that paused the collector starts it again."""
    pauses = size > _LARGE and gc.isenabled()
    if pauses:
        gc.disable()
    try:
        yield
    finally:
        if pauses:
            gc.enable()
