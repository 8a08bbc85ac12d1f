"""Tables in a web page or in Excel's old XML, which many systems send under the name .xls."""

import re
from dataclasses import dataclass, field
from html.parser import HTMLParser

from core import limits
from core.errors import Fault, InputError
from core.files.merged import fill_down
from core.files.size import check_grid, long_cell

_ROWS, _CELLS, _BREAKS = ("tr", "row"), ("td", "th", "cell"), ("br", "p", "div", "li")
_UNSEEN = ("script", "style", "comment")


def is_markup(text: str) -> bool:
    return text.lstrip()[:1] == "<" and bool(re.search(r"(?i)<(ss:)?table\b", text))


def read_tables(text: str, file: str) -> list[list[list[str]]]:
    """The rows of each table. A cell that spans several columns stands in the first."""
    check_grid(sum(map(text.count, ("<tr", "<TR", "<Row"))), 1, file)  # Parsing is slow, so count first.
    if text.count("<") > limits.CELLS:
        raise InputError(Fault(f"This web page has more than the limit of {limits.CELLS:,} tags.", file))
    parser = _Tables(file)
    try:
        parser.feed(text)
    except AssertionError:  # How the standard parser reports a broken declaration.
        raise InputError(Fault("This web page cannot be read. Open it in Excel and save it as CSV.", file)) from None
    return [fill_down([[*map(_trimmed, row)] for row in table.rows], table.spans, file) for table in parser.tables]


def _trimmed(cell: str) -> str:
    return re.sub(r" ?\n ?", "\n", cell).strip()


@dataclass
class _Table:
    rows: list[list[str]] = field(default_factory=list)
    covered: dict[int, int] = field(default_factory=dict)  # column: the last row that a cell above reaches
    spans: list[tuple[int, int, int]] = field(default_factory=list)
    cell: int | None = None  # The column of the open cell.
    width: int = 1
    keeps_lines: bool = False


class _Tables(HTMLParser):
    def __init__(self, file: str) -> None:
        super().__init__()
        self.file = file
        self.tables: list[_Table] = []
        self.open: list[_Table] = []
        self.unseen = False
        self.cells = self.rows = 0

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        tag = tag.removeprefix("ss:")
        numbers = {
            name.removeprefix("ss:"): int(value)
            for name, value in attrs
            if re.fullmatch("[0-9]{1,9}", value or "") and value
        }
        if tag in ("table", *_ROWS):
            self.rows += 1
            check_grid(self.rows, 1, self.file)
        if tag == "table":
            self.tables.append(_Table())
            self.open.append(self.tables[-1])
        elif tag in _UNSEEN:
            self.unseen = True
        elif self.open and tag in _ROWS:
            self.open[-1].rows.append([])
            self.open[-1].cell = None
        elif self.open and self.open[-1].rows and tag in _CELLS:
            self.open[-1].keeps_lines = tag == "cell"
            self._open_cell(self.open[-1], numbers)
        elif tag in _BREAKS:
            self._write("\n")

    def _open_cell(self, table: _Table, numbers: dict[str, int]) -> None:
        row, number = table.rows[-1], len(table.rows)
        column = max(len(row), numbers.get("index", 0) - 1)
        while table.covered.get(column, 0) >= number:
            column += 1
        end = column + max(numbers.get("colspan", 1), 1) + numbers.get("mergeacross", 0)
        table.cell, table.width = column, max(table.width, end)
        self.cells += end - len(row)
        if self.cells > limits.CELLS:
            check_grid(limits.ROWS, limits.COLUMNS, self.file)
        check_grid(number, table.width, self.file)
        row += [""] * (end - len(row))
        if numbers.get("rowspan", 1) > 1:
            table.covered |= dict.fromkeys(range(column, end), number + numbers["rowspan"] - 1)
        if below := numbers.get("rowspan", 1) - 1 + numbers.get("mergedown", 0):
            table.spans.append((number - 1, number - 1 + below, column))

    def handle_endtag(self, tag: str) -> None:
        tag = tag.removeprefix("ss:")
        if tag in _UNSEEN:
            self.unseen = False
        elif self.open and tag == "table":
            self.open.pop()
        elif self.open and tag in _CELLS:
            self.open[-1].cell = None

    def handle_data(self, data: str) -> None:
        if self.open and not self.unseen:
            self._write(data if self.open[-1].keeps_lines else re.sub(r"\s+", " ", data))

    def _write(self, text: str) -> None:
        if self.open and (column := self.open[-1].cell) is not None:
            rows = self.open[-1].rows
            rows[-1][column] += text
            if len(rows[-1][column]) > limits.CELL_LENGTH:
                raise long_cell(self.file, len(rows))
