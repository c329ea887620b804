"""The jobs in a link."""

import re
from urllib.parse import unquote

from scheduling.model.instance import check_time
from scheduling.reading.cells import read_number
from scheduling.reading.records import Jobs
from scheduling.reading.typed import parse_jobs


def decode_jobs(text: str) -> Jobs:
    """The jobs in `p`. There a comma always separates jobs; other hand-written lists are read as if typed."""
    entries = [entry.partition("@") for entry in text.split(",")]
    if "@" not in text and (not text or re.search(r"[\s;:]|,$", text)):
        return parse_jobs(text)
    times = []
    for k, (time, _, _) in enumerate(entries, 1):
        value = read_number(time.strip(), ".")
        times.append(check_time(time if value is None else value, f"Entry {k}"))
    names = (unquote(name) if marked else str(k) for k, (_, marked, name) in enumerate(entries, 1))
    return Jobs(tuple(times), tuple(names))
