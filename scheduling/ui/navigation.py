"""The pages, and how one of them starts."""

from pathlib import Path

import streamlit as st

# Each page's file name (which is also its address), title, and the link parameters that it reads.
PAGES = {
    "frontier": ("Frontier", ("p", "alpha", "pick")),
    "what_if": ("What if", ("p", "alpha", "pick", "ask", "order", "rates", "planned", "observed", "pinned")),
    "matching_tables": ("Matching tables", ("p", "alpha", "pick", "table", "step")),
    "aneja_nair_trace": ("Aneja–Nair trace", ("p", "alpha", "pick", "step")),
    "bagchi_comparison": ("Bagchi δ comparison", ("p", "alpha", "pick", "delta")),
    "transportation": ("Transportation", ("p", "alpha", "t", "view", "plan", "tstep")),
    "exercises": ("Exercises", ("topic", "size", "seed")),
}
HOME = "frontier"

_STYLE = Path(__file__).with_name("style.css").read_text(encoding="utf-8")
_STARTED = "_navigation_started"


def choose_page(folder: Path) -> st.Page:
    """Declare the pages in `folder` and return the one that the visitor asked for."""
    st.session_state[_STARTED] = True
    pages = [
        st.Page(folder / f"{name}.py", title=title, url_path=name, default=name == HOME)
        for name, (title, _) in PAGES.items()
    ]
    return st.navigation(pages, position="top")


def set_up_page() -> None:
    st.set_page_config(page_icon="⏱️", layout="wide")
    st.html(f"<style>{_STYLE}</style>")


def start_page(script: str, title: str, lead: str) -> None:
    """Begin a page's script with its title and what it is for."""
    if _STARTED not in st.session_state:
        # Until st.navigation has run once, a fresh server answers a deep link without running app.py.
        choose_page(Path(script).parent)
        st.rerun()
    st.title(title, anchor=False)
    st.markdown(lead)
