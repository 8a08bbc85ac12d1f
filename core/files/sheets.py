"""Any file of tables as grids of clean text. Its content says what it is, whatever its name."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import lru_cache
from pathlib import Path
from string import ascii_uppercase

from core.errors import Fault, InputError
from core.files.cells import clean
from core.files.delimited import read_rows
from core.files.disk import read_file
from core.files.encoding import decode, doubt
from core.files.grid import Cell, Grid
from core.files.markup import is_markup, read_tables
from core.files.workbooks.reading import is_workbook, read_workbook


@dataclass(frozen=True, eq=False)
class Sheet:
    file: str
    name: str  # Empty in a text file.
    rows: list[list[str]]  # All of one width. The first is row 1.
    is_shown: bool = True
    doubt: str = ""  # A sentence, if the encoding was a guess.
    struck: Mapping[Cell, str] = field(default_factory=dict)  # Cells with struck-through text: what is left standing.
    margin: int = 0  # Empty columns on the left of a workbook's sheet, which are not in `rows`.


def read_sheets(path: Path, encoding: str = "") -> list[Sheet]:
    """The sheets that hold anything. Raises InputError."""
    sheets = _all_sheets(read_file(path), str(path), encoding)
    used = [sheet for sheet in sheets if any(map(any, sheet.rows))]
    if not used:
        raise InputError(Fault("The file is empty.", str(path)))
    return used


def _all_sheets(data: bytes, file: str, encoding: str) -> list[Sheet]:
    if is_workbook(data):
        return [_sheet(grid, file) for grid in read_workbook(data, file)]
    text, found = decode(data, file, encoding)
    if is_markup(text):
        unsure = "" if encoding else doubt(text, found)
        return [_sheet(grid, file, unsure) for grid in read_tables(text, file)]
    rows, dialect = read_rows(data, file, encoding)
    return [_sheet(Grid(rows), file, dialect.doubt)]


def _sheet(grid: Grid, file: str, unsure: str = "") -> Sheet:
    width = max(map(len, grid.rows), default=0)
    cleaned = lru_cache(maxsize=2**16)(clean)
    for row in grid.rows:
        row[:] = map(cleaned, row)
        row += [""] * (width - len(row))
    struck = {cell: clean(standing) for cell, standing in grid.struck.items()}
    return Sheet(file, grid.name, grid.rows, grid.is_shown, unsure, struck, grid.margin)


def column_letter(place: int) -> str:
    """As a spreadsheet names it: 0 is A, and 26 is AA."""
    rounds, last = divmod(place, 26)
    if rounds:
        return column_letter(rounds - 1) + ascii_uppercase[last]
    return ascii_uppercase[last]
