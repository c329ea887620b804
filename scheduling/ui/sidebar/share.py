"""The Share button."""

import streamlit as st

from scheduling.ui import display, text
from scheduling.ui.navigation import HOME, PAGES
from scheduling.ui.state import inputs, link
from scheduling.writing import links
from scheduling.writing.exports import jobs_export
from scheduling.writing.formatting import plain_number


def share_button(page: str) -> None:
    box = st.popover("Share", icon=":material/link:", width="stretch", key="share", on_change="rerun")
    if box.open:
        with box, text.errors_shown():
            _share(page)


def _share(page: str) -> None:
    names = PAGES[page][1]
    values = {name: value for name in names if (value := link.packed(name)) is not None}
    if "p" in names:
        instance = inputs.current_instance()
        values = {"p": "", "alpha": ""} | values
        values |= {"p": links.pack(links.encode_jobs(instance)), "alpha": plain_number(instance.alpha)}
        values |= {"unit": instance.unit} if instance.unit else {}
    address = f"{_server()}/{'' if page == HOME else page}?{links.query_string(values)}".rstrip("?")
    if len(address) <= links.MAX_LINK:
        st.caption("This link opens this page with the same inputs and selections.")
        st.code(address, None, wrap_lines=True, height=160 if len(address) > 300 else "content")
        return
    jobs_too_long = max(values, key=lambda name: len(values[name])) == "p"
    advice = "Send the jobs as a file instead." if jobs_too_long else "Send this page's entries as text instead."
    st.warning(
        f"A link to this would have {len(address):,} characters, and only {links.MAX_LINK:,} travel safely. "
        f"{advice} Reloading this page still works."
    )
    if "p" in names:
        display.downloads([jobs_export(inputs.current_instance())], key="share")


def _server() -> str:
    """The app's own address. The browser's may still end in the previous page's name."""
    address = (st.context.url or "").rstrip("/")
    start, _, last = address.rpartition("/")
    return start if last in PAGES and not start.endswith("/") else address
