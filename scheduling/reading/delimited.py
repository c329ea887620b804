"""From text to a grid: finding what separates the columns."""

import csv
import io
import re
from itertools import groupby

from scheduling.model import limits
from scheduling.model.errors import InputError, quote
from scheduling.reading.cells import DECIMAL_REMEDY, ChoiceNeeded, Grid, Row, is_number, read_number
from scheduling.reading.headers import is_known, time_score

SPACES = " "
_SAMPLE_LINES = 200
_TWO_WORD_HEADER = re.compile(r"(?i)times?|dates?|[(\[].*")


def split_text(text: str, decimal: str | None = None, *, in_columns: bool = False) -> Grid:
    """Split text into cells. `in_columns` says that the user has named a column, so there are several."""
    lines = re.split(r"\r*\n|\r", text)
    if len(lines) > 3 * limits.MATCHING_JOBS:
        raise InputError(f"The file has {len(lines):,} lines, but the limit is {limits.MATCHING_JOBS:,} jobs.")
    if declared := re.fullmatch(r'"?sep=(.)"?[,;\s]*', lines[0], re.IGNORECASE):
        lines[0] = ""
        separator = declared[1]
    else:
        separator = _separator([line for line in lines if line.strip()][:_SAMPLE_LINES], decimal, in_columns)
    return Grid(_split(lines, separator, strict=True), separator)


def _split(lines: list[str], separator: str, *, strict: bool = False) -> list[Row]:
    if separator == SPACES:
        return [Row(number, _split_at_spaces(line)) for number, line in enumerate(lines, 1) if line.strip()]
    reader = csv.reader(io.StringIO("\n".join(lines)), delimiter=separator or "\0", skipinitialspace=True)
    rows, number = [], 1
    try:
        for cells in reader:
            if strict and reader.line_num > number and "".join(lines[number - 1 : reader.line_num]).count('"') % 2:
                raise InputError(f"Row {number} opens a quotation mark that is never closed.")
            if any(stripped := [cell.strip() for cell in cells]):
                rows.append(Row(number, stripped))
            number = reader.line_num + 1
    except (csv.Error, ValueError) as error:
        if strict:
            raise InputError(f"Row {number} cannot be read: {error}") from None
    return rows


def _split_at_spaces(line: str) -> list[str]:
    """Cells at runs of spaces; words in a row stay together where they are one name or one header."""
    tokens = [token.strip('"') for token in re.findall(r'"[^"]*"|[^ \t]+', line)]
    if not any(map(is_number, tokens)):
        if re.search(r"\S[ \t]{2,}\S", line) and all(map(is_known, wide := re.split(r"[ \t]{2,}", line.strip()))):
            return wide
        cells: list[str] = []
        for token in tokens:
            # "Processing time" is one header, but "Job time" is two.
            qualifies = cells and (time_score(cells[-1]) or cells[-1].lower() in ("due", "release", "setup", "process"))
            if qualifies and _TWO_WORD_HEADER.fullmatch(token):
                cells[-1] += f" {token}"
            else:
                cells.append(token)
        return cells
    return [cell for numeric, run in groupby(tokens, is_number) for cell in (run if numeric else [" ".join(run)])]


def _separator(lines: list[str], decimal: str | None, in_columns: bool) -> str:
    """The separator, or "" for a single column."""
    if _is_one_column(lines, decimal, in_columns):
        return ""

    def merit(separator: str) -> tuple[bool, int]:
        rows = [row for row in _split(lines, separator) if len(row.cells) > 1]
        numeric = sum(any(map(is_number, row.cells)) for row in rows)
        headed = any(time_score(cell) for row in rows[:20] if len(row.filled) > 1 for cell in row.cells)
        return headed and 2 * numeric >= len(lines) - 20 and numeric > 0 and separator != SPACES, numeric

    merits = {separator: merit(separator) for separator in ("\t", ";", "|", ",", SPACES)}
    best = max(merits, key=merits.__getitem__)
    if best == "," and not merits[best][0] and decimal != "." and _commas_may_be_decimal(lines):
        if decimal or any(time_score(line) for line in lines[:5] if "," not in line):
            return SPACES
        cause = f"In {quote(lines[-1])}, the comma could separate columns or mark decimals."
        raise ChoiceNeeded(cause, DECIMAL_REMEDY)
    return best if merits[best][1] else ""


def _is_one_column(lines: list[str], decimal: str | None, in_columns: bool) -> bool:
    """Whether the lines are single numbers, although some hold commas or spaces."""
    cells = [line.strip() for line in lines]
    first = next((k for k, cell in enumerate(cells) if is_number(cell)), len(cells))
    numbers = [cell for cell in cells[first:] if re.match(r"[-+\d]", cell)]
    if not numbers or not all(map(is_number, numbers)) or any(re.search(r"[,; \t]\d", c) for c in cells[:first][-1:]):
        return False
    header = cells[first - 1] if first else ""
    spaced, with_comma = (sum(bool(re.search(rf"\d{mark}\d", cell)) for cell in numbers) for mark in " ,")
    if re.search(r"[,;\t]", header) and (spaced or with_comma or any(re.search(r"[,;\t]", c) for c in cells[first:])):
        return False
    if time_score(header) and (not spaced or len(_split_at_spaces(header)) == 1):
        return True
    if spaced:
        return 1 < spaced + 1 <= len(numbers) - 1
    if not with_comma or decimal == ",":
        return 2 * len(numbers) > len(cells) - first
    if in_columns:
        return False
    if decimal:
        return all(read_number(cell, decimal) is not None for cell in numbers)
    if any("," not in cell for cell in numbers[1:]):
        return True
    if len(numbers) == 1 and numbers[0].count(",") > 1:
        return False
    raise ChoiceNeeded(
        f"In {quote(numbers[-1])}, the comma could separate two columns or be part of one number.",
        "Name the times with the column option (--column), or give --decimal comma or --decimal point.",
    )


def _commas_may_be_decimal(lines: list[str]) -> bool:
    """True for lines like "Cut 1,5", unless they all start alike, as "Job 1,5" and "Job 2,7" do."""
    with_comma = [line.strip() for line in lines if "," in line]
    spaced = all(re.fullmatch(r"[^,]*[^,\s] +\d+,\d+(?: +\d+(?:,\d+)?)*", line) for line in with_comma)
    return spaced and len({line.split()[0] for line in with_comma}) > 1
