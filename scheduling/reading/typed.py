"""Numbers, jobs and sequences as typed or pasted into a box."""

import re
from collections import defaultdict, deque

from scheduling.model import limits
from scheduling.model.errors import InputError, as_number, quote
from scheduling.model.instance import Instance, check_time, default_names
from scheduling.reading.cells import UNIT, ChoiceNeeded, is_number, read_numbers
from scheduling.reading.delimited import split_text
from scheduling.reading.headers import time_score
from scheduling.reading.records import Jobs, jobs_in_grid
from scheduling.writing.formatting import plain_number
from scheduling.writing.safe_csv import jobs_csv

_REWRITE = "Write decimals with a point, leave out thousands separators, and put a space after each comma."


def parse_cells(entries: list[tuple[str, str]]) -> list[float]:
    """The numbers in (place, text) pairs, with decimal points or decimal commas."""
    try:
        return read_numbers([(place, text.strip()) for place, text in entries])[0]
    except ChoiceNeeded as doubt:
        raise InputError(f"{doubt.cause} Write it with a decimal point, or with no separator.") from None


def parse_number(text: str, what: str) -> float:
    """One number. Alone, "0,152" can only be a decimal."""
    return as_number(parse_cells([(what, text)])[0], what)


def parse_numbers(text: str, what: str = "Entry") -> tuple[list[float], list[str]]:
    """A list such as "1, 2, 3", "1,5; 2,5" or a pasted column, and notes on how it was read."""
    try:
        entries, notes = _entries(text.strip().strip("[](){}").strip(" \t\r\n,;"))
        numbers, more = read_numbers([(f"{what} {k}", entry) for k, entry in enumerate(entries, 1)])
    except ChoiceNeeded as doubt:
        raise InputError(f"{doubt.cause} {_REWRITE}") from None
    return numbers, notes + more


def parse_jobs(text: str) -> Jobs:
    """A list of times, or a pasted table with names."""
    if len(text) > limits.FILE_BYTES:
        raise InputError(f"The text is longer than the limit of {limits.FILE_BYTES >> 20} MB.")
    if _is_table(text):
        try:
            return jobs_in_grid(split_text(text))
        except ChoiceNeeded as doubt:
            raise InputError(f"{doubt.cause} Paste the times alone with decimal points, or head them Time.") from None
    numbers, notes = parse_numbers(text)
    if not numbers:
        raise InputError("There are no jobs. Type at least one processing time, such as 1, 2, 3, 4.")
    times = tuple(check_time(number, f"Entry {k}") for k, number in enumerate(numbers, 1))
    return Jobs(times, default_names(len(times)), tuple(notes))


def format_jobs(instance: Instance) -> str:
    """Text that `parse_jobs` reads as the same jobs."""
    if instance.names == default_names(len(instance)):
        return ", ".join(map(plain_number, instance.times))
    return jobs_csv(instance, ";").rstrip("\n")


def _is_table(text: str) -> bool:
    lines = [line.strip() for line in text.splitlines() if line.strip()]
    cells = [re.split(r"[\t;, ]+", line) for line in lines[:200]]
    if len(lines) < 2:
        return "\t" in text and bool(lines) and bool(time_score(lines[0].split("\t")[0]))
    named = all(len(row) > 1 and not is_number(row[0]) for row in cells)
    headed = any(time_score(cell) for line in lines[:5] for cell in re.split(r"[\t;,]", line))
    return named or headed or any("\t" in line for line in lines)


def _entries(text: str) -> tuple[list[str], list[str]]:
    """Split a list at whatever separates its entries; a comma may instead be part of a number."""
    pieces = [piece.strip() for piece in re.split(r"[ ,]*(?:[;\t][ \r\n]*|[\r\n]+)", text)] if text else []
    if len(pieces) > 1 and all(map(is_number, pieces)):
        if spaced := next((piece for piece in pieces if re.search(r"\d \d", piece)), None):
            raise ChoiceNeeded(f"{quote(spaced)} could be one number or several.", "")
        return pieces, []
    tokens = [token for piece in pieces for token in re.split(rf"(?i) *, +| +,| +(?!(?:{UNIT})\b)", piece)]
    with_comma = [token for token in tokens if "," in token]
    if with_comma and all(map(is_number, with_comma)):
        if len(tokens) > 1 and not re.search(r", | ,", text):
            return tokens, []
        token = with_comma[0]
        if len(tokens) > 1 or re.search(r",0\d", token) or re.fullmatch(r"\d,\d{3}(\.\d+)?", token):
            raise ChoiceNeeded(f"{quote(token)} could be one number or several.", "")
        if token.count(",") == 1:
            return token.split(","), [f"{quote(token)} was read as two numbers. For one, use a decimal point."]
    return [entry for token in tokens for entry in token.split(",")], []


def parse_sequence(text: str, names: tuple[str, ...]) -> tuple[int, ...]:
    """An order of jobs, each given by name or as #k for the k-th job. Equal names are taken in turn."""
    waiting: dict[str, deque[int]] = defaultdict(deque)
    for job, name in enumerate(names):
        waiting[name].append(job)
    mark = next((mark for mark in ("\n", "\t", "→", ";", ",") if mark in text.strip()), None)
    pieces = (
        [text.strip()] if text.strip() in waiting else text.strip().strip("{}[]" if mark is None else "").split(mark)
    )
    entries = [
        entry
        for piece in map(str.strip, pieces)
        for entry in ([piece] if piece in waiting or mark != "\n" else map(str.strip, piece.split(",")))
        if entry
    ]
    sequence: dict[int, None] = {}
    for position, entry in enumerate(entries, 1):
        if entry in waiting:
            job = next((job for job in waiting[entry] if job not in sequence), waiting[entry][0])
        elif re.fullmatch(r"#\d{1,6}", entry) and 1 <= int(entry[1:]) <= len(names):
            job = int(entry[1:]) - 1
        else:
            raise InputError(f"Position {position} is {quote(entry)}, but no job has that name.")
        if job in sequence:
            raise InputError(f"Position {position} repeats job {quote(entry)}.")
        sequence[job] = None
    if missing := [name for job, name in enumerate(names) if job not in sequence]:
        more = f" and {len(missing) - 1:,} more" if len(missing) > 1 else ""
        raise InputError(f"The order lacks job {quote(missing[0])}{more}.")
    return tuple(sequence)


def format_sequence(sequence: tuple[int, ...], names: tuple[str, ...]) -> str:
    """Text that `parse_sequence` reads as the same order."""
    plain = len(set(names)) == len(names) and all(
        re.fullmatch(r"[^\s,;→#{}\[\]]+( [^\s,;→]+)*", name) for name in names
    )
    return ", ".join(names[job] if plain else f"#{job + 1}" for job in sequence)
