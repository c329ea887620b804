"""A transportation tableau as textbooks print it: costs, perhaps with labels, a supply column and a demand row."""

import math
from dataclasses import dataclass, replace
from itertools import islice, takewhile

from scheduling.model import limits
from scheduling.model.errors import InputError, as_number
from scheduling.reading.account import Account
from scheduling.reading.cells import Grid, stripped
from scheduling.reading.files.decoding import decode, without_marks
from scheduling.reading.files.delimited import split_at, split_lines
from scheduling.reading.files.source import check_file_size
from scheduling.reading.files.spaced import SPACES, count_words
from scheduling.reading.files.workbook import is_workbook, read_sheets
from scheduling.reading.meaning.headers import says
from scheduling.reading.options import ChoiceNeeded
from scheduling.reading.typed.lists import check_text_size, parse_cells
from scheduling.reading.values.kinds import without_symbol
from scheduling.reading.values.numbers import is_plain_number, narrow, read_number
from scheduling.writing.transport_files import CLOSED, DEMAND_TITLE, SUPPLY_TITLE
from scheduling.writing.words import TOTAL_WORDS, vocabulary

_CLOSED_SPELLINGS = ("x", "×", "m", "-", "–", "—", "--", "inf", "infinity", "∞", "closed")
SUPPLY_WORDS = vocabulary(
    """supply supplies capacity available availability stock ai angebot kapazität offre disponibilité oferta capacidad
    offerta aanbod podaż запасы предложение 供应 供应量 产量 供給 供給量 공급 공급량"""
)
DEMAND_WORDS = vocabulary(
    """demand demands requirement requirements required need needs bj bedarf nachfrage demande demanda procura domanda
    vraag popyt спрос потребности 需求 需求量 销量 需要 需要量 수요 수요량"""
)
_MOST_LINES = limits.TRANSPORT_SIDE + 20  # with titles, labels and margins
_LEAST_SIDE = 3  # of an unlabelled tableau: two sources or destinations, and a margin

Texts = tuple[str, ...]


@dataclass(frozen=True)
class Tableau:
    """All cells are plain numbers, or `CLOSED`. What the tableau did not have is None."""

    costs: tuple[Texts, ...]
    supply: Texts | None = None
    demand: Texts | None = None
    sources: Texts | None = None
    destinations: Texts | None = None
    title: str | None = None


def is_closed(text: str) -> bool:
    return text.strip().lower() in _CLOSED_SPELLINGS


def read_costs(entries: list[tuple[str, str]]) -> list[float]:
    """The number in each (place, text) pair, without any currency; infinity for a closed route."""
    values = iter(
        parse_cells([(place, without_symbol(text.strip())) for place, text in entries if not is_closed(text)])
    )
    return [math.inf if is_closed(text) else next(values) for _, text in entries]


def split_tableau(text: str) -> list[list[str]]:
    """The cells of a block pasted from a spreadsheet or a page, or typed with one row a line."""
    check_text_size(text)
    lines = [line for line in split_lines(without_marks(text)) if line.strip(" \t|:-") or "-" in line.split()]
    lines = [line for line in lines if not line.startswith("```")]
    if not lines:
        raise InputError("Nothing was pasted.")
    _check_size(len(lines), max(sum(map(line.count, "\t;|")) + count_words(line) for line in lines) // 4)
    marks = (mark for mark in ("\t", ";", "|", ", ", ",") if 2 * sum(mark in line for line in lines) > len(lines))
    mark = next(marks, SPACES)
    is_spaced = mark == "," and all(len(line.split()) > 1 and is_cost(line.split()[-1]) for line in lines[1:] or lines)
    if mark == SPACES or is_spaced:
        return _spaced_rows(lines)
    return rows_of(Grid(split_at(lines, mark[0])))


def rows_of(grid: Grid) -> list[list[str]]:
    """A grid's cells as text, without the empty columns to their left."""
    _check_size(len(grid.rows), max((len(row.cells) for row in grid.rows), default=0))
    left = min((row.filled[0] for row in grid.rows), default=0)
    return [
        [f"{cell:.15g}" if isinstance(cell, float) else str(cell) for cell in row.cells[left:]] for row in grid.rows
    ]


def _check_size(rows: int, columns: int) -> None:
    if max(rows, columns) > _MOST_LINES:
        raise InputError(f"The table is larger than the limit of {limits.TRANSPORT_SIDE} on each side.")


def is_cost(text: str) -> bool:
    return is_closed(text) or is_plain_number(narrow(without_symbol(text)))


def _spaced_rows(lines: list[str]) -> list[list[str]]:
    """The words before a row's numbers are one label. A header then lacks only the cell above those labels."""
    rows = [line.split() for line in lines]
    _check_size(len(rows), max(map(len, rows)) // 2)
    is_numbered = len(rows) > 2 and rows[1][0] == rows[2][0] and not is_cost(rows[1][0])  # Plant 1, Plant 2
    for row in rows[is_header_row(rows[0]) :]:
        length = next((k for k, cell in enumerate(row) if is_cost(cell)), len(row))
        if length:
            length += is_numbered and not says(row[0], DEMAND_WORDS | TOTAL_WORDS)
            row[:length] = [" ".join(row[:length])]
    if len(rows) > 1 and is_header_row(rows[0]) and not is_cost(rows[1][0]) and len(rows[0]) == len(rows[1]) - 1:
        rows[0].insert(0, "")
    return rows


def is_header_row(row: list[str]) -> bool:
    after_corner = row[1:] or row
    has_words = 2 * sum(not is_cost(cell) for cell in after_corner) > len(after_corner)
    return (
        (has_words and not is_cost(row[0]))
        or says(row[-1], SUPPLY_WORDS | TOTAL_WORDS)
        or (row[0] == "" and len(row) > 1)
    )


def read_tableau(rows: list[list[str]], name: str, has_margins: bool | None = None) -> Tableau:
    """The tableau of the cost called `name`. `has_margins` says that the last row and column are demand and supply."""
    headers = list(takewhile(is_header_row, rows[:-1]))
    header, body = headers[-1] if headers else None, rows[len(headers) :]
    if not body:
        raise InputError("The table is empty.")
    labels = None
    if (
        (header and header[0] == "")
        or says(body[-1][0], DEMAND_WORDS)
        or 2 * sum(not is_cost(row[0]) for row in body) > len(body)
    ):
        labels, body, header = [row[0] for row in body], [row[1:] for row in body], header and header[1:]
    if not all(body):
        raise InputError(f"Pasted row {len(headers) + body.index([]) + 1} has a label but no numbers.")
    _check_widths(body, header, len(headers))
    supply_at, demand_at = _margins(body, header, labels, has_margins)
    sources = [i for i in range(len(body)) if i != demand_at]
    destinations = [j for j in range(len(body[0])) if j != supply_at]
    if not sources or not destinations:
        raise InputError("The table has no costs.")
    if len(body[-1]) < len(body[0]) and (supply_at, demand_at) != (len(body[0]) - 1, len(body) - 1):
        raise _ragged(len(rows), body[-1], len(headers) + 1, body[0])
    places = [
        (f"{name} from source {k} to destination {n}", body[i][j])
        for k, i in enumerate(sources, 1)
        for n, j in enumerate(destinations, 1)
    ]
    costs = _as_texts(places)
    return Tableau(
        tuple(costs[start : start + len(destinations)] for start in range(0, len(costs), len(destinations))),
        None if supply_at is None else checked_amounts("supply of source", [body[i][supply_at] for i in sources]),
        None
        if demand_at is None
        else checked_amounts("demand of destination", [body[demand_at][j] for j in destinations]),
        tuple(labels[i] for i in sources) if labels else None,
        tuple([*header, ""][j] for j in destinations) if header else None,
    )


def _ragged(number: int, row: list[str], first_number: int, first: list[str]) -> InputError:
    return InputError(f"Pasted row {number} has {len(row)} cells, but row {first_number} has {len(first)}.")


def _check_widths(body: list[list[str]], header: list[str] | None, above: int) -> None:
    """The last row may lack its corner, and the header the title of the supply."""
    for k, row in enumerate(body):
        if len(body[0]) - len(row) not in ((0, 1) if k == len(body) - 1 else (0,)):
            raise _ragged(above + k + 1, row, above + 1, body[0])
    if header and len(body[0]) - len(header) not in (0, 1):
        raise _ragged(above, header, above + 1, body[0])


def _margins(
    body: list[list[str]], header: list[str] | None, labels: list[str] | None, has_margins: bool | None
) -> tuple[int | None, int | None]:
    """The column of the supply and the row of the demand, each if there is one."""
    last = len(body[0]) - 1, len(body) - 1
    if has_margins is not None:
        return last if has_margins else (None, None)
    supply_at, demand_at = _margin(header or [], SUPPLY_WORDS), _margin(labels or [], DEMAND_WORDS)
    is_labelled = supply_at is not None or demand_at is not None
    if not is_labelled and (_margin(labels or [], SUPPLY_WORDS), _margin(header or [], DEMAND_WORDS)) != (None, None):
        raise InputError("The table is turned. Give each source a row, with its supply in the last column.")
    if None not in (supply_at, demand_at) or (not is_labelled and min(last) + 1 < _LEAST_SIDE):
        return supply_at, demand_at
    if len(body[-1]) < len(body[0]) or "/" in body[-1][-1]:
        return last
    if header and labels:
        return supply_at, demand_at
    corner, supply, demand = _sum([body[-1][-1]]), _sum([row[-1] for row in body[:-1]]), _sum(body[-1][:-1])
    matches = [math.isclose(corner, total) and corner > 0 for total in (supply, demand)]
    if all(matches) or (any(matches) and is_labelled):
        return last
    if any(matches):
        cause = "The last row and column could be costs, or demand and supply with their total in the corner."
        raise ChoiceNeeded(cause, "Say which, or label them Demand and Supply.")
    return supply_at, demand_at


def _margin(labels: list[str], wanted: frozenset[str]) -> int | None:
    """The first or last label, if it alone names a margin: "Supply point 1" and "Supply point 2" are sources."""
    found = [k for k, label in enumerate(labels) if says(label, wanted | TOTAL_WORDS)]
    bare = [k for k in found if not any(map(str.isdigit, labels[k]))]
    return bare[-1] if bare and bare[-1] in (0, len(labels) - 1) and (len(bare) == 1 or bare[-1]) else None


def _sum(cells: list[str]) -> float:
    numbers = (read_number(without_symbol(cell).replace(",", "."), ".") for cell in cells)
    return sum(math.nan if number is None else number for number in numbers)


def _as_texts(entries: list[tuple[str, str]]) -> Texts:
    values = zip(entries, read_costs(entries), strict=True)
    return tuple(CLOSED if is_closed(text) else f"{as_number(value, place):.15g}" for (place, text), value in values)


def checked_amounts(what: str, cells: list[str]) -> Texts:
    entries = [(f"The {what} {k}", cell) for k, cell in enumerate(cells, 1)]
    return tuple(
        f"{as_number(value, place):.15g}" for (place, _), value in zip(entries, parse_cells(entries), strict=True)
    )


def file_rows(data: bytes) -> dict[str, list[list[str]]]:
    """The cells of each sheet of an uploaded file; a text file has one."""
    check_file_size(len(data))
    if is_workbook(data):
        return {name: rows_of(stripped(grid)) for name, grid in islice(read_sheets(data).items(), 2)}
    return {"": split_tableau(decode(data, None, Account()))}


def read_saved_tableau(rows: list[list[str]], name: str, has_margins: bool | None) -> Tableau:
    """A sheet laid out as this program saves it has its labels in known places, whatever they look like."""
    if len(rows) < _LEAST_SIDE or rows[0][-1] != SUPPLY_TITLE or rows[-1][0] != DEMAND_TITLE:
        return read_tableau(rows, name, has_margins)
    header = ["", *["D"] * (len(rows[0]) - 2), SUPPLY_TITLE]
    tableau = read_tableau([header, *(["S", *row[1:]] for row in rows[1:])], name, True)
    return replace(
        tableau, sources=tuple(row[0] for row in rows[1:-1]), destinations=tuple(rows[0][1:-1]), title=rows[0][0]
    )
