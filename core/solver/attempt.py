"""Have the solver's process solve one situation as one model, and check each answer before anyone sees it."""

from collections.abc import Callable, Collection, Sequence
from math import ceil
from threading import Event
from time import monotonic

from core.errors import SolverError, Stopped
from core.model.building import build_problem
from core.model.ceiling import under_ceiling
from core.plan.breaches import breaches
from core.plan.plan import Plan, Result, Status
from core.plan.standing import standing_plan
from core.scenario.situation import Situation
from core.solver.processes import Overdue, worker
from core.solver.progress import MEASURES, Progress
from core.text import listing, number

ENGINES = {"tuned": "core.solver.tuned.search:search", "plain": "core.solver.plain:search"}
UNPROVEN = "This plan keeps every rule; a better one may exist."
_GRACE_SECONDS = 0.5


class Attempt:
    def __init__(
        self, situation: Situation, max_moves: int | None = None, not_all: Sequence[Collection[tuple[str, str]]] = ()
    ) -> None:
        self.situation = situation
        self.max_moves = max_moves
        self.not_all = not_all
        self.progress = Progress()
        self.plan: Plan | None = None
        self.started = monotonic()

    def run(self, engine: str, seconds: float, stop: Event | None, on_plan: Callable[[Result], None] | None) -> Result:
        """Raises Stopped if it is stopped before there is any plan."""

        def on_news(news: Progress) -> None:
            self.progress = news
            if on_plan and news.takers is not None:
                on_plan(self._result())

        with worker(stop) as solver:
            self.started = monotonic()
            deadline = self.started + seconds
            self.problem = build_problem(self.situation, self.max_moves, self.not_all)
            if engine == "tuned":
                self._start_from_standing_still()
            try:
                self.progress = solver.run(
                    ENGINES[engine],
                    self.problem,
                    self.situation.after.settings.objective,
                    deadline - monotonic(),
                    deadline=deadline + _GRACE_SECONDS,
                    stop=stop,
                    on_news=on_news,
                )
            except Overdue:
                pass
            except Stopped:
                if self.progress.takers is None and self.plan is None:
                    raise
        return self._result()

    def _start_from_standing_still(self) -> None:
        """Under `practical`, a plan that moves nobody is nearly always lawful. No dearer option need be offered."""
        if not self.situation.is_practical or self.not_all:
            return
        standing = standing_plan(self.situation)
        if standing and not standing.measures.reassigned:
            self.plan = standing
            self.problem = under_ceiling(self.problem, standing.measures.cost)

    def _take_in(self, takers: dict[int, int]) -> None:
        """A worse plan never replaces a better one."""
        assignment = self.problem.assignment(takers)
        if self.plan and self.plan.assignment == assignment:
            return
        latest = checked(Plan(self.situation, assignment), self.max_moves)
        objective = self.situation.after.settings.objective
        is_worse = self.plan and latest.measures.rank(objective) > self.plan.measures.rank(objective)
        if self.progress.finished or not is_worse:
            self.plan = latest

    def _result(self) -> Result:
        if self.progress.takers is not None:
            self._take_in(self.progress.takers)
        status = self._status()
        proven = ""
        if status == "feasible":
            proven = _proven(self.progress)
        objective = self.situation.after.settings.objective
        return Result(status, self.situation, objective, self.plan, monotonic() - self.started, proven, self.max_moves)

    def _status(self) -> Status:
        if self.progress.finished and self.progress.takers is not None:
            return "optimal"
        if self.progress.finished and not self.plan:
            return "infeasible"
        return "feasible" if self.plan else "timeout"


def checked(plan: Plan, max_moves: int | None = None) -> Plan:
    """The plan, if the evaluator finds it lawful. That shares no code with the model."""
    faults = [breach.message for breach in breaches(plan.situation, plan.assignment)]
    if max_moves is not None and plan.measures.reassigned > max_moves:
        faults.append("Too many sections change hands.")
    if faults:
        raise SolverError(f"The solver's answer failed restaff's own check, so it is not shown. {faults[0]}")
    return plan


def _proven(progress: Progress) -> str:
    """What is known about a plan that may not be the best."""
    if progress.proven:
        settled = f"No plan does better on {listing(MEASURES[name] for name in progress.proven)}."
        opening = f"{settled} Given that,"
        otherwise = f"{settled} The tie-breaks are unproven."
    else:
        opening = "This plan keeps every rule, and"
        otherwise = UNPROVEN

    gap = progress.within
    if gap is None or not gap.size:
        return otherwise
    hundredths = ceil(round(gap.size * 100, 6))
    return f"{opening} {MEASURES[gap.measure]} is within {number(hundredths / 100)} of the best possible."
