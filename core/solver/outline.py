"""A program whose many small rows are never spelled out one by one, but go straight into arrays."""

from collections import defaultdict
from collections.abc import Iterable
from itertools import chain

import numpy as np

from core.model.clashes import Groups
from core.model.problem import Problem
from core.model.program import Constraint, Program, Row, Uses
from core.solver.matrix import Floats, Ints, Matrix


class Outline(Program):
    def __init__(self, problem: Problem) -> None:
        super().__init__(problem)
        self.apart: dict[Groups, list[int]] = defaultdict(list)  # Who is held to each set of groups.
        self.uses: list[Uses] = []
        counts = [len(takes) for takes in self.takes]
        self.job: Ints = np.fromiter(chain.from_iterable(self.takes), np.int64, sum(counts))  # For each `takes`.
        self.person: Ints = np.repeat(np.arange(len(counts)), np.array(counts, dtype=np.int64))

    def add(self, constraints: Iterable[Constraint]) -> None:
        for each in constraints:
            if isinstance(each, Row):
                if self.rows and (last := self.rows[-1]).terms is each.terms:  # The two ends of a contract.
                    self.rows[-1] = Row(last.rule, last.terms, max(last.low, each.low), min(last.high, each.high))
                else:
                    self.rows.append(each)
            elif isinstance(each, Uses):
                self.uses.append(each)
            elif self.may_overlap(each.person):
                super().add([each])
            else:
                self.apart[each.groups].append(each.person)

    def matrix(self) -> Matrix:
        """All but the rows of `new_preps`, which `NewPreps` adds when their turn comes."""
        matrix = with_uses(Matrix.of(self.upper, self.rows), [each for each in self.uses if each.rule != "new_preps"])
        for groups, people in self.apart.items():
            matrix = self._with_apart(matrix, groups, people)
        return matrix

    def _with_apart(self, matrix: Matrix, groups: Groups, people: list[int]) -> Matrix:
        problem = self.problem
        slot_in = np.zeros((len(problem.slots), len(groups)), dtype=bool)
        for at, group in enumerate(groups):
            slot_in[list(group), at] = True
        job_in = slot_in[[problem.sections[job.sections[0]].slot for job in problem.jobs]]
        for at, job in enumerate(problem.jobs):
            for section in job.sections[1:]:
                job_in[at] |= slot_in[problem.sections[section].slot]
        bound = np.zeros(len(problem.teachers), dtype=bool)
        bound[people] = True
        variables = np.flatnonzero(bound[self.person])
        place, group_at = np.nonzero(job_in[self.job[variables]])
        column = variables[place]
        row = (np.cumsum(bound) - 1)[self.person[column]] * len(groups) + group_at
        ones = np.ones(int(bound.sum()) * len(groups))
        return matrix.with_rows(row, column, np.ones(len(row)), -np.inf * ones, ones)

    def plan(self, x: Floats) -> dict[int, int]:
        """Who takes each job in a solution."""
        taken = np.flatnonzero(x[: len(self.job)])
        return dict(zip(self.job[taken].tolist(), self.person[taken].tolist(), strict=True))


def entries(uses: list[Uses]) -> tuple[Ints, Ints, Ints]:
    """For each variable named, its place in `uses` and the variable; then the flags."""
    group = np.repeat(np.arange(len(uses)), np.array([len(each.variables) for each in uses], dtype=np.int64))
    variables = np.fromiter(chain.from_iterable(each.variables for each in uses), np.int64, len(group))
    return group, variables, np.array([each.flag for each in uses], dtype=np.int64)


def with_uses(matrix: Matrix, uses: list[Uses]) -> Matrix:
    group, variables, flags = entries(uses)
    rows, ones = np.arange(len(group)), np.ones(len(group))
    both = np.append(rows, rows), np.append(variables, flags[group]), np.append(ones, -ones)
    return matrix.with_rows(*both, -np.inf * ones, 0 * ones)
