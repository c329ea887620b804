"""From a workbook (xlsx, xls, ods) to one grid for each sheet."""

import io
import json
import subprocess
import sys
import zipfile
from datetime import timedelta
from pathlib import Path

from scheduling.model import limits
from scheduling.model.errors import InputError
from scheduling.reading.cells import Grid, Row

_ZIP, _OLE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_SECONDS = 30
_PROBLEMS = {
    "password": "The workbook is protected by a password. Save a copy without one.",
    "damaged": "The file is damaged, is no workbook, or has cells very far apart. Copy the jobs to a new file.",
    "large": f"The workbook is damaged or spans more than {limits.SHEET_CELLS:,} cells. "
    "Copy the jobs to a new workbook.",
}


def is_workbook(data: bytes) -> bool:
    return data.startswith((_ZIP, _OLE))


def read_sheets(data: bytes) -> dict[str, Grid]:
    """The visible sheets that hold anything, by name."""
    if data.startswith(_ZIP):
        _check_archive(data)
    command = [
        sys.executable,
        "-P",
        str(Path(__file__).with_name("workbook_worker.py")),
        str(limits.SHEET_CELLS),
    ]
    try:
        sheets = json.loads(
            subprocess.run(command, input=data, capture_output=True, timeout=_SECONDS, check=True).stdout
        )
    except subprocess.SubprocessError:
        sheets = "large"
    if isinstance(sheets, str):
        raise InputError(_PROBLEMS[sheets])
    grids = {}
    for name, (first, table) in sheets.items():
        rows = [
            Row(number, [timedelta(seconds=cell[0]) if isinstance(cell, list) else cell for cell in cells])
            for number, cells in enumerate(table, first)
            if any(cell != "" for cell in cells)
        ]
        if rows:
            grids[name] = Grid(rows)
    return grids


def _check_archive(data: bytes) -> None:
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            size = sum(member.file_size for member in archive.infolist())
    except (zipfile.BadZipFile, ValueError, NotImplementedError):
        raise InputError(_PROBLEMS["damaged"]) from None
    if size > limits.UNPACKED_BYTES:
        raise InputError(
            f"The workbook unpacks to {size >> 20:,} MB; the limit is {limits.UNPACKED_BYTES >> 20} MB. "
            "Copy the jobs to a new workbook."
        )
