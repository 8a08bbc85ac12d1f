"""The main screen: it lays out the three panes, and redraws them when the state says that it has changed."""

from collections.abc import Callable, Sequence

from textual.app import ComposeResult
from textual.containers import Vertical

from core.workspace.last_plan import recall
from tui.kit.action_lists import for_here, menu_rows
from tui.kit.actions import Action
from tui.kit.dialogs import Menu
from tui.kit.page import PALETTE, Page
from tui.kit.rows import Rows
from tui.kit.term_page import TermPage
from tui.later import later
from tui.panes.pane import Pane
from tui.panes.perturbations import Perturbations
from tui.panes.results import Results
from tui.panes.schedule import Schedule
from tui.rendering.heading import term_heading
from tui.rendering.tables import Row
from tui.state.messages import OutcomeShown, StateChanged
from tui.state.state import State
from tui.state.target import Target

_WIDE = 120
_NARROWEST_RESULTS = 58
_WATCH_SECONDS = 1.5
_PLACES = {
    "section": "a section",
    "person": "a person",
    "what-if": "a what-if (pane 2)",
    "move": "a move (pane 3)",
    "concession": "a concession (pane 3)",
    "fix": "a fix (pane 3)",
}
_warm_the_solver = later("core.solver.processes:warm")
_work_out = later("tui.state.solving:work_out")


class MainScreen(TermPage):
    def __init__(self, state: State, actions: Sequence[Action], greet: Callable[[TermPage], None]) -> None:
        """`greet` is called once the screen is up."""
        super().__init__(state)
        state.post = self.post_message
        self.schedule = Schedule(state)
        self.perturbations = Perturbations(state)
        self.results = Results(state)
        self.panes = (self.schedule, self.perturbations, self.results)
        self.pane: Pane = self.schedule
        self._actions = list(actions)
        self._greet = greet
        self._title = ""
        self.add_class("schedule")

    def actions(self) -> list[Action]:
        return self._actions

    def body(self) -> ComposeResult:
        yield self.schedule
        yield Vertical(self.perturbations, self.results, id="side")

    def on_mount(self) -> None:
        self._arrange()
        self.set_interval(_WATCH_SECONDS, self.state.catch_up)
        self.call_after_refresh(self._begin)

    def _begin(self) -> None:
        _warm_the_solver()
        draft = self.state.workspace.draft
        if draft.changes and not self.job:
            last = recall(self.state.workspace)
            if last:
                self.state.adopt(*last)
        if not self.said:
            self._greet(self)
        if draft.auto_solve and not self.job and not self.state.plan:
            self.state.solve()

    def on_resize(self) -> None:
        self._arrange()

    def _arrange(self) -> None:
        """Side by side from 120 columns, unless the term's long names and titles would then not fit."""
        width = self.app.size.width
        left = self.schedule.width_wanted
        right = max(self.schedule.sections.usual_width - 4, _NARROWEST_RESULTS)  # A move is about as wide.
        is_wide = width >= max(_WIDE, left + right)
        self.set_class(is_wide, "wide")
        self.schedule.styles.min_width = left if is_wide else 0

    def on_descendant_focus(self) -> None:
        if isinstance(self.focused, Pane):
            self.focus_pane(self.focused)

    def focus_pane(self, pane: Pane) -> None:
        if pane is not self.pane:
            self.pane = pane
            self.update_classes({each.id or "": each is pane for each in self.panes})
        self.set_focus(pane)

    def on_state_changed(self, message: StateChanged) -> None:
        if self.job and not self.job.wanted:
            self.abandon_job()
        self.changed()
        if message.news:
            self.say(message.news, message.warning)
        front = self.app.screen
        if message.from_outside and front is not self and isinstance(front, Page):
            front.changed(message.news)

    def on_solve_wanted(self) -> None:
        state, situation = self.state, self.state.situation
        self.start("Solving", lambda job: _work_out(job, situation, state.show), lambda _: None, state.show_failure)
        state.job = self.job
        if state.outcome is None:
            self.results.redraw()

    def abandon_job(self) -> None:
        super().abandon_job()
        self.state.job = None
        if self.state.outcome is None and self.is_attached:
            self.results.redraw()

    def on_outcome_shown(self, message: OutcomeShown) -> None:
        self.on_state_changed(StateChanged())
        if self.pane is not self.results:
            self.results.go_to_top()
        elif message.is_first:
            self.results.go_to_news()

    @property
    def target(self) -> Target:
        return self.pane.target

    def context(self) -> set[str]:
        places = {self.pane.id or "", self.pane.view, self.target.kind}
        if self.state.just_published:
            places.add("just published")
        return places

    def heading(self) -> str:
        return self._title

    def detail(self) -> str:
        return self.pane.detail()

    def about(self) -> tuple[str, str]:
        return f"Help: {self.pane.NAME}", self.pane.ABOUT

    def not_here(self, action: Action) -> str:
        """Of the actions that share this key, the user most likely meant one for the pane that they are in."""
        sharing = [each for each in self.actions() if each.key == action.key]
        nearby = [each for kind in self.pane.KINDS for each in sharing if kind in each.on]
        meant = next(iter(nearby), action)
        for place in meant.on:
            if place in _PLACES:
                return f"{meant.label}: first put the cursor on {_PLACES[place]}."
        return super().not_here(meant)

    def filtered_rows(self) -> Rows | None:
        return self.pane

    def redraw(self) -> None:
        for pane in self.panes:
            pane.catch_up()
        self.set_class(self.state.result is not None, "solved")
        self._title = term_heading(self.state.workspace, self.app.size.width)

    def show_menu(self) -> None:
        """What can be done with the row under the cursor."""
        rows = menu_rows(for_here(self.actions(), self.context()), self)
        rows.append(Row((":", "Everything else…"), PALETTE, ":", styles=("bold",)))
        self.open(Menu(self.target.name or self.pane.NAME, rows, self.perform))
