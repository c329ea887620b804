"""What if the jobs change?"""

import streamlit as st

from scheduling.decisions.choice import percent_change
from scheduling.decisions.scenarios import compare_scenarios
from scheduling.model.instance import Instance
from scheduling.plots.frontier import frontiers_figure
from scheduling.reading.typed.link_jobs import decode_jobs
from scheduling.reading.typed.lists import parse_number
from scheduling.ui import display
from scheduling.ui.state import inputs, link, results
from scheduling.writing import links
from scheduling.writing.document import Table, Value
from scheduling.writing.formatting import percent, plain_number, typed_number


def _parse(text: str) -> Instance:
    alpha, _, jobs = text.partition(":")
    return inputs.checked_jobs(decode_jobs(jobs)).with_alpha(parse_number(alpha, "Its α"))


def _format(instance: Instance | None) -> str:
    return f"{plain_number(instance.alpha)}:{links.encode_jobs(instance)}" if instance else ""


_PINNED = link.Field[Instance | None]("pinned", None, _parse, _format)


def answer(instance: Instance) -> None:
    pinned, now = _PINNED.get(), results.curve(instance)
    others = [("Pinned", results.curve(pinned))] if pinned else []
    picture, account = st.columns([1.3, 1], gap="medium")
    with picture:
        display.chart(frontiers_figure(("Now", now), others), "change_chart", "The current and the pinned frontier")
        display.thinning_note(now, *(curve for _, curve in others))
    with account:
        with st.container(horizontal=True):
            st.button("Pin the current scenario", on_click=_PINNED.put, args=(instance,), type="primary")
            st.button("Unpin", on_click=link.put, args=(_PINNED.name, None), disabled=not pinned)
        if pinned is None or pinned == instance:
            start = "Pinned. Now" if pinned else "Pin these jobs and α. Then"
            st.markdown(f"{start} change the jobs or α in the sidebar, and see both frontiers here.")
            return
        change = compare_scenarios(pinned, instance)
        tc, tadc = (percent(percent_change(*pair), signed=True) for pair in (change.least_tc, change.least_tadc))
        st.markdown(f"Against the pinned scenario, the least TC changes by **{tc}** and the least TADC by **{tadc}**.")
        summary: list[tuple[Value, ...]] = [
            ("Jobs", len(pinned), len(instance)),
            ("α", typed_number(pinned.alpha), typed_number(instance.alpha)),
            ("Least TC", *change.least_tc),
            ("Least TADC", *change.least_tadc),
            ("Corners", others[0][1].size, now.size),
        ]
        display.table(Table.of(["Quantity", "Pinned", "Now"], summary), "summary")
    jobs: list[tuple[Value, ...]] = [(name, "changed", old, new) for name, old, new in change.retimed]
    jobs += [(name, "added", "", time) for name, time in change.added]
    jobs += [(name, "removed", time, "") for name, time in change.removed]
    if jobs:
        display.table(Table.of(["Job", "Difference", "Pinned time", "Time now"], jobs), "changed_jobs")
