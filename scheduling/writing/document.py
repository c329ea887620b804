"""Tables and documents as plain data, for the HTML, LaTeX and spreadsheet writers."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from scheduling.writing.formatting import number

Value = str | int | float


@dataclass(frozen=True)
class Table:
    """Rows are built on request, so that one page of a million costs no more than a page."""

    header: Sequence[str]
    size: int
    row: Callable[[int], Sequence[Value]]
    row_class: Callable[[int], str | None] | None = None
    """How a page should set a row off, such as "skipped". The row's own text must say so too."""

    @classmethod
    def of(cls, header: Sequence[str], rows: Sequence[Sequence[Value]]) -> "Table":
        return cls(header, len(rows), rows.__getitem__)

    def rows(self, start: int = 0, stop: int | None = None) -> list[Sequence[Value]]:
        return [self.row(k) for k in range(self.size)[start:stop]]

    def across(self) -> "Table":
        """The table with rows and columns exchanged, as the paper prints its matchings."""
        first, *rest = zip(self.header, *self.rows(), strict=True)
        return Table.of([shown(cell) for cell in first], rest)


@dataclass(frozen=True)
class Heading:
    text: str
    new_page: bool = False


@dataclass(frozen=True)
class AnswerSpace:
    """Blank room to write in."""

    lines: int


Block = Heading | Table | AnswerSpace | str


def shown(value: Value) -> str:
    return value if isinstance(value, str) else number(value)
