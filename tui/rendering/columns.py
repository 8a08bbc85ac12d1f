"""Rows of text fitted to a width. What does not fit is wrapped, never cut off.

A rich Table does the same, but lays out every row to show any; this lays out only the rows asked for.
"""

import re
from collections import Counter
from collections.abc import Sequence
from functools import lru_cache
from itertools import zip_longest

from rich.cells import cell_len
from rich.console import Console
from rich.text import Text

from core.text import plain
from tui.rendering.tables import Row

GAP = 2
_NARROWEST = 4
_LONGEST_CELL = 300
_PROSE = 30  # A last column wider than this is the first to wrap.
_BETWEEN_PARTS = re.compile("(?<=;) | (?=→)")
_GLUE = "\ue000"
_CONSOLE = Console()


@lru_cache(maxsize=2**16)
def _width(cell: str) -> int:
    return cell_len(plain(cell[:_LONGEST_CELL]))


@lru_cache(maxsize=2**14)
def _wrap(words: str, width: int) -> tuple[str, ...]:
    if cell_len(shown := plain(words)) <= width:
        return (shown,)
    # One meeting, or one person, of several stays on one line if it can.
    parts = _BETWEEN_PARTS.split(shown)
    glued = " ".join(part.replace(" ", _GLUE) if cell_len(part) <= min(width, _PROSE) else part for part in parts)
    lines = Text(glued).wrap(_CONSOLE, max(width, 2), overflow="fold")
    return tuple(line.plain.rstrip().replace(_GLUE, " ") for line in lines)


class Columns:
    def __init__(self, rows: Sequence[Row], width: int) -> None:
        self.width = width
        cells = list(zip_longest(*(row.cells for row in rows if len(row.cells) > 1), fillvalue=""))
        sizes = [Counter(map(_width, column)) for column in cells]
        self.widths = [min(max(each), width) for each in sizes]
        self.wraps = sum(max(each) + GAP for each in sizes if max(each)) - GAP > width
        words = [max(map(len, " ".join(set(column)).split()), default=0) for column in cells if self.wraps]
        for _ in range(sum(each + GAP for each in self.widths if each) - GAP - width):
            # Narrow the column in which that breaks no word, and wraps the fewest cells.
            costs = [
                (each <= words[at], sum(times for size, times in sizes[at].items() if size >= each), -each, at)
                for at, each in enumerate(self.widths)
                if each > _NARROWEST
            ]
            if self.widths[-1] > max(_PROSE, words[-1]):
                self.widths[-1] -= 1
            elif costs:
                self.widths[min(costs)[-1]] -= 1

    def _wrapped(self, row: Row) -> list[tuple[str, ...]]:
        if len(row.cells) == 1:
            return [_wrap(row.cells[0], self.width - len(row.prefix))]
        clipped = (cell if len(cell) <= _LONGEST_CELL else f"{cell[: _LONGEST_CELL - 1]}…" for cell in row.cells)
        return [_wrap(cell, width) for cell, width in zip(clipped, self.widths, strict=False)]

    def height(self, row: Row) -> int:
        if len(row.cells) > 1 and not (self.wraps and any(map(int.__gt__, map(_width, row.cells), self.widths))):
            return 1
        return max(map(len, self._wrapped(row)))

    def lines(self, row: Row) -> list[Text]:
        if len(row.cells) == 1:
            first, *rest = self._wrapped(row)[0]
            return [
                Text(row.prefix + first, row.style),
                *(Text(" " * len(row.prefix) + each, row.style) for each in rest),
            ]
        lines = []
        for parts in zip_longest(*self._wrapped(row), fillvalue=""):
            line = Text(style=row.style)
            for part, width, style in zip_longest(parts, self.widths[: len(parts)], row.styles, fillvalue=""):
                if width:
                    line.append(part, style).append(" " * (int(width) + GAP - cell_len(part)))
            line.rstrip()
            lines.append(line)
        return lines
