"""Excel and OpenDocument workbooks as grids of text.

A small workbook can ask for any amount of memory, with one far-off cell or one long text used many times, and the
reader then aborts. So it runs in a child process, under a cap.
"""

import io
import os
import pickle
import subprocess
import sys
import zipfile

from core import limits
from core.errors import Fault, InputError
from core.files.grid import Grid, fill_down
from core.files.size import check_grid, long_cell

TOO_LARGE = 4  # The child's exit status.

_DAMAGED = "This workbook cannot be read. If it has a password, remove that; else save it again from Excel, or as CSV."
_PAST_THE_LIMITS = (
    f"This workbook is past the limit of {limits.CELLS:,} cells or {limits.FILE_BYTES // 2**20} MB of text. "
    "If it looks small, a stray cell lies far from the table: copy the table to a new workbook."
)


def is_workbook(data: bytes) -> bool:
    return data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0"))


def read_workbook(data: bytes, file: str) -> list[Grid]:
    """A grid for each sheet. Formulas give their saved values."""
    if data.startswith(b"PK"):
        _check_archive(data, file)
    grids = _read_in_child(data, file)
    for grid in grids:
        fill_down(grid, file)
        _check_size(grid.rows, file)
    return grids


def _read_in_child(data: bytes, file: str) -> list[Grid]:
    caps = (limits.WORKBOOK_MEMORY, limits.CELLS, limits.FILE_BYTES)
    environment = os.environ | {
        "PYTHONPATH": os.pathsep.join(place for place in sys.path if place),  # The same code as this process runs.
        "POLARS_MAX_THREADS": "1",
        "OPENBLAS_NUM_THREADS": "1",
    }
    try:
        child = subprocess.run(
            [sys.executable, "-P", "-m", "core.files.workbooks.child", *map(str, caps)],
            input=data,
            capture_output=True,
            timeout=limits.WORKBOOK_SECONDS,
            env=environment,
        )
    except subprocess.TimeoutExpired:
        raise InputError(Fault(_PAST_THE_LIMITS, file)) from None
    if child.returncode == TOO_LARGE or b"memory allocation" in child.stderr:
        raise InputError(Fault(_PAST_THE_LIMITS, file))
    if child.returncode:
        raise InputError(Fault(_DAMAGED, file))
    grids: list[Grid] = pickle.loads(child.stdout)
    return grids


def _check_size(rows: list[list[str]], file: str) -> None:
    check_grid(len(rows), max(map(len, rows), default=0), file)
    for number, row in enumerate(rows, 1):
        if max(map(len, row), default=0) > limits.CELL_LENGTH:
            raise long_cell(file, number)


def _check_archive(data: bytes, file: str) -> None:
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            unpacked = sum(member.file_size for member in archive.infolist())
    except (zipfile.BadZipFile, ValueError, NotImplementedError):
        raise InputError(Fault(_DAMAGED, file)) from None
    if unpacked > limits.UNPACKED_BYTES:
        message = f"Unpacked, this workbook is larger than the limit of {limits.UNPACKED_BYTES // 2**20} MB."
        raise InputError(Fault(message, file))
