"""Page through the next-best plans, each with its differences from the best marked."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from core.advice.alternatives import alternatives, differences
from core.plan.plan import Plan
from core.solver.solve import solve
from core.text import listing
from tui.features.advice.picker import Picker, picking, plan_rows
from tui.features.advice.render import LEGEND, figure_headings, figures, which_is_better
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
        picked = state.outcome and state.outcome.origin
        self.best = state.result if not picked else None
        self.plans: list[Plan] = []
        self.ending = ""  # Why the list goes no further.

    def heading(self) -> str:
        return "The next-best plans"

    def on_mount(self) -> None:
        self._find_more()

    def on_rows_moved(self) -> None:
        if self.plans and self.choices.value is self.plans[-1] and not (self.job or self.ending):
            self._find_more()

    def _find_more(self) -> None:
        self.start("Finding the next plans", partial(self._work, list(self.plans)), self._end)

    def _work(self, known: list[Plan], job: BackgroundJob) -> str:
        self.best = best = self.best or solve(self.situation, stop=job.stop)
        if best.plan and not known:
            job.post(self._add, best.plan)
        found = alternatives(best, _AT_A_TIME, after=known[1:], stop=job.stop, on_plan=partial(job.post, self._add))
        if len(found.plans) == _AT_A_TIME:
            return ""
        if found.cut_short:
            return f"{'Stopped' if job.stop.is_set() else 'Time ran out'}. There may be more."
        return "There are no others." if known[1:] or found.plans else "Every other plan only adds moves to this one."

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
            Row((str(place or "Best"), *figures(plan), self._unlike_the_best(plan)), plan, place)
            for place, plan in enumerate(self.plans)
        ]
        rows += [note(self.ending, QUIET)] if self.ending else []
        self.choices.show(rows, ("", *figure_headings(self.situation), "How it differs"), "Nothing yet.")

    def _unlike_the_best(self, plan: Plan) -> str:
        published = self.situation.before.schedule

        def fate(id: str) -> str:
            names = plan.assignment[id]
            return f"{id} {'stays with' if names == published.get(id) else 'to'} {listing(filter(None, names))}"

        # What sets it apart from the row above comes first.
        above = set(differences(plan, self.plans[max(self.plans.index(plan) - 1, 0)]))
        return listing(map(fate, sorted(differences(plan, self.plans[0]), key=lambda id: id not in above)), most=2)

    def preview(self, choice: Plan, width: int) -> Iterator[Row]:
        best = self.plans[0]
        return plan_rows(choice, width, {*choice.removed} - {*best.removed} | {*choice.added} - {*best.added})

    def pick(self, choice: Plan) -> None:
        if self.best:
            place = self.plans.index(choice)
            self.adopt(replace(self.best, plan=choice), f"Alternative {place}" if place else "")
