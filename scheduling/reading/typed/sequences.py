"""An order of jobs as people type it."""

import re
from collections import defaultdict, deque

from scheduling.model.errors import InputError, quote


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
