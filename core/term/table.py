"""One CSV file of a term as a polars frame that can be written back as it was found."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field, fields, replace
from functools import cached_property, lru_cache
from operator import attrgetter

import polars as pl

from core.errors import Fault, InputError
from core.files.cells import clean, guard
from core.files.delimited import Dialect, read_rows, write_rows
from core.term.layout import QUALIFICATIONS, Layout
from core.term.records import Record
from core.term.values import read_number, written
from core.text import did_you_mean, fold, listing

_TITLE_ROWS = 30


def _header_key(header: str) -> str:
    """`Min Load (hours)` is `minload`."""
    return re.sub(r"\([^()]*\)|[\W_]", "", fold(clean(header)))


def _check_headers(layout: Layout, headers: list[str], names: list[str], row: int) -> None:
    faults = [
        Fault("This column is there twice.", layout.file, row, column.name)
        for column in layout.columns
        if names.count(column.name) > 1
    ]
    required = [column.name for column in layout.columns if column.required]
    others = [clean(header) for header, name in zip(headers, names, strict=True) if name.startswith("#")]
    for name in required:
        if name not in names:
            message = f"This column is missing; the file needs {listing(required)}.{did_you_mean(name, others)}"
            faults.append(Fault(message, layout.file, row, name))
    if faults:
        raise InputError(faults)


def _shifted(rows: list[list[str]], width: int) -> set[int]:
    """Rows that end in a spare empty cell after what looks like a decimal comma: `0,5` in a file of commas."""
    longer = {at for at, row in enumerate(rows) if len(row) > width and row[width - 1].strip()}
    if len(longer) * 2 > len(rows):  # The file's habit, not a slip.
        return set()
    return {at for at in longer if re.search(r"(^|,)\d+,\d+,", ",".join(rows[at]))}


@dataclass(frozen=True, eq=False)
class Table:
    """Cells are text as written. Known columns go by the format's names, others by `#` and their position."""

    layout: Layout
    frame: pl.DataFrame
    headers: tuple[str, ...]
    titles: tuple[list[str], ...] = ()  # The rows above the header.
    dialect: Dialect = field(default_factory=Dialect)
    spills: tuple[int, ...] = ()  # Rows with more cells than there are headers.
    was_empty: bool = False  # The file lacks even its headers.

    @property
    def first_row(self) -> int:
        return len(self.titles) + 2

    @classmethod
    def blank(cls, layout: Layout) -> "Table":
        names = tuple(column.name for column in layout.columns if column.required)
        return cls(layout, pl.DataFrame(schema=dict.fromkeys(names, pl.String)), names)

    @classmethod
    def read(cls, layout: Layout, data: bytes) -> "Table":
        needed = {_header_key(column.name) for column in layout.columns if column.required}
        rows, dialect = read_rows(data, layout.file, is_header=lambda cells: needed <= set(map(_header_key, cells)))
        if not any(clean(cell) for row in rows for cell in row):
            if not layout.required and layout.name != QUALIFICATIONS.name:
                return replace(cls.blank(layout), was_empty=True)
            headers = [column.name for column in layout.columns if column.required]
            remedy = "" if layout.required else " To let anyone teach anything, delete it."
            raise InputError(Fault(f"The file is empty; it needs the headers {listing(headers)}.{remedy}", layout.file))
        known = {_header_key(column.name): column.name for column in layout.columns}
        hits = [len(known.keys() & map(_header_key, row)) for row in rows[:_TITLE_ROWS]]
        at = hits.index(max(hits))
        headers, body = rows[at], rows[at + 1 :]
        used = max((place + 1 for place, header in enumerate(headers) if header.strip()), default=0)
        spills = {place for place, row in enumerate(body) if any(map(clean, row[used:]))}
        if dialect.delimiter == "," and used > sum(column.required for column in layout.columns):
            spills |= _shifted(body, len(headers))
        width = max(map(len, [headers, *body]))
        headers = headers + [""] * (width - len(headers))
        names = [known.get(_header_key(header), f"#{place}") for place, header in enumerate(headers)]
        _check_headers(layout, headers, names, at + 1)
        cells = {name: [row[place] if place < len(row) else "" for row in body] for place, name in enumerate(names)}
        frame = pl.DataFrame(cells, schema=dict.fromkeys(names, pl.String))
        return cls(
            layout, frame, tuple(headers), tuple(rows[:at]), dialect, tuple(at + 2 + each for each in sorted(spills))
        )

    @cached_property
    def has_decimal_commas(self) -> bool:
        """Whether Excel saved it where a half is 0,5. There, 1.5 would open as a date."""
        numbers = [each.name for each in self.layout.columns if each.read is read_number and each.name in self.frame]
        return self.dialect.delimiter != "," and any(self.frame[name].str.contains(",").any() for name in numbers)

    def _cell(self, value: object) -> str:
        has_comma = isinstance(value, float) and self.has_decimal_commas
        return written(value).replace(".", ",") if has_comma else guard(written(value))

    def rewritten(self, old: Mapping[int | None, Record], new: list[Record]) -> bytes:
        """The file holding the new records. Only cells whose value changed are touched; new rows go last."""
        layout = self.layout
        names = [column.name for column in layout.columns]
        attributes = [column.attribute(layout.record) for column in layout.columns]
        default_of = {each.name: each.default for each in fields(layout.record)}
        values_of, defaults = attrgetter(*attributes), [default_of[attribute] for attribute in attributes]
        cell_for = lru_cache(maxsize=None, typed=True)(self._cell)
        rows = dict(enumerate(self.frame.to_dicts(), self.first_row))
        kept: set[int | None] = set()
        headers = dict(zip(self.frame.columns, self.headers, strict=True))
        for record in new:
            was = old.get(record.row) if record.row not in kept else None
            place = record.row if was and record.row else len(rows) + self.first_row
            kept.add(place)
            cells = rows.setdefault(place, {})
            if was == record:
                continue
            before = values_of(was) if was else defaults
            for name, value, old_value in zip(names, values_of(record), before, strict=True):
                if value != old_value:
                    cells[name] = cell_for(value)
        for column in layout.columns:
            if column.name not in headers and any(cells.get(column.name) for cells in rows.values()):
                headers[column.name] = column.name
        body = [
            [cells.get(name, "") for name in headers]
            for place, cells in rows.items()
            if place in kept or place not in old
        ]
        return write_rows([*self.titles, list(headers.values()), *body], self.dialect)
