"""What the three panes have in common."""

from rich.text import Text

from tui.desk.target import Target
from tui.kit.rows import Rows
from tui.text import text


class Pane(Rows):
    NAME = ""
    VIEWS: tuple[str, ...] = ()
    ABOUT = ""

    def __init__(self, id: str) -> None:
        super().__init__(id=id)
        self.view = next(iter(self.VIEWS), "")

    @property
    def target(self) -> Target:
        return self.value or Target()

    def redraw(self) -> None:
        raise NotImplementedError

    def detail(self) -> str:
        """For the status line."""
        return ""

    def turn_to(self, view: str) -> None:
        self.view, self.filter, self.cursor = view, "", 0
        self.redraw()

    def turn(self, step: int) -> None:
        self.turn_to(self.VIEWS[(self.VIEWS.index(self.view) + step) % len(self.VIEWS)])

    def retitle(self, remark: str = "") -> None:
        self.border_title = Text(" ─ ").join(filter(None, [text(self.NAME), tabs(self.VIEWS, self.view), text(remark)]))


def tabs(names: tuple[str, ...], current: str) -> Text:
    return Text(" ").join(Text(f"[{name}]", "bold") if name == current else Text(name, "not bold") for name in names)
