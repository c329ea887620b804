"""Leaving out the rows that have no time: units, rules, remarks, hidden rows and the headings of an outline."""

import re
from itertools import islice, pairwise

from scheduling.reading.account import Account, list_rows
from scheduling.reading.cells import Cell, Fault, Row, as_text, is_blank, unusable
from scheduling.reading.job_table import JobTable
from scheduling.reading.meaning import vocabulary as known
from scheduling.reading.meaning.columns import Column
from scheduling.reading.meaning.headers import is_unit, label_words, says
from scheduling.reading.meaning.labels import block_of
from scheduling.reading.meaning.roles import Roles
from scheduling.reading.meaning.summaries import A_SUMMARY, summary_label
from scheduling.reading.options import ChoiceNeeded, Options
from scheduling.reading.values.kinds import is_number, is_value

_OUTLINE_CODE = re.compile(r"[0-9]{1,6}(?:\.[0-9]{1,6})*+")
_SKIP_REMEDY = "Fill it in, or leave such rows out with the skip_missing option (--skip-missing)."
_MOST_RULE_CELLS = 20
_SETTINGS_REACH = 200  # rows from either end of a table
_DIGIT = re.compile(r"\d")


def job_rows(table: JobTable, columns: list[Column], roles: Roles, options: Options, account: Account) -> list[Row]:
    """The rows that have a time. Totals are still among them: telling those needs the times read."""
    _note_empty_rows(table, account)
    _doubt_jobs_above(table, roles, account)
    rows = _without_hidden(table, options, account)
    rows = _without_outline_headings(rows, columns, roles, account)
    block = block_of(columns, roles.sources[0])
    given = ([_is_given(row.at(column)) for row in rows] for column in roles.sources)
    timed = list(map(all, zip(*given, strict=True)))
    last = max((k for k, is_timed in enumerate(timed) if is_timed), default=len(rows))
    footer = next((k for k in range(last + 1, len(rows)) if rows[k].number > rows[k - 1].number + 1), len(rows))
    kept = []
    for k, row in enumerate(rows):
        is_at_an_end = min(k, len(rows) - k) < _SETTINGS_REACH
        if timed[k] and not (is_at_an_end and _is_setting(row, rows[k - 1] if k else None)):
            kept.append(row)
        elif why := "a setting" if timed[k] else _why_no_job(row, table, roles, block, k == 0, k >= footer):
            account.skipped[row.number] = why
        elif _is_missing(row, table, roles, options):
            account.skipped[row.number] = "no time"
        else:
            kept.append(row)  # reading its time names the fault
    return kept


def _is_given(cell: Cell) -> bool:
    """A quick test: anything with a digit in it is meant as a value."""
    return bool(_DIGIT.search(cell, 0, 40)) if isinstance(cell, str) else not isinstance(cell, Fault)


def _is_setting(row: Row, above: Row | None) -> bool:
    """Such as "Learning rate, 0.9". One word, such as Alpha, could be a job unless it is set apart at the end."""
    label = label_words(row.at(0)) if len(row.cells) <= 3 else ()
    is_set_apart = above is not None and row.number > above.number + 1
    return "".join(label) in known.SETTINGS and (len(label) > 1 or (is_set_apart and _is_below_one(row)))


def _is_below_one(row: Row) -> bool:
    return any(re.match(r"[-−]|0[.,]|.*%", as_text(cell)[:20]) for cell in row.cells[1:])


def _why_no_job(row: Row, table: JobTable, roles: Roles, block: range, is_first: bool, is_footer: bool) -> str | None:
    """Why a row without a time is evidently no job."""
    source = roles.sources[0]
    filled = (cell for cell in row.cells[block.start : block.stop] if cell != "")
    time, cells = row.at(source), list(islice(filled, _MOST_RULE_CELLS))
    if not cells:
        return "part of another table"
    texts = list(map(as_text, cells))
    is_rule = [not text.strip("-=_+|:[] ") for text in texts]
    if is_first and (
        is_unit(time) or (len(texts) > 1 and all(r or is_unit(t) for r, t in zip(is_rule, texts, strict=True)))
    ):
        return "text, not jobs"
    if (all(is_rule) and len(texts[0]) > 2) or texts[0].startswith("# "):
        return "text, not jobs"
    if time != "" and time == table.header[source]:
        return "the header again"
    if (label := summary_label(texts[0])) and (label.is_bare or _has_no_name(row, roles, label.kind)):
        return A_SUMMARY if not label.is_everyday else None
    return "text, not jobs" if is_footer and not any(map(is_value, cells)) else None


def _has_no_name(row: Row, roles: Roles, kind: str) -> bool:
    return kind == "total" and roles.names is not None and row.at(roles.names) == ""


def _is_missing(row: Row, table: JobTable, roles: Roles, options: Options) -> bool:
    """Whether a row may be left out for lack of a time. If that is not allowed, ask."""
    lacking = [column for column in roles.sources if is_blank(row.at(column))]
    if lacking and not options.skip_missing:
        place = f"The {roles.described()[lacking[0]]} in {table.row_word} {row.number}"
        raise ChoiceNeeded(str(unusable(row.at(lacking[0]), place)), _SKIP_REMEDY)
    return bool(lacking)


def _note_empty_rows(table: JobTable, account: Account) -> None:
    for above, below in pairwise(table.rows):
        if below.number > above.number + 1:
            spanned = sum(cell.count("\n") for cell in above.cells if isinstance(cell, str))
            account.skipped |= dict.fromkeys(range(above.number + 1 + spanned, below.number), "empty")


def _doubt_jobs_above(table: JobTable, roles: Roles, account: Account) -> None:
    """Sorting a sheet can move its header below some of its jobs."""
    last_two = table.above[-2:]
    is_joined = len(last_two) == 2 and last_two[0].number + 3 == table.rows[0].number
    if is_joined and all(
        len(row.cells) == len(table.header) and is_number(row.at(roles.sources[0])) for row in last_two
    ):
        account.doubt(f"Rows up to {last_two[1].number} look like jobs, but stand above the header and were left out.")


def _without_hidden(table: JobTable, options: Options, account: Account) -> list[Row]:
    hidden = [row.number for row in table.rows if row.number in table.hidden_rows]
    if options.visible_only:
        account.skipped |= dict.fromkeys(hidden, "hidden")
        return [row for row in table.rows if row.number not in table.hidden_rows]
    if hidden:
        account.doubt(
            f"The sheet hides {list_rows(hidden, table.row_word)}, read here all the same. "
            "To leave out what is hidden, use the visible_only option (--visible-only)."
        )
    return table.rows


def _without_outline_headings(rows: list[Row], columns: list[Column], roles: Roles, account: Account) -> list[Row]:
    """In an outline, a row with deeper rows under it sums them up; the jobs are the leaves."""
    others = [c for c in columns if c.index not in roles.sources]
    levels = next((c for c in others if says(c.title, known.OUTLINE_LEVEL)), None)
    codes = next((c for c in others if says(c.title, known.OUTLINE_CODE)), None)
    guessed = others[0] if others and others[0].index == 0 and _are_outline_codes(others[0].sample) else None
    column = levels or codes or guessed
    if column is None:
        return rows
    texts = [as_text(row.at(column.index)).removesuffix(".0").removesuffix(".") for row in rows]
    is_above = _is_higher_level if levels else lambda code, following: following.startswith(f"{code}.")
    headings = [row.number for row, pair in zip(rows, pairwise(texts), strict=False) if is_above(*pair)]
    if headings and column is not levels and column is not codes:
        account.doubt(f"The first column looks like an outline, so its headings were left out: {list_rows(headings)}.")
    account.skipped |= dict.fromkeys(headings, "a heading of the outline")
    return [row for row in rows if row.number not in account.skipped]


def _is_higher_level(level: str, following: str) -> bool:
    return all(text.isdecimal() and len(text) < 4 for text in (level, following)) and int(level) < int(following)


def _are_outline_codes(sample: list[Cell]) -> bool:
    texts = list(map(as_text, sample))
    return all(map(_OUTLINE_CODE.fullmatch, texts)) and any(b == f"{a}.1" for a, b in pairwise(texts))
