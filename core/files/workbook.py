"""Excel and OpenDocument workbooks as grids of text.

A small workbook can ask for any amount of memory, with one far-off cell or one long text used many times, and the
reader then aborts. So it runs in a child process, under a cap.
"""

import io
import json
import os
import subprocess
import sys
import zipfile

from core import limits
from core.errors import Fault, InputError
from core.files import workbook_child
from core.files.merged import fill_down
from core.files.size import check_grid, long_cell

_DAMAGED = "This workbook cannot be read. If it has a password, remove that; else save it again from Excel, or as CSV."
_TOO_LARGE = (
    f"This workbook is past the limit of {limits.CELLS:,} cells or {limits.FILE_BYTES // 2**20} MB of text. "
    "If it looks small, a stray cell lies far from the table: copy the table to a new workbook."
)


def is_workbook(data: bytes) -> bool:
    return data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0"))


def read_workbook(data: bytes, file: str) -> list[tuple[str, bool, list[list[str]]]]:
    """Each sheet's name, whether it is shown, and its rows. Formulas give their saved values."""
    if data.startswith(b"PK"):
        _check_archive(data, file)
    caps = (limits.WORKBOOK_MEMORY, limits.CELLS, limits.FILE_BYTES)
    try:
        child = subprocess.run(
            [sys.executable, "-P", workbook_child.__file__, *map(str, caps)],
            input=data,
            capture_output=True,
            timeout=limits.WORKBOOK_SECONDS,
            env=os.environ | {"POLARS_MAX_THREADS": "1", "OPENBLAS_NUM_THREADS": "1"},
        )
    except subprocess.TimeoutExpired:
        raise InputError(Fault(_TOO_LARGE, file)) from None
    if child.returncode:
        too_large = child.returncode == workbook_child.TOO_LARGE or b"memory allocation" in child.stderr
        raise InputError(Fault(_TOO_LARGE if too_large else _DAMAGED, file))
    sheets = [(name, shown, fill_down(rows, spans, file)) for name, shown, rows, spans in json.loads(child.stdout)]
    for _, _, rows in sheets:
        check_grid(len(rows), len(rows[0]) if rows else 0, file)
        for number, row in enumerate(rows, 1):
            if max(map(len, row), default=0) > limits.CELL_LENGTH:
                raise long_cell(file, number)
    return sheets


def _check_archive(data: bytes, file: str) -> None:
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            unpacked = sum(member.file_size for member in archive.infolist())
    except (zipfile.BadZipFile, ValueError, NotImplementedError):
        raise InputError(Fault(_DAMAGED, file)) from None
    if unpacked > limits.UNPACKED_BYTES:
        message = f"Unpacked, this workbook is larger than the limit of {limits.UNPACKED_BYTES // 2**20} MB."
        raise InputError(Fault(message, file))
