"""One version of a term's CSV file, with its rows found by what they are about."""

from collections import Counter
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import NamedTuple

from core.files.cells import clean, digits
from core.files.delimited import write_rows
from core.term.layout import Layout
from core.term.table import Table, blank_table, read_table
from core.text import fold

Cells = dict[str, str]
"""A row: each column's text, as written. The user's own columns go by `#` and their header."""

_NAMING_COLUMNS = {
    "qualifications": ("instructor", "course"),
    "preferences": ("instructor", "when"),
}


class RowKey(NamedTuple):
    about: tuple[object, ...]
    copy: int  # Tells apart rows that are about the same thing.


@dataclass(frozen=True)
class Version:
    table: Table
    headers: Mapping[str, str]  # column: its header, as written
    rows: list[Cells]

    @classmethod
    def read(cls, layout: Layout, data: bytes | None) -> "Version":
        """A file that is absent has no rows. Raises InputError."""
        table = blank_table(layout) if data is None else read_table(layout, data)
        headers: dict[str, str] = {}
        for name, header in zip(table.frame.columns, table.headers, strict=True):
            column = name
            if name.startswith("#"):
                column = f"#{fold(header)}"
            while column in headers:
                column += "#"
            headers[column] = header
        rows = [dict(zip(headers, cells, strict=True)) for cells in table.frame.rows()]
        return cls(table, headers, rows)

    @property
    def layout(self) -> Layout:
        return self.table.layout

    @property
    def naming_columns(self) -> tuple[str, ...]:
        if self.layout.key:
            return (self.layout.key,)
        return _NAMING_COLUMNS.get(self.layout.name, self.layout.required_names)

    def by_key(self) -> dict[RowKey, Cells]:
        """In the file's order."""
        seen: Counter[tuple[object, ...]] = Counter()
        keyed = {}
        for row in self.rows:
            about = tuple(_loosely(self.meaning(row, column)) for column in self.naming_columns)
            seen[about] += 1
            keyed[RowKey(about, seen[about])] = row
        return keyed

    def name_of(self, row: Cells) -> str:
        return ", ".join(clean(row.get(column, "")) for column in self.naming_columns)

    def meaning(self, row: Cells, column: str) -> object:
        """What a cell says, however a spreadsheet has since spelled it. None if it says nothing."""
        text = clean(row.get(column, ""))
        if not text:
            return None
        if column == "crn":
            return digits(text)
        for known in self.layout.columns:
            if known.name == column:
                with suppress(ValueError):
                    value = known.read(text)
                    if value is False:
                        return None
                    return value
        return text

    def differing(self, first: Cells, second: Cells) -> list[str]:
        """The columns in which two rows say different things."""
        respelled = [column for column in first | second if first.get(column) != second.get(column)]
        return [column for column in respelled if self.meaning(first, column) != self.meaning(second, column)]

    def with_rows(self, rows: list[Cells]) -> "Version":
        return replace(self, rows=rows)

    def as_bytes(self) -> bytes:
        body = [[row.get(column, "") for column in self.headers] for row in self.rows]
        headers = list(self.headers.values())
        return write_rows([*self.table.titles, headers, *body], self.table.dialect)


def _loosely(value: object) -> object:
    if isinstance(value, str):
        return fold(value)
    return value
