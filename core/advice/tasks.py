"""What advice asks of the solver besides a plan. Runs in the solver's process.

None of these answers is shown as it is, so each may end with a relaxation that settles the question.
"""

from collections.abc import Collection
from time import monotonic

from core.advice.fixes.elastic import SECTION_PRICE, Elastic, Leeway
from core.model.objective import Priority, ranked, reassigned
from core.model.problem import Problem
from core.model.program import Program, Terms
from core.model.rules import lawful
from core.solver.stages import stages_of
from core.solver.tuned.cases import COUNT
from core.solver.tuned.matrix import Floats, Matrix
from core.solver.tuned.mixes import Mixes
from core.solver.tuned.priorities import Halt, Priorities, Tuning

_PATIENCE = 250  # Steps without a better solution, after which the one in hand will do. Unlike seconds, they repeat.
_PATIENCE_WHEN_CLOSE = 50


def _minimising(program: Program, cost: Terms, deadline: float, counts: Collection[int] | None = None) -> Priorities:
    """Splits first on how many sections people take: on `counts` if the program has its own, else on added ones."""
    mixes = Mixes(program)
    if counts is None:
        mixes.add_for_everyone()
    stages = list(stages_of(program, Priority("cost", cost, 0, 1)))
    hints = mixes.hints()
    hints.ranks[list(counts or ())] = COUNT + 1
    return Priorities(Matrix.of(program.upper, program.rows), stages, Tuning(hints), deadline)


def contradictory(
    report: object, problem: Problem, needed: Collection[int], waived: Collection[tuple[str, int]], seconds: float
) -> bool:
    """Whether there is provably no plan, even staffing only the needed jobs and waiving each (rule, person)."""
    deadline = monotonic() + seconds
    program = lawful(problem)
    rows = []
    for row in program.rows:
        if row.rule == "staffed" and row.subject not in needed:
            rows.append(row._replace(low=0))
        elif (row.rule, row.person) not in waived:
            rows.append(row)
    program.rows = rows
    search = _minimising(program, {}, deadline)
    return search.run(is_shown=False) and search.best is None


def fewest_moves(report: object, problem: Problem, seconds: float) -> int | None:
    """The fewest sections that any plan reassigns; None if there is no plan, or time ran out."""
    deadline = monotonic() + seconds
    program = lawful(problem)
    moves = reassigned(program)
    search = _minimising(program, moves.terms, deadline)
    if not search.run(is_shown=False) or search.best is None:
        return None
    return moves.constant + sum(round(search.best[at]) * each for at, each in moves.terms.items())


def any_plan(report: object, problem: Problem, seconds: float) -> dict[int, int] | None:
    """Who takes each job in some plan; None if there is none, or none that is quick to find."""
    deadline = monotonic() + seconds
    program = lawful(problem)
    swaps = ranked(program, "minimal")[0]  # It only guides the search. Making it enforces `max_moves`.
    search = _minimising(program, swaps.terms, deadline)
    idleness = _Idleness(search)

    def watch() -> None:
        if search.best is not None or idleness.step() > _PATIENCE:
            raise Halt

    search.watch = watch
    search.run(is_shown=False)
    if search.best is None:
        return None
    return program.takers(search.best.astype(int).tolist())


def smallest_fix(
    report: object, problem: Problem, leeway: Leeway, seconds: float
) -> tuple[dict[int, int], bool] | None:
    """Who takes each job when rules may be eased at a price, and whether no less easing would do.

    A job that nobody takes is left out. Proving the last few moves to be the fewest is slow, and not worth it.
    """
    deadline = monotonic() + seconds
    elastic = Elastic(problem, leeway)
    search = _minimising(elastic.program, elastic.cost, deadline, elastic.counts)
    idleness = _Idleness(search)

    def is_close() -> bool:
        return search.gap < SECTION_PRICE / 2

    def watch() -> None:
        patience = _PATIENCE_WHEN_CLOSE if is_close() else _PATIENCE
        if idleness.step() > patience and search.best is not None:
            raise Halt

    search.watch = watch
    is_finished = search.run(is_shown=False)
    if search.best is None:
        return None
    return elastic.program.takers(search.best.astype(int).tolist()), is_finished or is_close()


class _Idleness:
    def __init__(self, search: Priorities) -> None:
        self.search = search
        self.best: Floats | None = None
        self.steps = 0

    def step(self) -> int:
        """Count one more step since the last better solution."""
        if self.search.best is not self.best:
            self.best = self.search.best
            self.steps = 0
        self.steps += 1
        return self.steps
