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
_SAMPLE_LETTERS = 2**16
_SAMPLE_LINES = 60

IsHeader = Callable[[list[str]], bool]


@dataclass(frozen=True)
class Dialect:
    encoding: str = "ascii"  # With the first accent, such a file becomes UTF-8 with the mark that Excel needs.
    delimiter: str = ","
    newline: str = "\n"
    is_declared: bool = False  # By a first line `sep=;`, which Excel obeys and does not show.
    doubt: str = field(default="", compare=False)  # A sentence, if the encoding was a guess.


def read_rows(
    data: bytes, file: str, encoding: str = "", is_header: IsHeader = lambda cells: False
) -> tuple[list[list[str]], Dialect]:
    """Every row up to the last that is used, with cells as written. `file` names it in errors.

    A caller who can tell the header row when it is rightly split leaves no doubt about the delimiter.
    """
    text, found = decode(data, file, encoding)
    unsure = "" if encoding else doubt(text, found)
    if found == "utf-8" and text.isascii():
        found = "ascii"
    declared = _DECLARATION.match(text)
    if declared:
        text = text[declared.end() :]
        delimiter = declared[1]
    else:
        delimiter = _delimiter(text[:_SAMPLE_LETTERS], is_header)
    dialect = Dialect(found, delimiter, _newline(text), bool(declared), unsure)
    return _grid(_without_padding(text, delimiter), delimiter, file), dialect


def write_rows(rows: Iterable[Sequence[str]], dialect: Dialect) -> bytes:
    """In the dialect's encoding if the text reads back from it, else in UTF-8 with the mark that Excel needs."""
    lines = []
    if dialect.is_declared:
        lines.append(f"sep={dialect.delimiter}")
    # With its own line end, the writer quotes both \r and \n.
    writer = csv.writer(SimpleNamespace(write=lines.append), delimiter=dialect.delimiter)
    writer.writerows(rows)
    text = "".join(line.removesuffix("\r\n") + dialect.newline for line in lines)
    with suppress(UnicodeEncodeError, InputError):
        data = text.encode(dialect.encoding)
        if dialect.encoding.startswith(("utf", "ascii")):
            return data
        read_back, _ = decode(data, "")
        if read_back == text:
            return data
    return text.encode("utf-8-sig", errors="replace")


def _newline(text: str) -> str:
    found = re.search(r"\r\n?|\n", text)
    return found[0] if found else "\n"


def _without_padding(text: str, delimiter: str) -> str:
    """Up to the end of the last line that holds anything."""
    end_of_content = len(text.rstrip(f"{delimiter} \r\n"))
    rest_of_line = _LINE.match(text, end_of_content)
    if rest_of_line:
        return text[: rest_of_line.end()]
    return text


def _delimiter(sample: str, is_header: IsHeader) -> str:
    for line in sample.splitlines()[:_SAMPLE_LINES]:
        fitting = [each for each in _DELIMITERS if is_header(line.split(each))]
        if fitting:
            return max(fitting, key=line.count)
    unquoted = re.sub(r'"[^"]*"', "_", sample)
    lines = [line for line in unquoted.splitlines() if line.strip()]
    return max(_DELIMITERS, key=lambda delimiter: _merit(delimiter, lines[:_SAMPLE_LINES]))


def _merit(delimiter: str, lines: list[str]) -> float:
    """The best one splits most lines, and some line, the header, into most cells that hold no other delimiter."""
    split_lines = [line for line in lines if delimiter in line]
    best = 0.1
    for line in split_lines:
        cells = [cell for cell in line.split(delimiter) if cell.strip()]
        clean_cells = sum(set(cell).isdisjoint(_DELIMITERS) for cell in cells)
        other_cells = len(cells) - clean_cells
        best = max(best, clean_cells - other_cells)
    return best * len(split_lines)


def _grid(text: str, delimiter: str, file: str) -> list[list[str]]:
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
    return rows


def _records(text: str, delimiter: str, file: str) -> Iterator[list[str]]:
    """The rows. A stray quote within a line is forgiven; one that would swallow the lines after it is not."""
    taken: list[str] = []  # The lines of the row that is being read.

    def lines() -> Iterator[str]:
        delimiters = 0
        for found in _LINE.finditer(text):
            line = found[0]
            if not taken:
                delimiters = 0
            delimiters += line.count(delimiter)
            if delimiters > _MOST_DELIMITERS:
                check_grid(1, delimiters, file)
            taken.append(line)
            yield line

    reader = csv.reader(lines(), delimiter=delimiter, skipinitialspace=True, strict=True)
    for number in range(1, limits.ROWS + 2):
        taken.clear()
        try:
            row = next(reader, None)
        except csv.Error:
            row = _forgiven(taken, delimiter, file, number)
        if row is None:
            return
        is_long_row = sum(map(len, taken)) > limits.CELL_LENGTH
        if is_long_row and max(map(len, row), default=0) > limits.CELL_LENGTH:
            raise long_cell(file, number)
        yield row


def _forgiven(lines: list[str], delimiter: str, file: str, number: int) -> list[str]:
    if len(lines) > 1 or lines[0].count('"') % 2:
        raise InputError(Fault('A quotation mark (") opens a cell in this row, and none closes it.', file, number))
    try:
        return next(csv.reader(lines, delimiter=delimiter, skipinitialspace=True))
    except csv.Error:
        raise long_cell(file, number) from None
