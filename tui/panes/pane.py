"""What the three panes have in common."""

from rich.text import Text

from tui.kit.rows import Rows
from tui.rendering.text import tabs, text
from tui.state.state import State
from tui.state.target import Kind, Target


class Pane(Rows):
    """It draws the state, and each row's value is a `Target`."""

    NAME = ""
    NUMBER = 0  # The key that goes to it.
    VIEWS: tuple[str, ...] = ()
    KINDS: tuple[Kind, ...] = ()  # What its rows are about.
    ABOUT = ""

    def __init__(self, state: State, id: str) -> None:
        super().__init__(id=id)
        self.state = state
        self.view = next(iter(self.VIEWS), "")

    @property
    def target(self) -> Target:
        return self.value or Target()

    def catch_up(self) -> None:
        """The state has changed."""
        self.redraw()

    def redraw(self) -> None:
        raise NotImplementedError

    def detail(self) -> str:
        """For the status line."""
        return ""

    def turn_to(self, view: str) -> None:
        self.view = view
        self.filter = ""
        self.cursor = 0
        self.redraw()

    def turn(self, step: int) -> None:
        place = (self.VIEWS.index(self.view) + step) % len(self.VIEWS)
        self.turn_to(self.VIEWS[place])

    def retitle(self, remark: str = "") -> None:
        parts = [text(f"{self.NUMBER} {self.NAME}"), tabs(self.VIEWS, self.view), text(remark)]
        self.border_title = Text(" ─ ").join(part for part in parts if part)
