"""A program whose many small rows are never spelled out one by one, but go straight into arrays."""

from collections import defaultdict
from collections.abc import Iterable
from functools import cached_property
from itertools import chain
from math import inf
from typing import NamedTuple

import numpy as np

from core.model.clashes import Groups
from core.model.problem import Problem
from core.model.program import Constraint, LinearRow, Program, Uses
from core.solver.tuned.matrix import Flags, Floats, Ints, Matrix, RowBlock


class FlagEntries(NamedTuple):
    """Some `Uses` as arrays. Variable k may be 1 only if flag `flags[place[k]]` is."""

    variables: Ints
    place: Ints
    flags: Ints

    @classmethod
    def of(cls, uses: list[Uses]) -> "FlagEntries":
        lengths = np.array([len(each.variables) for each in uses], dtype=np.int64)
        place = np.repeat(np.arange(len(uses)), lengths)
        variables = np.fromiter(chain.from_iterable(each.variables for each in uses), np.int64, len(place))
        flags = np.array([each.flag for each in uses], dtype=np.int64)
        return cls(variables, place, flags)

    def rows(self) -> RowBlock:
        """For each variable: it is at most its flag."""
        rows = np.arange(len(self.variables))
        ones = np.ones(len(rows))
        return RowBlock(
            row=np.append(rows, rows),
            column=np.append(self.variables, self.flags[self.place]),
            value=np.append(ones, -ones),
            low=-inf * ones,
            high=0 * ones,
        )


class ArrayProgram(Program):
    """Its first variables are the takes, person by person."""

    def __init__(self, problem: Problem) -> None:
        super().__init__(problem)
        self.apart: dict[Groups, list[int]] = defaultdict(list)  # Who is held to each set of groups.
        self.uses: list[Uses] = []

        # For each take: its job and its person.
        counts = np.array([len(takes) for takes in self.takes], dtype=np.int64)
        self.job: Ints = np.fromiter(chain.from_iterable(self.takes), np.int64, counts.sum())
        self.person: Ints = np.repeat(np.arange(len(counts)), counts)

    def add(self, constraints: Iterable[Constraint]) -> None:
        for each in constraints:
            if isinstance(each, LinearRow):
                self.rows.append(each)
            elif isinstance(each, Uses):
                self.uses.append(each)
            elif self.may_overlap(each.person):
                super().add([each])
            else:
                self.apart[each.groups].append(each.person)

    def matrix(self, waiting: str = "") -> Matrix:
        """All the rows, but for the `Uses` of the rule that is waiting."""
        matrix = Matrix.of(self.upper, _with_contracts_whole(self.rows))
        uses = [each for each in self.uses if each.rule != waiting]
        matrix = matrix.with_rows(FlagEntries.of(uses).rows())
        for groups, people in self.apart.items():
            matrix = matrix.with_rows(self._apart_rows(groups, people))
        return matrix

    def takers_in(self, x: Floats) -> dict[int, int]:
        """Who takes each job in a solution."""
        taken = np.flatnonzero(x[: len(self.job)])
        return dict(zip(self.job[taken].tolist(), self.person[taken].tolist(), strict=True))

    def jobs_in(self, groups: Groups) -> Flags:
        """For each job and each group of slots: whether the job meets in it."""
        slot_in = np.zeros((len(self.problem.slots), len(groups)), dtype=bool)
        for at, group in enumerate(groups):
            slot_in[list(group), at] = True
        job_in = np.zeros((len(self.problem.jobs), len(groups)), dtype=bool)
        jobs, slots = self._jobs_and_slots
        np.logical_or.at(job_in, jobs, slot_in[slots])
        return job_in

    @cached_property
    def _jobs_and_slots(self) -> tuple[Ints, Ints]:
        jobs, slots = [], []
        for at, job in enumerate(self.problem.jobs):
            for section in job.sections:
                jobs.append(at)
                slots.append(self.problem.sections[section].slot)
        return np.array(jobs, dtype=np.int64), np.array(slots, dtype=np.int64)

    def _apart_rows(self, groups: Groups, people: list[int]) -> RowBlock:
        """For each of the people and each group: they take at most one job that meets in it."""
        is_bound = np.zeros(len(self.takes), dtype=bool)
        is_bound[people] = True
        variables = np.flatnonzero(is_bound[self.person])
        place, group = np.nonzero(self.jobs_in(groups)[self.job[variables]])
        column = variables[place]
        first_row = (np.cumsum(is_bound) - 1) * len(groups)
        ones = np.ones(int(is_bound.sum()) * len(groups))
        return RowBlock(first_row[self.person[column]] + group, column, np.ones(len(column)), -inf * ones, ones)


def _with_contracts_whole(rows: list[LinearRow]) -> list[LinearRow]:
    """Someone's `min_load` and `max_load` are two ends of one sum, so one row serves for both."""
    least = {row.person: row.low for row in rows if row.rule == "min_load"}
    found = []
    for row in rows:
        if row.rule == "max_load":
            found.append(row._replace(low=least[row.person]))
        elif row.rule != "min_load":
            found.append(row)
    return found
