"""A grid of short cells with a cursor, which scrolls both ways under fixed headings."""

from collections.abc import Callable, Sequence

from rich.cells import cell_len, set_cell_size
from rich.text import Text
from textual.binding import Binding
from textual.strip import Strip
from textual.widget import Widget

from core.text import plain
from tui.kit.rows import Rows, strip
from tui.rendering.text import QUIET, text

Cell = Callable[[int, int], tuple[str, str]]
"""The text and the style for a row and a column."""


class Grid(Widget, can_focus=True):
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
        self.row = self.column = self._top = self._left = 0
        self.show((), (), 1, lambda row, column: ("", ""))

    def show(
        self,
        labels: Sequence[str],
        headings: Sequence[Sequence[str]],
        width: int,
        cell: Cell,
        notes: Sequence[str] = (),
    ) -> None:
        """Each column's heading is one or more lines, and may run on over an empty neighbour. `notes` go below."""
        self.labels, self.headings, self.cell_width, self.cell, self.notes = labels, headings, width, cell, notes
        self._depth = max(map(len, headings), default=0)
        self._margin = min(max((cell_len(plain(label)) for label in labels), default=0), 28) + 2
        self.action_step(0, 0)

    @property
    def filled(self) -> bool:
        return bool(self.labels and self.headings)

    @property
    def _across(self) -> int:
        return max((self.size.width - self._margin) // self.cell_width, 1)

    def action_step(self, down: int, right: int) -> None:
        self.row = max(min(self.row + down, len(self.labels) - 1), 0)
        self.column = max(min(self.column + right, len(self.headings) - 1), 0)
        if self.size.height:
            room = max(self.size.height - self._depth, 1)
            self._top = max(min(self._top, self.row, max(len(self.labels) - room, 0)), self.row - room + 1)
            self._left = max(
                min(self._left, self.column, max(len(self.headings) - self._across, 0)), self.column - self._across + 1
            )
            hidden = {
                "←": self._left,
                "→": len(self.headings) - self._left - self._across,
                "↑": self._top,
                "↓": len(self.labels) - self._top - room,
            }
            more = " ".join(f"{arrow}{count}" for arrow, count in hidden.items() if count > 0)
            self.border_subtitle = text(more and f"{more} more")
            self.post_message(Rows.Moved())
        self.refresh()

    def on_resize(self) -> None:
        self.action_step(0, 0)

    def render_line(self, y: int) -> Strip:
        columns = range(self._left, min(self._left + self._across, len(self.headings)))
        row, line = self._top + y - self._depth, Text()
        if y < self._depth:
            line.append(" " * self._margin)
            for place, column in enumerate(columns):
                if words := plain(self.headings[column][y]):
                    line.truncate(self._margin + place * self.cell_width, pad=True)
                    line.append(words, "bold")
        elif row < len(self.labels):
            label = text(self.labels[row], "bold" * (row == self.row))
            label.truncate(self._margin - 2, overflow="ellipsis", pad=True)
            line.append(label).append("  ")
            for column in columns:
                words, style = self.cell(row, column)
                here = (row, column) == (self.row, self.column)
                line.append(set_cell_size(words, self.cell_width - 1), "reverse" if here else style).append(" ")
        elif row - len(self.labels) < len(self.notes):
            line = text(self.notes[row - len(self.labels)], QUIET * (not self.filled))
            line.truncate(self.size.width, overflow="ellipsis")
        return strip(self, line)
