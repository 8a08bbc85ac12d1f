"""A grid of short cells with a cursor, which scrolls both ways under fixed headings."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from rich.cells import cell_len, set_cell_size
from rich.text import Text
from textual.binding import Binding
from textual.strip import Strip
from textual.widget import Widget

from core.text import plain
from tui.kit.rows import Rows, strip
from tui.rendering.text import text

_LONGEST_LABEL = 28
_GAP = 2


class Mark(NamedTuple):
    """What one cell shows."""

    letters: str = ""
    style: str = ""


class CellGrid(Widget, can_focus=True):
    ALLOW_SELECT = False
    BINDINGS = [
        Binding("down,j", "step(1, 0)"),
        Binding("up,k", "step(-1, 0)"),
        Binding("right", "step(0, 1)"),
        Binding("left", "step(0, -1)"),
        Binding("pagedown", "step(12, 0)"),
        Binding("pageup", "step(-12, 0)"),
        Binding("home", "step(0, -1000000)"),
        Binding("end", "step(0, 1000000)"),
    ]

    def __init__(self) -> None:
        super().__init__(classes="pane")
        self.row = 0
        self.column = 0
        self._top = 0
        self._left = 0
        self.show((), (), 1, lambda row, column: Mark())

    def show(
        self,
        labels: Sequence[str],
        headings: Sequence[Sequence[str]],
        width: int,
        mark_at: Callable[[int, int], Mark],
        notes: Sequence[str] = (),
        legend: Sequence[str] = (),
    ) -> None:
        """Each column's heading is one or more lines, and may run on over an empty neighbour.

        `notes` follow the last row. The `legend` stays at the foot.
        """
        self._labels = labels
        self._headings = headings
        self._cell_width = width
        self._mark_at = mark_at
        self._notes = notes
        self._legend = legend
        self._heading_lines = max(map(len, headings), default=0)
        longest = max((cell_len(plain(label)) for label in labels), default=0)
        self._margin = min(longest, _LONGEST_LABEL) + _GAP
        self.move_to(self.row, self.column)

    @property
    def filled(self) -> bool:
        return bool(self._labels and self._headings)

    @property
    def _columns_in_view(self) -> int:
        return max((self.size.width - self._margin) // self._cell_width, 1)

    @property
    def _rows_in_view(self) -> int:
        return max(self.size.height - self._heading_lines - len(self._legend), 1)

    def action_step(self, down: int, right: int) -> None:
        self.move_to(self.row + down, self.column + right)

    def move_to(self, row: int, column: int) -> None:
        """Or as near as the grid goes."""
        self.row = _within(row, len(self._labels))
        self.column = _within(column, len(self._headings))
        if self.size.height:
            self._top = _scrolled(self._top, self.row, self._rows_in_view, len(self._labels))
            self._left = _scrolled(self._left, self.column, self._columns_in_view, len(self._headings))
            self.border_subtitle = text(self._out_of_view())
            self.post_message(Rows.Moved())
        self.refresh()

    def _out_of_view(self) -> str:
        hidden = {
            "←": self._left,
            "→": len(self._headings) - self._left - self._columns_in_view,
            "↑": self._top,
            "↓": len(self._labels) - self._top - self._rows_in_view,
        }
        arrows = [f"{arrow}{count}" for arrow, count in hidden.items() if count > 0]
        if not arrows:
            return ""
        return " ".join([*arrows, "more"])

    def on_resize(self) -> None:
        self.move_to(self.row, self.column)

    def render_line(self, y: int) -> Strip:
        line = self._line(y)
        line.truncate(self.size.width, overflow="ellipsis")
        return strip(self, line)

    def _line(self, y: int) -> Text:
        if y < self._heading_lines:
            return self._heading_line(y)
        below_the_rows = y - self._heading_lines - self._rows_in_view
        if below_the_rows >= 0:
            return _line_of(self._legend, below_the_rows)
        row = self._top + y - self._heading_lines
        if row < len(self._labels):
            return self._row_line(row)
        return _line_of(self._notes, row - len(self._labels))

    @property
    def _columns(self) -> range:
        end = min(self._left + self._columns_in_view, len(self._headings))
        return range(self._left, end)

    def _heading_line(self, y: int) -> Text:
        line = Text()
        for place, column in enumerate(self._columns):
            words = plain(self._headings[column][y])
            if words:
                line.truncate(self._margin + place * self._cell_width, pad=True)
                line.append(words, "bold")
        return line

    def _row_line(self, row: int) -> Text:
        label = text(self._labels[row], "bold" if row == self.row else "")
        label.truncate(self._margin - _GAP, overflow="ellipsis", pad=True)
        line = Text.assemble(label, " " * _GAP)
        for column in self._columns:
            letters, style = self._mark_at(row, column)
            if (row, column) == (self.row, self.column):
                style = "reverse"
            line.append(set_cell_size(letters, self._cell_width - 1), style)
            line.append(" ")
        return line


def _within(place: int, count: int) -> int:
    return max(min(place, count - 1), 0)


def _scrolled(first: int, cursor: int, room: int, count: int) -> int:
    """The first row or column to show: moved no further than shows the cursor and fills the room."""
    first = min(first, cursor, max(count - room, 0))
    return max(first, cursor - room + 1)


def _line_of(lines: Sequence[str], place: int) -> Text:
    if place < len(lines):
        return text(lines[place])
    return Text()
