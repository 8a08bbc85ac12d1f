"""The trade-off: the best score for each number of sections reassigned."""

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
    """Each result reassigns more sections than the one before, for a higher score."""

    status: Status  # Of the best plan under no limit but the one asked for.
    results: tuple[Result, ...] = ()
    tried: int = 0
    limits: int = 0

    @property
    def plans(self) -> list[Plan]:
        return [result.plan for result in self.results if result.plan]


def tradeoff(
    situation: Situation,
    *,
    max_moves: int | None = None,
    stop: Event | None = None,
    on_update: Callable[[Tradeoff], None] | None = None,
) -> Tradeoff:
    """Always under the balanced objective, the one that seeks the score. Raises Stopped as `solve` does."""
    stop = stop or Event()
    situation = situation.solved_with("balanced")
    best = solve(situation, max_moves=max_moves, stop=stop)
    if best.plan is None:
        return Tradeoff(best.status)
    most = best.plan.measures.reassigned
    fewest = None
    with suppress(Stopped):
        fewest = Effort(situation, stop).ask("fewest_moves", build_problem(situation)) if most else 0
    limits = _coarse_to_fine(range(fewest or 0, most))
    found = Tradeoff(best.status, (replace(best, max_moves=most),), 1, len(limits) + 1)
    if on_update:
        on_update(found)
    for result in together((partial(solve, situation, max_moves=limit, stop=stop) for limit in limits), stop):
        found = replace(found, results=_worthwhile([*found.results, result]), tried=found.tried + 1)
        if on_update:
            on_update(found)
    return found


def _coarse_to_fine(limits: range) -> list[int]:
    """The first, then halves, quarters and so on, so that the chart has its shape early."""
    return sorted(limits, key=lambda limit: f"{limit - limits.start:020b}"[::-1])


def _worthwhile(results: list[Result]) -> tuple[Result, ...]:
    """Only the plans that score higher than every plan with fewer moves."""
    planned = [(result.plan.measures, result) for result in results if result.plan]
    planned.sort(key=lambda each: (each[0].reassigned, -each[0].score, each[1].max_moves))
    kept, score = [], float("-inf")
    for measures, result in planned:
        if measures.score > score:
            kept.append(result)
            score = measures.score
    return tuple(kept)
