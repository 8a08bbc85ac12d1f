"""What advice asks of the solver besides a plan. Runs in the solver's process."""

from collections.abc import Callable, Collection, Sequence
from itertools import count
from time import monotonic

import numpy as np

from core.advice.fixes.elastic import SECTION_PRICE, Elastic, Leeway
from core.model.objective import priorities, reassigned
from core.model.problem import Problem
from core.model.program import Program, Terms
from core.model.rules import lawful
from core.solver.descent import Descent, Halt
from core.solver.matrix import Matrix
from core.solver.mixes import Mixes
from core.solver.stages import exact_stages
from core.solver.tree import DERIVED, KEY, PLAIN, Hints

_PATIENCE = 250  # Steps without a better fix, after which the one in hand will do.


def _descent(program: Program, cost: Terms, deadline: float, counts: Sequence[int] | None = None) -> Descent:
    """Branches first on how many sections people take: on `counts` if the program has its own, else on added ones."""
    mixes = Mixes(program) if counts is None else None
    stages = list(exact_stages("cost", cost, program.upper))
    ranks = np.full(len(program.upper), KEY)
    ranks[: sum(map(len, program.takes))] = PLAIN
    if mixes:
        ranks[mixes.choices], ranks[mixes.counts], ranks[mixes.totals] = DERIVED, KEY + 1, KEY + 2
    ranks[list(counts or ())] = KEY + 1
    hints = Hints(ranks, mixes.completed) if mixes else Hints(ranks)
    return Descent(Matrix.of(program.upper, program.rows), stages, hints, deadline)


def contradictory(
    report: object, problem: Problem, needed: Collection[int], waived: Collection[tuple[str, int]], seconds: float
) -> bool:
    """Whether there is provably no plan, even staffing only the needed jobs and waiving each (rule, person)."""
    deadline = monotonic() + seconds
    program = lawful(problem)
    program.rows = [
        row._replace(low=0) if row.rule == "staffed" and row.subject not in needed else row
        for row in program.rows
        if (row.rule, row.person) not in waived
    ]
    descent = _descent(program, {}, deadline)
    return descent.run() and descent.best is None


def fewest_moves(report: object, problem: Problem, seconds: float) -> int | None:
    """The fewest sections that any plan reassigns; None if there is no plan, or time ran out."""
    deadline = monotonic() + seconds
    program = lawful(problem)
    moves = reassigned(program)
    descent = _descent(program, moves.terms, deadline)
    if not descent.run() or descent.best is None:
        return None
    return moves.constant + sum(round(descent.best[at]) * each for at, each in moves.terms.items())


def any_plan(report: object, problem: Problem, seconds: float) -> dict[int, int] | None:
    """Who takes each job in some plan; None if there is none, or none that is quick to find."""
    deadline = monotonic() + seconds
    program = lawful(problem)
    cost = priorities(program, "minimal")[0][1]  # It only guides the search, and enforces `max_moves`.
    descent = _descent(program, cost, deadline)
    _search(descent, lambda idle: descent.best is not None or idle > _PATIENCE)
    return None if descent.best is None else program.takers(descent.best.astype(int).tolist())


def bend(report: object, problem: Problem, bending: Leeway, seconds: float) -> tuple[dict[int, int], bool] | None:
    """Who takes each job when rules may be bent at a price, and whether no fewer concessions would do.

    A job that nobody takes is left out. Proving the last few moves to be the fewest is slow, and not worth it.
    """
    deadline = monotonic() + seconds
    elastic = Elastic(problem, bending)
    descent = _descent(elastic.program, elastic.cost, deadline, elastic.counts)

    def close() -> bool:
        return descent.gap < SECTION_PRICE / 2

    finished = _search(descent, lambda idle: descent.best is not None and idle > _PATIENCE * (0.2 if close() else 1))
    if descent.best is None:
        return None
    return elastic.program.takers(descent.best.astype(int).tolist()), finished or close()


def _search(descent: Descent, enough: Callable[[int], bool]) -> bool:
    """Whether it finished. `enough` is given the steps since the last better solution: unlike time, they repeat."""
    best, idle = None, count()

    def on_step() -> None:
        nonlocal best, idle
        if descent.best is not best:
            best, idle = descent.best, count()
        if enough(next(idle)):
            raise Halt

    return descent.run(on_step)
