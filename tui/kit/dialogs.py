"""Small windows over the screen: a menu, a message and a question."""

from collections.abc import Callable, Iterable, Sequence
from typing import TypeVar

from textual import events
from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import Vertical
from textual.screen import ModalScreen
from textual.widgets import Input

from tui.kit.keybar import KeyBar
from tui.kit.rows import Rows
from tui.rendering.tables import Row, note
from tui.rendering.text import text

T = TypeVar("T")


def line_input(value: str = "", placeholder: str = "", id: str | None = None) -> Input:
    """A one-line field that does not blink, so that an idle screen sends nothing."""
    field = Input(text(value).plain, placeholder, id=id, compact=True)
    field.cursor_blink = False
    return field


class Dialog(ModalScreen[T]):
    """A titled box with its keys at the foot. Esc closes it."""

    BINDINGS = [Binding("escape", "close", priority=True)]
    KEYS: Sequence[tuple[str, str]] = (("Esc", "Back"),)

    def __init__(self, title: str) -> None:
        super().__init__()
        self.heading = title

    def body(self) -> ComposeResult:
        raise NotImplementedError

    def compose(self) -> ComposeResult:
        with Vertical(classes="box") as box:
            box.border_title = text(self.heading)
            yield from self.body()
            yield KeyBar(self.KEYS)

    def action_close(self) -> None:
        self.dismiss(None)


class Notice(Dialog[None]):
    """Something to read. Strings are paragraphs."""

    KEYS = (("↑↓", "Scroll"), ("Esc", "Back"))
    BINDINGS = [Binding("enter,q,question_mark", "close")]

    def __init__(self, title: str, content: Iterable[str | Row]) -> None:
        super().__init__(title)
        self.content = [note(each) if isinstance(each, str) else each for each in content]

    def body(self) -> ComposeResult:
        rows = Rows()
        rows.show(self.content)
        yield rows


class Confirm(Notice):
    """A question. Only `y` is yes, so that a stray Enter writes nothing."""

    BINDINGS = [Binding("y", "yes"), Binding("n", "close")]

    def __init__(self, title: str, content: Iterable[str | Row], verb: str, then: Callable[[], object]) -> None:
        super().__init__(title, content)
        self.KEYS = (("y", verb), ("Esc", "Back"))
        self.then = then

    def action_yes(self) -> None:
        self.dismiss(None)
        self.then()


class Menu(Dialog[None]):
    """`then` is given the picked row's value. With `search`, typing narrows the list; else a row's `key` picks it."""

    BINDINGS = [
        Binding("enter", "pick", priority=True),
        Binding("down", "step(1)", priority=True),
        Binding("up", "step(-1)", priority=True),
        Binding("pagedown", "step(9)", priority=True),
        Binding("pageup", "step(-9)", priority=True),
    ]

    def __init__(self, title: str, rows: Sequence[Row], then: Callable[..., object], search: bool = False) -> None:
        super().__init__(title)
        self.KEYS = (("↑↓", "Choose"), ("Enter", "Do it"), ("Esc", "Back"))
        self.then, self.search = then, search
        self.choices = Rows()
        self.choices.always_highlight = True
        self.choices.show(rows, empty="There is nothing to choose from.")
        self.set_class(search, "searching")

    def body(self) -> ComposeResult:
        if self.search:
            yield line_input(placeholder="Type to search")
        yield self.choices

    def on_input_changed(self, event: Input.Changed) -> None:
        """The cursor goes to the row whose own words come closest: starting with what was typed, else holding it."""
        self.choices.set_filter(event.value)
        typed = event.value.casefold()
        labels = [row.cells[0].casefold() for row in self.choices.rows]
        starting = [at for at, label in enumerate(labels) if label.startswith(typed)]
        holding = [at for at, label in enumerate(labels) if typed in label]
        closest = starting or holding
        if closest:
            self.choices.action_step(closest[0] - self.choices.cursor)

    def on_key(self, event: events.Key) -> None:
        if self.search or not event.is_printable:
            return
        if any(row.key == event.character for row in self.choices.rows):
            event.stop()
            self.choices.go_to(event.character)
            self.action_pick()

    def action_step(self, rows: int) -> None:
        self.choices.action_step(rows)

    def action_pick(self) -> None:
        row = self.choices.row
        if row:
            self.dismiss(None)
            self.then(row.value)
