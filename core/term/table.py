"""One CSV file of a term, as a polars frame of its cells that can be written back as it was found."""

import re
from dataclasses import dataclass, field, replace

import polars as pl

from core.errors import Fault, InputError
from core.files.cells import clean
from core.files.delimited import Dialect, read_rows, write_rows
from core.term.layout import QUALIFICATIONS, Layout
from core.text import did_you_mean, fold, listing

_MOST_TITLE_ROWS = 30
_DECIMAL_COMMA = re.compile(r"(^|,)\d+,\d+,")

Cells = list[str]


@dataclass(frozen=True, eq=False)
class Table:
    """Cells are text as written. Known columns go by the format's names, others by `#` and their position."""

    layout: Layout
    frame: pl.DataFrame
    headers: tuple[str, ...]
    titles: tuple[Cells, ...] = ()  # The rows above the header.
    dialect: Dialect = field(default_factory=Dialect)
    spills: tuple[int, ...] = ()  # The numbers of the rows with more cells than there are headers.
    was_empty: bool = False  # The file lacks even its headers.

    @property
    def first_row(self) -> int:
        return len(self.titles) + 2

    @property
    def own_headers(self) -> dict[int, str]:
        """The user's own columns, by position."""
        names = self.frame.columns
        return {place: header for place, header in enumerate(self.headers) if _is_unknown(names[place])}

    def to_bytes(self) -> bytes:
        rows = [*self.titles, self.headers, *self.frame.iter_rows()]
        return write_rows(rows, self.dialect)


def header_key(header: str) -> str:
    """`Min Load (hours)` is `minload`."""
    return re.sub(r"\([^()]*\)|[\W_]", "", fold(clean(header)))


def blank_table(layout: Layout) -> Table:
    names = layout.required_names
    return Table(layout, pl.DataFrame(schema=dict.fromkeys(names, pl.String)), names)


def read_table(layout: Layout, data: bytes) -> Table:
    """Raises InputError if the file cannot be split into cells, or lacks a header that it needs."""
    needed = set(map(header_key, layout.required_names))

    def is_header(cells: Cells) -> bool:
        return needed.issubset(map(header_key, cells))

    rows, dialect = read_rows(data, layout.file, is_header=is_header)
    if not any(clean(cell) for row in rows for cell in row):
        return _empty_table(layout)

    known = {header_key(column.name): column.name for column in layout.columns}
    hits = [len(known.keys() & map(header_key, row)) for row in rows[:_MOST_TITLE_ROWS]]
    header_place = hits.index(max(hits))
    titles = rows[:header_place]
    headers, *body = rows[header_place:]
    header_row = header_place + 1
    spills = tuple(header_row + 1 + place for place in _spills(layout, dialect, headers, body))

    width = max(map(len, [headers, *body]))
    for row in [headers, *body]:
        row += [""] * (width - len(row))
    names = [known.get(header_key(header), f"#{place}") for place, header in enumerate(headers)]
    _check_headers(layout, headers, names, header_row)
    cells = {name: [row[place] for row in body] for place, name in enumerate(names)}
    frame = pl.DataFrame(cells, schema=dict.fromkeys(names, pl.String))
    return Table(layout, frame, tuple(headers), tuple(titles), dialect, spills)


def _is_unknown(name: str) -> bool:
    return name.startswith("#")


def _empty_table(layout: Layout) -> Table:
    """An empty qualifications.csv could mean that nobody can teach anything, or that anyone can."""
    message = f"The file is empty; it needs the headers {listing(layout.required_names)}."
    if layout.required:
        raise InputError(Fault(message, layout.file))
    if layout.name == QUALIFICATIONS.name:
        raise InputError(Fault(f"{message} To let anyone teach anything, delete it.", layout.file))
    return replace(blank_table(layout), was_empty=True)


def _check_headers(layout: Layout, headers: Cells, names: list[str], row: int) -> None:
    faults = []
    for column in layout.columns:
        if names.count(column.name) > 1:
            faults.append(Fault("This column is there twice.", layout.file, row, column.name))
    others = [clean(header) for header, name in zip(headers, names, strict=True) if _is_unknown(name)]
    for name in layout.required_names:
        if name not in names:
            message = f"This column is missing; the file needs {listing(layout.required_names)}."
            faults.append(Fault(message + did_you_mean(name, others), layout.file, row, name))
    if faults:
        raise InputError(faults)


def _spills(layout: Layout, dialect: Dialect, headers: Cells, body: list[Cells]) -> list[int]:
    """The places of the rows that run past the last header."""
    used = len(headers)
    while used and not headers[used - 1].strip():
        used -= 1
    spills = set()
    for place, row in enumerate(body):
        if any(clean(cell) for cell in row[used:]):
            spills.add(place)
    if dialect.delimiter == "," and used > len(layout.required_names):
        spills |= _shifted(body, len(headers))
    return sorted(spills)


def _shifted(rows: list[Cells], width: int) -> set[int]:
    """Rows that end in a spare empty cell after what looks like a decimal comma: `0,5` in a file of commas."""
    longer = set()
    for place, row in enumerate(rows):
        if len(row) > width and row[width - 1].strip():
            longer.add(place)
    if len(longer) * 2 > len(rows):  # The file's habit, not a slip.
        return set()
    return {place for place in longer if _DECIMAL_COMMA.search(",".join(rows[place]))}
