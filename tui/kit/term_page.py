"""A screen about the open term. Features are given one, and know no more of the main screen than this."""

from collections.abc import Callable

from core.files.access import writable
from tui.kit.page import Page
from tui.later import later
from tui.state.state import State
from tui.state.target import Target


class TermPage(Page):
    def __init__(self, state: State) -> None:
        super().__init__()
        self.state = state

    @property
    def target(self) -> Target:
        """What the row under the cursor is about."""
        return Target()


def opens(name: str) -> Callable[[TermPage], None]:
    """An action's `run` that opens the screen `package.module:Class`, which is made from the state alone."""
    make_screen = later(name)
    return lambda page: page.open(make_screen(page.state))


def read_only(page: TermPage) -> str:
    """The `why_not` of an action that writes to the term."""
    if writable(page.state.workspace.term.folder):
        return ""
    return "This term is read-only for you."
