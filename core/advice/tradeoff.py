"""The trade-off: what each further section reassigned buys. That is a lower cost under `practical`, else a score."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial
from threading import Event

from core.advice.effort import Effort, together
from core.errors import Stopped
from core.model.building import build_problem
from core.plan.plan import Plan, Result, Status
from core.scenario.situation import Situation
from core.solver.solve import solve


@dataclass(frozen=True)
class Tradeoff:
    """Each result reassigns more sections than the one before, for a better plan."""

    status: Status  # Of the best plan under no limit but the one asked for.
    results: tuple[Result, ...] = ()
    tried: int = 0
    limits: int = 0

    @property
    def plans(self) -> list[Plan]:
        return [result.plan for result in self.results if result.plan]


def merit(plan: Plan) -> float:
    """What the chart shows. Higher is better."""
    if plan.situation.is_practical:
        return -plan.measures.cost
    return plan.measures.score


def tradeoff(
    situation: Situation,
    *,
    max_moves: int | None = None,
    stop: Event | None = None,
    on_update: Callable[[Tradeoff], None] | None = None,
) -> Tradeoff:
    """`minimal` seeks no score, so it is charted under `balanced`. Raises Stopped as `solve` does."""
    stop = stop or Event()
    if not situation.is_practical:
        situation = situation.solved_with("balanced")
    best = solve(situation, max_moves=max_moves, stop=stop)
    if best.plan is None:
        return Tradeoff(best.status)

    most = best.plan.measures.reassigned
    limits = []
    if most:
        limits = _coarse_to_fine(range(_fewest_moves(situation, stop), most))
    found = Tradeoff(best.status, (replace(best, max_moves=most),), tried=1, limits=len(limits) + 1)
    if on_update:
        on_update(found)

    solves = [partial(solve, situation, max_moves=limit, stop=stop) for limit in limits]
    for result in together(solves, stop):
        found = replace(found, results=_worthwhile([*found.results, result]), tried=found.tried + 1)
        if on_update:
            on_update(found)
    return found


def _fewest_moves(situation: Situation, stop: Event) -> int:
    """That any plan makes; 0 if that is not found in time."""
    if situation.is_practical:  # A section can nearly always be left for a hire, which is no move.
        return 0
    with suppress(Stopped):
        return Effort(situation, stop).ask("fewest_moves", build_problem(situation)) or 0
    return 0


def _coarse_to_fine(limits: range) -> list[int]:
    """The first, then halves, quarters and so on, so that the chart has its shape early."""
    order: dict[int, None] = {}
    step = 2 ** len(limits).bit_length()
    while step:
        order.update(dict.fromkeys(limits[::step]))
        step //= 2
    return list(order)


def _worthwhile(results: list[Result]) -> tuple[Result, ...]:
    """Only the plans that are better than every plan with fewer moves."""

    def order(result: Result) -> tuple[int, float, int]:
        assert result.plan is not None
        return result.plan.measures.reassigned, -merit(result.plan), result.max_moves or 0

    kept = []
    to_beat = float("-inf")
    for result in sorted((each for each in results if each.plan), key=order):
        if result.plan and merit(result.plan) > to_beat:
            kept.append(result)
            to_beat = merit(result.plan)
    return tuple(kept)
