"""The open term, its what-ifs, the latest result and the running job."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace

from textual.message import Message

from core.errors import ChangedOnDisk, RestaffError, Stopped, explain
from core.plan.plan import Plan, Result
from core.scenario.cautions import cautions
from core.scenario.changes import Change
from core.scenario.replies import Reply
from core.scenario.situation import Situation
from core.scenario.words import describe
from core.term.records import Records
from core.term.upgrade import Upgrade
from core.text import count, sentence
from core.workspace import last_plan
from core.workspace.workspace import Workspace
from tui.later import later
from tui.state.job import BackgroundJob
from tui.state.messages import OutcomeShown, SolveWanted, StateChanged
from tui.state.outcome import Outcome

_explained = later("tui.state.solving:explained")


class State:
    """Panes draw it and features change it. It tells the main screen of each change by a message."""

    def __init__(self, workspace: Workspace) -> None:
        self.workspace = workspace
        self.outcome: Outcome | None = None
        self.trouble = ""  # Why the last solve gave no result.
        self.offer = ""  # Shown in the Results pane until the first solve.
        self.job: BackgroundJob | None = None
        self.marked: set[str] = set()  # Sections to be cancelled or locked together.
        self.just_published: int | None = None  # That plan's number, until the next edit.
        self.just_rolled_back = False  # Until the next edit or solve, `e` drafts the retractions.
        self.post: Callable[[Message], object] = lambda message: None  # The main screen puts its own here.
        self._last_plan: Plan | None = None

    @property
    def situation(self) -> Situation:
        """To solve. People may have been asked about the last plan, so every answer stays as near to it as it can."""
        return replace(self.workspace.situation, familiar=last_plan.moves_of(self._last_plan))

    @property
    def stale(self) -> bool:
        """Whether the outcome is for other what-ifs than the present ones."""
        return self.outcome is not None and not self.workspace.answers(self.outcome.result.situation)

    @property
    def result(self) -> Result | None:
        """The latest result, unless it is stale."""
        if self.outcome is None or self.stale:
            return None
        return self.outcome.result

    @property
    def plan(self) -> Plan | None:
        result = self.result
        return result.plan if result else None

    def no_plan(self) -> str:
        """Why there is no plan to mail, export or publish; empty if there is one."""
        if self.plan:
            return ""
        if self.stale:
            return "The result is stale. Press s to solve again first."
        if self.result:
            return "There is no plan as things stand. See the Results pane."
        if self.job:
            return "The plan is still being worked out."
        return "There is no plan yet. Press s to solve first."

    def say(self, news: str = "", warning: bool = False) -> None:
        """Have the main screen redrawn, with this in its status line."""
        self.post(StateChanged(news, warning))

    def edited(self, news: str = "", solve: bool = False) -> None:
        """Call this after any edit of the workspace."""
        if self.job:
            self.job.abandon()
            self.job = None
        self.trouble = ""
        self.just_published = None
        self.just_rolled_back = False
        self.say(self.workspace.trouble or news, warning=bool(self.workspace.trouble))
        if (solve or self.workspace.draft.auto_solve) and not self.plan:
            self.solve()

    def add(
        self, changes: Iterable[Change], solve: bool = False, remark: str = "", replies: Iterable[Reply] = ()
    ) -> None:
        """Append what-ifs as one step of undo. Raises InputError unless all apply."""
        changes = list(changes)
        if len(changes) == 1:
            label = news = describe(changes[0], self.workspace.term.records)
        else:
            label = count(len(changes), "what-if")
            news = f"Added {label}"
        known = cautions(self.workspace.situation)
        self.workspace.add(changes, label, replies)
        new_cautions = [each for each in cautions(self.workspace.situation) if each not in known]
        if new_cautions:
            remark = new_cautions[0]
        if not (remark or solve or self.workspace.draft.auto_solve):
            remark = "s solves, u undoes."
        self.edited(f"{sentence(news)} {remark}", solve)

    def correct(self, records: Records, label: str, also: Mapping[str, bytes] | None = None) -> None:
        """Write a correction to the term's files."""
        try:
            self.workspace.correct(records, label, also)
        except ChangedOnDisk:
            self.catch_up()
            raise
        self.edited()

    def upgrade(self, upgrade: Upgrade) -> None:
        self.workspace.upgrade(upgrade)
        self.edited()

    def undo(self) -> str:
        """Gives the news, for a screen in front of the main one to repeat."""
        label = self.workspace.undo()
        news = sentence(f"Undid {label}") + " r redoes it." if label else "There is nothing to undo."
        self.edited(news)
        return news

    def redo(self) -> str:
        label = self.workspace.redo()
        news = sentence(f"Redid {label}") if label else "There is nothing to redo."
        self.edited(news)
        return news

    def catch_up(self) -> None:
        """Reload if the files changed on disk."""
        news = self.workspace.catch_up()
        if news:
            self.post(StateChanged(news, from_outside=True))
            self.edited()

    def published(self, news: str, number: int | None = None) -> None:
        """The plan has become the term."""
        self.workspace.published()
        self.outcome = None
        self.edited(news)
        self.just_published = number

    def solve(self) -> None:
        self.just_rolled_back = False
        self.trouble = self.offer = ""
        self.post(SolveWanted())

    def adopt(self, result: Result, origin: str) -> None:
        """Show a plan that was picked elsewhere; `origin` opens its verdict."""
        if self.job:
            self.job.abandon()
            self.job = None
        self.show(_explained(result, origin))

    def keeping_the_plan(self, edit: Callable[[], object], news: str = "") -> None:
        """Make an edit that has no bearing on the plan, such as an address, so that it need not be solved again."""
        outcome, plan = self.outcome, self.plan
        edit()
        if outcome and plan:
            self._keep(replace(outcome, result=last_plan.restated(outcome.result, self.workspace.situation)))
        self.edited(news)

    def show(self, outcome: Outcome) -> None:
        earlier = self.outcome.result if self.outcome else None
        is_first = earlier is None or earlier.situation is not outcome.result.situation
        self._keep(outcome)
        self.post(OutcomeShown(is_first))

    def _keep(self, outcome: Outcome) -> None:
        is_new = self.outcome is None or self.outcome.result is not outcome.result
        self.outcome = outcome
        self.trouble = ""
        if self.plan and is_new:
            self._last_plan = self.plan
            last_plan.store(self.workspace, outcome.result, outcome.origin)

    def show_failure(self, error: RestaffError | OSError) -> None:
        """The solve ended with no result."""
        if isinstance(error, Stopped):
            self.say("Stopped before any plan was found.")
        else:
            self.trouble = explain(error)
            self.say()
