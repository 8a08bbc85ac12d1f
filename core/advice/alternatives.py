"""The next-best plans, in exact order.

A plan that makes every move and asks for every concession of a better one is skipped: what it adds gains nothing. So
each further plan either leaves out one of a better plan's moves, or does without one of its concessions. Each of those
ways is a branch, which is solved for its best plan, and the best plan of all the branches comes next.
"""

from collections.abc import Callable
from threading import Event
from time import monotonic
from typing import NamedTuple

from core.errors import Stopped
from core.plan.plan import Plan, Result
from core.scenario.changes import Change
from core.scenario.replay import with_changes
from core.solver.solve import DEFAULT_TIME_LIMIT, solve
from core.text import natural

Moves = frozenset[tuple[str, str]]
"""Each is a section and the person who newly takes it."""

_A_MOMENT = 1e-6  # Seconds. A time limit of 0 would mean the term's own.


class Alternatives(NamedTuple):
    plans: list[Plan]
    cut_short: bool = False  # By the time limit or a stop, so there may be more.


class _Branch(NamedTuple):
    """The plans that make none of these sets of moves in full, and that need none of the refused concessions."""

    not_all: frozenset[Moves] = frozenset()
    refusals: tuple[Change, ...] = ()


class _Unproven(Exception):
    """Time ran out, so the next plan's place is not known."""


class NextPlans:
    """The plans after a result's own. Each call of `more` carries on where the last one ended."""

    def __init__(self, result: Result) -> None:
        self._result = result
        self._found: list[Plan] = []
        self._unsolved: list[_Branch] = []
        self._best_of: dict[_Branch, Plan] = {}
        if result.plan:
            self._found.append(result.plan)
            self._branch_out(_Branch(), result.plan)

    def more(
        self, how_many: int, stop: Event | None = None, on_plan: Callable[[Plan], None] | None = None
    ) -> Alternatives:
        """Up to so many, best first. The list ends early when the time limit passes or `stop` is set."""
        deadline = monotonic() + (self._result.situation.after.settings.time_limit or DEFAULT_TIME_LIMIT)
        plans: list[Plan] = []
        while len(plans) < how_many:
            try:
                plan = self._next(deadline, stop)
            except (Stopped, _Unproven):
                return Alternatives(plans, cut_short=True)
            if plan is None:
                break
            plans.append(plan)
            if on_plan:
                on_plan(plan)
        return Alternatives(plans)

    def _next(self, deadline: float, stop: Event | None) -> Plan | None:
        while True:
            while self._unsolved:
                self._solve(self._unsolved[-1], deadline, stop)
                self._unsolved.pop()  # Only now, so that a stop loses no branch.
            if not self._best_of:
                return None
            branch = min(self._best_of, key=self._rank)
            plan = self._best_of.pop(branch)
            better = next((other for other in self._found if _only_adds_to(plan, other)), None)
            self._branch_out(branch, better or plan)
            if better is None:
                self._found.append(plan)
                return plan

    def _rank(self, branch: _Branch) -> tuple[float, ...]:
        return self._best_of[branch].measures.rank(self._result.objective)

    def _branch_out(self, branch: _Branch, plan: Plan) -> None:
        """Split the branch into the ways of not just adding to this plan."""
        moves = newcomers(plan)
        if moves:
            self._unsolved.append(branch._replace(not_all=branch.not_all | {moves}))
        for concession in plan.concessions:
            if not set(concession.refusal) <= set(branch.refusals):
                self._unsolved.append(branch._replace(refusals=branch.refusals + concession.refusal))

    def _solve(self, branch: _Branch, deadline: float, stop: Event | None) -> None:
        result = self._result
        situation = result.situation
        if branch.refusals:
            situation = with_changes(situation, branch.refusals)
        situation = situation.solved_with(result.objective, max(deadline - monotonic(), _A_MOMENT))
        not_all = sorted(sorted(moves) for moves in branch.not_all)
        best = solve(situation, max_moves=result.max_moves, not_all=not_all, stop=stop)
        if best.status not in ("optimal", "infeasible"):
            raise _Unproven
        if best.plan:
            self._best_of[branch] = Plan(result.situation, best.plan.assignment)


def alternatives(result: Result, how_many: int, *, stop: Event | None = None) -> Alternatives:
    """Up to so many plans after the result's own, best first."""
    if not how_many:
        return Alternatives([])
    return NextPlans(result).more(how_many, stop)


def newcomers(plan: Plan) -> Moves:
    """Wherever the plan gives someone a section that was not theirs."""
    published = plan.situation.before.schedule
    moves = set()
    for swap in plan.added:
        if swap.instructor not in published.get(swap.section, ()):
            moves.add((swap.section, swap.instructor))
    return frozenset(moves)


def differences(plan: Plan, other: Plan) -> list[str]:
    """The sections that the two plans staff differently."""
    ids = [id for id, names in plan.assignment.items() if names != other.assignment[id]]
    return sorted(ids, key=natural)


def _only_adds_to(plan: Plan, better: Plan) -> bool:
    return newcomers(plan) >= newcomers(better) and _asks(plan) >= _asks(better)


def _asks(plan: Plan) -> set[tuple[Change, ...]]:
    """Its concessions. Two are the same if the same what-ifs refuse them."""
    return {concession.refusal for concession in plan.concessions}
