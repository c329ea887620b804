"""The pages, and how one of them starts."""

from pathlib import Path

import streamlit as st

from scheduling.ui.state.session import session

INSTANCE_PARAMETERS = ("p", "alpha", "unit")
# Each page's file name (which is also its address), title, and the link parameters that it reads.
PAGES = {
    "frontier": ("Frontier", (*INSTANCE_PARAMETERS, "pick")),
    "what_if": ("What if", (*INSTANCE_PARAMETERS, "pick", "ask", "order", "rates", "planned", "observed", "pinned")),
    "matching_tables": ("Matching tables", (*INSTANCE_PARAMETERS, "pick", "table", "step")),
    "aneja_nair_trace": ("Aneja–Nair trace", (*INSTANCE_PARAMETERS, "pick", "step")),
    "bagchi_comparison": ("Bagchi δ comparison", (*INSTANCE_PARAMETERS, "pick", "delta")),
    "transportation": ("Transportation", (*INSTANCE_PARAMETERS, "t", "view", "plan", "tstep")),
    "exercises": ("Exercises", ("topic", "size", "seed")),
}
HOME = "frontier"

_STYLE = Path(__file__).with_name("style.css").read_text(encoding="utf-8")


def choose_page(folder: Path) -> st.Page:
    """Declare the pages in `folder` and return the one that the visitor asked for."""
    session().has_navigation = True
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
    if not session().has_navigation:
        # Until st.navigation has run once, a fresh server answers a deep link without running app.py.
        choose_page(Path(script).parent)
        st.rerun()
    st.title(title, anchor=False)
    st.markdown(lead)
