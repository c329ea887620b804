"""Stepping through the Aneja–Nair method, for any problem."""

import time
from collections.abc import Callable
from dataclasses import replace
from typing import TypeVar

import numpy as np
import streamlit as st

from scheduling.methods.aneja_nair import Step, Trace
from scheduling.plots.step import is_zoomed, step_figure
from scheduling.plots.style import DRAWN_POINTS
from scheduling.ui import display
from scheduling.ui.state import link
from scheduling.ui.state.controls import control
from scheduling.ui.state.session import Playing, session
from scheduling.writing.formatting import number
from scheduling.writing.tables import pair_text

Point = TypeVar("Point")

_PLAY_SECONDS = 1.5
_QUEUE_SHOWN = 6


def step_field(name: str) -> link.Field[int]:
    return link.Field(name, 1, link.whole_number(0))


def stepper(
    trace: Trace[Point],
    field: link.Field[int],
    objectives: Callable[[Point], tuple[float, float]],
    titles: tuple[str, str],
    detail: Callable[[int], None],
) -> int:
    """Controls, Fig. 1 and an account of one step, whose number is returned. `detail` adds the problem's own part."""
    count = min(_current_step(field, len(trace.steps)), len(trace.steps))
    _controls(field, count, len(trace.steps), trace.is_complete)
    xy = np.array([objectives(point) for point in trace.points])
    names = titles[0].split()[0], titles[1].split()[0]
    picture, account = st.columns([1.15, 1], gap="medium")
    with picture:
        display.chart(
            step_figure(trace, xy, count, titles), "step_chart", "The points found so far and the pair examined"
        )
        if is_zoomed(trace, xy, count):
            st.caption("Zoomed in on the pair.")
        elif trace.found_after(count) > DRAWN_POINTS:
            st.caption(f"At most {DRAWN_POINTS} of the {trace.found_after(count):,} points so far are drawn.")
    with account:
        st.markdown(_story(trace.steps[count - 1], count, names) if count else _opening(trace, names))
        st.markdown(_queue(trace, count))
        if count:
            detail(count - 1)
    return count


def _current_step(field: link.Field[int], last: int) -> int:
    """Playing ends at the last step, and when the visitor leaves the page."""
    playing = session().playing.get(field.name)
    if playing and (playing.step >= last or playing.visit != session().visit):
        field.put(session().playing.pop(field.name).step)
        st.rerun()  # so that the address follows
    return playing.step if playing else field.get()


def _controls(field: link.Field[int], count: int, last: int, is_complete: bool) -> None:
    playing, name = session().playing, field.name

    def go(target: int) -> None:
        playing.pop(name, None)
        field.put(target)

    def play() -> None:
        playing[name] = Playing(0 if count >= last else count, session().visit, time.monotonic())

    def move(steps: int) -> None:
        # From the stored step, not the one on screen, so that a click during a redraw counts too.
        stored = playing[name].step if name in playing else field.get(quiet=True)
        go(max(0, min(last, min(last, stored) + steps)))

    with st.container(horizontal=True, vertical_alignment="center"):
        for label, steps in (("First", -last), ("Back", -1), ("Next", 1), ("Last", last)):
            # Never disabled: a button that is would drop the keyboard's focus.
            st.button(label, on_click=move, args=(steps,), type="primary" if label == "Next" else "secondary")
        if name in playing:
            st.button("Pause", on_click=move, args=(0,), key="play")
        else:
            st.button("Play", on_click=play, disabled=not last, key="play")
        st.number_input(
            "Step", 0, max(last, 1), label_visibility="collapsed", width=140, **control(field.name, count, go)
        )
        st.markdown(f"of {'' if is_complete else 'the first '}{last:,} steps", width="content")

    @st.fragment(run_every=_PLAY_SECONDS)
    def tick() -> None:
        # The timer calls this, but so does every full run.
        if name in playing and time.monotonic() - playing[name].moved_at > _PLAY_SECONDS / 2:
            playing[name] = replace(playing[name], step=count + 1, moved_at=time.monotonic())
            st.rerun()

    with st.container(key="play_timer"):
        if name in playing:
            playing[name].moved_at = time.monotonic()
            tick()


def _opening(trace: Trace[Point], names: tuple[str, str]) -> str:
    if len(trace.points) == 1:
        return f"One solution has both the least {names[0]} and the least {names[1]}, so there is no pair to examine."
    return f"**Start.** Point 1 has the least {names[0]} and point 2 the least {names[1]}."


def _story(step: Step[Point], count: int, names: tuple[str, str]) -> str:
    a1, a2 = (f"{name}&nbsp;=&nbsp;{number(value)}" for name, value in (("a₁", step.a1), ("a₂", step.a2)))
    gaps = f"differ by **{a1}** in {names[1]} and **{a2}** in {names[0]}"
    outcome = (
        f"finds **new point {step.index + 1:,}** below their chord"
        if step.is_new
        else "finds **nothing** below their chord, so it is an edge of the frontier"
    )
    return (
        f"**Step {count:,}.** Points {pair_text(step.pair)} {gaps}. Minimising a₁·{names[0]} + a₂·{names[1]} {outcome}."
    )


def _queue(trace: Trace[Point], count: int) -> str:
    waiting = trace.queue_after(count)
    if not waiting:
        return "**Queue:** empty, so the method has finished: all corners are found."
    more = f" and {len(waiting) - _QUEUE_SHOWN:,} more" if len(waiting) > _QUEUE_SHOWN else ""
    pairs = (f"({pair_text(pair)})".replace(" ", "&nbsp;") for pair in waiting[:_QUEUE_SHOWN])
    return f"**Queue of pairs:** {', '.join(pairs)}{more}"
