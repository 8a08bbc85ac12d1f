"""A list of plans to choose from, with the one under the cursor shown in full."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from typing import Any

from textual.app import ComposeResult
from textual.containers import Container

from core.advice.answers import Answer
from core.advice.chains import chains
from core.plan.plan import Plan, Result, Swap
from core.plan.words import scoring, upheaval
from core.text import sentence
from tui.features.advice.render import why_not
from tui.kit.actions import Action
from tui.kit.rows import Rows
from tui.kit.term_page import TermPage
from tui.rendering.swaps import swap_table
from tui.rendering.tables import Row, note
from tui.rendering.text import QUIET
from tui.state.state import State

_WIDE = 140


def plan_rows(plan: Plan, width: int, marked: Collection[Swap] = ()) -> Iterator[Row]:
    """The verdict, the swap table and the reasons for it."""
    words = upheaval(plan)
    yield note(f"{words[0].upper()}{words[1:]}.", "bold")
    if plan.affected:
        yield from (replace(row, selectable=False) for row in swap_table(plan, marked).rows(width))
        for chain in chains(plan):
            yield from (note(step.text, prefix="  " if place else "· ") for place, step in enumerate(chain.steps))
        yield from map(note, plan.notes)
        yield note(scoring(plan), QUIET)


def answer_rows(answer: Answer, width: int) -> Iterator[Row]:
    """Its plan; or why there is none, and the plan that a fix gives."""
    if answer.case.obstacle:
        yield note(f"{answer.case.name}: {answer.case.obstacle}")
    elif answer.plan is None:
        yield note("There is no plan as things stand." if answer.reasons else why_not(answer), "bold")
        yield from (note(reason, prefix="· ") for reason in answer.reasons)
    if answer.fix:
        yield note(sentence(f"A fix: {answer.fix.summary}"))
    if answer.outcome:
        yield from plan_rows(answer.outcome, width)


class Picker(TermPage):
    """Call `offer` from `redraw`; give it `preview` and `pick`."""

    def __init__(self, state: State, title: str) -> None:
        super().__init__(state)
        self.situation = state.situation
        self.choices, self.shown = Rows(title), Rows("The plan")
        self._panes = Container(self.choices, self.shown)
        self._previewed: object = None

    def preview(self, choice: Any, width: int) -> Iterator[Row]:
        raise NotImplementedError

    def pick(self, choice: Any) -> None:
        raise NotImplementedError

    def offer(self, rows: Sequence[Row], headings: Sequence[str], empty: str) -> None:
        """A cursor on the first row stays on the first row, as better ones arrive."""
        on_first = self.choices.row is next((row for row in self.choices.rows if row.selectable), None)
        self.choices.show(rows, headings, empty)
        if on_first:
            self.choices.go_to(next((row.key for row in self.choices.rows if row.selectable), None))

    def why_not_pick(self) -> str:
        if not self.state.workspace.answers(self.situation):
            return "The term changed on disk since this was worked out. Go back and ask again."
        return "" if self.choices.value else "There is nothing to choose yet."

    def adopt(self, result: Result, origin: str) -> None:
        """Make its plan the one that the main screen shows, mails and publishes."""
        if result.plan:
            plan = Plan(self.situation, result.plan.assignment)
            self.state.adopt(replace(result, situation=self.situation, plan=plan), origin)
            self.state.say("This is now the plan. Solving again goes back to the best one.")

    def body(self) -> ComposeResult:
        yield self._panes

    def on_resize(self) -> None:
        wide = self.size.width >= _WIDE
        self._panes.styles.layout = "horizontal" if wide else "vertical"
        self.choices.styles.height = "1fr" if wide else "auto"
        self.choices.styles.max_height = "100vh" if wide else "50vh"

    def on_rows_moved(self) -> None:
        if (choice := self.choices.value) is not self._previewed:
            self._previewed = choice
            self.shown.show(lambda width: list(self.preview(choice, width)) if choice else [])
            self.shown.action_step(-len(self.shown.rows) * self.size.height)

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
