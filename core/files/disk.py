"""Read and write single files safely."""

import os
import tempfile
from pathlib import Path

from core import limits
from core.errors import Fault, InputError


def read_file(path: Path, most: int = limits.FILE_BYTES) -> bytes:
    """A file's bytes. Raises InputError when it is missing, unreadable or too large."""
    try:
        with path.open("rb") as file:
            data = file.read(most + 1)
    except OSError as error:
        raise InputError(Fault(f"Cannot be read: {error.strerror}.", str(path))) from None
    if len(data) > most:
        raise InputError(Fault(f"The file is larger than the limit of {most // 2**20} MB.", str(path)))
    return data


def write_file(path: Path, data: bytes) -> None:
    """Replace a file whole, or not at all. Raises OSError."""
    path.parent.mkdir(parents=True, exist_ok=True)
    handle, name = tempfile.mkstemp(dir=path.parent, prefix=".restaff-")
    try:
        with os.fdopen(handle, "wb") as file:
            file.write(data)
        Path(name).replace(path)
    finally:
        Path(name).unlink(missing_ok=True)
