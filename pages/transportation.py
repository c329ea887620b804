import streamlit as st

from scheduling.ui import display, text
from scheduling.ui.navigation import start_page
from scheduling.ui.state import link, results
from scheduling.ui.transport import entry, solution
from scheduling.ui.transport.paste import paste_section

VIEWS = {"plans": "Plans", "steps": "Step by step"}
VIEW = link.Field("view", "plans", link.one_of(VIEWS))

start_page(
    __file__,
    "The bi-criteria transportation problem",
    "Ship goods from sources (S) to destinations (D), where every route has two costs, such as money and spoilage. "
    "Aneja and Nair (1979) made their method to find the best trade-offs between the two totals, **z₁** and **z₂**.",
)
problem = entry.PROBLEM.get()
with st.container(horizontal=True, vertical_alignment="center"):
    view = display.view_buttons("View", VIEW, VIEWS)
    entry.load_buttons()
# In a container of its own, so that a message here never moves the tables that are being edited.
with st.container(), text.errors_shown():
    result = results.transportation(problem)
    (solution.plans if view == "plans" else solution.steps)(result)
    solution.against_scheduling(problem, result)
entry.tables(problem)
paste_section()
