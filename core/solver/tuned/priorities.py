"""Settle the stages in order. Each leaves a smaller program, holding only what ties with its best solution."""

from collections.abc import Callable, Sequence
from math import inf
from time import monotonic

import numpy as np

from core.solver.stages import Stage
from core.solver.tuned.cases import Assumption, Assumptions, Hints
from core.solver.tuned.matrix import Floats, Matrix, vector
from core.solver.tuned.settling import Settling
from core.solver.tuned.shrinking import Remainder, free_part, shrunk

GUIDED = True
MOST_RELAXATIONS = 300  # After so many in one stage, all the cases that are left go to CBC together.
FEW_RELAXATIONS = 30  # Likewise, once an earlier stage has shown that splitting does not settle this program.


class Halt(Exception):
    """Ends a run unfinished. `watch` may raise it."""


class Tuning:
    """What the maker of a program knows that its numbers do not show. This one only ranks the variables."""

    def __init__(self, hints: Hints) -> None:
        self.hints = hints

    def is_deferred(self, stage: Stage) -> bool:
        """Whether the stage's cost means nothing until it is prepared."""
        return False

    def prepare(self, stage: Stage, matrix: Matrix, best: Floats | None) -> Matrix:
        """The program with what only this stage needs. Brings `best` into line with it."""
        return matrix

    def estimate(self, stage: Stage, settling: Settling, rest: Remainder) -> bool:
        """Where a split into cases would not help, find a floor and a start in another way. Returns whether it did."""
        return False


class Priorities:
    """While `run` works, `watch` may read the best solution yet, how many stages are settled, and the `gap`."""

    def __init__(self, matrix: Matrix, stages: Sequence[Stage], tuning: Tuning, deadline: float = inf) -> None:
        self.matrix = matrix
        self.stages = stages
        self.tuning = tuning
        self.deadline = deadline
        self.watch: Callable[[], None] = lambda: None

        self.best: Floats | None = None
        self.settled = 0
        self.gap = inf  # By how much the current stage's cost could still fall.

        self._costs = [vector(stage.cost, len(matrix.lower)) for stage in stages]
        self._starts: list[Assumptions] = [()]  # The cases in which the ties lie.
        self._most_relaxations = MOST_RELAXATIONS
        self._noted: Floats | None = None  # `best`, as its stage has it.
        self._last: tuple[Settling, Remainder] | None = None

    def run(self, is_shown: bool = True) -> bool:
        """Whether it finished. If so and `best` is None, there is no solution.

        An answer that is shown always comes from CBC. Any other may end with a relaxation that settles the question.
        """
        try:
            for at in range(len(self.stages)):
                if self._matters(at):
                    self._settle(at, is_shown)
                    if self.best is None:
                        break
                self.settled = at + 1
                self.gap = inf
            if is_shown and self._last and self.best is not None:
                settling, rest = self._last
                self.best = rest.whole(settling.cbcs_solution())
        except Halt:
            return False
        return True

    def _matters(self, at: int) -> bool:
        """A stage that costs nothing is passed over, unless it is the last and no solution has been sought."""
        is_last = at == len(self.stages) - 1
        return bool(self.stages[at].cost) or (is_last and self.best is None)

    def _settle(self, at: int, is_shown: bool) -> None:
        stage, cost = self.stages[at], self._costs[at]
        self.matrix = self.tuning.prepare(stage, self.matrix, self.best)
        if self.best is None:
            rest = free_part(self.matrix)
            start = None
        else:
            rest = shrunk(self.matrix)
            start = self.best[rest.columns]
            if not cost[rest.columns].any() and stage.carry is None:
                return

        settling = Settling(rest.matrix, cost[rest.columns], start, self.deadline)
        settling.tick = lambda: self._tick(settling, rest)
        self._noted = start
        self._last = settling, rest
        if not self.tuning.estimate(stage, settling, rest):
            guide = self._guide(at)[rest.columns]
            settling.by_cases(guide, self._hints(rest), self._starts_in(rest), self._most_relaxations)
        if settling.is_hard:
            self._most_relaxations = FEW_RELAXATIONS
        settling.by_cbc()
        if is_shown and settling.best is None:
            settling.confirm_no_solution()
        self._note(settling, rest)
        if self.best is not None and at < len(self.stages) - 1:
            self._keep_ties(at, settling, rest)

    def _keep_ties(self, at: int, settling: Settling, rest: Remainder) -> None:
        assert self.best is not None
        carry, cost = self.stages[at].carry, self._costs[at]
        slack = 0.0
        if carry is not None:
            slack = self.matrix.upper[carry]
        ties, starts = settling.ties(slack)
        self.matrix = rest.whole_matrix(ties)

        held = np.where(self.matrix.lower < self.matrix.upper, cost, 0)
        if carry is None:
            self.matrix = self.matrix.with_sum(held, -inf, float(held @ self.best))
        else:
            self.best[carry] = 0
            held[carry] = -1
            value = float(held @ self.best)
            self.matrix = self.matrix.with_sum(held, value, value)

        self._starts = []
        for start in starts:
            renumbered = [each._replace(variable=int(rest.columns[each.variable])) for each in start]
            self._starts.append(tuple(renumbered))

    def _guide(self, at: int) -> Floats:
        """The next cost that there is. A coarse stage keeps more than its ties, so it has no guide and is none."""
        following = [later for later in range(at + 1, len(self.stages)) if self.stages[later].cost]
        if GUIDED and following:
            this, next_stage = self.stages[at], self.stages[following[0]]
            if this.carry is None and next_stage.carry is None and not self.tuning.is_deferred(next_stage):
                return self._costs[following[0]]
        return np.zeros(len(self.matrix.lower))

    def _hints(self, rest: Remainder) -> Hints:
        hints = self.tuning.hints
        return Hints(hints.ranks[rest.columns], lambda x: hints.completed(rest.whole(x))[rest.columns])

    def _starts_in(self, rest: Remainder) -> list[Assumptions]:
        """The cases that the known values do not rule out, in the numbering of what is left."""
        place = np.full(len(rest.known), -1)
        place[rest.columns] = np.arange(len(rest.columns))
        found = []
        for start in self._starts:
            known = [each for each in start if place[each.variable] < 0]
            if all(each.least <= rest.known[each.variable] <= each.most for each in known):
                still_open = [each for each in start if each not in known]
                found.append(tuple(Assumption(int(place[at]), least, most) for at, least, most in still_open))
        return list(dict.fromkeys(found))

    def _note(self, settling: Settling, rest: Remainder) -> None:
        if settling.best is None:
            return
        if settling.best is not self._noted:
            self._noted = settling.best
            self.best = rest.whole(settling.best)
        self.gap = settling.value - settling.floor

    def _tick(self, settling: Settling, rest: Remainder) -> None:
        self._note(settling, rest)
        self.watch()
        if monotonic() >= self.deadline:
            raise Halt
