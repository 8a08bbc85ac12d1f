"""What the state and the features tell the main screen and the app."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from textual.message import Message

from core.workspace.workspace import Workspace


@dataclass
class StateChanged(Message):
    """The panes are out of date. `news` is for the status line."""

    news: str = ""
    warning: bool = False
    from_outside: bool = False  # Not the user's doing, so it is said on whichever screen is in front.


@dataclass
class OutcomeShown(Message):
    """A solve has more to show."""

    is_first: bool  # Rather than a better plan, or more about the same one, from the same solve.


class SolveWanted(Message):
    """The main screen starts the job, since it shows its progress."""


@dataclass
class TermOpened(Message):
    """For the app: leave whatever is open for this term."""

    workspace: Workspace
    first_screen: Callable[[Any], Any] | None = None  # Made from the new state, and opened over the main screen.
