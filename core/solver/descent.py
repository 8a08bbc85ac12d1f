"""Settle the stages in order. Each leaves a smaller program, holding only what ties with its best solution."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import replace
from math import inf
from time import monotonic

import numpy as np

from core.solver.branch_and_cut import cheapest
from core.solver.matrix import Floats, Matrix
from core.solver.relaxation import Unsure
from core.solver.stages import Stage, vector
from core.solver.tree import PLAIN, Hints, Limits, Tree

MOST_STEPS = 3000  # Of branch and bound in one stage, before CBC's own search, with its cuts, takes over.


class Halt(Exception):
    """Ends a run unfinished. `on_step` may raise it."""


class Descent:
    """While `run` works, `on_step` may read the best solution yet, how many stages are settled, and the `gap`."""

    def __init__(self, matrix: Matrix, stages: Sequence[Stage], hints: Hints | None = None, deadline: float = inf):
        self.matrix, self.stages, self.deadline = matrix, stages, deadline
        self.hints = hints or Hints(np.full(len(matrix.lower), PLAIN))
        self.starts: list[Limits] = [()]  # The branches in which the ties lie.
        self.best: Floats | None = None
        self.settled = 0
        self.gap = inf  # By how much the current stage's cost could still fall.

    def run(self, on_step: Callable[[], None] = lambda: None) -> bool:
        """Whether it finished in time. If so and `best` is None, there is no solution."""
        size = len(self.matrix.lower)
        costs = [vector(stage.cost, size) for stage in self.stages]
        for at, stage in enumerate(self.stages):
            following = next((later for later in range(at + 1, len(costs)) if costs[later].any()), at)
            guided = following > at and not stage.slack and not self.stages[following].slack
            try:
                self._settle(stage, costs[at], costs[following] if guided else np.zeros(size), on_step)
            except Halt:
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
        part = _Part(self.matrix, self.best)
        if self.best is None and part.matrix.plainly_impossible():
            return
        if not len(part.columns):
            self.best = part.known
            return
        tree = Tree(part.matrix, cost[part.columns], guide[part.columns], part.hints(self.hints))
        if self.best is not None:
            tree.offer(self.best[part.columns])
        self._search(tree, part, on_step)
        if self.best is not None and stage is not self.stages[-1]:
            ties, starts = tree.narrowed(stage.slack)
            self.matrix = part.whole_matrix(ties if stage.slack else ties.holding(tree.cost, tree.value))
            self.starts = [part.whole_limits(limits) for limits in starts]

    def _search(self, tree: Tree, part: "_Part", on_step: Callable[[], None]) -> None:
        noted = tree.best

        def note() -> None:
            nonlocal noted
            if tree.best is not None and tree.best is not noted:
                noted, self.best = tree.best, part.whole(tree.best)
            self.gap = tree.value - tree.floor

        def tick() -> None:
            note()
            on_step()
            if monotonic() >= self.deadline:
                raise Halt

        tree.tick, proven = tick, False
        with suppress(Unsure):
            proven = tree.search(part.starts(self.starts), MOST_STEPS)
        if not proven:
            tick()
            found, proven = cheapest(tree.narrowed(0)[0], tree.cost, tree.value, self.deadline)
            if found is not None:
                tree.offer(found)
        note()
        if not proven:
            raise Halt


class _Part:
    """The variables of a program that are still free, and the way between their numbering and the program's."""

    def __init__(self, matrix: Matrix, solution: Floats | None) -> None:
        self.matrix, self.columns = matrix.free_part() if solution is None else matrix.shrunk()
        self.known = (matrix.lower if solution is None else solution).copy()

    def whole(self, x: Floats) -> Floats:
        found = self.known.copy()
        found[self.columns] = x
        return found

    def whole_matrix(self, matrix: Matrix) -> Matrix:
        lower, upper = self.whole(matrix.lower), self.whole(matrix.upper)
        return replace(matrix, column=self.columns[matrix.column], lower=lower, upper=upper)

    def whole_limits(self, limits: Limits) -> Limits:
        return tuple((int(self.columns[variable]), least, most) for variable, least, most in limits)

    def hints(self, hints: Hints) -> Hints:
        return Hints(hints.ranks[self.columns], lambda x: hints.completed(self.whole(x))[self.columns])

    def starts(self, starts: list[Limits]) -> list[Limits]:
        """The branches that the known values do not rule out."""
        place = np.full(len(self.known), -1)
        place[self.columns] = np.arange(len(self.columns))
        found = [
            tuple((int(place[at]), least, most) for at, least, most in limits if place[at] >= 0)
            for limits in starts
            if all(place[at] >= 0 or least <= self.known[at] <= most for at, least, most in limits)
        ]
        return list(dict.fromkeys(found))
