"""A list with a cursor, which draws only the rows in view."""

from bisect import bisect_right
from collections.abc import Callable, Hashable, Sequence
from typing import Any

from rich.style import Style
from rich.text import Text
from textual import events
from textual.binding import Binding
from textual.geometry import Region, Size
from textual.message import Message
from textual.strip import Strip
from textual.widget import Widget

from tui.kit.viewport import RowLine, Viewport
from tui.rendering.tables import Row, heading_row, note, sizes_within, table
from tui.rendering.text import QUIET, text

_PLAIN = Style(color="default", bgcolor="default")
_CURSOR = Style(reverse=True)
_USUAL_WIDTH = 76  # Until the real one is known.
_MOST_REMEMBERED = 2000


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
        self.rows: Sequence[Row] = [note()]  # Those that pass the filter.
        self.cursor = 0
        self._source: Callable[[int], Sequence[Row]] = lambda width: ()
        self._heading: Row | None = None
        self._empty = ""
        self._subtitle = ""
        self._width = _USUAL_WIDTH
        self._sizes: tuple[int, ...] = ()
        self._searched: list[str] = []  # What a filter looks at in each row.
        self._stops: list[int] = []  # The rows on which the cursor may rest.
        self._viewport = Viewport(lambda at: len(self._draw(self.rows[at])))
        self._viewport.rows = len(self.rows)
        self._in_view: list[RowLine] = []
        self._drawn: dict[Hashable, list[Strip]] = {}

    def show(
        self, rows: Sequence[Row] | Callable[[int], Sequence[Row]], headers: Sequence[str] = (), empty: str = ""
    ) -> None:
        """`rows` may be a function of the width. `headers` stay in view, and `empty` stands in for no rows."""
        self._source = rows if callable(rows) else lambda width: rows
        self._empty = empty
        self.set_headers(headers)
        self._lay_out()

    def set_headers(self, headers: Sequence[str]) -> None:
        self._heading = heading_row(*headers) if headers else None

    def set_filter(self, words: str) -> None:
        """Keep the rows that hold every word."""
        self.filter = words
        self._select(from_the_top=bool(words))

    def matching(self, words: list[str]) -> Sequence[Row]:
        """The rows that hold every one of these words, which are in lower case."""
        if not self._searched:
            self._searched = [row.searched for row in self.all]
        found = [at for at, row in enumerate(self.all) if row.selectable]
        for word in words:
            found = [at for at in found if word in self._searched[at]]
        return [self.all[at] for at in found]

    @property
    def row(self) -> Row | None:
        return self.rows[self.cursor] if self._stops else None

    @property
    def value(self) -> Any:
        return self.row.value if self.row else None

    def go_to(self, key: object) -> None:
        self._move(self._find(key, otherwise=self.cursor))

    def go_to_top(self) -> None:
        self._move(next(iter(self._stops), 0))

    def _find(self, key: object, otherwise: int) -> int:
        return next((at for at in self._stops if self.rows[at].key == key), otherwise)

    def _lay_out(self) -> None:
        self.all = self._source(self._width)
        self._sizes = sizes_within([*self.all, self._heading or note()], self._width)
        self._searched = []
        self._select()

    def _select(self, from_the_top: bool = False) -> None:
        """Apply the filter. The cursor stays on its row if that is still there, and else near where it was."""
        key = self.row.key if self.row else None
        if from_the_top:
            key, self.cursor = None, 0
        words = self.filter.casefold().split()
        self.rows = self.matching(words) if words else self.all
        if not self.all:
            self.rows = [note(self._empty, QUIET)]
        elif not self.rows:
            self.rows = [note(f"Nothing matches {self.filter}. Esc clears the filter.", QUIET)]
        self._stops = [at for at, row in enumerate(self.rows) if row.selectable]
        self._viewport.rows = len(self.rows)
        self.refresh(layout=self.styles.is_auto_height)
        cursor = self._stops[self._stop_number()] if self._stops else 0
        if key is not None:
            cursor = self._find(key, otherwise=cursor)
        self._move(cursor)

    def _stop_number(self) -> int:
        return max(bisect_right(self._stops, self.cursor) - 1, 0)

    def _draw(self, row: Row) -> list[Strip]:
        look = (row.cells, row.style, row.styles, row.prefix, self._sizes, self._width)
        if look not in self._drawn:
            if len(self._drawn) > _MOST_REMEMBERED:
                self._drawn.clear()
            console = self.app.console
            options = console.options.update_width(self._width).reset_height()
            lines = console.render_lines(table([row], sizes=self._sizes), options, style=_PLAIN)
            self._drawn[look] = [Strip(line).simplify() for line in lines] or [Strip.blank(self._width, _PLAIN)]
        return self._drawn[look]

    def _heading_lines(self) -> list[Strip]:
        return self._draw(self._heading) if self._heading and self.all else []

    def _move(self, cursor: int) -> None:
        """Put the cursor there, and scroll no further than shows it; at the first row, all that leads up to it too."""
        self._refresh_row(self.cursor)
        self.cursor = cursor
        if self.size.height:
            self._viewport.room = max(self.size.height - len(self._heading_lines()), 1)
            self._viewport.keep_within_the_rows()
            if self._stops:
                self._viewport.reveal(cursor, lead=0 if cursor == self._stops[0] else cursor)
            self._scrolled()
            self._refresh_row(cursor)
        else:
            self._in_view = []
        self.post_message(self.Moved())

    def _refresh_row(self, at: int) -> None:
        for y, line in enumerate(self._in_view):
            if line.row == at:
                self.refresh(Region(0, y + len(self._heading_lines()), self.size.width, 1))

    def _scrolled(self) -> None:
        lines = self._viewport.lines()
        last = lines[-1]
        below = len(self.rows) - 1 - last.row
        if last.line < self._viewport.height_of(last.row) - 1:
            below += 1
            if last.row > lines[0].row and not self.rows[last.row].is_prose:
                lines = [line for line in lines if line.row < last.row]  # Half a row could lack someone's name.
        if lines != self._in_view:
            self._in_view = lines
            self.refresh()
        self._subtitle_with(above=lines[0].row + min(lines[0].line, 1), below=below)

    def _subtitle_with(self, above: int, below: int) -> None:
        parts = []
        if self.filter:
            parts.append(f"/{self.filter}: {len(self._stops)} of {sum(row.selectable for row in self.all)}")
        hidden = [f"{arrow}{rows}" for arrow, rows in (("↑", above), ("↓", below)) if rows]
        if hidden:
            parts.append(" ".join([*hidden, "more"]))
        subtitle = " · ".join(parts)
        if subtitle != self._subtitle:
            self._subtitle = subtitle
            self.border_subtitle = text(subtitle)

    def action_step(self, rows: int) -> None:
        """Past the last row that takes the cursor, the text beyond it scrolls into view."""
        at = self._stop_number()
        to = max(min(at + rows, len(self._stops) - 1), 0)
        if to != at:
            self._move(self._stops[to])
        if to != at + rows and self._in_view:
            self._viewport.scroll(rows)
            self._scrolled()

    def action_page(self, pages: int) -> None:
        self.action_step(pages * max(self._viewport.room - 1, 1))

    def get_content_height(self, container: Size, viewport: Size, width: int) -> int:
        self._fit(width)
        height = len(self._heading_lines())
        for row in self.rows:
            height += len(self._draw(row))
            if height >= viewport.height:
                break
        return height

    def _fit(self, width: int) -> None:
        if width and width != self._width:
            self._width = width
            self._lay_out()

    def on_resize(self) -> None:
        self._fit(self.size.width)
        if self.cursor < self.size.height:
            self._viewport.top = RowLine(0)
        self._move(self.cursor)

    def _line_at(self, y: int) -> RowLine | None:
        place = y - len(self._heading_lines())
        return self._in_view[place] if 0 <= place < len(self._in_view) else None

    def on_click(self, event: events.Click) -> None:
        offset = event.get_content_offset(self)
        line = self._line_at(offset.y) if offset else None
        if line and line.row in self._stops:
            self._move(line.row)

    def on_mouse_scroll_down(self) -> None:
        self.action_step(3)

    def on_mouse_scroll_up(self) -> None:
        self.action_step(-3)

    def render_lines(self, crop: Region) -> list[Strip]:
        """A repaint can come before the news of a new size."""
        room = max(self.size.height - len(self._heading_lines()), 1)
        if not self._in_view or (self.size.width, room) != (self._width, self._viewport.room):
            self.on_resize()
        return super().render_lines(crop)

    def render_line(self, y: int) -> Strip:
        heading = self._heading_lines()
        if y < len(heading):
            return heading[y]
        line = self._line_at(y)
        if line is None:
            return Strip.blank(self.size.width, _PLAIN)
        drawn = self._draw(self.rows[line.row])[line.line]
        if self._stops and line.row == self.cursor and (self.has_focus or self.always_highlight):
            return strip(self, Text(drawn.text), chosen=True)
        return drawn


def strip(widget: Widget, line: Text, chosen: bool = False) -> Strip:
    """One line of a widget, the full width. Under the cursor it is in reverse, with no colours."""
    console = widget.app.console
    if chosen:
        line, base = Text(line.plain), _PLAIN + _CURSOR
    else:
        base = _PLAIN + console.get_style(line.style)
    return Strip(line.render(console)).apply_style(base).adjust_cell_length(widget.size.width, base)
