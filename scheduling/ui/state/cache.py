"""One cache for all visitors, bounded by size, and progress while a result is computed.

Heavy work waits its turn in a lane of its kind: that bounds the server's memory, and light work never waits.
"""

import threading
import time
from collections.abc import Callable, Hashable, Iterator
from contextlib import contextmanager
from typing import Any, TypeVar

import streamlit as st
from cachetools import LRUCache

from scheduling.model.aliases import Progress
from scheduling.ui.state.session import session

Result = TypeVar("Result")

CACHE_BYTES = 80 * 2**20
_QUIET_SECONDS = 0.4

_cache: LRUCache[Hashable, tuple[Any, int]] = LRUCache(CACHE_BYTES, getsizeof=lambda entry: entry[1])
_cache_lock = threading.Lock()
_LANES = {
    lane: threading.Semaphore(width) for lane, width in (("sweep", 1), ("efficient", 1), ("long", 2), ("upload", 1))
}


def cached(
    key: Hashable, label: str, lane: str | None, compute: Callable[[Progress], Result], size: Callable[[Result], int]
) -> Result:
    """The result for `key`, computed in `lane` under the progress `label` if it is not held."""
    with _cache_lock:
        entry = _cache.get(key)
    if entry is None:
        with turn(lane, label) as progress:
            with _cache_lock:
                entry = _cache.get(key)
            if entry is None:
                result = compute(progress)
                entry = result, 2_000 + size(result)
                if entry[1] <= CACHE_BYTES:
                    with _cache_lock:
                        _cache[key] = entry
    found: Result = entry[0]
    return found


def reserve_status_line() -> None:
    """Set aside the one place where progress shows, so that elements below never shift and redraw."""
    session().status_line = st.container(key="status_line").empty()


@contextmanager
def turn(lane: str | None, label: str) -> Iterator[Progress]:
    """Wait for a lane, and show progress once the work has taken a moment."""
    place, shown, next_update = session().status_line or st.empty(), False, time.monotonic() + _QUIET_SECONDS

    def show(share: float, message: str = label) -> None:
        # Each update is also where Streamlit abandons this run if the visitor has changed an input.
        nonlocal shown, next_update
        if time.monotonic() >= next_update:
            shown, next_update = True, time.monotonic() + 0.2
            place.progress(min(1.0, share), f"{message}…")

    while lane and not _LANES[lane].acquire(timeout=0.1):
        show(0, "Waiting for other visitors' work to finish")
    try:
        yield show
    finally:
        if lane:
            _LANES[lane].release()
        if shown:
            place.empty()
