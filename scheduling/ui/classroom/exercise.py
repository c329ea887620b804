"""Answering an exercise, and its worked solution."""

import streamlit as st

from scheduling.plots.envelope import envelope_figure
from scheduling.plots.frontier import schedules_figure
from scheduling.teaching.problems import Exercise
from scheduling.ui import display, text
from scheduling.ui.state import results
from scheduling.ui.state.session import session, widget_value
from scheduling.writing.document import Table


def answer_form(exercise: Exercise, name: str) -> None:
    """One box for each question. After Check, each answered one is marked where it stands."""
    answers = session().answers.setdefault(name, {})

    def check() -> None:
        answers.update({question.key: widget_value(f"{name}_{question.key}") for question in exercise.questions})

    right = 0
    with st.form(f"answers_{name}"):
        for question in exercise.questions:
            key, answer = f"{name}_{question.key}", answers.get(question.key, "")

            with st.container(gap="xsmall"):
                box = st.text_area if question.lines > 1 else st.text_input
                box(question.prompt, answer, key=key, placeholder=question.hint, max_chars=2_000)
                if answer.strip() and (mistake := question.mark(answers)):
                    st.markdown(f":red[**✗**] {text.as_markdown(mistake)}")
                elif answer.strip():
                    st.markdown(":green[**✓ Right**]")
                    right += 1
        with st.container(horizontal=True, vertical_alignment="center"):
            st.form_submit_button("Check", on_click=check, type="primary")
            if answers:
                st.markdown(f"**{right} of {len(exercise.questions)} right.**")


def worked_solution(exercise: Exercise) -> None:
    display.table(
        Table.of(["Question", "Answer"], [(q.prompt, q.all_solutions) for q in exercise.questions]), "solution"
    )
    for k, matching in enumerate(exercise.working):
        display.matching(matching, f"working_{k}")
    if exercise.instance.alpha == 0:
        figure = envelope_figure(results.frontier(exercise.instance), None)
    else:
        marked = {"This matching": exercise.working[0].schedule} if len(exercise.working) == 1 else {}
        figure = schedules_figure(results.curve(exercise.instance), marked)
    display.chart(figure, "solution_chart", "The best trade-offs for the exercise's jobs")
