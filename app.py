"""The dashboard: navigation and the shared sidebar."""

from pathlib import Path

import streamlit as st

from scheduling.ui import text
from scheduling.ui.navigation import HOME, choose_page, set_up_page
from scheduling.ui.sidebar.panel import sidebar
from scheduling.ui.sidebar.upload import read_waiting_upload
from scheduling.ui.sidebar.upload_preview import upload_panel
from scheduling.ui.state import address, cache, controls

set_up_page()
page = choose_page(Path(__file__).resolve().parent / "pages")
name = page.url_path or HOME
cache.reserve_status_line()
read_waiting_upload()
with controls.tracked(name), address.kept_in_step(name):
    sidebar(name)
    with st.container(key="upload_panel"):
        upload_panel()
    with text.errors_shown():
        page.run()
