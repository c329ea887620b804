"""A transportation problem as cells of text: as edited, pasted, and kept in a link."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, replace
from itertools import islice

from scheduling.model import limits
from scheduling.model.errors import InputError
from scheduling.reading.tableau import Tableau, file_rows, read_costs, read_tableau, split_tableau
from scheduling.reading.typed.amount_lists import read_amount_list

Cells = tuple[tuple[str, ...], ...]
Numbers = tuple[tuple[float, ...], ...]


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
        if sum(map(text.count, "_:/")) > 4 * limits.TRANSPORT_SIDE**2:
            raise InputError(f"It is larger than the limit of {limits.TRANSPORT_SIDE} on each side.")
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


def with_block(problem: TransportText, table: str, text: str, has_margins: bool | None = None) -> TransportText:
    """The problem with one of its tables replaced by pasted text, and the others resized to fit."""
    if table in ("cost1", "cost2"):
        return with_tableau(problem, table, read_tableau(split_tableau(text), f"Cost {table[-1]}", has_margins))
    amounts, _ = read_amount_list(text, "supply of source" if table == "supply" else "demand of destination")
    shape = (len(amounts), problem.shape[1]) if table == "supply" else (problem.shape[0], len(amounts))
    return replace(problem.resized(*shape), **{table: (amounts,)})


def _check_shape(sources: int, destinations: int) -> None:
    if not (1 <= sources <= limits.TRANSPORT_SIDE and 1 <= destinations <= limits.TRANSPORT_SIDE):
        raise InputError(
            f"{sources} × {destinations} is outside the limit of 1 to {limits.TRANSPORT_SIDE} on each side."
        )


def _read(table: Cells, place: str) -> Numbers:
    entries = [(place.format(i, j), cell) for i, row in enumerate(table, 1) for j, cell in enumerate(row, 1)]
    values = iter(read_costs(entries))
    return tuple(tuple(islice(values, len(row))) for row in table)


def with_tableau(problem: TransportText, table: str, tableau: Tableau) -> TransportText:
    """The problem with one cost table replaced, and its supply and demand if the tableau has them."""
    margins = {name: (amounts,) for name in ("supply", "demand") if (amounts := getattr(tableau, name))}
    return replace(problem.resized(len(tableau.costs), len(tableau.costs[0])), **{table: tableau.costs}, **margins)


def with_file(problem: TransportText, table: str, data: bytes, has_margins: bool | None = None) -> TransportText:
    """The problem with one table replaced by a file's. Sheets named Cost 1 and Cost 2 replace both costs."""
    sheets = file_rows(data)
    if not sheets:
        raise InputError("The workbook has no visible sheet with data.")
    if list(sheets) == ["Cost 1", "Cost 2"]:
        first, second = (read_tableau(rows, name, has_margins) for name, rows in sheets.items())
        if (len(first.costs), len(first.costs[0])) != (len(second.costs), len(second.costs[0])):
            raise InputError("The sheets Cost 1 and Cost 2 differ in size.")
        if any(a and b and a != b for a, b in ((first.supply, second.supply), (first.demand, second.demand))):
            raise InputError("The sheets Cost 1 and Cost 2 differ in supply or demand. Give those once, or alike.")
        return with_tableau(with_tableau(problem, "cost1", first), "cost2", second)
    rows = next(iter(sheets.values()))
    if table in ("cost1", "cost2"):
        return with_tableau(problem, table, read_tableau(rows, f"Cost {table[-1]}", has_margins))
    return with_block(problem, table, "\n".join(map("\t".join, rows)))
