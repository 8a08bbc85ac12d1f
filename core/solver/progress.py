"""What a solve has found so far."""

from collections.abc import Sequence
from math import inf
from typing import NamedTuple

from core.solver.stages import Stage

MEASURES = {
    "cost": "the cost",
    "score": "the score",
    "swap_penalty": "the swap penalty",
    "reassigned": "the number of sections reassigned",
    "preference_change": "the preference total",
    "new_preps": "the number of new preps",
}
"""The priorities that are reported, in words. Any other only breaks the last ties."""


class Gap(NamedTuple):
    """The most by which a measure could still improve."""

    measure: str
    size: float


class Progress(NamedTuple):
    takers: dict[int, int] | None = None  # Who takes each job in the best plan yet.
    proven: tuple[str, ...] = ()  # The measures, in order of priority, that no plan can better.
    finished: bool = False  # With no plan: there is none.
    within: Gap | None = None


def progress_of(takers: dict[int, int], stages: Sequence[Stage], settled: int, gap: float) -> Progress:
    """A plan that is the best for the first so many stages, and within a gap of the best for the next."""
    proven = tuple(stage.name for stage in stages[:settled] if stage.step and stage.name in MEASURES)
    remaining = [stage for stage in stages[settled:] if stage.name in MEASURES]
    if not remaining:
        return Progress(takers, proven, finished=True)
    current = stages[settled]
    if gap == inf or not current.step:
        return Progress(takers, proven)
    return Progress(takers, proven, within=Gap(current.name, max(gap, 0) * current.step))
