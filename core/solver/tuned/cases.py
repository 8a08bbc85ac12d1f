"""Split one priority's program into cases by its counts, so that the prices rule out more.

"Ann teaches at most two 4-credit sections" and "at least three" cover every plan between them, and each has a far
better relaxation than the whole. Only when every count is whole is it split on who takes a section. The split
is kept short: CBC's cuts do better on whatever a few hundred relaxations do not settle.

The next priority, the guide, is added to the cost at a weight too small to matter. It breaks the many ties among which
the linear solver would wander, and its prices rule out most of what the next stage would have to consider.
"""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from heapq import heappop, heappush
from itertools import count
from math import ceil, inf
from typing import NamedTuple

import numpy as np

from core.solver.tuned.matrix import Flags, Floats, Ints, Matrix
from core.solver.tuned.relaxation import TOLERANCE, LinearRelaxation, Point, binary_digits

DERIVED = 0  # The rank of a variable that follows from the counts,
TAKING = 1  # of one that gives a job to a person,
COUNT = 2  # and the lowest rank of a count.

_PATIENCE = 8  # Counts to try in vain before settling for the best so far.
_GOOD_RISE = 0.2  # A count that raises the bound this much on both sides is taken at once.


class Hints(NamedTuple):
    """What cannot be told from the numbers."""

    ranks: Ints  # Counts of a higher rank are tried first.
    completed: Callable[[Floats], Floats] = lambda x: x  # Sets the DERIVED variables from the others.


class Assumption(NamedTuple):
    variable: int
    least: float
    most: float


Assumptions = tuple[Assumption, ...]


class Fraction(NamedTuple):
    variable: int
    value: float


@dataclass(frozen=True, order=True)
class Branch:
    """They sort into the order of work: the lowest floor, then the newest."""

    floor: float  # No solution in this case costs less.
    age: int
    assumptions: Assumptions = field(compare=False)
    point: Point = field(compare=False)
    fractions: list[Fraction] = field(compare=False)  # What it could be split on, the likeliest to help first.


class CaseSplit:
    """`cases` is a heap that always covers every solution. `tick` is called before each relaxation is solved."""

    def __init__(self, matrix: Matrix, cost: Floats, guide: Floats, hints: Hints, tick: Callable[[], None]) -> None:
        self.matrix = matrix
        self.cost = cost
        self.hints = hints
        self.tick = tick

        guide_range = abs(guide) @ (matrix.upper - matrix.lower)
        weight = 2.0 ** -binary_digits(8 * guide_range)
        self.guided = cost + weight * guide
        self.most_guide = weight * np.maximum(guide * matrix.lower, guide * matrix.upper).sum()
        self.relaxation = LinearRelaxation(matrix, self.guided)

        self.cases: list[Branch] = []
        self.best: Floats | None = None
        self.value = inf  # The cost of the best solution yet.
        self.relaxations = 0  # How many have been solved.
        self.ever_used = np.zeros(len(cost), dtype=bool)  # The variables that any of them has had above 0.
        self._ages = count(0, -1)
        self._gains: dict[int, float] = {}  # How much splitting on each count helped when it was last tried.

    def begin(self, starts: list[Assumptions]) -> None:
        cases = [self._case(assumptions, None) for assumptions in starts]
        self.cases = sorted(case for case in cases if case)

    @property
    def floor(self) -> float:
        """No solution costs less."""
        if not self.cases:
            return self.value
        return min(self.cases[0].floor, self.value)

    def offer(self, x: Floats) -> None:
        """Keep a whole solution if it is better, and really is a solution."""
        is_better = self.best is None or self.guided @ x < self.guided @ self.best
        if is_better and self.matrix.allows(x):
            self.best = x
            self.value = float(self.cost @ x)

    def split_first(self) -> None:
        sides = self._best_sides(self.cases[0])
        heappop(self.cases)
        for side in sorted(sides, key=lambda side: -side.point.bound):
            heappush(self.cases, replace(side, age=next(self._ages)))

    def never_taken(self) -> Flags:
        """The takings that no relaxation has used, nor the best solution. The few others make good plans."""
        is_used = self.ever_used
        if self.best is not None:
            is_used = is_used | (self.best > 0)
        is_taking: Flags = self.hints.ranks == TAKING
        return is_taking & ~is_used

    def still_open(self) -> Matrix:
        """The program, narrowed to what could cost less than the best. It has room for the best too, as CBC's start."""
        cases = [case for case in self.cases if case.floor < self.value]
        hull = self._narrowed(cases, self.value - 1 + self.most_guide)
        if self.best is None:
            return hull
        totals = self.matrix.times(self.best)
        return hull.covering(replace(self.matrix, low=totals, high=totals, lower=self.best, upper=self.best))

    def ties(self, slack: float = 0) -> tuple[Matrix, list[Branch]]:
        """The program, narrowed to what is as good as the best, give or take the slack; and the cases that holds."""
        assert self.best is not None
        most = float(self.guided @ self.best) + slack
        cases = [case for case in sorted(self.cases) if case.point.bound <= most and case.floor <= self.value + slack]
        return self._narrowed(cases, most), cases

    def around_best(self) -> Matrix:
        """As `ties`, for the one case that holds the best solution. No other case has a better one."""
        assert self.best is not None
        best = self.best
        holding = [case for case in self.cases if all(a.least <= best[a.variable] <= a.most for a in case.assumptions)]
        return self._narrowed(holding, float(self.guided @ best))

    def _narrowed(self, cases: list[Branch], most: float) -> Matrix:
        parts = (self.relaxation.within(case.point, *self._bounds(case.assumptions), most) for case in cases)
        hull = next(parts, self.matrix)
        for part in parts:
            hull = hull.covering(part)
        return hull

    def _bounds(self, assumptions: Assumptions) -> tuple[Floats, Floats]:
        lower, upper = self.matrix.lower.copy(), self.matrix.upper.copy()
        for variable, least, most in assumptions:
            lower[variable] = max(least, lower[variable])
            upper[variable] = min(most, upper[variable])
        return lower, upper

    def _case(self, assumptions: Assumptions, start: Point | None) -> Branch | None:
        """None if it has no solution."""
        self.tick()
        self.relaxations += 1
        lower, upper = self._bounds(assumptions)
        found = self.relaxation.solve(lower, upper, start, enough=self.value + self.most_guide + 0.01)
        if found is None:
            return None
        point, x = found
        x = x.clip(lower, upper)
        self.ever_used |= x > TOLERANCE
        ranks = self.hints.ranks
        distance = abs(x - x.round())
        if distance[ranks > DERIVED].max(initial=0) < 0.01:
            self.offer(self.hints.completed(x.round()))

        loose = np.flatnonzero(distance > TOLERANCE)
        candidates = loose[ranks[loose] >= COUNT]
        if not len(candidates):
            candidates = loose[ranks[loose] == TAKING]
        candidates = candidates[np.lexsort((-distance[candidates].round(4), -ranks[candidates]))]
        return Branch(
            floor=ceil(point.bound - self.most_guide),
            age=next(self._ages),
            assumptions=assumptions,
            point=point,
            fractions=[Fraction(at, float(x[at])) for at in candidates.tolist()],
        )

    def _rounded_up(self, case: Branch, fraction: Fraction) -> Branch | None:
        assumption = Assumption(fraction.variable, ceil(fraction.value), inf)
        return self._case((*case.assumptions, assumption), case.point)

    def _rounded_down(self, case: Branch, fraction: Fraction) -> Branch | None:
        assumption = Assumption(fraction.variable, -inf, ceil(fraction.value) - 1)
        return self._case((*case.assumptions, assumption), case.point)

    def _best_sides(self, case: Branch) -> list[Branch]:
        """Strong branching: try both sides of the likeliest counts, and take the pair that raises the bound most."""
        chosen: list[Branch] = []
        best_gain = 0.0
        in_vain = 0
        for fraction in sorted(case.fractions, key=lambda each: -self._gains.get(each.variable, inf)):
            earlier_gain = self._gains.get(fraction.variable, inf)
            if in_vain >= _PATIENCE or earlier_gain <= best_gain or (in_vain and earlier_gain < inf):
                break
            up, down = self._rounded_up(case, fraction), self._rounded_down(case, fraction)
            sides = [side for side in (up, down) if side]
            rise_up, rise_down = _rise(case, up), _rise(case, down)
            gain = rise_up * rise_down
            self._gains[fraction.variable] = gain

            promising = [side for side in sides if side.floor < self.value]
            if min(rise_up, rise_down) >= _GOOD_RISE or len(promising) < 2:
                return sides
            in_vain += 1
            if gain > best_gain:
                chosen, best_gain, in_vain = sides, gain, 0
        return chosen


def _rise(case: Branch, side: Branch | None) -> float:
    if side is None:
        return 1e9
    return max(side.point.bound - case.point.bound, 1e-4)
