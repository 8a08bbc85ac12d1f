"""One table's rows as records, with a fault for each cell that cannot be read."""

import re
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from difflib import SequenceMatcher
from functools import partial
from typing import Any

import polars as pl

from core.errors import Fault
from core.files.cells import clean
from core.term.layout import OWN_PREFIX, Column
from core.term.table import Table
from core.term.values import quoted, read_number, two_ways
from core.text import fold
from core.times.dates import order_matters, order_of_ranges, parse_date

Resolvers = Mapping[str, Callable[[Any], Any]]
"""By column: what turns a value that was read into the term's own spelling of it, or raises ValueError."""

_TOTAL = r"(?i)^\s*(grand |sub)?totals?:?\s*$"
_SAYS_SOMETHING = r"[^\s\u200b\ufeff`=_\-–—]"  # Not blank, nor a rule or a code fence.
_THOUSANDS_POINT = re.compile(r"[1-9]\d?\.\d\d0")
_NEAR_HEADER = 0.85


@dataclass
class Rows:
    records: list[Any] = field(default_factory=list)
    flawed: list[dict[str, Any]] = field(default_factory=list)  # What could be read of each other row.
    errors: list[Fault] = field(default_factory=list)
    warnings: list[Fault] = field(default_factory=list)


def read_records(table: Table, resolve: Resolvers) -> Rows:
    """A record for each sound row. Each distinct cell of a column is read once."""
    layout, rows = table.layout, Rows(errors=list(_spills(table)), warnings=list(_doubts(table)))
    columns = _columns(table, rows)
    rows.errors += _above_header(table, columns, resolve)
    meanings = [
        {cell: _value(column, cell, resolve) for cell in sorted(set(table.frame[column.name].to_list()))}
        for column in columns
    ]
    attributes = [column.attribute(layout.record) for column in columns]
    used = pl.any_horizontal(pl.all().str.contains(_SAYS_SOMETHING)).alias("used")
    totals = {cell for name in {columns[0].name, table.frame.columns[0]} for cell in _totals(table, name)}
    cells = table.frame.select(used, pl.nth(0).alias("lead"), *(column.name for column in columns)).iter_rows()
    seen: dict[str, int] = {}
    for row, (is_used, lead, *texts) in enumerate(cells, table.first_row):
        if lead in totals or texts[0] in totals:
            rows.warnings.append(Fault("This looks like a row of totals, and is ignored.", layout.file, row))
            continue
        if not is_used or (lead == table.headers[0] != "" and all(text in table.headers for text in texts)):
            continue
        found, faults = {}, []
        for column, attribute, meaning, text in zip(columns, attributes, meanings, texts, strict=True):
            if isinstance(value := meaning[text], ValueError):
                faults.append((column.name, str(value)))
            elif value is not None:
                found[attribute] = value
        if layout.key in found and (first := seen.setdefault(found[layout.key], row)) != row:
            faults.append((layout.key, f"{quoted(found[layout.key])} is already in row {first}."))
        if faults:
            rows.flawed.append(found | {"row": row})
        else:
            rows.records.append(layout.record(**found, row=row))
        rows.errors += [Fault(message, layout.file, row, name) for name, message in faults]
    return rows


def _totals(table: Table, name: str) -> list[str]:
    cells = table.frame[name]
    return cells.filter(cells.str.contains(_TOTAL)).to_list()


def _value(column: Column, cell: str, resolve: Resolvers) -> Any:
    """The cell's value, None if it is empty, or the ValueError that says what is wrong."""
    if not (text := clean(cell)):
        return ValueError("This cannot be empty.") if column.filled else None
    try:
        return resolve[column.name](column.read(text)) if column.name in resolve else column.read(text)
    except ValueError as error:
        return error


def _columns(table: Table, rows: Rows) -> list[Column]:
    """The table's known columns, each reading dates and numbers as this file writes them."""
    readers: dict[object, Callable[[str], Any]] = {parse_date: partial(parse_date, day_first=_date_order(table, rows))}
    if table.dialect.delimiter == ";":
        readers[read_number] = _european_number
    columns = (column for column in table.layout.columns if column.name in table.frame)
    return [replace(column, read=readers.get(column.read, column.read)) for column in columns]


def _european_number(text: str) -> float:
    if _THOUSANDS_POINT.fullmatch(text):
        raise ValueError(two_ways(text))
    return read_number(text.replace(",", ".") if re.fullmatch(r"\d+,\d+", text) else text)


def _date_order(table: Table, rows: Rows) -> bool | None:
    """None, which makes each doubtful date an error, if nothing settles the order and the plan depends on it."""
    days = [pl.col(name) if name in table.frame else pl.lit("").alias(name) for name in ("first_day", "last_day")]
    ranges = [(clean(first), clean(last)) for first, last in table.frame.select(days).unique().iter_rows()]
    day_first = order_of_ranges(ranges)
    if day_first is None and not order_matters(ranges):
        day_first = table.dialect.delimiter == ";" or any("." in first for first, _ in ranges)
        order = "day" if day_first else "month"
        message = f"Dates such as 01/02/2026 were read {order} first. Write them like 2026-09-01 to leave no doubt."
        rows.warnings.append(Fault(message, table.layout.file))
    return day_first


def _spills(table: Table) -> Iterator[Fault]:
    """A cell past the last header usually means an unquoted comma, which shifts the cells after it."""
    message = (
        "This row has more cells than there are headers. Give the column a header, "
        f"or put quotes round a value that holds '{table.dialect.delimiter}'."
    )
    return (Fault(message, table.layout.file, row) for row in table.spills)


def _above_header(table: Table, columns: list[Column], resolve: Resolvers) -> Iterator[Fault]:
    """Sorting in Excel can move the header down among the data, and the rows above it are then no titles."""
    for row, title in enumerate(table.titles, 1):
        cells = dict(zip(table.frame.columns, title, strict=False))
        values = [_value(column, cells.get(column.name, ""), resolve) for column in columns]
        is_sound = not any(isinstance(value, ValueError) for value in values)
        is_checked = any(each.read is not str or each.name == "instructor" for each in columns if cells.get(each.name))
        if is_sound and is_checked and sum(value is not None for value in values) > 1:
            yield Fault(
                f"This row stands above the headers, which are in row {table.first_row - 1}. Move them to the top.",
                table.layout.file,
                row,
            )


def _doubts(table: Table) -> Iterator[Fault]:
    file = table.layout.file
    if table.was_empty:
        yield Fault("The file is empty.", file)
    if table.dialect.doubt:
        yield Fault(f"{table.dialect.doubt} If that is wrong, save it as CSV UTF-8.", file)
    absent = [column.name for column in table.layout.columns if column.name not in table.frame]
    absent = [name for name in absent if not name.startswith(OWN_PREFIX)]
    for name, header in zip(table.frame.columns, map(clean, table.headers), strict=True):
        if name.startswith("#") and (near := next((each for each in absent if _resembles(header, each)), None)):
            yield Fault(f"This column is kept, but not used. Did you mean {near}?", file, column=header)


def _resembles(header: str, name: str) -> bool:
    """By difflib, because rapidfuzz's import would delay the first screen of any term that has a column of its own."""
    short, long = sorted((fold(each[:100]).replace("_", "") for each in (header, name)), key=len)
    return (len(short) > 3 and short in long) or SequenceMatcher(None, short, long).ratio() >= _NEAR_HEADER
