"""Records as the bytes of a CSV file: a new one, or an old one with as few cells touched as may be."""

from collections.abc import Sequence
from functools import lru_cache
from operator import attrgetter

from core.files.cells import guard
from core.files.delimited import Dialect, write_rows
from core.term.layout import Layout
from core.term.records import Record
from core.term.table import Table
from core.term.values import read_number, written


def new_file(layout: Layout, records: Sequence[Record]) -> bytes:
    """With the required columns, and the others that say something."""
    columns = []
    for column in layout.columns:
        value_of = attrgetter(column.attribute(layout.record))
        values = [value_of(record) for record in records]
        cell_of = {value: _cell(value) for value in set(values)}
        cell_of[layout.defaults[column.name]] = ""
        if column.required or any(cell_of.values()):
            columns.append([column.name] + [cell_of[value] for value in values])
    return write_rows(zip(*columns, strict=True), Dialect())


def rewritten_file(table: Table, old: Sequence[Record], new: Sequence[Record]) -> bytes:
    """A record keeps its row and that row's unknown columns. New rows go last."""
    layout = table.layout
    attributes = [column.attribute(layout.record) for column in layout.columns]
    values_of = attrgetter(*attributes)
    defaults = tuple(layout.defaults.values())
    decimal_comma = _has_decimal_commas(table)

    rows = dict(enumerate(table.frame.to_dicts(), table.first_row))
    added: list[dict[str, str]] = []
    unclaimed = {record.row: record for record in old if record.row is not None}
    for record in new:
        if record.row in unclaimed:
            cells = rows[record.row]
            before = values_of(unclaimed.pop(record.row))
        else:
            cells = {}
            added.append(cells)
            before = defaults
        after = values_of(record)
        if after == before:
            continue
        for column, old_value, value in zip(layout.columns, before, after, strict=True):
            if value != old_value:
                cells[column.name] = _cell(value, decimal_comma)

    kept = [cells for number, cells in rows.items() if number not in unclaimed]
    return _file(table, kept + added)


def _file(table: Table, rows: list[dict[str, str]]) -> bytes:
    """A column that the file lacks is added once it has something to say."""
    headers = dict(zip(table.frame.columns, table.headers, strict=True))
    for column in table.layout.columns:
        if column.name not in headers and any(cells.get(column.name) for cells in rows):
            headers[column.name] = column.name
    body = [[cells.get(name, "") for name in headers] for cells in rows]
    return write_rows([*table.titles, list(headers.values()), *body], table.dialect)


@lru_cache(maxsize=2**12, typed=True)
def _cell(value: object, decimal_comma: bool = False) -> str:
    if decimal_comma and isinstance(value, float):
        return written(value).replace(".", ",")
    return guard(written(value))


def _has_decimal_commas(table: Table) -> bool:
    """Whether Excel saved it where a half is 0,5. There, 1.5 would open as a date."""
    if table.dialect.delimiter == ",":
        return False
    for column in table.layout.columns:
        if column.read is read_number and column.name in table.frame:
            cells = table.frame[column.name]
            if cells.str.contains(",").any():
                return True
    return False
