"""One table's rows as records, with a fault for each cell that cannot be read."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Any, NamedTuple

import polars as pl

from core.errors import Fault
from core.files.cells import clean, is_spreadsheet_error
from core.files.identifiers import looks_rewritten
from core.term.layout import Column
from core.term.table import Table
from core.term.values import quoted, read_number, two_ways
from core.times.dates import order_matters, order_of_ranges, parse_date

Resolvers = Mapping[str, Callable[[Any], Any]]
"""By column: what turns a value that was read into the term's own spelling of it, or raises ValueError."""

_TOTAL = r"(?i)^\s*(grand |sub)?totals?:?\s*$"
_SAYS_SOMETHING = r"[^\s\u200b\ufeff`=_\-–—]"  # Not blank, nor a rule or a code fence.
_THOUSANDS_POINT = re.compile(r"[1-9]\d?\.\d\d0")


@dataclass
class TableReading:
    records: list[Any] = field(default_factory=list)
    flawed: list[dict[str, Any]] = field(default_factory=list)  # What could be read of each other row.
    errors: list[Fault] = field(default_factory=list)
    warnings: list[Fault] = field(default_factory=list)


@dataclass(frozen=True)
class _BadCell:
    message: str
    is_error: bool = True  # If not, the cell is taken for empty, with a warning.


class _ReadColumn(NamedTuple):
    name: str
    attribute: str  # Of the record.
    meanings: dict[str, Any]  # For each distinct cell: its value, None if it is empty, or a _BadCell.


def read_records(table: Table, resolve: Resolvers) -> TableReading:
    """A record for each sound row."""
    return _RowReader(table, resolve).read()


class _RowReader:
    def __init__(self, table: Table, resolve: Resolvers) -> None:
        self.table = table
        self.layout = table.layout
        self.resolve = resolve
        self.found = TableReading()
        self.columns = self._columns()
        self.first_rows: dict[str, int] = {}  # Where each key was first seen.
        self.read_columns = [self._read_column(column) for column in self.columns]

    def read(self) -> TableReading:
        self.found.errors += _spills(self.table)
        self.found.errors += self._above_header()
        frame = self.table.frame
        totals = _totals(frame.to_series(0)) | _totals(frame[self.columns[0].name])
        cells = frame.select(
            pl.any_horizontal(pl.all().str.contains(_SAYS_SOMETHING)).alias("is used"),
            pl.nth(0).alias("first cell"),
            *(column.name for column in self.columns),
        )
        for row, (is_used, first_cell, *texts) in enumerate(cells.iter_rows(), self.table.first_row):
            if first_cell in totals or texts[0] in totals:
                message = "This looks like a row of totals, and is ignored."
                self.found.warnings.append(Fault(message, self.layout.file, row))
            elif is_used and not self._repeats_header(first_cell, texts):
                self._read_row(row, texts)
        return self.found

    def _repeats_header(self, first_cell: str, texts: Sequence[str]) -> bool:
        headers = self.table.headers
        if not first_cell or first_cell != headers[0]:
            return False
        return all(text in headers for text in texts)

    def _read_row(self, row: int, texts: Sequence[str]) -> None:
        values = {"row": row}
        errors = []
        for column, text in zip(self.read_columns, texts, strict=True):
            value = column.meanings[text]
            if value is None:
                continue
            if not isinstance(value, _BadCell):
                values[column.attribute] = value
                continue
            fault = Fault(value.message, self.layout.file, row, column.name)
            if value.is_error:
                errors.append(fault)
            else:
                self.found.warnings.append(fault)
        errors += self._repeated_key(values, row)
        if errors:
            self.found.flawed.append(values)
            self.found.errors += errors
        else:
            self.found.records.append(self.layout.record(**values))

    def _repeated_key(self, values: Mapping[str, Any], row: int) -> list[Fault]:
        key = values.get(self.layout.key)
        if key is None:
            return []
        first = self.first_rows.setdefault(key, row)
        if first == row:
            return []
        return [Fault(f"{quoted(key)} is already in row {first}.", self.layout.file, row, self.layout.key)]

    def _read_column(self, column: Column) -> _ReadColumn:
        """Each distinct cell of a column is read once."""
        cells = set(self.table.frame[column.name].to_list())
        meanings = {cell: self._value(column, cell) for cell in sorted(cells)}
        return _ReadColumn(column.name, column.attribute(self.layout.record), meanings)

    def _value(self, column: Column, cell: str) -> Any:
        """The cell's value, None if it is empty, or a _BadCell."""
        text = clean(cell)
        if not text:
            return _BadCell("This cannot be empty.") if column.filled else None
        if is_spreadsheet_error(text):
            return _failed_formula(column, text)
        try:
            value = column.read(text)
            if column.name in self.resolve:
                return self.resolve[column.name](value)
        except ValueError as error:
            if column.read is read_number and looks_rewritten(text):
                return _BadCell(f"{error} A spreadsheet may have turned it into a date; write it as a decimal.")
            return _BadCell(str(error))
        return value

    def _columns(self) -> list[Column]:
        """The table's known columns, each reading dates and numbers as this file writes them."""
        day_first = self._date_order()
        columns = []
        for column in self.layout.columns:
            if column.read is parse_date:
                column = replace(column, read=partial(parse_date, day_first=day_first))
            elif column.read is read_number and self.table.dialect.delimiter == ";":
                column = replace(column, read=_european_number)
            if column.name in self.table.frame:
                columns.append(column)
        return columns

    def _date_order(self) -> bool | None:
        """None, which makes each doubtful date an error, if nothing settles the order and the plan depends on it."""
        ranges = _date_ranges(self.table.frame)
        day_first = order_of_ranges(ranges)
        if day_first is not None or order_matters(ranges):
            return day_first
        day_first = self.table.dialect.delimiter == ";" or any("." in first for first, _ in ranges)
        order = "day" if day_first else "month"
        message = f"Dates such as 01/02/2026 were read {order} first. Write them like 2026-09-01 to leave no doubt."
        self.found.warnings.append(Fault(message, self.layout.file))
        return day_first

    def _above_header(self) -> Iterator[Fault]:
        """Sorting in Excel can move the header down among the data, and the rows above it are then no titles."""
        header_row = self.table.first_row - 1
        message = f"This row stands above the headers, which are in row {header_row}. Move them to the top."
        for row, title in enumerate(self.table.titles, 1):
            if self._is_data(dict(zip(self.table.frame.columns, title, strict=False))):
                yield Fault(message, self.layout.file, row)

    def _is_data(self, cells: Mapping[str, str]) -> bool:
        """Whether it reads as a row, in some column that would not take just any text."""
        values = [self._value(column, cells.get(column.name, "")) for column in self.columns]
        if any(isinstance(value, _BadCell) for value in values):
            return False
        is_checked = any(not _is_free_text(column) for column in self.columns if cells.get(column.name))
        return is_checked and sum(value is not None for value in values) > 1


def _is_free_text(column: Column) -> bool:
    return column.read is str and column.name != "instructor"


def _failed_formula(column: Column, text: str) -> _BadCell:
    message = f"{quoted(text)} is a spreadsheet's error"
    if _is_free_text(column) and not column.filled:
        return _BadCell(f"{message}, and is taken for an empty cell.", is_error=False)
    return _BadCell(f"{message}. Mend the formula, or type the value.")


def _totals(cells: pl.Series) -> set[str]:
    return set(cells.filter(cells.str.contains(_TOTAL)))


def _european_number(text: str) -> float:
    if _THOUSANDS_POINT.fullmatch(text):
        raise ValueError(two_ways(text))
    if re.fullmatch(r"\d+,\d+", text):
        return read_number(text.replace(",", "."))
    return read_number(text)


def _date_ranges(frame: pl.DataFrame) -> list[tuple[str, str]]:
    ends = ("first_day", "last_day")
    absent = [pl.lit("").alias(name) for name in ends if name not in frame]
    ranges = frame.with_columns(absent).select(ends).unique()
    return [(clean(first), clean(last)) for first, last in ranges.iter_rows()]


def _spills(table: Table) -> list[Fault]:
    """A cell past the last header usually means an unquoted comma, which shifts the cells after it."""
    message = (
        "This row has more cells than there are headers. Give the column a header, "
        f"or put quotes round a value that holds '{table.dialect.delimiter}'."
    )
    return [Fault(message, table.layout.file, row) for row in table.spills]
