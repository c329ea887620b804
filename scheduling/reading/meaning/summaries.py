"""Telling totals and averages from jobs. A row is a summary only if its label and its value both say so."""

import math
import re
from typing import NamedTuple

from scheduling.model.errors import InputError, quote
from scheduling.reading.account import Account, list_rows
from scheduling.reading.cells import Cell
from scheduling.reading.meaning import vocabulary as known
from scheduling.reading.meaning.headers import label_words

A_SUMMARY = "a total or average"
_SHOWN_ROUNDING = 0.01  # a sheet shows rounded values, so its own total may differ a little from theirs
_SUM_ERROR = 1e-9
_NESTED_GROUPS = 12  # how many subtotals back a higher total may reach
_LEAST_GROUP = 2  # one equal neighbour is no evidence of a sum
_LEAST_UNLABELLED_GROUP = 3
_KIND_OF_WORD = {word: kind for kind, each in known.SUMMARIES.items() for word in each}
_ASCII_SUMMARY = re.compile("|".join(filter(str.isascii, _KIND_OF_WORD)))


class SummaryLabel(NamedTuple):
    """`is_bare` if it says nothing else; `is_everyday` if it could well be a name, as Max could."""

    text: str
    kind: str
    is_bare: bool
    is_everyday: bool


class Candidate(NamedTuple):
    """A row that has a time. `name` is None in a table without names."""

    number: int
    name: str | None
    label: SummaryLabel | None
    time: float


def summary_label(cell: Cell) -> SummaryLabel | None:
    """What a label would summarise. An apostrophe in front marks it as a job's name."""
    if not isinstance(cell, str) or (cell.isascii() and not _ASCII_SUMMARY.search(cell[:200].lower())):
        return None  # most names, without the cost of splitting them into words
    found = label_words(cell)
    telling = [word for word in found if word in _KIND_OF_WORD]
    if not telling or str(cell).startswith("'"):
        return None
    is_bare = all(word in _KIND_OF_WORD or word in known.BESIDE_SUMMARY for word in found)
    kinds = [_KIND_OF_WORD[word] for word in telling]
    kind = "total" if "total" in kinds and kinds[0] != "mean" else kinds[0]
    if kind != "total" and not is_bare:  # "Social media"
        return None
    return SummaryLabel(str(cell), kind, is_bare, known.EVERYDAY.issuperset(telling))


class _Tally:
    """The jobs so far, and the places where a subtotal closed a group of them."""

    def __init__(self) -> None:
        self.times: list[float] = []
        self.total, self.largest, self.smallest = 0.0, -math.inf, math.inf
        self.group_starts = [(0, 0.0)]

    def add(self, time: float) -> None:
        self.times.append(time)
        self.total, self.largest, self.smallest = self.total + time, max(self.largest, time), min(self.smallest, time)

    def close_group(self) -> None:
        if self.group_starts[-1][0] < len(self.times):
            self.group_starts.append((len(self.times), self.total))

    def groups(self) -> list[tuple[int, float]]:
        """The size and the sum of all jobs, and of each run of groups that ends here."""
        starts = [self.group_starts[0], *self.group_starts[-_NESTED_GROUPS:]]
        return [(len(self.times) - count, self.total - total) for count, total in starts if count < len(self.times)]


def without_summaries(rows: list[Candidate], row_word: str, account: Account) -> list[int]:
    """The indices of the rows that are jobs."""
    return _Sifter(rows, row_word.capitalize(), account).sift()


class _Sifter:
    def __init__(self, rows: list[Candidate], row_word: str, account: Account) -> None:
        self.rows, self.row_word, self.account, self.tally = rows, row_word, account, _Tally()
        unnamed = sum(row.name == "" for row in rows)
        self.names_are_usual = 2 * unnamed <= len(rows)
        self.totals = sum(self._may_be_total(row) for row in rows)
        self.last_plain = max((k for k, row in enumerate(rows) if not row.label or not row.label.is_bare), default=-1)
        self.following = self._sums_below()
        self.matched_totals: list[Candidate] = []

    def sift(self) -> list[int]:
        kept = []
        for k, row in enumerate(self.rows):
            if row.name != "" and row.label is None and k + 1 < len(self.rows) and not self.matched_totals:
                self.tally.add(row.time)  # nothing about it needs weighing, as with nearly all rows
                kept.append(k)
            elif self._is_total(k, row) if self._may_be_total(row) else self._is_statistic(k, row):
                self.account.skipped[row.number] = A_SUMMARY
            else:
                self._check_job(k, row)
                self.tally.add(row.time)
                kept.append(k)
        self._doubt_weak_totals()
        self._doubt_group_headings(kept)
        return kept

    def _may_be_total(self, row: Candidate) -> bool:
        return row.label.kind == "total" if row.label else row.name == "" and self.names_are_usual

    def _sums_below(self) -> dict[int, list[tuple[int, float]]]:
        """For each possible total, the size and sum of the jobs down to the next one, and down to the end."""
        if not self.totals:
            return {}
        below, group, everything = {}, (0, 0.0), (0, 0.0)
        for k, row in reversed(list(enumerate(self.rows))):
            if self._may_be_total(row):
                below[k], group = [group, everything], (0, 0.0)
            elif not row.label:
                group, everything = ((count + 1, total + row.time) for count, total in (group, everything))
        return below

    def _is_total(self, k: int, row: Candidate) -> bool:
        is_bare = bool(row.label and row.label.is_bare)
        is_firm = is_bare or (row.label is not None and row.name == "")
        # Among other subtotals, a group of one job has its subtotal too.
        has_precedent = any((each.label is None) == (row.label is None) for each in self.matched_totals[-1:])
        least = 1 if is_firm or has_precedent else _LEAST_GROUP
        above = [total for count, total in self.tally.groups() if count >= least]
        opens_group = self.tally.group_starts[-1][0] == len(self.tally.times) or bool(self.matched_totals)
        below = [total for count, total in self.following[k] if count >= least and opens_group]
        if not _is_among(row.time, above + below, _SHOWN_ROUNDING if is_firm else _SUM_ERROR):
            return False
        self.tally.close_group()
        self.matched_totals.append(row)
        return True

    def _is_statistic(self, k: int, row: Candidate) -> bool:
        label, tally = row.label, self.tally
        if label is None or not tally.times:
            return False
        is_closing = k > self.last_plain
        has_company = self.rows[k - 1].number in self.account.skipped or (is_closing and k + 1 < len(self.rows))
        if label.kind in ("spread", "median"):
            return is_closing and has_company
        if not _is_among(row.time, self._statistics(label.kind), _SHOWN_ROUNDING):
            return False
        if label.is_everyday and not has_company:
            self._doubt(row, f"equals the {label.kind} of the times above, but was read as a job")
            return False
        return True

    def _statistics(self, kind: str) -> list[float]:
        tally = self.tally
        if kind == "mean":
            return [total / count for count, total in tally.groups()]
        if kind == "count":
            return [count for count, _ in tally.groups()]
        return [tally.total if kind == "total" else tally.largest if kind == "largest" else tally.smallest]

    def _check_job(self, k: int, row: Candidate) -> None:
        """Refuse or doubt a row that stays although something about it speaks of a summary."""
        label, tally, is_last = row.label, self.tally, k == len(self.rows) - 1
        if label and label.is_bare and not label.is_everyday and len(self.rows) > 1:
            if is_last and tally.times and label.kind in ("total", "mean"):
                raise InputError(
                    f"{self.row_word} {row.number} is labelled {quote(label.text)}, but holds {row.time:.10g} "
                    f"where the jobs give {self._statistics(label.kind)[0]:.10g}. "
                    "Delete it if it is a summary, or rename it if it is a job."
                )
            self._doubt(row, "does not fit the other times, so it was read as a job")
        elif (
            is_last and len(tally.times) >= _LEAST_UNLABELLED_GROUP and row.time and math.isclose(row.time, tally.total)
        ):
            self._doubt(row, "equals the sum of the others, but was read as a job")
        elif self._follows_grand_total(k):
            self._doubt(row, "stands below the total, but was read as a job")

    def _follows_grand_total(self, k: int) -> bool:
        is_after = bool(self.matched_totals) and self.rows[k - 1] is self.matched_totals[-1]
        return is_after and self.totals == 1 and bool(self.tally.times)

    def _doubt_weak_totals(self) -> None:
        """One row that only its value and a missing or longer label mark as a total may be a job after all."""
        weak = [row for row in self.matched_totals if not (row.label and (row.label.is_bare or row.name == ""))]
        is_closing_blank = bool(weak) and weak[0] is self.rows[-1] and weak[0].label is None
        if len(weak) == 1 and not is_closing_blank:
            self._doubt(weak[0], "equals a sum of other times, so it was left out as a total")

    def _doubt_group_headings(self, kept: list[int]) -> None:
        """Doubt a list that falls wholly into groups, each headed by a row that holds its sum."""
        rows, headings, k = [self.rows[index] for index in kept], [], 0
        while k < len(rows):
            heading, total, start = rows[k], 0.0, k + 1
            for k in range(start, len(rows) + 1):
                if k == len(rows) or total >= heading.time * (1 - _SUM_ERROR):
                    break
                total += rows[k].time
            if k - start < _LEAST_GROUP or not math.isclose(total, heading.time):
                return
            headings.append(heading.number)
        if len(rows) > _LEAST_UNLABELLED_GROUP:
            listed = list_rows(headings, self.row_word.lower())
            self.account.doubt(f"The time in {listed} is the sum of those that follow, but all were read as jobs.")

    def _doubt(self, row: Candidate, finding: str) -> None:
        name = row.label.text if row.label else row.name
        self.account.doubt(f"{self.row_word} {row.number}{f' ({quote(name)})' if name else ''} {finding}.")


def _is_among(value: float, expected: list[float], tolerance: float) -> bool:
    return any(math.isclose(value, each, rel_tol=tolerance) for each in expected)
