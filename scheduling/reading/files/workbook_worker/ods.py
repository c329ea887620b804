"""The marks of an ods file."""

import io
import re
import zipfile
from functools import cache
from xml.etree import ElementTree

from .marks import Mark, Marks

_TELLING = re.compile(rb'visibility="(?:collapse|filter)|"(?:error|percentage|currency)"|formula=|time-value="-')
_MOST_REPEATS = 20_000  # more are the empty rest of a sheet
_TIME = re.compile(r"-PT(\d+)H(\d+)M([\d.]+)S")


def ods_marks(archive: zipfile.ZipFile, sheet_name: str) -> Marks:
    return _all_marks(archive).get(sheet_name, Marks())


@cache
def _all_marks(archive: zipfile.ZipFile) -> dict[str, Marks]:
    content = archive.read("content.xml")
    if not _TELLING.search(content):
        return {}
    found, marks, row, column = {}, Marks(), 0, 0
    for _, element in ElementTree.iterparse(io.BytesIO(content)):
        kind = _local(element.tag)
        if kind == "table-column":
            repeated = _repeats(element, column)
            marks.hidden_columns.update(repeated[:_MOST_REPEATS] if _is_hidden(element) else ())
            column = repeated.stop
        elif kind == "table-row":
            repeated = _repeats(element, row)
            marks.hidden_rows.update(repeated[:_MOST_REPEATS] if _is_hidden(element) else ())
            _mark_cells(element, repeated[:_MOST_REPEATS], marks)
            row = repeated.stop
            element.clear()
        elif kind == "table":
            found[_attributes(element).get("name", "")], marks, row, column = marks, Marks(), 0, 0
    return found


def _local(name: str) -> str:
    return name.rpartition("}")[2]


def _attributes(element: ElementTree.Element) -> dict[str, str]:
    """By local name. LibreOffice's own value-type comes after the standard one, and so prevails."""
    return {_local(name): value for name, value in element.items()}


def _is_hidden(element: ElementTree.Element) -> bool:
    return _attributes(element).get("visibility", "visible") != "visible"


def _repeats(element: ElementTree.Element, first: int) -> range:
    about = _attributes(element)
    return range(first, first + int(about.get("number-rows-repeated") or about.get("number-columns-repeated") or 1))


def _mark_cells(element: ElementTree.Element, rows: range, marks: Marks) -> None:
    column = 0
    for cell in element:
        columns = _repeats(cell, column)
        if mark := _mark(cell):
            marks.cells |= {(row, each): mark for row in rows for each in columns}
        column = columns.stop


def _mark(cell: ElementTree.Element) -> Mark | None:
    about, text = _attributes(cell), "".join(cell.itertext())
    kind = about.get("value-type")
    if kind == "error" or ("formula" in about and text.startswith(("#", "Err:"))):
        return "error", text
    if "formula" in about and kind is None and len(cell) == 0:
        return "uncalculated", "=…"
    if kind in ("percentage", "currency") and "value" in about:
        return "money" if kind == "currency" else kind, float(about["value"])
    if negative := _TIME.fullmatch(about.get("time-value", "")):
        return "seconds", -(3600 * int(negative[1]) + 60 * int(negative[2]) + float(negative[3]))
    return None
