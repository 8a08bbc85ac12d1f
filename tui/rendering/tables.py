"""Rows of users' text as rich Tables, for the command line and the panes alike. What does not fit is wrapped."""

import re
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import groupby, zip_longest
from typing import Any

from rich.cells import cell_len
from rich.console import Console, ConsoleOptions, Group, RenderableType, RenderResult
from rich.measure import Measurement
from rich.segment import Segment
from rich.table import Table
from rich.text import Text

from core.text import plain

GAP = 2
_SHORT_CELL = 16
_LONGEST_CELL = 300
_BETWEEN_PARTS = re.compile("(?<=;) | (?=→)")


@dataclass(slots=True)
class Row:
    """Cells are users' text. A row of one cell is prose: it spans every column, and may have a hanging `prefix`."""

    cells: tuple[str, ...]
    value: Any = None  # What the row is about.
    key: Hashable = None  # The cursor stays with the row of this key when the rows are replaced.
    style: str = ""
    styles: tuple[str, ...] = ()  # For each cell.
    prefix: str = ""
    selectable: bool = True
    tags: str = ""  # Further text that a filter matches.

    @property
    def is_prose(self) -> bool:
        return len(self.cells) == 1

    @property
    def searched(self) -> str:
        """What a filter looks at."""
        return " ".join((*self.cells, self.tags)).casefold()


def note(words: str = "", style: str = "", prefix: str = "") -> Row:
    """A heading, a remark or a blank line, which the cursor passes over."""
    return Row((words,), style=style, prefix=prefix, selectable=False)


def heading_row(*headings: str) -> Row:
    return Row(headings, style="bold", selectable=False)


def table(rows: Iterable[Row], headings: Sequence[str] = (), sizes: Sequence[int] = ()) -> RenderableType:
    """A rich Table; or, where rows of prose come between, a group of Tables whose columns line up.

    A pane draws only the rows in view, and gives the `column_sizes` of all its rows so that they line up too.
    """
    rows = list(rows)
    if headings:
        rows.insert(0, heading_row(*headings))
    sizes = sizes or column_sizes(rows)
    parts: list[RenderableType] = []
    for is_prose, run in groupby(rows, lambda row: row.is_prose):
        if is_prose:
            parts.extend(_prose(row) for row in run)
        else:
            parts.append(_columns(run, sizes))
    return parts[0] if len(parts) == 1 else Group(*parts)


def column_sizes(rows: Iterable[Row]) -> tuple[int, ...]:
    """The width of each column's widest cell."""
    return tuple(max(map(_width, set(column))) for column in _columns_of(rows))


def usual_sizes(rows: Iterable[Row]) -> tuple[int, ...]:
    """What nine cells in ten need. A short cell always counts."""
    sizes = []
    for column in _columns_of(rows):
        widths = sorted(map(_width, column))
        usual = widths[len(widths) * 9 // 10]
        sizes.append(max(usual, min(widths[-1], _SHORT_CELL)))
    return tuple(sizes)


def sizes_within(rows: Sequence[Row], width: int) -> tuple[int, ...]:
    """Left to itself, rich narrows the widest columns alike, so that a few long cells make most rows wrap."""
    full = column_sizes(rows)
    if total_width(full) <= width:
        return full
    sizes = list(usual_sizes(rows))
    neediest_last = sorted(range(len(full)), key=lambda place: full[place] - sizes[place])
    for place in neediest_last:
        spare = max(width - total_width(sizes), 0)
        sizes[place] = min(sizes[place] + spare, full[place])
    return tuple(sizes)


def total_width(sizes: Sequence[int]) -> int:
    """An empty column takes no room."""
    return sum(size + GAP for size in sizes if size) - GAP


def _columns_of(rows: Iterable[Row]) -> Iterable[tuple[str, ...]]:
    cells = [row.cells for row in rows if not row.is_prose]
    return zip_longest(*cells, fillvalue="")


def _columns(rows: Iterable[Row], sizes: Sequence[int]) -> Table:
    shown = [place for place, size in enumerate(sizes) if size]
    grid = Table.grid()
    for row in rows:
        words = dict(enumerate(row.cells))
        styles = dict(enumerate(row.styles))
        cells = []
        for place in shown:
            gap = 0 if place == shown[-1] else GAP
            cells.append(_Cell(_shown(words.get(place, "")), styles.get(place, ""), sizes[place], gap))
        grid.add_row(*cells, style=row.style)
    return grid


def _prose(row: Row) -> Table:
    grid = Table.grid()
    cells = []
    if row.prefix:
        grid.add_column(no_wrap=True)
        cells.append(Text(plain(row.prefix)))
    grid.add_column(overflow="fold")
    cells.append(Text(plain(row.cells[0]) or " "))
    grid.add_row(*cells, style=row.style)
    return grid


def _shown(cell: str) -> str:
    if len(cell) > _LONGEST_CELL:
        cell = f"{cell[: _LONGEST_CELL - 1]}…"
    return plain(cell)


@lru_cache(maxsize=2**16)
def _width(cell: str) -> int:
    return cell_len(_shown(cell))


@dataclass(slots=True)
class _Cell:
    """Asks for the room of its column's widest cell, so that rich lays out any part of a table as it would the whole.

    It also keeps the gap to the next column: a Table's own padding would render every cell twice.
    """

    words: str
    style: str
    size: int
    gap: int

    def __rich_measure__(self, console: Console, options: ConsoleOptions) -> Measurement:
        return Measurement(1 + self.gap, self.size + self.gap)

    def __rich_console__(self, console: Console, options: ConsoleOptions) -> RenderResult:
        style = console.get_style(self.style or "none")
        for line in self._lines(console, max(options.max_width - self.gap, 2)):
            yield Segment(line, style)
            yield Segment.line()

    def _lines(self, console: Console, width: int) -> list[str]:
        if cell_len(self.words) <= width:
            return [self.words]
        parts = _BETWEEN_PARTS.split(self.words)
        if max(map(cell_len, parts)) <= width:
            return _packed(parts, width)
        return [line.plain.rstrip() for line in Text(self.words).wrap(console, width, overflow="fold")]


def _packed(parts: list[str], width: int) -> list[str]:
    """As many to a line as fit. One meeting, or one person, of several stays whole."""
    lines = parts[:1]
    for part in parts[1:]:
        longer = f"{lines[-1]} {part}"
        if cell_len(longer) <= width:
            lines[-1] = longer
        else:
            lines.append(part)
    return lines
