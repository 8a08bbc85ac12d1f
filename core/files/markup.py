"""Tables in a web page or in Excel's old XML, which many systems send under the name .xls."""

import re
from dataclasses import dataclass, field
from html.parser import HTMLParser

from core import limits
from core.errors import Fault, InputError
from core.files.grid import Cell, Grid, Span, fill_down
from core.files.size import check_grid, long_cell

_ROW_TAGS = ("tr", "row")
_CELL_TAGS = ("td", "th", "cell")
_BREAK_TAGS = ("br", "p", "div", "li")
_UNSEEN_TAGS = ("script", "style", "comment")
_STRIKE_TAGS = ("s", "strike", "del")

Attributes = list[tuple[str, str | None]]


def is_markup(text: str) -> bool:
    return text.lstrip().startswith("<") and re.search(r"(?i)<(ss:)?table\b", text) is not None


def read_tables(text: str, file: str) -> list[Grid]:
    """A grid for each table. A cell that spans several columns stands in the first."""
    rows = text.count("<tr") + text.count("<TR") + text.count("<Row")
    check_grid(rows, 1, file)  # Parsing is slow, so count first.
    if text.count("<") > limits.CELLS:
        raise InputError(Fault(f"This web page has more than the limit of {limits.CELLS:,} tags.", file))
    parser = _PageParser(file)
    try:
        parser.feed(text)
    except AssertionError:  # How the standard parser reports a broken declaration.
        raise InputError(Fault("This web page cannot be read. Open it in Excel and save it as CSV.", file)) from None
    for number, grid in enumerate(parser.grids, 1):
        grid.name = f"Table {number}"
        for row in grid.rows:
            row[:] = map(_trimmed, row)
        fill_down(grid, file)
    return parser.grids


def _trimmed(cell: str) -> str:
    return re.sub(r" ?\n ?", "\n", cell).strip()


def _numbers(attributes: Attributes) -> dict[str, int]:
    numbers = {}
    for name, value in attributes:
        if value and re.fullmatch("[0-9]{1,9}", value):
            numbers[name.removeprefix("ss:")] = int(value)
    return numbers


def _strikes(tag: str, attributes: Attributes) -> bool:
    style = dict(attributes).get("style") or ""
    return tag in _STRIKE_TAGS or "line-through" in style


@dataclass
class _OpenTable:
    grid: Grid = field(default_factory=Grid)
    covered: dict[int, int] = field(default_factory=dict)  # For each column, the last row that a cell above reaches.
    column: int | None = None  # Of the open cell.
    width: int = 1
    keeps_lines: bool = False
    striking_tag: str = ""  # The open tag that strikes its text through.


class _PageParser(HTMLParser):
    def __init__(self, file: str) -> None:
        super().__init__()
        self.file = file
        self.grids: list[Grid] = []
        self.open: list[_OpenTable] = []  # The innermost last.
        self.is_unseen = False
        self.cells = 0
        self.rows = 0

    def handle_starttag(self, tag: str, attrs: Attributes) -> None:
        tag = tag.removeprefix("ss:")
        if tag == "table":
            self._count_row()
            self.open.append(_OpenTable())
            self.grids.append(self.open[-1].grid)
        elif tag in _UNSEEN_TAGS:
            self.is_unseen = True
        elif self.open:
            self._start_in_table(self.open[-1], tag, attrs)

    def handle_endtag(self, tag: str) -> None:
        tag = tag.removeprefix("ss:")
        if tag in _UNSEEN_TAGS:
            self.is_unseen = False
        if not self.open:
            return
        table = self.open[-1]
        if tag == table.striking_tag:
            table.striking_tag = ""
        if tag == "table":
            self.open.pop()
        elif tag in _CELL_TAGS:
            table.column = None

    def handle_data(self, data: str) -> None:
        if not self.open or self.is_unseen:
            return
        table = self.open[-1]
        if not table.keeps_lines:
            data = re.sub(r"\s+", " ", data)
        self._write(table, data)

    def _count_row(self) -> None:
        self.rows += 1
        check_grid(self.rows, 1, self.file)

    def _start_in_table(self, table: _OpenTable, tag: str, attributes: Attributes) -> None:
        if tag in _ROW_TAGS:
            self._count_row()
            table.grid.rows.append([])
            table.column = None
            table.striking_tag = ""
        elif tag in _CELL_TAGS and table.grid.rows:
            table.keeps_lines = tag == "cell"
            if table.striking_tag in _CELL_TAGS:  # That cell was never closed.
                table.striking_tag = ""
            self._open_cell(table, _numbers(attributes))
        elif tag in _BREAK_TAGS:
            self._write(table, "\n")
        if not table.striking_tag and _strikes(tag, attributes):
            table.striking_tag = tag

    def _open_cell(self, table: _OpenTable, numbers: dict[str, int]) -> None:
        place = len(table.grid.rows) - 1
        row = table.grid.rows[place]
        column = max(len(row), numbers.get("index", 0) - 1)
        while table.covered.get(column, -1) >= place:
            column += 1
        end = column + max(numbers.get("colspan", 1), 1) + numbers.get("mergeacross", 0)
        table.column = column
        table.width = max(table.width, end)

        self.cells += end - len(row)
        if self.cells > limits.CELLS:
            check_grid(limits.ROWS, limits.COLUMNS, self.file)
        check_grid(place + 1, table.width, self.file)
        row += [""] * (end - len(row))

        rows_spanned = numbers.get("rowspan", 1) - 1
        if rows_spanned > 0:
            table.covered |= dict.fromkeys(range(column, end), place + rows_spanned)
        rows_merged = rows_spanned + numbers.get("mergedown", 0)
        if rows_merged > 0:
            table.grid.spans.append(Span(place, place + rows_merged, column))

    def _write(self, table: _OpenTable, text: str) -> None:
        if table.column is None:
            return
        grid = table.grid
        cell = Cell(len(grid.rows) - 1, table.column)
        row = grid.rows[cell.row]
        if table.striking_tag and text.strip():
            grid.struck.setdefault(cell, row[cell.column])
        elif cell in grid.struck:
            grid.struck[cell] += text
        row[cell.column] += text
        if len(row[cell.column]) > limits.CELL_LENGTH:
            raise long_cell(self.file, cell.row + 1)
