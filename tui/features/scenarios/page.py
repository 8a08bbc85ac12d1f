"""Named scenarios: save, switch, copy and delete."""

from collections.abc import Callable
from typing import Any, NamedTuple

from textual.app import ComposeResult

from core.scenario.changes import Change
from core.scenario.words import describe
from core.text import count
from core.workspace import scenarios
from core.workspace.scenarios import Saved
from tui.features.scenarios.compare import Compare, NamedWhatIfs
from tui.kit.actions import Action
from tui.kit.form import Field, Form
from tui.kit.rows import Rows
from tui.kit.term_page import TermPage
from tui.rendering.heading import term_heading
from tui.rendering.tables import Row
from tui.rendering.text import QUIET, WARNING
from tui.state.state import State

_MOST_TOLD = 4


class _Deleted(NamedTuple):
    saved: Saved
    content: bytes


def _name_field(value: str) -> Field:
    return Field("name", "Name", value, "Colleagues who open this term will see it too.", required=True)


def save_form(state: State, then: Callable[[str], None]) -> Form:
    def submit(values: dict[str, Any]) -> None:
        path = scenarios.save_draft(state.workspace, values["name"])
        state.say()
        if state.workspace.own in path.parents:
            then(f"Saved as {path.stem}, for you alone because the term is read-only.")
        else:
            then(f"Saved as {path.stem}.")

    return Form("Save the what-ifs as a scenario", [_name_field(state.workspace.draft.scenario)], submit)


def save_what_ifs(page: TermPage) -> None:
    page.open(save_form(page.state, page.state.edited))


class Scenarios(TermPage):
    ABOUT = (
        "A scenario is a saved list of what-ifs, kept in the term's folder for colleagues too. Switching never loses "
        "work: unsaved what-ifs are first kept here, for you alone, under the date and time."
    )
    ACTIONS = [
        Action("Switch to it", lambda page: page.switch(), "enter", "Work on this scenario", footer="Switch"),
        Action(
            "Save",
            lambda page: page.open(save_form(page.state, page.changed)),
            "s",
            "Save your what-ifs under a name",
            footer="Save",
        ),
        Action(
            "Compare",
            lambda page: page.compare(),
            "v",
            "Compare it with the marked one, or else with your what-ifs",
            footer="Compare",
        ),
        Action("Copy", lambda page: page.copy(), "c", "Copy it under a new name", footer="Copy"),
        Action("New", lambda page: page.switch_to(None), "n", "Start a new, empty draft", footer="New"),
        Action("Mark", lambda page: page.mark(), "space", "Mark it, to compare another with it"),
        Action(
            "Delete",
            lambda page: page.delete(),
            "d delete",
            "Delete it",
            why_not=lambda page: "" if page.rows.value else "That is your draft. n starts an empty one.",
            footer="Delete",
        ),
        Action(
            "Undo a deletion",
            lambda page: page.restore(),
            "u",
            "Bring back what you deleted here",
            why_not=lambda page: "" if page.deleted else "Nothing was deleted here.",
        ),
    ]

    def __init__(self, state: State) -> None:
        super().__init__(state)
        self.workspace = state.workspace
        self.rows = Rows("Scenarios")
        self.marked: Saved | None = None
        self.deleted: list[_Deleted] = []

    def heading(self) -> str:
        return term_heading(self.workspace, self.app.size.width)

    def body(self) -> ComposeResult:
        yield self.rows

    @property
    def chosen(self) -> Saved | None:
        """The scenario under the cursor. None is the draft."""
        saved: Saved | None = self.rows.value
        return saved

    def detail(self) -> str:
        if self.chosen is None:
            return ""
        return f"v compares it with {self._what_ifs(self.marked).name}. Space marks another to compare with."

    def redraw(self) -> None:
        summary = self._summary(self.workspace.draft.changes)
        draft = Row((" ", "Your what-ifs now", summary), key="draft", style="bold")
        self.rows.show([draft, *map(self._row, scenarios.list_saved(self.workspace))])

    def _row(self, saved: Saved) -> Row:
        mark = "*" if saved == self.marked else " "
        name = saved.name if saved.shared else f"{saved.name} (yours)"
        if saved.fault:
            summary, style = f"Cannot be read: {saved.fault}", WARNING
        else:
            summary, style = self._summary(saved.changes), QUIET
        return Row((mark, name, summary), saved, saved.path, styles=("", "", style))

    def _summary(self, changes: tuple[Change, ...]) -> str:
        if not changes:
            return "No what-ifs"
        switched_on = [change for change in changes if not change.off]
        if not switched_on:
            return f"{count(len(changes), 'what-if')}, switched off"
        told = [describe(change, self.workspace.term.records) for change in switched_on[:_MOST_TOLD]]
        if len(changes) > len(told):
            told.append(f"and {len(changes) - len(told)} more")
        return " · ".join(told)

    def _what_ifs(self, saved: Saved | None) -> NamedWhatIfs:
        if saved is None:
            return NamedWhatIfs("your what-ifs", self.workspace.draft.changes)
        return NamedWhatIfs(saved.name, saved.changes)

    def switch(self) -> None:
        if self.chosen:
            self.switch_to(self.chosen)
        else:
            self.dismiss(None)

    def switch_to(self, saved: Saved | None) -> None:
        """None is an empty draft."""
        kept = scenarios.switch(self.workspace, saved)
        news = f"Now on {self.workspace.draft.scenario or 'an empty draft'}."
        if kept:
            news += f" What you had is kept as {kept}."
        self.state.edited(news)
        self.dismiss(None)

    def copy(self) -> None:
        name, changes = self._what_ifs(self.chosen)
        replies = (self.chosen or self.workspace.draft).replies

        def submit(values: dict[str, Any]) -> None:
            path = scenarios.save_copy(self.workspace, values["name"], changes, replies)
            self.changed(f"Copied to {path.stem}.")
            self.rows.go_to(path)

        new_name = f"{name}-copy" if self.chosen else ""
        self.open(Form(f"Copy {name}", [_name_field(new_name)], submit, "Copy"))

    def mark(self) -> None:
        if self.marked == self.chosen:
            self.marked = None
        else:
            self.marked = self.chosen
        self.changed()

    def compare(self) -> None:
        if self.chosen == self.marked:
            self.say("Move to the scenario to compare this one with, then press v.")
            return
        for saved in (self.marked, self.chosen):
            if saved and saved.fault:
                self.say(f"{saved.name} cannot be read.", warning=True)
                return
        self.open(Compare(self.state, self._what_ifs(self.marked), self._what_ifs(self.chosen)))

    def delete(self) -> None:
        saved = self.chosen
        assert saved
        self.deleted.append(_Deleted(saved, scenarios.delete(saved)))
        self.marked = None
        self.changed(f"Deleted {saved.name}. u brings it back, until you leave this screen.")

    def restore(self) -> None:
        last = self.deleted[-1]
        scenarios.restore(last.saved, last.content)
        self.deleted.pop()
        self.changed(f"{last.saved.name} is back.")
