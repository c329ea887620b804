"""A script that reads a workbook from standard input and writes its visible sheets as JSON.

It runs in its own process: calamine allocates a sheet's whole bounding box, so two cells far apart in a tiny
file could exhaust the server. It imports nothing of the package, so that it starts quickly.
"""

import datetime as dt
import io
import json
import sys
from contextlib import suppress

import python_calamine as calamine

_MEMORY_BYTES = 400 * 2**20
_DAY_ZERO = dt.datetime(1899, 12, 31)


def _cell(value: object) -> str | float | list[float]:
    """Text, a number, or [seconds] for a duration."""
    if isinstance(value, dt.time):
        value = dt.datetime.combine(_DAY_ZERO, value)
    elif type(value) is dt.date:
        value = dt.datetime.combine(value, dt.time())
    if isinstance(value, dt.datetime):
        # A duration of a day or more in a time cell comes out as a date in early 1900.
        value = value - _DAY_ZERO if value < dt.datetime(1900, 3, 1) else str(value).removesuffix(" 00:00:00")
    if isinstance(value, dt.timedelta):
        return [value.total_seconds()]
    if isinstance(value, bool):
        return str(value).upper()
    return float(value) if isinstance(value, int | float) else str(value).strip()


def _read(data: bytes, max_cells: int) -> object:
    workbook = calamine.CalamineWorkbook.from_filelike(io.BytesIO(data))
    sheets = {}
    for about in workbook.sheets_metadata:
        if about.typ != calamine.SheetTypeEnum.WorkSheet or about.visible != calamine.SheetVisibleEnum.Visible:
            continue
        sheet = workbook.get_sheet_by_name(about.name)
        max_cells -= sheet.height * sheet.width
        if max_cells < 0:
            return "large"
        first = sheet.start[0] + 1 if sheet.start else 1
        sheets[about.name] = [first, [list(map(_cell, row)) for row in sheet.to_python()]]
    return sheets


def main() -> None:
    if sys.platform != "win32":
        import resource

        with suppress(ValueError, OSError):
            resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
            resource.setrlimit(resource.RLIMIT_AS, (_MEMORY_BYTES, _MEMORY_BYTES))
    try:
        result = _read(sys.stdin.buffer.read(), int(sys.argv[1]))
    except calamine.PasswordError:
        result = "password"
    except calamine.CalamineError:
        result = "damaged"
    sys.stdout.write(json.dumps(result))


if __name__ == "__main__":
    main()
