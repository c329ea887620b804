"""The visitor's inputs and selections, kept in step with the address bar.

The session holds the values. Streamlit keeps a query parameter through page switches and Back only if a
widget in app.py is bound to it, so each parameter in use has a hidden text input that carries it.
"""

import hashlib
import threading
from collections.abc import Callable, Collection, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any, Generic, TypeVar
from urllib.parse import urlencode

import streamlit as st
from cachetools import LRUCache

from scheduling.errors import InputError, quote
from scheduling.io import links
from scheduling.ui.navigation import PAGES
from scheduling.ui.text import warn

Value = TypeVar("Value")

_PARAMETERS = tuple(dict.fromkeys(name for _, names in PAGES.values() for name in names))
_ADDRESS_ROOM = 300  # for the server's own address
_KEPT = "kept."
_kept: LRUCache[str, str] = LRUCache(32 * 2**20, getsizeof=len)
_kept_lock = threading.Lock()


def _packed() -> dict[str, str]:
    values: dict[str, str] = st.session_state.setdefault("_link", {})
    return values


def packed(name: str) -> str | None:
    """A parameter as it stands in a link."""
    return _packed().get(name)


def get(name: str) -> str | None:
    """A parameter's text, or None if it is not set."""
    value = packed(name)
    if value is not None and value.startswith(_KEPT):
        raise InputError(
            f"The link's {quote(name)} was too long for a link, and this server no longer has it. "
            "Enter the data again, or upload the jobs file."
        )
    return None if value is None else links.unpack(value, name)


def put(name: str, text: str | None) -> None:
    """Set or clear a parameter. Call it from a callback, so that the address follows in the same run."""
    st.session_state["_link_changed"] = True
    if text is None:
        _packed().pop(name, None)
    else:
        _packed()[name] = links.pack(text)


@contextmanager
def in_step_with_address() -> Iterator[None]:
    """Around a run: read the address on first load, Back and Forward, and write the visitor's changes to it.

    A new address keeps the browser busy, so a change is written after the page that it redraws.
    """
    st.session_state["_carriers"] = st.sidebar.container(key="link_carriers")
    if not st.session_state.pop("_link_changed", False):
        synchronise()
    yield
    synchronise()


def synchronise() -> None:
    """Bring the address and the session into step now, unless this run has done so."""
    carriers = st.session_state.pop("_carriers", None)
    if carriers is None:
        return
    values = _packed()
    carried: set[str] = st.session_state.setdefault("_carried", set())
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


def _fitted(values: dict[str, str]) -> dict[str, str]:
    """The values, with the longest left on the server until the rest fit an address that can be reloaded."""
    address = dict(values)
    for name in sorted(values, key=lambda name: -len(values[name])):
        # A browser escapes more characters than our own links do.
        if len(urlencode(address)) <= links.MAX_LINK - _ADDRESS_ROOM:
            break
        address[name] = _KEPT + hashlib.sha256(values[name].encode()).hexdigest()[:32]
        with _kept_lock:
            _kept[address[name]] = values[name]
    return address


@dataclass(frozen=True)
class Field(Generic[Value]):
    """A link parameter with a type. `parse` raises InputError on text that it cannot read."""

    name: str
    default: Value
    parse: Callable[[str], Value]
    format: Callable[[Value], str] = str

    def get(self, *, quiet: bool = False) -> Value:
        """The value; or, with a warning unless `quiet`, the default if the link's is damaged."""
        try:
            text = get(self.name)
            return self.default if text is None else self.parse(text)
        except InputError as error:
            if not quiet:
                warn(f"The link's {quote(self.name)} cannot be used, so the default is shown. {error}")
            return self.default

    def put(self, value: Value) -> None:
        put(self.name, self.format(value))

    def control(self, value: Value) -> dict[str, Any]:
        """The arguments that make a widget show `value` and write its changes to this parameter."""
        return control(self.name, value, self.put)


def control(name: str, value: Value, store: Callable[[Any], None]) -> dict[str, Any]:
    """The arguments that make a widget show `value` and pass its changes to `store`."""
    key = f"{name}_control"
    if key not in st.session_state or st.session_state[key] != value:
        st.session_state[key] = value
    return {"key": key, "on_change": lambda: store(st.session_state[key])}


def whole_number(low: int, high: int = 10**9) -> Callable[[str], int]:
    def parse(text: str) -> int:
        if not (text.isascii() and text.isdigit() and len(text) <= 10 and low <= int(text) <= high):
            raise InputError(f"{quote(text)} is not a whole number from {low:,} to {high:,}.")
        return int(text)

    return parse


def one_of(options: Collection[str]) -> Callable[[str], str]:
    def parse(text: str) -> str:
        if text not in options:
            raise InputError(f"{quote(text)} is none of: {', '.join(options)}.")
        return text

    return parse
