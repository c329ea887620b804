"""A transportation problem as cells of text: as edited, pasted, and kept in a link."""

import math
import re
from collections.abc import Iterable
from dataclasses import dataclass, replace

from scheduling.model import limits
from scheduling.model.errors import InputError
from scheduling.reading.typed import parse_cells, parse_numbers

Cells = tuple[tuple[str, ...], ...]
Numbers = tuple[tuple[float, ...], ...]
_CLOSED = ("x", "inf", "infinity", "∞", "closed")


@dataclass(frozen=True)
class TransportText:
    """Supply and demand (one row each) and the two cost tables. A cost of "x" closes its route."""

    supply: Cells
    demand: Cells
    cost1: Cells
    cost2: Cells

    @classmethod
    def of_numbers(
        cls,
        supply: Iterable[float],
        demand: Iterable[float],
        cost1: Iterable[Iterable[float]],
        cost2: Iterable[Iterable[float]],
    ) -> "TransportText":
        tables = ([supply], [demand], cost1, cost2)
        return cls(*(tuple(tuple(f"{value:.15g}" for value in row) for row in table) for table in tables))

    @classmethod
    def decode(cls, text: str) -> "TransportText":
        """Read the link parameter `t`: four tables joined by "/", rows by ":" and cells by "_"."""
        tables = [tuple(tuple(row.split("_")) for row in table.split(":")) for table in text.split("/")]
        if len(tables) != 4 or len(tables[0]) != 1 or len(tables[1]) != 1:
            raise InputError("It must hold supply, demand and two cost tables.")
        problem = cls(*tables)
        _check_shape(*problem.shape)
        if problem != problem.resized(*problem.shape):
            raise InputError("Its cost tables do not match its supply and demand.")
        return problem

    def encode(self) -> str:
        return "/".join(
            ":".join("_".join(re.sub("[_:/]", "?", cell) for cell in row) for row in table)
            for table in vars(self).values()
        )

    @property
    def shape(self) -> tuple[int, int]:
        return len(self.supply[0]), len(self.demand[0])

    def resized(self, sources: int, destinations: int) -> "TransportText":
        """With rows and columns added or removed at the end. New amounts are 0 and new routes closed."""
        _check_shape(sources, destinations)

        def fit(table: Cells, rows: int, columns: int, filler: str) -> Cells:
            return tuple((*row, *[filler] * columns)[:columns] for row in (*table, *[()] * rows)[:rows])

        costs = (fit(table, sources, destinations, "x") for table in (self.cost1, self.cost2))
        return TransportText(fit(self.supply, 1, sources, "0"), fit(self.demand, 1, destinations, "0"), *costs)

    def numbers(self) -> tuple[tuple[float, ...], tuple[float, ...], Numbers, Numbers]:
        """The arguments of `solve_transportation`."""
        return (
            _read(self.supply, "The supply of source {1}")[0],
            _read(self.demand, "The demand of destination {1}")[0],
            _read(self.cost1, "Cost 1 from source {0} to destination {1}"),
            _read(self.cost2, "Cost 2 from source {0} to destination {1}"),
        )


def _split_block(text: str) -> Cells:
    """A block pasted from a spreadsheet, or typed with one row a line."""
    lines = [line.strip(" ") for line in text.splitlines() if line.strip()]
    mark = next((mark for mark in ("\t", ";", ", +", " +") if re.search(mark, "\n".join(lines))), ",")
    rows = tuple(tuple(cell.strip() for cell in re.split(mark, line)) for line in lines)
    if not rows:
        raise InputError("Nothing was pasted.")
    for k, row in enumerate(rows, 1):
        if len(row) != len(rows[0]):
            raise InputError(f"Pasted row {k} has {len(row)} cells, but row 1 has {len(rows[0])}.")
    return rows


def with_block(problem: TransportText, table: str, text: str) -> TransportText:
    """The problem with one of its tables replaced by pasted text, and the others resized to fit."""
    if table in ("cost1", "cost2"):
        block = _split_block(text)
        shape = len(block), len(block[0])
    else:
        block = (tuple(f"{value:.15g}" for value in parse_numbers(text)[0]),)
        shape = (len(block[0]), problem.shape[1]) if table == "supply" else (problem.shape[0], len(block[0]))
    return replace(problem.resized(*shape), **{table: block})


def _check_shape(sources: int, destinations: int) -> None:
    if not (1 <= sources <= limits.TRANSPORT_SIDE and 1 <= destinations <= limits.TRANSPORT_SIDE):
        raise InputError(
            f"{sources} × {destinations} is outside the limit of 1 to {limits.TRANSPORT_SIDE} on each side."
        )


def _read(table: Cells, place: str) -> Numbers:
    entries = [
        (place.format(i, j), cell.strip())
        for i, row in enumerate(table, 1)
        for j, cell in enumerate(row, 1)
        if cell.strip().lower() not in _CLOSED
    ]
    values = iter(parse_cells(entries))
    return tuple(tuple(math.inf if cell.strip().lower() in _CLOSED else next(values) for cell in row) for row in table)
