"""The link format. Released links must keep opening, so docs/formats.md and tests/io/test_links.py pin it."""

import base64
import re
import zlib
from collections.abc import Mapping
from urllib.parse import unquote, urlencode

from scheduling.errors import InputError, quote
from scheduling.io.cells import plain_number, read_number
from scheduling.io.records import Jobs
from scheduling.io.typed import parse_jobs
from scheduling.model import Instance, check_time, default_names

MAX_LINK = 8_000
MAX_UNPACKED = 2**20
_READABLE = 300
_TAG = re.compile(r"(v\d+|kept)\.")


def pack(text: str) -> str:
    """A parameter's value: the text itself if short, else "v1." and its zlib stream in URL-safe Base64."""
    if len(query_string({"": text})) <= _READABLE and not _TAG.match(text) and text.isprintable():
        return text
    return "v1." + base64.urlsafe_b64encode(zlib.compress(text.encode(errors="replace"), 9)).decode().rstrip("=")


def unpack(value: str, name: str) -> str:
    """The text of the parameter `name`."""
    tag = _TAG.match(value)
    if not tag:
        return value
    if tag[1] != "v1":
        raise InputError(f"The link's {quote(name)} is in format {quote(tag[1])}, which this release cannot read.")
    damaged = InputError(f"The link's {quote(name)} is damaged or cut short. Ask for the whole link again.")
    try:
        stream = zlib.decompressobj()
        data = stream.decompress(base64.urlsafe_b64decode(value[tag.end() :] + "=="), MAX_UNPACKED + 1)
        text = data.decode(errors="replace")
    except (ValueError, zlib.error):
        raise damaged from None
    if len(data) > MAX_UNPACKED:
        raise InputError(f"The link's {quote(name)} unpacks to more than the limit of {MAX_UNPACKED >> 20} MB.")
    if not stream.eof:
        raise damaged
    return text


def query_string(values: Mapping[str, str]) -> str:
    return urlencode(values, safe=",@:/", errors="replace")


def encode_jobs(instance: Instance) -> str:
    """The parameter `p`: "1,2,3", or with names "1@Cut,2@Weld"."""
    times = [plain_number(time).replace("e+", "e") for time in instance.times]
    if instance.names == default_names(len(instance)):
        return ",".join(times)
    names = (name.replace("%", "%25").replace(",", "%2C") for name in instance.names)
    return ",".join(f"{time}@{name}" for time, name in zip(times, names, strict=True))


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
