"""Branch and bound for one priority.

The next priority, the guide, is added to the cost at a weight too small to matter. It breaks the many ties among which
the linear solver would wander, and its prices later rule out most of what the next stage would have to consider.
Effort is counted in steps, never in seconds, so the same program always gives the same solution.
"""

from collections.abc import Callable
from heapq import heappop, heappush
from itertools import count
from math import ceil, inf
from typing import NamedTuple

import numpy as np

from core.solver.matrix import Floats, Ints, Matrix
from core.solver.relaxation import TOLERANCE, Point, Relaxation, Unsure

DERIVED, PLAIN, KEY = 0, 1, 2
"""Ranks of variables. Plain ones are branched on only when all of KEY and above are whole."""

FIRST_DIVE = 24  # The step at which to look for a solution, however poor, if the search is still going.
_PATIENCE = 8  # Variables to try in vain before settling for the best so far.
_GOOD_RISE = 0.2  # A variable that raises the bound this much on both sides is taken at once.

Limits = tuple[tuple[int, float, float], ...]
"""What has been decided in one branch: (variable, least, most)."""


class Hints(NamedTuple):
    """What the search cannot tell from the numbers."""

    ranks: Ints  # Variables of a higher rank are tried first.
    completed: Callable[[Floats], Floats] = lambda x: x  # Sets the DERIVED ones from the others.


class Branch(NamedTuple):
    """They sort into the order of work: the lowest level, then the newest."""

    level: float  # No solution here costs less.
    age: int
    limits: Limits
    point: Point
    fractional: dict[int, float]  # The variables worth branching on, the likeliest first, with their values.
    surest: tuple[int, float] | None  # The plain variable that is the nearest short of a whole number.


class Tree:
    """`open` always covers every solution. `tick` is called before each step, and may raise to end the search."""

    def __init__(self, matrix: Matrix, cost: Floats, guide: Floats, hints: Hints) -> None:
        self.matrix, self.cost, self.hints = matrix, cost, hints
        ends = guide * matrix.lower, guide * matrix.upper
        least, most = np.minimum(*ends).sum(), np.maximum(*ends).sum()
        weight = 2.0 ** -np.frexp(8 * (most - least))[1]
        self.guided = cost + weight * guide
        self.allowance = weight * most  # The most that the guide can add.
        self.relaxation = Relaxation(matrix, self.guided)
        self.tick: Callable[[], None] = lambda: None
        self.best: Floats | None = None
        self.value, self.floor = inf, -inf  # The cost of the best solution yet, and one that none can beat.
        self.open: list[Branch] = []
        self.steps = 0
        self.ages = count(0, -1)
        self.gains: dict[int, float] = {}  # How much branching on each variable helped when it was last tried.

    def search(self, starts: list[Limits], most_steps: float) -> bool:
        """Whether `best` is proven within so many steps; if it is None, that there is no solution."""
        self.open = sorted(branch for limits in starts if (branch := self._solve(limits, None)))
        next_dive = FIRST_DIVE
        while self.open and self.open[0].level < self.value:
            self.floor = self.open[0].level
            if self.steps >= most_steps:
                return False
            if self.steps >= next_dive:
                self._dive(self.open[0], 3 * self.steps + 10)
                next_dive = 3 * self.steps
            else:
                sides = self._split(self.open[0])
                heappop(self.open)
                for side in sorted(sides, key=lambda side: -side.point.bound):
                    heappush(self.open, side._replace(age=next(self.ages)))
        return True

    def offer(self, x: Floats) -> None:
        """Keep a whole solution if it is better, and really is a solution."""
        if (self.best is None or self.guided @ x < self.guided @ self.best) and self.matrix.allows(x):
            self.best, self.value = x, float(self.cost @ x)

    def narrowed(self, slack: float) -> tuple[Matrix, list[Limits]]:
        """Limits kept by every solution that is as good as the best, give or take the slack; and where those lie."""
        most = inf if self.best is None else float(self.guided @ self.best) + slack
        hull, starts = None, []
        for branch in sorted(self.open):
            if branch.point.bound <= most < inf:
                part = self.relaxation.within(branch.point, *self._bounds(branch.limits), most)
                hull = part if hull is None else hull.covering(part)
                starts.append(branch.limits)
        return (self.matrix, [()]) if hull is None else (hull, starts)

    def _bounds(self, limits: Limits) -> tuple[Floats, Floats]:
        lower, upper = self.matrix.lower.copy(), self.matrix.upper.copy()
        for variable, least, most in limits:
            lower[variable], upper[variable] = max(least, lower[variable]), min(most, upper[variable])
        return lower, upper

    def _solve(self, limits: Limits, start: Point | None) -> Branch | None:
        self.tick()
        self.steps += 1
        lower, upper = self._bounds(limits)
        if (found := self.relaxation.solve(lower, upper, start, self.value + self.allowance + 0.01)) is None:
            return None
        point, x, ranks = found[0], found[1].clip(lower, upper), self.hints.ranks
        off = abs(x - x.round())
        if off[ranks > DERIVED].max(initial=0) < 0.01:
            self.offer(self.hints.completed(x.round()))
        loose = np.flatnonzero(off > (TOLERANCE if off.max() > TOLERANCE else 0))
        plain = loose[ranks[loose] == PLAIN]
        surest = max(zip(plain.tolist(), x[plain].tolist(), strict=True), key=lambda each: each[1] % 1, default=None)
        loose = loose[ranks[loose] >= min(ranks[loose].max(initial=0), KEY)]
        loose = loose[np.lexsort((-off[loose].round(4), -ranks[loose]))]
        fractional = dict(zip(loose.tolist(), x[loose].tolist(), strict=True))
        return Branch(ceil(point.bound - self.allowance), next(self.ages), limits, point, fractional, surest)

    def _side(self, branch: Branch, variable: int, value: float, up: bool) -> Branch | None:
        limit = (variable, ceil(value), inf) if up else (variable, -inf, ceil(value) - 1)
        return self._solve((*branch.limits, limit), branch.point)

    def _dive(self, branch: Branch | None, last_step: int) -> None:
        """Give out one job after another to whoever nearly has it, in the hope of a better solution soon."""
        while branch and branch.level < self.value and branch.fractional and self.steps < last_step:
            choice = branch.surest or next(iter(branch.fractional.items()))
            branch = self._side(branch, *choice, up=True) or self._side(branch, *choice, up=False)

    def _split(self, branch: Branch) -> list[Branch]:
        """Try both sides of the likeliest variables, and take the pair that raises the bound the most."""
        if not branch.fractional:
            raise Unsure
        best, idle = 0.0, 0
        chosen: list[Branch] = []
        for variable in sorted(branch.fractional, key=lambda variable: -self.gains.get(variable, inf)):
            if idle >= _PATIENCE or self.gains.get(variable, inf) <= best or (idle and variable in self.gains):
                break
            tried = [self._side(branch, variable, branch.fractional[variable], up) for up in (True, False)]
            sides = [side for side in tried if side]
            rises = [max(side.point.bound - branch.point.bound, 1e-4) if side else 1e9 for side in tried]
            self.gains[variable] = gain = rises[0] * rises[1]
            if min(rises) >= _GOOD_RISE or sum(side.level < self.value for side in sides) < 2:
                return sides
            idle += 1
            if gain > best:
                best, chosen, idle = gain, sides, 0
        return chosen
