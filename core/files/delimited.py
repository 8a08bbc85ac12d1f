"""CSV and its relatives, read and written back in the same style."""

import csv
import io
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from core.errors import Fault, InputError


@dataclass(frozen=True)
class Dialect:
    encoding: str = "utf-8"
    delimiter: str = ","
    newline: str = "\n"


def decode(data: bytes, file: str) -> tuple[str, str]:
    """The text of a file, and its encoding."""
    encoding = "utf-8-sig" if data.startswith(b"\xef\xbb\xbf") else "utf-8"
    try:
        return data.decode(encoding), encoding
    except UnicodeDecodeError:
        raise InputError(Fault("This is not a text file.", file)) from None


def read_rows(data: bytes, file: str) -> tuple[list[list[str]], Dialect]:
    """Every row, blank ones too, with cells as written. `file` names it in errors."""
    text, encoding = decode(data, file)
    dialect = Dialect(encoding, max(",;\t", key=text.partition("\n")[0].count), "\r\n" if "\r\n" in text else "\n")
    return list(csv.reader(io.StringIO(text, newline=""), delimiter=dialect.delimiter)), dialect


def write_rows(rows: Iterable[Sequence[str]], dialect: Dialect) -> bytes:
    out = io.StringIO(newline="")
    csv.writer(out, delimiter=dialect.delimiter, lineterminator=dialect.newline).writerows(rows)
    return out.getvalue().encode(dialect.encoding)
