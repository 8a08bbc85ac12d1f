"""The plain engine: the whole integer program on python-mip, with no shortcuts. Runs in the solver's process.

In the terms of Kotas, Pham and Koellmann:

    takes(person,section)    is 1 if the person teaches it: their old schedule X plus their change P.
                             It exists only where they are qualified (C) and available (F).
    staffed(section)         each section has one teacher: their M.
    min_load, max_load       each load lies within the contract: their H, N- and N+.
    overlap, conflict        nobody is in two places at once: their conflicting slots.
    gained, lost             add up to their T, the change in how many sections of a course someone holds.
    score                    the sum of W times P, less the sum of alpha times T.

Each row is stated once, beside its rule in `core/rules`, and each measure in `core/model/objective.py`.
"""

from collections.abc import Callable
from math import gcd, inf
from time import monotonic

import mip

from core.model.objective import ranked
from core.model.problem import Problem
from core.model.program import LinearRow, Program, Terms
from core.model.rules import lawful
from core.solver import cbc
from core.solver.names import ModelNames
from core.solver.progress import Progress, progress_of
from core.solver.stages import stages_of


class PlainModel:
    """A program as a `mip.Model`, with a name on every variable and row."""

    def __init__(self, program: Program) -> None:
        self.model = cbc.new_model()
        self.namer = ModelNames(program.problem)
        self.variables = []
        for name, upper in zip(program.names(), program.upper, strict=True):
            self.variables.append(self.model.add_var(self.namer.variable(name), ub=upper, var_type=mip.INTEGER))
        for row in program.rows:
            self.add(row)

    def add(self, row: LinearRow) -> None:
        """The row in its smallest whole numbers, which rounds its limits inwards."""
        divisor = gcd(*row.terms.values()) or 1
        terms = {self.variables[at]: float(each // divisor) for at, each in row.terms.items()}
        low, high = row.low, row.high
        if low > -inf:
            low = -(-low // divisor)
        if high < inf:
            high = high // divisor
        cbc.add_row(self.model, terms, low, high, self.namer.row(row))

    def sum(self, terms: Terms) -> mip.LinExpr:
        return mip.LinExpr(expr={self.variables[at]: float(each) for at, each in terms.items()})


def search(report: Callable[[Progress], None], problem: Problem, objective: str, seconds: float) -> Progress:
    """Minimise each priority in turn, and hold it there for those that follow."""
    deadline = monotonic() + seconds
    program = lawful(problem)
    stages = [stage for priority in ranked(program, objective) for stage in stages_of(program, priority)]
    plain = PlainModel(program)

    progress = Progress()
    for settled, stage in enumerate(stages):
        plain.model.objective = mip.minimize(plain.sum(stage.cost))
        verdict = cbc.optimise(plain.model, deadline)
        if verdict.values is None:
            return progress._replace(finished=verdict.is_proven and progress.takers is None)

        values = verdict.values
        cost = sum(each * values[at] for at, each in stage.cost.items())
        if not verdict.is_proven:
            return progress_of(program.takers(values), stages, settled, cost - verdict.floor)
        progress = progress_of(program.takers(values), stages, settled + 1, inf)
        report(progress._replace(finished=False))

        if stage.carry is None:
            plain.add(LinearRow(f"best_{stage.name}", stage.cost, high=cost))
        else:
            plain.add(LinearRow(f"best_{stage.name}", stage.cost | {stage.carry: -1}, cost, cost))
            values[stage.carry] = 0
        plain.model.start = list(zip(plain.variables, values, strict=False))
    return progress
