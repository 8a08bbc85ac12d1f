"""One tab of the editor."""

from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING

from textual.widget import Widget

from core.term.records import Records
from tui.kit.actions import Action

if TYPE_CHECKING:
    from tui.editor.editor import Editor


class Tab:
    NAME = ""
    ABOUT = ""
    widget: Widget

    def __init__(self, editor: "Editor") -> None:
        self.editor = editor

    @property
    def records(self) -> Records:
        return self.editor.desk.workspace.term.records

    def redraw(self) -> None:
        raise NotImplementedError

    def actions(self) -> Sequence[Action]:
        raise NotImplementedError

    def detail(self) -> str:
        return ""

    def action(
        self, label: str, run: Callable[[], object], key: str, footer: str = "", why_not: Callable[[], str] = str
    ) -> Action:
        return Action(label, lambda _: run(), key, on=(self.NAME,), why_not=lambda _: why_not(), footer=footer)
