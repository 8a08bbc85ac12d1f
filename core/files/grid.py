"""A table of text as a workbook or a web page holds it."""

from dataclasses import dataclass, field
from typing import NamedTuple

from core import limits
from core.errors import Fault, InputError


class Cell(NamedTuple):
    """A place in a table, counted from 0."""

    row: int
    column: int


class Span(NamedTuple):
    """A cell that is merged down its column, as one instructor's name often is beside their sections."""

    top: int
    bottom: int
    column: int


@dataclass
class Grid:
    rows: list[list[str]] = field(default_factory=list)
    name: str = ""
    is_shown: bool = True
    spans: list[Span] = field(default_factory=list)
    struck: dict[Cell, str] = field(default_factory=dict)  # Cells with struck-through text: what is left standing.
    margin: int = 0  # Empty columns on the left, which are not in `rows`.

    def has(self, cell: Cell) -> bool:
        return 0 <= cell.row < len(self.rows) and 0 <= cell.column < len(self.rows[cell.row])


def fill_down(grid: Grid, file: str) -> None:
    """Repeat each merged cell in the rows that it covers, but for blank ones."""
    is_used = [any(row) for row in grid.rows]
    cells = letters = 0
    for span in grid.spans:
        top = Cell(span.top, span.column)
        if not grid.has(top):
            continue
        covered = range(span.top + 1, min(span.bottom + 1, len(grid.rows)))
        cells += len(covered)
        letters += len(covered) * len(grid.rows[top.row][top.column])
        if cells > limits.CELLS or letters > limits.FILE_BYTES:
            raise InputError(Fault("The table has too much in merged cells. Unmerge them, or save it as CSV.", file))
        for place in covered:
            if is_used[place]:
                _copy_down(grid, top, place)


def _copy_down(grid: Grid, top: Cell, place: int) -> None:
    row = grid.rows[place]
    row += [""] * (top.column + 1 - len(row))
    if row[top.column]:
        return
    row[top.column] = grid.rows[top.row][top.column]
    if top in grid.struck:
        grid.struck[Cell(place, top.column)] = grid.struck[top]
