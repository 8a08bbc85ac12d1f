"""The main screen. It holds the workspace and the latest result; what can be done on it is in `keymap`."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, cast

from textual.app import ComposeResult
from textual.containers import Vertical

from core.errors import ChangedOnDisk, RestaffError, Stopped, explain
from core.files.access import writable
from core.plan.plan import Plan, Result
from core.scenario.changes import Change
from core.scenario.situation import Situation
from core.scenario.words import describe
from core.term.records import Records
from core.text import count, sentence
from core.workspace.places import is_demo
from core.workspace.scenarios import unsaved
from core.workspace.workspace import Workspace
from tui.columns import Row
from tui.desk.outcome import Outcome, explained, work_out
from tui.desk.pane import Pane
from tui.desk.perturbations import Perturbations
from tui.desk.results import Results
from tui.desk.schedule import Schedule
from tui.desk.target import Target
from tui.kit.actions import Action
from tui.kit.dialogs import Menu
from tui.kit.page import PALETTE, Page
from tui.kit.rows import Rows
from tui.text import QUIET

if TYPE_CHECKING:
    from tui.app import Restaff

_WIDE = 120
_WATCH_SECONDS = 1.5
_PLACES = {
    "section": "a section",
    "person": "a person",
    "change": "a what-if (pane 2)",
    "move": "a move (pane 3)",
    "fix": "a fix (pane 3)",
}


class Desk(Page):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self.workspace = workspace
        self.schedule, self.perturbations, self.results = self.panes = (Schedule(), Perturbations(), Results())
        self.pane: Pane = self.schedule
        self._title = ""
        self._last_plan: Plan | None = None
        self.add_class("schedule")

    def actions(self) -> list[Action]:
        from tui.desk.keymap import ACTIONS

        return ACTIONS

    def body(self) -> ComposeResult:
        yield self.schedule
        yield Vertical(self.perturbations, self.results, id="side")

    def on_mount(self) -> None:
        self.set_class(self.app.size.width >= _WIDE, "wide")
        self.set_interval(_WATCH_SECONDS, self.catch_up)
        self.call_after_refresh(self._begin)

    def _begin(self) -> None:
        from core.solver.processes import warm
        from core.workspace.last_plan import recall
        from tui.desk.keymap import greeting

        warm()
        if self.workspace.draft.changes and not self.job and (last := recall(self.workspace)):
            self.adopt(*last)
        if not self.said:
            self.say(self.workspace.trouble or greeting(self), warning=bool(self.workspace.trouble))
        if self.workspace.draft.auto_solve and not self.job and not self.plan:
            self.solve()

    def on_resize(self) -> None:
        self.set_class(self.size.width >= _WIDE, "wide")

    def on_descendant_focus(self) -> None:
        if isinstance(self.focused, Pane):
            self.focus_pane(self.focused)

    def focus_pane(self, pane: Pane) -> None:
        if pane is not self.pane:
            self.pane = pane
            self.update_classes({each.id or "": each is pane for each in self.panes})
        self.set_focus(pane)

    @property
    def target(self) -> Target:
        """What the row under the cursor is about."""
        return self.pane.target

    @property
    def situation(self) -> Situation:
        """To solve. People may have been asked about the last plan, so every answer stays as near to it as it can."""
        from core.workspace.last_plan import moves_of

        return replace(self.workspace.situation, familiar=moves_of(self._last_plan))

    @property
    def result(self) -> Result | None:
        """The latest result, unless it is stale."""
        return self.results.outcome.result if self.results.outcome and not self.results.stale else None

    @property
    def plan(self) -> Plan | None:
        return self.result.plan if self.result else None

    def no_plan(self) -> str:
        """Why there is no plan to mail, export or publish; empty if there is one."""
        if self.results.stale:
            return "The result is stale. Press s to solve again first."
        if self.result is None:
            return (
                "The plan is still being worked out." if self.job else "There is no plan yet. Press s to solve first."
            )
        return "" if self.result.plan else "There is no plan as things stand. See the Results pane."

    def context(self) -> set[str]:
        return {self.pane.id or "", self.pane.view, self.target.kind}

    def heading(self) -> str:
        return self._title

    def detail(self) -> str:
        return self.pane.detail()

    def about(self) -> tuple[str, str]:
        return f"Help: {self.pane.NAME[2:]}", self.pane.ABOUT

    def not_here(self, action: Action) -> str:
        places = [_PLACES[place] for place in action.on if place in _PLACES]
        return f"{action.label}: first put the cursor on {places[0]}." if places else super().not_here(action)

    def filtered_rows(self) -> Rows | None:
        return self.pane

    def redraw(self) -> None:
        workspace, results = self.workspace, self.results
        situation = workspace.situation
        results.stale = results.outcome is not None and not workspace.answers(results.outcome.result.situation)
        settings = situation.after.settings
        results.objective = settings.objective + " · auto" * workspace.draft.auto_solve
        self.schedule.present(situation, self.plan)
        self.perturbations.present(situation)
        results.redraw()
        folder = workspace.term.folder
        scenario = workspace.draft.scenario + " (edited)" * unsaved(workspace) if workspace.draft.scenario else "draft"
        parts = [
            workspace.term.name,
            "demo" * is_demo(folder),
            "read-only" * (not writable(folder)),
            f"scenario: {scenario}",
        ]
        parts += [count(len(situation.after.sections), "section"), f"{len(situation.after.faculty)} faculty"]
        while len(" · ".join(filter(None, parts))) > self.app.size.width - 2 and len(parts) > 4:
            parts.pop()
        self._title = " · ".join(filter(None, parts))

    def edited(self, news: str = "", solve: bool = False) -> None:
        """Call this after any edit of the workspace."""
        self.abandon_job()
        self.results.trouble = ""
        self.changed(news)
        if self.workspace.trouble:
            self.say(self.workspace.trouble, warning=True)
        if (solve or self.workspace.draft.auto_solve) and not self.plan:
            self.solve()

    def add(self, changes: Iterable[Change], solve: bool = False, remark: str = "") -> None:
        """Append what-ifs as one step of undo. Raises InputError unless all apply."""
        changes = list(changes)
        label = (
            describe(changes[0], self.workspace.term.records) if len(changes) == 1 else count(len(changes), "change")
        )
        self.workspace.add(changes, label)
        next_step = "" if solve or self.workspace.draft.auto_solve else "s solves, u undoes."
        self.edited(f"{sentence(label if len(changes) == 1 else f'Added {label}')} {remark or next_step}", solve)

    def correct(self, records: Records, label: str) -> None:
        """Write a correction to the term's files."""
        try:
            self.workspace.correct(records, label)
        except ChangedOnDisk:
            self.catch_up()
            raise
        self.edited()

    def solve(self) -> None:
        situation = self.situation
        self.results.trouble = ""
        self.start("Solving", lambda job: work_out(job, situation, self._show), lambda _: None, self._unsolved)

    def adopt(self, result: Result, origin: str) -> None:
        """Show a plan that was picked elsewhere; `origin` opens its verdict."""
        self.abandon_job()
        self._show(explained(result, origin))

    def keeping_the_plan(self, edit: Callable[[], object], news: str = "") -> None:
        """Make an edit that has no bearing on the plan, such as an address, so that it need not be solved again."""
        from core.workspace.last_plan import restated

        result, outcome = self.result, self.results.outcome
        edit()
        if result and result.plan and outcome:
            self._show(replace(outcome, result=restated(result, self.workspace.situation)))
        self.edited(news)

    def _show(self, outcome: Outcome) -> None:
        from core.workspace.last_plan import store

        self.results.outcome, self.results.trouble = outcome, ""
        plan = outcome.result.plan
        if is_new := plan and plan is not self._last_plan and self.workspace.answers(plan.situation):
            self._last_plan = plan
            store(self.workspace, outcome.result, outcome.origin)
        self.changed()
        if self.pane is not self.results:
            self.results.go_to("verdict")
        elif is_new:
            self.results.go_to_fresh()

    def _unsolved(self, error: RestaffError | OSError) -> None:
        if isinstance(error, Stopped):
            self.say("Stopped before any plan was found.")
        else:
            self.results.trouble = explain(error)
            self.changed()

    def catch_up(self) -> None:
        """Reload if the files changed on disk, and say so on whichever page is in front."""
        if news := self.workspace.catch_up():
            self.edited(news)
            if (front := self.app.screen) is not self and isinstance(front, Page):
                front.changed(news)

    def open_term(self, folder: Path) -> "Desk":
        return cast("Restaff", self.app).open_term(folder)

    def show_menu(self) -> None:
        """What can be done with the row under the cursor."""
        context, rows = self.context(), []
        for action in self.actions():
            if (
                context.intersection(action.on)
                and action.listed
                and (words := action.menu(self) if action.menu else action.label)
            ):
                key = action.key_name if len(action.key_name) == 1 else ""
                rows.append(
                    Row(
                        (action.key_name or " ", words),
                        action,
                        key or None,
                        QUIET * bool(action.why_not(self)),
                        ("bold",),
                    )
                )
        rows.append(Row((":", "Everything else…"), PALETTE, ":", styles=("bold",)))
        target = self.target
        title = (
            target.section if target.kind in ("section", "move") else target.person if target.kind == "person" else ""
        )
        self.open(Menu(title or self.pane.NAME[2:], rows, self.perform))
