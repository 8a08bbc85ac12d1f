"""TOML files, with faults that say where."""

import tomllib
from typing import Any

from core import limits
from core.errors import Fault, InputError
from core.files.delimited import decode

FORMAT = 1


def read_toml(data: bytes, file: str) -> dict[str, Any]:
    """The file's values. A file from a newer restaff is refused."""
    if len(data) > limits.TOML_BYTES:
        raise InputError(Fault(f"The file is larger than the limit of {limits.TOML_BYTES // 2**20} MB.", file))
    try:
        values = tomllib.loads(decode(data, file)[0].replace("\r\n", "\n").replace("\r", "\n"))
    except (ValueError, RecursionError) as error:
        raise InputError(Fault(f"This is not valid TOML: {error}.", file)) from None
    version = values.get("format", FORMAT)
    if type(version) is int and version > FORMAT:
        message = f"This is format {version}, from a newer restaff; this one reads format {FORMAT}. Upgrade restaff."
        raise InputError(Fault(message, file))
    if version != FORMAT:
        raise InputError(Fault(f"format must be {FORMAT}, not {version!r}.", file))
    return values
