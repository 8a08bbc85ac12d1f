"""Scrolling over rows of several lines each, which asks for the height of no row that is far from view."""

from collections.abc import Callable
from typing import NamedTuple


class RowLine(NamedTuple):
    row: int
    line: int = 0


class Viewport:
    def __init__(self, height_of: Callable[[int], int]) -> None:
        self.height_of = height_of
        self.rows = 0
        self.room = 0  # In lines.
        self.top = RowLine(0)

    def lines(self) -> list[RowLine]:
        """Those in view."""
        found: list[RowLine] = []
        for row in range(self.top.row, self.rows):
            first = self.top.line if row == self.top.row else 0
            found += [RowLine(row, line) for line in range(first, self.height_of(row))]
            if len(found) >= self.room:
                break
        return found[: self.room]

    def reveal(self, row: int, lead: int) -> None:
        """Scroll no further than shows the whole row, and as many of the rows from `lead` on as there is room for."""
        highest = min(self._top_that_ends_with(row), RowLine(row))
        self.top = max(min(self.top, RowLine(lead)), highest)

    def scroll(self, lines: int) -> None:
        row, line = self.top.row, self.top.line + lines
        while line < 0 and row > 0:
            row -= 1
            line += self.height_of(row)
        while row < self.rows - 1 and line >= self.height_of(row):
            line -= self.height_of(row)
            row += 1
        self.top = RowLine(row, max(line, 0))
        self.keep_within_the_rows()

    def keep_within_the_rows(self) -> None:
        if self.top.row >= self.rows or len(self.lines()) < self.room:
            self.top = min(self.top, self._top_that_ends_with(self.rows - 1))
        if self.rows and self.top.line >= self.height_of(self.top.row):
            self.top = RowLine(self.top.row)

    def _top_that_ends_with(self, last: int) -> RowLine:
        """The view starts on a whole row, unless the last is too tall for it."""
        if last < 0:
            return RowLine(0)
        used = self.height_of(last)
        if used > self.room:
            return RowLine(last, used - self.room)
        first = last
        while first > 0 and used + self.height_of(first - 1) <= self.room:
            first -= 1
            used += self.height_of(first)
        return RowLine(first)
