"""A list with a cursor, which draws only the rows in view."""

from bisect import bisect_left, bisect_right
from collections.abc import Callable, Sequence
from itertools import accumulate
from typing import Any

from rich.style import Style
from rich.text import Text
from textual import events
from textual.binding import Binding
from textual.geometry import Region, Size
from textual.message import Message
from textual.strip import Strip
from textual.widget import Widget

from tui.rendering.columns import Columns
from tui.rendering.tables import Row, note
from tui.rendering.text import QUIET, text

_PLAIN = Style(color="default", bgcolor="default")
_CURSOR = Style(reverse=True)


class Rows(Widget, can_focus=True):
    """`show` sets the rows; `value` is what the row under the cursor is about."""

    ALLOW_SELECT = False
    BINDINGS = [
        Binding("down,j", "step(1)"),
        Binding("up,k", "step(-1)"),
        Binding("pagedown", "page(1)"),
        Binding("pageup", "page(-1)"),
        Binding("home", "step(-1000000)"),
        Binding("end", "step(1000000)"),
    ]

    class Moved(Message):
        """The cursor is on another row."""

    def __init__(self, title: str = "", *, id: str | None = None, classes: str | None = None) -> None:
        super().__init__(id=id, classes=classes)
        self.border_title = text(title)
        self.always_highlight = False  # Otherwise the cursor shows only while it has the focus.
        self.filter = ""
        self.all: Sequence[Row] = ()
        self.rows: Sequence[Row] = ()  # Those that pass the filter.
        self.cursor = 0
        self._source: Callable[[int], Sequence[Row]] = lambda width: ()
        self._heading: Row | None = None
        self._heading_lines: list[Text] = []
        self._empty = self._subtitle = ""
        self._columns = Columns((), 0)
        self._heights: list[int] = []
        self._haystacks: list[str] = []
        self._starts = [0]  # Each row's first line, then the number of lines.
        self._stops: list[int] = []  # The rows on which the cursor may rest.
        self._top = 0
        self._drawn: dict[tuple[int, bool], Strip] = {}

    def show(
        self, rows: Sequence[Row] | Callable[[int], Sequence[Row]], headers: Sequence[str] = (), empty: str = ""
    ) -> None:
        """`rows` may be a function of the width. `headers` stay in view, and `empty` stands in for no rows."""
        self._source = rows if callable(rows) else lambda width: rows
        self._heading = Row(tuple(headers), style="bold") if headers else None
        self._empty = empty
        self._lay_out(self._columns.width or 76)

    def set_filter(self, words: str) -> None:
        """Keep the rows that hold every word."""
        self.filter = words
        self._select(first=bool(words))

    @property
    def row(self) -> Row | None:
        return self.rows[self.cursor] if self._stops else None

    @property
    def value(self) -> Any:
        return self.row.value if self.row else None

    def go_to(self, key: object) -> None:
        self._move(next((at for at in self._stops if self.rows[at].key == key), self.cursor))

    def _lay_out(self, width: int) -> None:
        self.all = self._source(width)
        self._columns = Columns([*self.all, *filter(None, [self._heading])], width)
        self._heading_lines = self._columns.lines(self._heading) if self._heading and self.all else []
        self._heights, self._haystacks = list(map(self._columns.height, self.all)), []
        self._select()

    def _matching(self) -> Sequence[int]:
        found: Sequence[int] = range(len(self.all))
        for word in self.filter.casefold().split():
            self._haystacks = self._haystacks or [
                f"{' '.join(row.cells)} {row.tags}".casefold() if row.selectable else "" for row in self.all
            ]
            found = [at for at in found if word in self._haystacks[at]]
        return found

    def _select(self, first: bool = False) -> None:
        key, lines = None if first or not self.row else self.row.key, self._starts[-1]
        found = self._matching()
        self.rows, heights = [self.all[at] for at in found], [self._heights[at] for at in found]
        if not found:
            self.rows = [
                note(f"Nothing matches {self.filter}. Esc clears the filter." if self.all else self._empty, QUIET)
            ]
            heights = [self._columns.height(self.rows[0])]
        self._starts = [0, *accumulate(heights)]
        self._stops = [at for at, row in enumerate(self.rows) if row.selectable]
        self._drawn.clear()
        self.refresh(layout=self._starts[-1] != lines and self.styles.is_auto_height)
        near = self._stops[max(bisect_right(self._stops, 0 if first else self.cursor) - 1, 0)] if self._stops else 0
        self._move(near if key is None else next((at for at in self._stops if self.rows[at].key == key), near))

    @property
    def _room(self) -> int:
        return max(self.size.height - len(self._heading_lines), 1)

    def _move(self, cursor: int) -> None:
        """Put the cursor there, and scroll no further than shows it; at the first row, all that leads up to it too."""
        for at in (each for each in (self.cursor, cursor) if each < len(self.rows)):
            y, height = self._starts[at] - self._top + len(self._heading_lines), self._starts[at + 1] - self._starts[at]
            self.refresh(Region(0, y, self.size.width, height).intersection(self.size.region))
        self.cursor, top = cursor, self._top
        if self._stops:
            start, end = self._starts[cursor], self._starts[cursor + 1]
            lead = 0 if cursor == self._stops[0] else start
            top = max(min(top, lead), min(self._row_start_from(end - self._room), start))
        self._scroll_to_line(top)
        self.post_message(self.Moved())

    def _row_start_from(self, line: int) -> int:
        return self._starts[bisect_left(self._starts, line)]

    def _scroll_to_line(self, top: int) -> None:
        last = self._starts[-1] - self._room
        last = max(last, min(self._row_start_from(last), self._starts[-2])) if self.rows else 0
        top = max(min(top, last), 0) if self.size.height else 0
        if top != self._top:
            self._top = top
            self.refresh()
        hidden = {
            "↑": bisect_left(self._starts, top),
            "↓": len(self._starts) - bisect_right(self._starts, top + self._room),
        }
        more = " ".join(f"{arrow}{rows}" for arrow, rows in hidden.items() if rows and self.size.height)
        narrowed = self.filter and f"/{self.filter}: {len(self._stops)} of {sum(row.selectable for row in self.all)}"
        if (subtitle := " · ".join(filter(None, [narrowed, more and f"{more} more"]))) != self._subtitle:
            self._subtitle, self.border_subtitle = subtitle, text(subtitle)

    def action_step(self, rows: int) -> None:
        """Past the last row that takes the cursor, the text beyond it scrolls into view."""
        at = bisect_right(self._stops, self.cursor) - 1
        to = max(min(at + rows, len(self._stops) - 1), 0)
        if self._stops and to != at:
            self._move(self._stops[to])
        if not self._stops or to != at + rows:
            self._scroll_to_line(self._top + rows)

    def action_page(self, pages: int) -> None:
        self.action_step(pages * max(self._room - 1, 1))

    def get_content_height(self, container: Size, viewport: Size, width: int) -> int:
        if width and width != self._columns.width:
            self._lay_out(width)
        return self._starts[-1] + len(self._heading_lines)

    def on_resize(self) -> None:
        if self.size.width and self.size.width != self._columns.width:
            self._lay_out(self.size.width)
        self._move(self.cursor)

    def on_click(self, event: events.Click) -> None:
        if offset := event.get_content_offset(self):
            at = bisect_right(self._starts, self._top + offset.y - len(self._heading_lines)) - 1
            if at in self._stops:
                self._move(at)

    def on_mouse_scroll_down(self) -> None:
        self.action_step(3)

    def on_mouse_scroll_up(self) -> None:
        self.action_step(-3)

    def render_line(self, y: int) -> Strip:
        if y < len(self._heading_lines):
            return strip(self, self._heading_lines[y])
        line = self._top + y - len(self._heading_lines)
        if (at := bisect_right(self._starts, line) - 1) >= len(self.rows):
            return Strip.blank(self.size.width, _PLAIN)
        chosen = at == self.cursor and bool(self._stops) and (self.has_focus or self.always_highlight)
        if (drawn := self._drawn.get((line, chosen))) is None or drawn.cell_length != self.size.width:
            drawn = strip(self, self._columns.lines(self.rows[at])[line - self._starts[at]], chosen)
            self._drawn[line, chosen] = drawn
        return drawn


def strip(widget: Widget, line: Text, chosen: bool = False) -> Strip:
    """One line of a widget, the full width."""
    console = widget.app.console
    line = Text(line.plain) if chosen else line
    base = _PLAIN + (_CURSOR if chosen else console.get_style(line.style))
    return Strip(line.render(console)).apply_style(base).adjust_cell_length(widget.size.width, base)
