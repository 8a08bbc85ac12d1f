"""Settle the stages in order. Each leaves a smaller program, holding only what ties with its best solution."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from math import inf
from time import monotonic

import numpy as np

from core.solver.branch_and_cut import cheapest
from core.solver.matrix import Floats, Ints, Matrix
from core.solver.relaxation import Unsure
from core.solver.stages import Stage, vector
from core.solver.tree import Limits, Tree

MOST_STEPS = 2000


class _OutOfTime(Exception):
    pass


class Descent:
    """While `run` works, `on_step` may read the best solution yet, how many stages are settled, and the `gap`."""

    def __init__(
        self, matrix: Matrix, stages: Sequence[Stage], first: Sequence[int] = (), deadline: float = inf
    ) -> None:
        self.matrix, self.stages, self.deadline = matrix, stages, deadline
        self.first = np.zeros(len(matrix.lower), dtype=bool)
        self.first[list(first)] = True
        self.starts: list[Limits] = [()]
        self.best: Floats | None = None
        self.settled = 0
        self.gap = inf  # By how much the current stage's cost could still fall.

    def run(self, on_step: Callable[[], None] = lambda: None) -> bool:
        """Whether it finished in time. If so and `best` is None, there is no solution."""
        size = len(self.first)
        costs = [vector(stage.cost, size) for stage in self.stages]
        for at, stage in enumerate(self.stages):
            following = next((later for later in range(at + 1, len(costs)) if costs[later].any()), at)
            guided = following > at and not stage.slack and not self.stages[following].slack
            guide = costs[following] if guided else np.zeros(size)
            try:
                self._settle(stage, costs[at], guide, on_step)
            except _OutOfTime:
                return False
            if self.best is None:
                break
            self.settled, self.gap = at + 1, inf
        return True

    def _settle(self, stage: Stage, cost: Floats, guide: Floats, on_step: Callable[[], None]) -> None:
        if self.best is not None and stage.prepare:
            self.matrix = stage.prepare(self.matrix, self.best)
        if self.best is not None and not cost[self.matrix.lower < self.matrix.upper].any():
            return
        part, columns = self.matrix.free_part() if self.best is None else self.matrix.shrunk()
        whole = self.matrix.lower if self.best is None else self.best
        least, most = part.reach()
        if ((least > part.high) | (most < part.low) | (part.low > part.high)).any():
            return
        if not len(columns):
            self.best = whole.copy()
            return
        seen = None if self.best is None else self.best[columns]

        def note() -> None:
            nonlocal seen
            if tree.best is not seen:
                seen, self.best = tree.best, whole.copy()
                self.best[columns] = seen
            self.gap = tree.value - tree.floor

        def tick() -> None:
            note()
            on_step()
            if monotonic() > self.deadline:
                raise _OutOfTime

        tree = Tree(part, cost[columns], guide[columns], self.first[columns], seen, tick)
        proven = False
        with suppress(Unsure):
            proven = tree.search(_renumbered(self.starts, columns, whole), MOST_STEPS)
        if not proven:
            tick()
            rest = part if tree.best is None else tree.narrowed(0)[0]
            found, proven = cheapest(rest, tree.cost, tree.value, self.deadline)
            if found is not None:
                tree.offer(found)
        note()
        if not proven:
            raise _OutOfTime
        if self.best is not None and stage is not self.stages[-1]:
            part, starts = tree.narrowed(stage.slack)
            part = part if stage.slack else part.with_row(tree.cost, tree.value, tree.value)
            self.matrix = part.spread(columns, self.best)
            self.starts = [tuple((int(columns[at]), *ends) for at, *ends in limits) for limits in starts]


def _renumbered(starts: list[Limits], columns: Ints, known: Floats) -> list[Limits]:
    """The branches in terms of the variables that are still free, but for those that the known values rule out."""
    place = np.full(len(known), -1)
    place[columns] = np.arange(len(columns))
    found = [
        tuple((int(place[at]), least, most) for at, least, most in limits if place[at] >= 0)
        for limits in starts
        if all(place[at] >= 0 or least <= known[at] <= most for at, least, most in limits)
    ]
    return list(dict.fromkeys(found))
