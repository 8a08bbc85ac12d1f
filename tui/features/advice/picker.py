"""A list of plans to choose from, with the one under the cursor shown in full."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from textual.app import ComposeResult
from textual.containers import Container

from core.plan.plan import Plan, Result
from tui.features.advice.preview import answer_rows as answer_rows
from tui.kit.actions import Action
from tui.kit.rows import Rows
from tui.kit.term_page import TermPage
from tui.rendering.tables import Row
from tui.state.state import State

_WIDE = 140


class Picker(TermPage):
    """Call `offer` from `redraw`; give it `preview` and `pick`."""

    def __init__(self, state: State, title: str) -> None:
        super().__init__(state)
        self.situation = state.situation
        self.choices, self.shown = Rows(title), Rows("The plan")
        self._panes = Container(self.choices, self.shown)
        self._previewed: object = None

    def preview(self, choice: Any, width: int) -> list[Row]:
        raise NotImplementedError

    def pick(self, choice: Any) -> None:
        raise NotImplementedError

    def offer(self, rows: Sequence[Row], headings: Sequence[str], empty: str) -> None:
        """A cursor on the first row stays on the first row, as better ones arrive."""
        was_on_first = self.choices.row is self._first_choice()
        self.choices.show(rows, headings, empty)
        first = self._first_choice()
        if was_on_first and first:
            self.choices.go_to(first.key)

    def _first_choice(self) -> Row | None:
        return next((row for row in self.choices.rows if row.selectable), None)

    def why_not_pick(self) -> str:
        if not self.state.workspace.answers(self.situation):
            return "The term changed on disk since this was worked out. Go back and ask again."
        if not self.choices.value:
            return "There is nothing to choose yet."
        return ""

    def adopt(self, result: Result, origin: str) -> None:
        """Make its plan the one that the main screen shows, mails and publishes."""
        if result.plan:
            plan = Plan(self.situation, result.plan.assignment)
            self.state.adopt(replace(result, situation=self.situation, plan=plan), origin)
            self.state.say("This is now the plan. Solving again goes back to the best one.")

    def body(self) -> ComposeResult:
        yield self._panes

    def on_resize(self) -> None:
        if self.size.width >= _WIDE:
            self._panes.styles.layout = "horizontal"
            self.choices.styles.height = "1fr"
            self.choices.styles.max_height = "100vh"
        else:
            self._panes.styles.layout = "vertical"
            self.choices.styles.height = "auto"
            self.choices.styles.max_height = "50vh"

    def on_rows_moved(self) -> None:
        choice = self.choices.value
        if choice is self._previewed:
            return
        self._previewed = choice
        if choice:
            self.shown.show(lambda width: self.preview(choice, width))
        else:
            self.shown.show([])
        to_the_top = -len(self.shown.rows) * self.size.height
        self.shown.action_step(to_the_top)

    def filtered_rows(self) -> Rows:
        return self.choices


def _pick(page: Picker) -> None:
    page.pick(page.choices.value)
    page.dismiss(None)


def picking(label: str, footer: str) -> list[Action]:
    """The actions of every picker; the first is in its own words."""
    return [
        Action(label, _pick, "enter y", f"{label} (also y)", why_not=lambda page: page.why_not_pick(), footer=footer),
        Action(
            "Other pane",
            lambda page: page.focus_next(),
            "tab",
            "To the plan, to scroll it, and back",
            footer="Other pane",
        ),
    ]
