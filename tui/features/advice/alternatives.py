"""Page through the next-best plans, each with its differences from the best marked."""

from dataclasses import replace
from functools import partial

from core.advice.alternatives import NextPlans, differences
from core.plan.plan import Plan, Result
from core.solver.solve import solve
from core.text import listing
from tui.features.advice.figures import LEGEND, figure_headings, figures, which_is_better
from tui.features.advice.picker import Picker, picking
from tui.features.advice.preview import plan_rows
from tui.kit.actions import Action
from tui.rendering.tables import Row, note
from tui.rendering.text import QUIET
from tui.state.job import BackgroundJob
from tui.state.state import State

_AT_A_TIME = 5


class AlternativesPage(Picker):
    ABOUT = (
        "The next-best plans, in exact order. A plan that is only a better one plus a pointless trade is skipped. "
        "A star marks each line of the swap table that the best plan does not have. Reaching the end of the list "
        f"finds more. {LEGEND}"
    )
    ACTIONS = [
        *picking("Use this plan", "Use it"),
        Action("Next plan", lambda page: page.choices.action_step(1), "] right", footer="Next"),
        Action("Previous plan", lambda page: page.choices.action_step(-1), "[ left", footer="Previous"),
    ]

    def __init__(self, state: State) -> None:
        super().__init__(state, f"Best first: {which_is_better(state.workspace.situation)}")
        self.best: Result | None = state.result
        if state.outcome and state.outcome.origin:  # The plan on screen was picked from a list, and is not the best.
            self.best = None
        self.next_plans: NextPlans | None = None
        self.plans: list[Plan] = []
        self.ending = ""  # Why the list goes no further.

    def heading(self) -> str:
        return "The next-best plans"

    def on_mount(self) -> None:
        self._find_more()

    def on_rows_moved(self) -> None:
        at_the_end = self.plans and self.choices.value is self.plans[-1]
        if at_the_end and not self.job and not self.ending:
            self._find_more()

    def _find_more(self) -> None:
        self.start("Finding the next plans", self._work, self._end)

    def _work(self, job: BackgroundJob) -> str:
        """Gives the ending, if there is one."""
        is_the_first_time = self.next_plans is None
        if self.next_plans is None:
            self.best = self.best or solve(self.situation, stop=job.stop)
            self.next_plans = NextPlans(self.best)
            if self.best.plan:
                job.post(self._add, self.best.plan)

        found = self.next_plans.more(_AT_A_TIME, job.stop, partial(job.post, self._add))
        if len(found.plans) == _AT_A_TIME:
            return ""
        if job.stop.is_set():
            return "Stopped. There may be more."
        if found.cut_short:
            return "Time ran out. There may be more."
        if is_the_first_time and not found.plans:
            return "Every other plan only adds moves to this one."
        return "There are no others."

    def _add(self, plan: Plan) -> None:
        self.plans.append(plan)
        self.changed()
        if len(self.plans) == 2:
            self.choices.go_to(1)

    def _end(self, ending: str) -> None:
        self.ending = ending
        self.changed()

    def redraw(self) -> None:
        rows = [
            Row((str(place or "Best"), *figures(plan), self._unlike_the_best(place)), plan, place)
            for place, plan in enumerate(self.plans)
        ]
        if self.ending:
            rows.append(note(self.ending, QUIET))
        self.choices.show(rows, ("", *figure_headings(self.situation), "How it differs"), "Nothing yet.")

    def _unlike_the_best(self, place: int) -> str:
        """What sets it apart from the row above comes first."""
        if place == 0:
            return ""
        plan = self.plans[place]
        unlike_the_last = set(differences(plan, self.plans[place - 1]))
        ids = sorted(differences(plan, self.plans[0]), key=lambda id: id not in unlike_the_last)
        return listing((self._fate(plan, id) for id in ids), most=2)

    def _fate(self, plan: Plan, id: str) -> str:
        names = listing(filter(None, plan.assignment[id]))
        if not names:
            return f"{id} left open"
        if plan.assignment[id] == self.situation.before.schedule.get(id):
            return f"{id} stays with {names}"
        return f"{id} to {names}"

    def preview(self, choice: Plan, width: int) -> list[Row]:
        best = self.plans[0]
        also_removed = set(choice.removed) - set(best.removed)
        also_added = set(choice.added) - set(best.added)
        return plan_rows(choice, width, also_removed | also_added)

    def pick(self, choice: Plan) -> None:
        assert self.best is not None
        place = self.plans.index(choice)
        origin = ""
        if place:
            origin = f"Alternative {place}"
        self.adopt(replace(self.best, plan=choice), origin)
