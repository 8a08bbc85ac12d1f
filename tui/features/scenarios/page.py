"""Named scenarios: save, switch, copy and delete."""

from collections.abc import Callable
from typing import Any

from textual.app import ComposeResult

from core.scenario.changes import Change
from core.scenario.words import describe
from core.text import count
from core.workspace import scenarios
from core.workspace.scenarios import Saved
from tui.features.scenarios.compare import Compare
from tui.kit.actions import Action
from tui.kit.form import Field, Form
from tui.kit.rows import Rows
from tui.kit.term_page import TermPage
from tui.rendering.heading import term_heading
from tui.rendering.tables import Row
from tui.rendering.text import QUIET, WARNING
from tui.state.state import State

_MOST_TOLD = 4


def _name_field(value: str) -> Field:
    return Field("name", "Name", value, "Colleagues who open this term will see it too.", required=True)


def save_form(state: State, then: Callable[[str], None]) -> Form:
    def submit(values: dict[str, Any]) -> None:
        path = scenarios.save_draft(state.workspace, values["name"])
        state.say()
        mine = ", for you alone because the term is read-only" * (state.workspace.own in path.parents)
        then(f"Saved as {path.stem}{mine}.")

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
        Action("New", lambda page: page.switch(fresh=True), "n", "Start a new, empty draft", footer="New"),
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
        self.deleted: list[tuple[Saved, bytes]] = []

    def heading(self) -> str:
        return term_heading(self.workspace, self.app.size.width)

    def body(self) -> ComposeResult:
        yield self.rows

    def detail(self) -> str:
        return (
            f"v compares it with {self._content(self.marked)[0]}. Space marks another to compare with."
            if self.rows.value
            else ""
        )

    def redraw(self) -> None:
        rows = [Row((" ", "Your what-ifs now", self._summary(self.workspace.draft.changes)), None, "draft", "bold")]
        for saved in scenarios.list_saved(self.workspace):
            name = saved.name + " (yours)" * (not saved.shared)
            summary = f"Cannot be read: {saved.fault}" if saved.fault else self._summary(saved.changes)
            styles = ("", "", WARNING if saved.fault else QUIET)
            rows.append(Row(("*" if saved == self.marked else " ", name, summary), saved, saved.path, styles=styles))
        self.rows.show(rows)

    def _summary(self, changes: tuple[Change, ...]) -> str:
        told = [describe(change, self.workspace.term.records) for change in changes[:_MOST_TOLD] if not change.off]
        more = [f"and {len(changes) - len(told)} more"] * (len(changes) > len(told))
        return " · ".join(told + more) if told else count(len(changes), "change") if changes else "No changes"

    def _content(self, saved: Saved | None) -> tuple[str, tuple[Change, ...]]:
        return (saved.name, saved.changes) if saved else ("your what-ifs", self.workspace.draft.changes)

    def switch(self, fresh: bool = False) -> None:
        if fresh or self.rows.value:
            kept = scenarios.switch(self.workspace, None if fresh else self.rows.value)
            now = f"Now on {self.workspace.draft.scenario or 'an empty draft'}."
            self.state.edited(f"{now} What you had is kept as {kept}." if kept else now)
        self.dismiss(None)

    def copy(self) -> None:
        name, changes = self._content(self.rows.value)
        replies = (self.rows.value or self.workspace.draft).replies

        def submit(values: dict[str, Any]) -> None:
            path = scenarios.save_copy(self.workspace, values["name"], changes, replies)
            self.changed(f"Copied to {path.stem}.")
            self.rows.go_to(path)

        self.open(Form(f"Copy {name}", [_name_field(f"{name}-copy" if self.rows.value else "")], submit, "Copy"))

    def mark(self) -> None:
        self.marked = None if self.marked == self.rows.value else self.rows.value
        self.changed()

    def compare(self) -> None:
        if self.rows.value == self.marked:
            self.say("Move to the scenario to compare this one with, then press v.")
        elif unreadable := [each for each in (self.marked, self.rows.value) if each and each.fault]:
            self.say(f"{unreadable[0].name} cannot be read.", warning=True)
        else:
            self.open(Compare(self.state, [self._content(self.marked), self._content(self.rows.value)]))

    def delete(self) -> None:
        saved = self.rows.value
        self.deleted.append((saved, scenarios.delete(saved)))
        self.marked = None
        self.changed(f"Deleted {saved.name}. u brings it back, until you leave this screen.")

    def restore(self) -> None:
        scenarios.restore(*self.deleted[-1])
        self.changed(f"{self.deleted.pop()[0].name} is back.")
