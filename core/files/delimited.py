"""CSV and its relatives, read and written back in the same style."""

import csv
import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from types import SimpleNamespace

from core import limits
from core.errors import Fault, InputError
from core.files.encoding import decode, doubt
from core.files.size import check_grid, long_cell

_DELIMITERS = ",;\t|"
_DECLARATION = re.compile(r'"?sep=([,;\t|:^~])"?[,;\t]*(?:\r\n?|\n)', re.IGNORECASE)
_LINE = re.compile(r"[^\r\n]*(?:\r\n?|\n)|[^\r\n]+")
_MOST_DELIMITERS = 2**16  # In one row. Excel pads some to its full width of 16,384.


@dataclass(frozen=True)
class Dialect:
    encoding: str = "utf-8"
    delimiter: str = ","
    newline: str = "\n"
    is_declared: bool = False  # By a first line `sep=;`, which Excel obeys and does not show.
    doubt: str = field(default="", compare=False)  # A sentence, if the encoding was a guess.


def read_rows(
    data: bytes, file: str, encoding: str = "", is_header: Callable[[list[str]], bool] = lambda cells: False
) -> tuple[list[list[str]], Dialect]:
    """Every row up to the last that is used, with cells as written. `file` names it in errors.

    A caller who can tell the header row when it is rightly split leaves no doubt about the delimiter.
    """
    text, found = decode(data, file, encoding)
    if declared := _DECLARATION.match(text):
        text = text[declared.end() :]
    newline = re.search(r"\r\n?|\n", text)
    delimiter = declared[1] if declared else _delimiter(text, is_header)
    unsure = "" if encoding else doubt(text, found)
    dialect = Dialect(found, delimiter, newline[0] if newline else "\n", bool(declared), unsure)
    if padding := _LINE.match(text, len(text.rstrip(f"{delimiter} \r\n"))):
        text = text[: padding.end()]
    rows: list[list[str]] = []
    width = 0
    for row in _records(text, delimiter, file):
        while len(row) > limits.COLUMNS and not row[-1]:
            row.pop()
        rows.append(row)
        if len(row) > width or len(rows) % 100 == 0:
            width = max(width, len(row))
            check_grid(len(rows), width, file)
    check_grid(len(rows), width, file)
    return rows, dialect


def _delimiter(text: str, is_header: Callable[[list[str]], bool]) -> str:
    """The one that splits most lines, and some line, the header, into most cells that hold no other delimiter."""
    for line in text[: 2**16].splitlines()[:60]:
        if fitting := [each for each in _DELIMITERS if is_header(line.split(each))]:
            return max(fitting, key=line.count)
    lines = [line for line in re.sub(r'"[^"]*"', "_", text[: 2**16]).splitlines() if line.strip()][:60]

    def merit(delimiter: str) -> float:
        rows = [[cell for cell in line.split(delimiter) if cell.strip()] for line in lines if delimiter in line]
        clean_cells = (sum(1 if set(cell).isdisjoint(_DELIMITERS) else -1 for cell in row) for row in rows)
        return max([0.1, *clean_cells]) * len(rows)

    return max(_DELIMITERS, key=merit)


def _records(text: str, delimiter: str, file: str) -> Iterator[list[str]]:
    """The rows. A stray quote within a line is forgiven; one that would swallow the lines after it is not."""
    taken: list[str] = []
    delimiters = 0

    def lines() -> Iterator[str]:
        nonlocal delimiters
        for found in _LINE.finditer(text):
            delimiters = (delimiters if taken else 0) + found[0].count(delimiter)
            if delimiters > _MOST_DELIMITERS:
                check_grid(1, delimiters, file)
            taken.append(found[0])
            yield taken[-1]

    reader = csv.reader(lines(), delimiter=delimiter, skipinitialspace=True, strict=True)
    for number in range(1, limits.ROWS + 2):
        taken.clear()
        try:
            row = next(reader, None)
        except csv.Error:
            row = _forgiven(taken, delimiter, file, number)
        if row is None:
            return
        if sum(map(len, taken)) > limits.CELL_LENGTH and max(map(len, row), default=0) > limits.CELL_LENGTH:
            raise long_cell(file, number)
        yield row


def _forgiven(lines: list[str], delimiter: str, file: str, number: int) -> list[str]:
    if len(lines) > 1 or lines[0].count('"') % 2:
        raise InputError(Fault('A quotation mark (") opens a cell in this row, and none closes it.', file, number))
    try:
        return next(csv.reader(lines, delimiter=delimiter, skipinitialspace=True))
    except csv.Error:
        raise long_cell(file, number) from None


def write_rows(rows: Iterable[Sequence[str]], dialect: Dialect) -> bytes:
    """In the dialect's encoding if the text reads back from it, else in UTF-8 with the mark that Excel needs."""
    lines = [f"sep={dialect.delimiter}"] if dialect.is_declared else []
    # With its own line end, the writer quotes both \r and \n.
    csv.writer(SimpleNamespace(write=lines.append), delimiter=dialect.delimiter).writerows(rows)
    text = "".join(line.removesuffix("\r\n") + dialect.newline for line in lines)
    with suppress(UnicodeEncodeError, InputError):
        data = text.encode(dialect.encoding)
        if dialect.encoding.startswith("utf") or decode(data, "")[0] == text:
            return data
    return text.encode("utf-8-sig", errors="replace")
