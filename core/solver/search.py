"""Settle the priorities one after another. Runs in the solver's process."""

from collections.abc import Callable
from time import monotonic

from core.errors import SolverError
from core.model.objective import priorities
from core.model.problem import Problem
from core.model.rules import lawful
from core.solver.cbc import narrow
from core.solver.matrix import Matrix, vector
from core.solver.progress import Progress


def search(report: Callable[[Progress], None], problem: Problem, objective: str, seconds: float) -> Progress:
    deadline = monotonic() + seconds
    program = lawful(problem)
    best = Progress()
    stages = priorities(program, objective)
    matrix = Matrix.of(program.upper, program.rows)
    for name, cost in stages:
        x, proven, matrix = narrow(matrix, vector(cost, len(program.upper)), deadline)
        if x is None:
            if proven and best.takers is not None:
                raise SolverError("The solver lost a plan that it had found. This does not mean that there is none.")
            return best._replace(finished=proven)
        values = x.astype(int).tolist()
        if not proven:
            return best if best.takers is not None else Progress(program.takers(values))
        best = Progress(program.takers(values), (*best.proven, name))
        report(best)
    return best._replace(finished=True)
