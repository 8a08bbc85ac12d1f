"""The line in which a list's filter is typed."""

from textual.widgets import Input

from tui.kit.rows import Rows


class FilterBox(Input):
    def __init__(self, rows: Rows) -> None:
        super().__init__(rows.filter, placeholder="Type to filter", id="filter", compact=True)
        self.cursor_blink = False  # An idle screen sends nothing.
        self.rows = rows

    def on_input_changed(self, event: Input.Changed) -> None:
        event.stop()
        if event.value != self.rows.filter:
            self.rows.set_filter(event.value)
