"""Solve unrelated departments one after another. As one model, the cases of each would multiply those of the others."""

from collections.abc import Callable
from threading import Event
from time import monotonic

from core.errors import Stopped
from core.plan.breaches import breaches
from core.plan.plan import Plan, Result, Status
from core.plan.standing import standing_plan
from core.scenario.parts import Part, narrowed, parts, rejoined
from core.scenario.situation import Situation
from core.solver.attempt import UNPROVEN, Attempt, checked

LEAST_PEOPLE = 12  # Smaller parts are solved together, since each model costs a few milliseconds.


def pieces_of(situation: Situation) -> list[Situation]:
    """Those that the what-ifs touch come first: if there is no plan, that is where."""
    if len(situation.after.faculty) < 2 * LEAST_PEOPLE:
        return [situation]
    bundles: list[list[Part]] = []
    small: list[Part] = []
    for part in parts(situation):
        if len(part.people) >= LEAST_PEOPLE:
            bundles.append([part])
        else:
            small.append(part)
            if sum(len(each.people) for each in small) >= LEAST_PEOPLE:
                bundles.append(small)
                small = []
    if len(bundles) < 2:
        return [situation]
    bundles[-1] += small
    pieces = [narrowed(situation, *bundle) for bundle in bundles]
    return sorted(pieces, key=lambda piece: not piece.changes)


class InParts:
    def __init__(self, situation: Situation, pieces: list[Situation]) -> None:
        self.situation = situation
        self.pieces = pieces
        self.results: dict[int, Result] = {}  # The best yet for each piece that has been tried.
        self.started = monotonic()

    def run(self, seconds: float, stop: Event | None, on_plan: Callable[[Result], None] | None) -> Result:
        """Each piece has an equal share of the time that is left. Those that needed more then share what remains."""
        deadline = self.started + seconds
        self._leave_alone()
        try:
            self._try_unproven(deadline, stop, on_plan)
            self._try_unproven(deadline, stop, on_plan)
        except Stopped:
            if self._result().plan is None:
                raise
        return self._result()

    def _leave_alone(self) -> None:
        """Under `practical`, taking any section has a price. So where standing still costs nothing, it is the best.

        The first piece always goes to the solver.
        """
        settings = self.situation.after.settings
        if not self.situation.is_practical or not settings.prices.take:
            return
        for at, piece in enumerate(self.pieces[1:], 1):
            plan = standing_plan(piece)
            if plan and not plan.affected and not plan.cost:
                self.results[at] = Result("optimal", piece, settings.objective, plan, 0.0)

    def _try_unproven(self, deadline: float, stop: Event | None, on_plan: Callable[[Result], None] | None) -> None:
        waiting = [at for at in range(len(self.pieces)) if self._status_of(at) != "optimal"]
        for done, at in enumerate(waiting):
            share = (deadline - monotonic()) / (len(waiting) - done)
            if share <= 0 or self._has_no_plan():
                return

            def on_piece(result: Result, at: int = at) -> None:
                self._keep(at, result)
                if on_plan and result.seconds > 1:  # Joining the pieces takes longer than solving a quick one.
                    whole = self._result()
                    if whole.plan:
                        on_plan(whole)

            self._keep(at, Attempt(self.pieces[at]).run("tuned", share, stop, on_plan and on_piece))

    def _keep(self, at: int, result: Result) -> None:
        earlier = self.results.get(at)
        if earlier and earlier.plan and result.status != "optimal":
            objective = result.objective
            if not result.plan or earlier.plan.measures.rank(objective) <= result.plan.measures.rank(objective):
                return
        self.results[at] = result

    def _status_of(self, at: int) -> Status:
        if at not in self.results:
            return "timeout"
        return self.results[at].status

    def _has_no_plan(self) -> bool:
        return any(result.status == "infeasible" for result in self.results.values())

    def _result(self) -> Result:
        """A piece with no plan yet stays as published, which may be lawful."""
        if self._has_no_plan():
            return self._ended("infeasible")
        assignments = [result.plan.assignment for result in self.results.values() if result.plan]
        plan = Plan(self.situation, rejoined(self.situation, assignments))
        if all(self._status_of(at) == "optimal" for at in range(len(self.pieces))):
            return self._ended("optimal", checked(plan))
        if breaches(self.situation, plan.assignment):
            return self._ended("timeout")
        return self._ended("feasible", plan, UNPROVEN)

    def _ended(self, status: Status, plan: Plan | None = None, proven: str = "") -> Result:
        objective = self.situation.after.settings.objective
        return Result(status, self.situation, objective, plan, monotonic() - self.started, proven)
