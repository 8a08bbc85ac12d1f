"""The next-best plans, in exact order."""

from collections.abc import Callable, Sequence
from threading import Event
from time import monotonic
from typing import NamedTuple

from core.errors import Stopped
from core.plan.plan import Plan, Result
from core.solver.solve import DEFAULT_TIME_LIMIT, solve
from core.text import natural


class Alternatives(NamedTuple):
    plans: list[Plan]
    cut_short: bool = False  # By the time limit or a stop, so there may be more.


def alternatives(
    result: Result,
    how_many: int,
    *,
    after: Sequence[Plan] = (),
    stop: Event | None = None,
    on_plan: Callable[[Plan], None] | None = None,
) -> Alternatives:
    """Up to so many plans after the result's own, best first; `after` carries on from an earlier answer.

    A plan that makes every move of a better one, and then some, is skipped: its extra trade gains nothing. The list
    ends early when the time limit passes or `stop` is set, because the next plan's place is then unproven.
    """
    if result.plan is None:
        return Alternatives([])
    deadline = monotonic() + (result.situation.after.settings.time_limit or DEFAULT_TIME_LIMIT)
    found = [result.plan, *after]
    start = len(found)
    while len(found) < start + how_many and newcomers(found[-1]):
        situation = result.situation.solved_with(result.objective, max(deadline - monotonic(), 1e-6))
        try:
            following = solve(situation, max_moves=result.max_moves, not_all=map(newcomers, found), stop=stop)
        except Stopped:
            return Alternatives(found[start:], cut_short=True)
        if following.plan is None or following.status != "optimal":
            return Alternatives(found[start:], cut_short=following.status != "infeasible")
        found.append(Plan(result.situation, following.plan.assignment))
        if on_plan:
            on_plan(found[-1])
    return Alternatives(found[start:])


def newcomers(plan: Plan) -> frozenset[tuple[str, str]]:
    """(section, person) wherever the plan gives someone a section that was not theirs."""
    published = plan.situation.before.schedule
    return frozenset(
        (swap.section, swap.instructor) for swap in plan.added if swap.instructor not in published.get(swap.section, ())
    )


def differences(plan: Plan, other: Plan) -> list[str]:
    """The sections that the two plans staff differently."""
    return sorted((id for id, names in plan.assignment.items() if names != other.assignment[id]), key=natural)
