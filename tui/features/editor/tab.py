"""One tab of the editor."""

from collections.abc import Callable, Sequence

from textual.widget import Widget

from core.term.records import Records
from tui.features.editor.saving import CorrectingPage
from tui.kit.actions import Action


class Tab:
    NAME = ""
    ABOUT = ""
    widget: Widget

    def __init__(self, editor: CorrectingPage) -> None:
        self.editor = editor

    @property
    def records(self) -> Records:
        return self.editor.records

    def redraw(self) -> None:
        raise NotImplementedError

    def actions(self) -> Sequence[Action]:
        raise NotImplementedError

    def detail(self) -> str:
        return ""

    def action(
        self, label: str, run: Callable[[], object], key: str, footer: str = "", why_not: Callable[[], str] = str
    ) -> Action:
        """One that works on this tab alone."""
        return Action(
            label,
            lambda page: run(),
            key,
            on=(self.NAME,),
            why_not=lambda page: why_not(),
            footer=footer,
        )
