"""Branch and bound for one priority.

The next priority is added to the cost at a weight too small to matter. It breaks the many ties among which the linear
solver would wander, and its prices later rule out most of what the next stage would have to consider.
"""

from collections.abc import Callable
from dataclasses import replace
from heapq import heappop, heappush
from itertools import count
from math import ceil, inf
from typing import NamedTuple

import numpy as np

from core.solver.matrix import Flags, Floats, Matrix
from core.solver.relaxation import TOLERANCE, Point, Relaxation, Unsure

_PATIENCE = 8
_FIRST_DIVE = 100

Limits = tuple[tuple[int, float, float], ...]
"""What has been decided in one branch: (variable, least, most)."""


class Branch(NamedTuple):
    """They sort into the order of work: the lowest level, then the newest."""

    level: float  # No solution here costs less.
    age: int
    limits: Limits
    point: Point


class Tree:
    """`open` always covers every solution. `tick` is called after each step, and may raise to end the search."""

    def __init__(
        self, matrix: Matrix, cost: Floats, guide: Floats, first: Flags, best: Floats | None, tick: Callable[[], None]
    ) -> None:
        self.matrix, self.cost, self.first, self.tick = matrix, cost, first, tick
        ends = guide * matrix.lower, guide * matrix.upper
        least, most = np.minimum(*ends).sum(), np.maximum(*ends).sum()
        weight = 2.0 ** -np.frexp(8 * (most - least))[1]
        self.guided, self.allowance = cost + weight * guide, weight * most
        self.relaxation = Relaxation(matrix, self.guided)
        self.best, self.value = best, inf if best is None else float(cost @ best)
        self.open: list[Branch] = []
        self.floor = -inf  # No solution costs less.
        self.steps = 0
        self.ages = count(0, -1)
        self.gains: dict[int, float] = {}  # How much branching on each variable helped when it was last tried.

    def search(self, starts: list[Limits], most_steps: float) -> bool:
        """Whether `best` is proven within so many steps; if it is None, that there is no solution."""
        self.open = sorted(branch for limits in starts if (branch := self._solve(limits, None)))
        next_dive = _FIRST_DIVE
        while self.open and self.open[0].level < self.value:
            self.floor = self.open[0].level
            if self.steps >= most_steps:
                return False
            if self.steps >= next_dive:
                self._dive(self.open[0])
                next_dive = 3 * self.steps
                continue
            sides = self._split(self.open[0])
            heappop(self.open)
            for side in sorted(sides, key=lambda side: -side.point.bound):
                heappush(self.open, side._replace(age=next(self.ages)))
        return True

    def offer(self, x: Floats) -> None:
        """Keep a whole solution if it is better, and really is a solution."""
        if (self.best is None or self.guided @ x < self.guided @ self.best) and self.matrix.allows(x):
            self.best, self.value = x, float(self.cost @ x)

    def _bounds(self, limits: Limits) -> tuple[Floats, Floats]:
        lower, upper = self.matrix.lower.copy(), self.matrix.upper.copy()
        for variable, least, most in limits:
            lower[variable], upper[variable] = max(least, lower[variable]), min(most, upper[variable])
        return lower, upper

    def _solve(self, limits: Limits, start: Point | None) -> Branch | None:
        self.tick()
        self.steps += 1
        point = self.relaxation.solve(*self._bounds(limits), start, self.value + self.allowance)
        if point is None:
            return None
        if abs((x := point.x.round()) - point.x).max() < 0.01:
            self.offer(x)
        return Branch(ceil(point.bound - self.allowance), next(self.ages), limits, point)

    def _side(self, branch: Branch, variable: int, up: bool) -> Branch | None:
        above = ceil(branch.point.x[variable])
        return self._solve(
            (*branch.limits, (variable, above, inf) if up else (variable, -inf, above - 1)), branch.point
        )

    def _fractional(self, branch: Branch) -> list[int]:
        """The variables worth branching on, the least settled first."""
        off = abs(branch.point.x - branch.point.x.round())
        found = np.flatnonzero(off > TOLERANCE)
        if not len(found):
            found = np.flatnonzero(off > 1e-11)
        if self.first[found].any():
            found = found[self.first[found]]
        return found[np.argsort(-off[found].round(4), kind="stable")].tolist()

    def _dive(self, branch: Branch | None) -> None:
        """Round one variable after another, in the hope of a better solution soon."""
        while branch and branch.level < self.value and (found := self._fractional(branch)):
            variable = found[0]
            up = bool(branch.point.x[variable] % 1 >= 0.5)
            side = self._side(branch, variable, up)
            if not side or side.level > branch.level:
                other = self._side(branch, variable, not up)
                side = other if other and (not side or other.point.bound < side.point.bound) else side
            branch = side

    def _split(self, branch: Branch) -> list[Branch]:
        """Try both sides of the likeliest variables, and take the pair that raises the bound the most."""
        found = sorted(self._fractional(branch), key=lambda variable: -self.gains.get(variable, inf))
        if not found:
            raise Unsure
        best, chosen, idle = 0.0, [], 0
        for variable in found:
            if idle >= _PATIENCE or self.gains.get(variable, inf) <= best or (idle and variable in self.gains):
                break
            sides = [self._side(branch, variable, up) for up in (True, False)]
            rises = [max(side.point.bound - branch.point.bound, 1e-4) if side else 1e9 for side in sides]
            self.gains[variable] = gain = rises[0] * rises[1]
            idle += 1
            if gain > best:
                best, chosen, idle = gain, [side for side in sides if side], 0
            if sum(side is not None and side.level < self.value for side in sides) < 2:  # Nothing is lost by it.
                chosen = [side for side in sides if side]
                break
        return chosen

    def narrowed(self, slack: float) -> tuple[Matrix, list[Limits]]:
        """Limits that hold for every solution as good as the best, but for the slack; and the branches that have any."""
        assert self.best is not None
        most = float(self.guided @ self.best) + slack
        hull, starts = None, []
        for branch in sorted(self.open):
            if branch.point.bound <= most:
                part = self.relaxation.within(branch.point, *self._bounds(branch.limits), most)
                hull = part if hull is None else _covering(hull, part)
                starts.append(branch.limits)
        return (self.matrix, [()]) if hull is None else (hull, starts)


def _covering(one: Matrix, other: Matrix) -> Matrix:
    low, lower = np.minimum(one.low, other.low), np.minimum(one.lower, other.lower)
    return replace(
        one, low=low, high=np.maximum(one.high, other.high), lower=lower, upper=np.maximum(one.upper, other.upper)
    )
