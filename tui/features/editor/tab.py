"""One tab of the editor."""

from collections.abc import Callable, Sequence

from textual.widget import Widget

from core.plan.checkup import newly_broken
from core.term.records import Records
from core.text import sentence
from tui.kit.actions import Action
from tui.kit.term_page import TermPage
from tui.state.state import State


class CorrectingPage(TermPage):
    """What a tab needs of the editor."""

    def __init__(self, state: State, person: str) -> None:
        super().__init__(state)
        self.person = person  # Whom the main screen's cursor was on.

    def correct(self, records: Records, label: str) -> None:
        earlier = self.state.workspace.term.records
        self.state.correct(records, label)
        self.changed(sentence(f"Saved {label}") + " u undoes it.")
        if broken := next(newly_broken(earlier, self.state.workspace.term.records), ""):
            self.say(f"Saved, but the schedule now breaks a rule: {broken} u undoes it.", warning=True)


class Tab:
    NAME = ""
    ABOUT = ""
    widget: Widget

    def __init__(self, editor: CorrectingPage) -> None:
        self.editor = editor

    @property
    def records(self) -> Records:
        return self.editor.state.workspace.term.records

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
