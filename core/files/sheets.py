"""Any file of tables as grids of clean text. Its content says what it is, whatever its name."""

from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path

from core.errors import Fault, InputError
from core.files.cells import clean
from core.files.delimited import read_rows
from core.files.disk import read_file
from core.files.encoding import decode, doubt
from core.files.markup import is_markup, read_tables
from core.files.workbook import is_workbook, read_workbook


@dataclass(frozen=True, eq=False)
class Sheet:
    file: str
    name: str  # Empty in a text file.
    rows: list[list[str]]  # All of one width. The first is row 1.
    is_shown: bool = True
    doubt: str = ""  # A sentence, if the encoding was a guess.


def read_sheets(path: Path, encoding: str = "") -> list[Sheet]:
    """The sheets that hold anything. Raises InputError."""
    data, file = read_file(path), str(path)
    if is_workbook(data):
        sheets = [Sheet(file, name, _grid(rows), shown) for name, shown, rows in read_workbook(data, file)]
    elif is_markup((decoded := decode(data, file, encoding))[0]):
        tables, unsure = read_tables(decoded[0], file), "" if encoding else doubt(*decoded)
        sheets = [Sheet(file, f"Table {at}", _grid(rows), doubt=unsure) for at, rows in enumerate(tables, 1)]
    else:
        rows, dialect = read_rows(data, file, encoding)
        sheets = [Sheet(file, "", _grid(rows), doubt=dialect.doubt)]
    if not (used := [sheet for sheet in sheets if any(map(any, sheet.rows))]):
        raise InputError(Fault("The file is empty.", file))
    return used


def _grid(rows: list[list[str]]) -> list[list[str]]:
    width = max(map(len, rows), default=0)
    cleaned = lru_cache(maxsize=2**16)(clean)
    for row in rows:
        row[:] = [*map(cleaned, row), *[""] * (width - len(row))]
    return rows


def column_letter(place: int) -> str:
    """As a spreadsheet names it: 0 is A, and 26 is AA."""
    return (column_letter(place // 26 - 1) if place >= 26 else "") + chr(ord("A") + place % 26)
