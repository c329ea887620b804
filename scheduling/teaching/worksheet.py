"""Printable worksheets and their answer keys."""

from collections.abc import Callable, Iterable, Iterator

from scheduling.teaching.problems import TOPICS, make_exercise
from scheduling.writing.document import AnswerSpace, Block, Heading
from scheduling.writing.exports import Export, matching_blocks
from scheduling.writing.html_writer import html_document
from scheduling.writing.latex_writer import latex_document
from scheduling.writing.tables import jobs_table


def worksheet_exports(topic: str, size: int, seeds: range) -> list[Export]:
    """The worksheet and the key, each as HTML and LaTeX, with one variant for each seed."""

    def export(name: str, kind: str, suffix: str, write: Callable[[str, Iterable[Block]], str]) -> Export:
        def build() -> bytes:
            return write(f"{name}: {TOPICS[topic]}", _blocks(topic, size, seeds, name != "Worksheet")).encode()

        return Export(f"{name} ({kind})", f"{name.lower().replace(' ', '_')}.{suffix}", build)

    formats = (("HTML", "html", html_document), ("LaTeX", "tex", latex_document))
    return [export(name, *each) for name in ("Worksheet", "Answer key") for each in formats]


def _blocks(topic: str, size: int, seeds: range, with_answers: bool) -> Iterator[Block]:
    for variant, seed in enumerate(seeds, 1):
        exercise = make_exercise(topic, size, seed)
        yield Heading(f"Variant {variant} (seed {seed})", new_page=variant > 1)
        yield exercise.statement
        yield jobs_table(exercise.instance).across()
        for k, question in enumerate(exercise.questions, 1):
            yield f"{k}. {question.prompt}:" + (f" {question.solution}" if with_answers else "")
            if not with_answers:
                yield AnswerSpace(2 + 2 * question.lines)
        if with_answers:
            for matching in exercise.working:
                yield from matching_blocks(matching)
