"""Keeping the link's parameters in step with the browser's address bar.

Streamlit keeps a query parameter through page switches and Back only if a widget in app.py is bound to it, so
each parameter in use has a hidden text input that carries it.
"""

import hashlib
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from urllib.parse import urlencode

import streamlit as st
from cachetools import LRUCache
from streamlit.delta_generator import DeltaGenerator

from scheduling.ui.navigation import HOME, PAGES
from scheduling.ui.state import link
from scheduling.ui.state.session import session
from scheduling.writing import links

_PARAMETERS = tuple(dict.fromkeys(name for _, names in PAGES.values() for name in names))
_ADDRESS_ROOM = 300  # for the server's own address
_kept: LRUCache[str, str] = LRUCache(32 * 2**20, getsizeof=len)
_kept_lock = threading.Lock()


@contextmanager
def kept_in_step(page: str) -> Iterator[None]:
    """Around a run: read the address on first load, Back and Forward, and write the visitor's changes to it.

    A new address keeps the browser busy, so the Frontier page, which is always quick, is drawn first. Other
    pages come second, so that a reload during their long work loses nothing.
    """
    carriers = st.sidebar.container(key="link_carriers")
    is_deferred = link.take_change() and page == HOME
    if not is_deferred:
        _synchronise(carriers)
    yield
    if is_deferred:
        _synchronise(carriers)


def _synchronise(carriers: DeltaGenerator) -> None:
    """Only for app.py's own run: from a page's script these would be new widgets, and take the old address."""
    values = link.parameters()
    carried = session().carried
    address = _fitted(values)
    # A bound widget writes to the address only from its second run on.
    if new := {name: value for name, value in address.items() if name not in carried}:
        st.query_params.update(new)
    carried.update(values, st.query_params)
    with carriers:
        for name in filter(carried.__contains__, _PARAMETERS):
            st.session_state[name] = address.get(name)
            # On first load and in the browser's history, the address overrides what was just assigned.
            arrived = st.text_input(name, None, key=name, bind="query-params")
            if arrived is None and name in address:
                del values[name]
            elif arrived is not None and arrived != address.get(name):
                with _kept_lock:
                    values[name] = _kept.get(arrived, arrived)
    # A page switch can overtake that first write. One more run then makes it.
    is_retry, session().is_retrying_address = session().is_retrying_address, False
    if not is_retry and any(name not in st.query_params for name in values):
        session().is_retrying_address = True
        st.rerun()


def _fitted(values: dict[str, str]) -> dict[str, str]:
    """The values, with the longest left on the server until the rest fit an address that can be reloaded."""
    address = dict(values)
    for name in sorted(values, key=lambda name: -len(values[name])):
        # A browser escapes more characters than our own links do.
        if len(urlencode(address)) <= links.MAX_LINK - _ADDRESS_ROOM:
            break
        address[name] = link.KEPT + hashlib.sha256(values[name].encode()).hexdigest()[:32]
        with _kept_lock:
            _kept[address[name]] = values[name]
    return address
