"""Rows of users' text as rich tables. What does not fit is wrapped, never cut off."""

from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass
from typing import Any

from rich.console import Group, RenderableType
from rich.table import Table

from tui.rendering.text import text


@dataclass(slots=True)
class Row:
    """Cells are users' text. A row of one cell spans every column, and may start with a hanging `prefix`."""

    cells: tuple[str, ...]
    value: Any = None  # What the row is about.
    key: Hashable = None  # The cursor stays with the row of this key when the rows are replaced.
    style: str = ""
    styles: tuple[str, ...] = ()  # For each cell.
    prefix: str = ""
    selectable: bool = True
    tags: str = ""  # Further text that a filter matches.


def note(words: str = "", style: str = "", prefix: str = "") -> Row:
    """A heading, a remark or a blank line, which the cursor passes over."""
    return Row((words,), style=style, prefix=prefix, selectable=False)


def table(rows: Iterable[Row], headings: Sequence[str] = ()) -> RenderableType:
    """The rows as rich Tables, with a line of prose wherever a row has one cell."""
    parts: list[Table] = []
    grid = None
    heading = [Row(tuple(headings), style="bold")] if headings else []
    for row in [*heading, *rows]:
        if len(row.cells) == 1 or grid is None:
            grid = Table.grid(padding=(0, 2 if len(row.cells) > 1 else 0))
            parts.append(grid)
        if len(row.cells) == 1:
            grid.add_row(*filter(None, [text(row.prefix)]), text(row.cells[0]), style=row.style)
            grid = None
        else:
            styles = [*row.styles, *[""] * len(row.cells)]
            grid.add_row(*map(text, row.cells, styles), style=row.style)
    return Group(*parts)
