"""Find the best solution for one stage: narrow the model by its relaxation, and let CBC solve what is left.

Effort is counted in relaxations and nodes, never in seconds, so the same program always gives the same solution.
"""

from collections.abc import Callable
from dataclasses import replace
from math import inf

import numpy as np

from core.errors import SolverError
from core.solver.cbc import UNCONFIRMED
from core.solver.tuned.cases import Assumptions, CaseSplit, Hints
from core.solver.tuned.handover import cheapest
from core.solver.tuned.matrix import Flags, Floats, Matrix, sums
from core.solver.tuned.relaxation import NoRelaxation
from core.solver.tuned.shrinking import without

FIRST_SHORTLIST = 30  # After so many relaxations, have CBC look for a start among the takings that they used.
START_NODES = 200  # How long CBC may look for a start.
FIRST_NODES = 300  # CBC shows nothing while it runs, so it is stopped now and then to report a better solution.
_SECOND_OPINION_NODES = 20
_GUIDE_SCALE = 2**14  # Makes the small weight of the guide large enough for CBC to notice.


class Settling:
    """`tick` is called before each piece of work, and may raise to end it all."""

    def __init__(self, matrix: Matrix, cost: Floats, start: Floats | None, deadline: float) -> None:
        self.matrix = matrix
        self.cost = cost
        self.deadline = deadline
        self.tick: Callable[[], None] = lambda: None
        self.best = start
        self.floor = -inf  # No solution costs less.
        self.is_hard = False  # Whether the split into cases failed to settle it.
        self._cbcs_best: Floats | None = None  # The last solution from CBC that was as cheap as the best.
        self._split: CaseSplit | None = None

    @property
    def value(self) -> float:
        if self.best is None:
            return inf
        return float(self.cost @ self.best)

    @property
    def is_settled(self) -> bool:
        return self.floor >= self.value

    def by_cases(self, guide: Floats, hints: Hints, starts: list[Assumptions], most_relaxations: int) -> None:
        """Raise the floor and look for a start, as far as the relaxation goes."""
        try:
            split = CaseSplit(self.matrix, self.cost, guide, hints, self._catch_up)
            if self.best is not None:
                split.offer(self.best)
            split.begin(starts)
            self._split = split
            self._work_through(split, most_relaxations)
            if split.floor < split.value:
                self.is_hard = True
                self._try_shortlist(split)
        except NoRelaxation:
            pass
        self._catch_up()

    def try_without(self, left_out: Flags, cost: Floats) -> None:
        """Have CBC look briefly for a better start, in the far smaller model that lacks these variables."""
        self._catch_up()
        model = self._still_open()
        start = self.best
        if start is not None and start[left_out].any():
            start = None
        model = replace(model, upper=np.where(left_out, model.lower, model.upper))
        found = cheapest(model, cost, self.deadline, start=start, most_nodes=START_NODES)
        self._take_from_cbc(found.x)

    def by_cbc(self) -> None:
        """Give CBC all that could still be better than the best."""
        nodes = FIRST_NODES
        while not self.is_settled:
            self.tick()
            found = cheapest(self._still_open(), self.cost, self.deadline, start=self.best, most_nodes=nodes)
            self._take_from_cbc(found.x)
            self.floor = max(self.floor, min(found.floor, self.value))
            nodes *= 8

    def ties(self, slack: float) -> tuple[Matrix, list[Assumptions]]:
        """The program, narrowed to what is as good as the best, give or take the slack; and the cases that holds."""
        if not self._split:
            return self.matrix, [()]
        matrix, cases = self._split.ties(slack)
        return matrix, [case.assumptions for case in cases]

    def cbcs_solution(self) -> Floats:
        """Once settled: the solution that is shown. It is CBC's, of the model as far as it has been narrowed."""
        assert self.best is not None
        if self._cbcs_best is not None and np.array_equal(self._cbcs_best, self.best):
            return self.best
        model = self.matrix.with_sum(self.cost, self.floor, inf)
        if self._split:
            model = self._split.around_best()
        found = cheapest(model, self.cost, inf, start=self.best, most_nodes=_SECOND_OPINION_NODES, is_easy=True)
        if found.x is None or self.cost @ found.x != self.value:
            raise SolverError(UNCONFIRMED)
        return found.x

    def confirm_no_solution(self) -> None:
        """Where the relaxation found none, give CBC the rows that contradict each other. It must find none either."""
        if not self._split:
            return
        rows = self.matrix.only_rows(self._split.relaxation.contradicting | self.matrix.impossible_rows())
        is_unused = sums(rows.column, np.ones(len(rows.column)), len(self.cost)) == 0
        model = without(rows, is_unused).matrix
        nothing = np.zeros(len(model.lower))
        found = cheapest(model, nothing, self.deadline, most_nodes=_SECOND_OPINION_NODES, is_easy=True)
        if found.x is not None:
            self._split = None
            self.floor = -inf
            self.by_cbc()

    def _still_open(self) -> Matrix:
        """The program, narrowed to the best solution and all that could be better."""
        if self._split:
            return self._split.still_open()
        return self.matrix

    def _take_from_cbc(self, x: Floats | None) -> None:
        if x is None or self.cost @ x > self.value:
            return
        self._cbcs_best = x
        if self._split:
            self._split.offer(x)
            self.best = self._split.best
        else:
            self.best = x

    def _catch_up(self) -> None:
        if self._split:
            self.best = self._split.best
            self.floor = max(self.floor, self._split.floor)
        self.tick()

    def _work_through(self, split: CaseSplit, most_relaxations: int) -> None:
        next_shortlist = FIRST_SHORTLIST
        while split.floor < split.value and split.relaxations < most_relaxations:
            if split.relaxations >= next_shortlist:
                self._try_shortlist(split)
                next_shortlist = 4 * split.relaxations
            elif split.cases[0].fractions:
                split.split_first()
            else:  # It is whole and yet no solution, which only rounding errors lead to.
                return

    def _try_shortlist(self, split: CaseSplit) -> None:
        """The guide counts too, since this start may be all that there is time for."""
        self.try_without(split.never_taken(), split.guided * _GUIDE_SCALE)
