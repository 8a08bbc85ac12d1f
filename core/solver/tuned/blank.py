"""Staffing a term from blank. Sections of one course are then so alike that splitting into cases gets nowhere.

So CBC first decides only how many sections of each course each person teaches. That is a far smaller model, and its
best is a floor. With the courses shared out in that way, it then looks for the sections that fit: a start, and often
one that reaches the floor.
"""

from collections import defaultdict
from collections.abc import Iterator

import numpy as np

from core.model.clashes import largest
from core.model.problem import NOBODY, Problem
from core.model.program import LinearRow, Terms
from core.solver.tuned.arrays import ArrayProgram
from core.solver.tuned.handover import cheapest
from core.solver.tuned.matrix import Flags, Ints, Matrix, RowBlock, sums
from core.solver.tuned.merging import merged
from core.solver.tuned.newcomers import most_jobs
from core.solver.tuned.settling import Settling
from core.solver.tuned.shrinking import Remainder

COUNTING_NODES = 100
LOOSE_NODES = 20
LEAST_UNUSED = 0.3  # Unless the counts rule out this share of the takes, fitting them is as hard as the whole.
_RULE = "blank"


def is_blank(problem: Problem) -> bool:
    """Whether most of what must be staffed has no published teacher."""
    needed = []
    for section in problem.sections:
        if any(job is not None and problem.open_prices.get(job) != 0 for job in section.jobs):
            needed.append(section)
    vacant = [section for section in needed if not section.incumbents]
    return 2 * len(vacant) > len(needed)


class BlankTerm:
    def __init__(self, program: ArrayProgram) -> None:
        self.program = program
        self.job_in = program.jobs_in(program.clashes.closer_than(0))  # For each job, the groups that it meets in.
        self.kinds = _kinds(program.problem)
        self.tightened: set[int] = set()  # The course flags that have their extra rows.
        program.add(self._kind_rows())

    def is_counted(self, cost: Terms) -> bool:
        """Whether this cost, or an earlier one, is for teaching a course at all. A cost on sections alone is easy."""
        return bool(self.tightened) or any(flag in cost for flag in self.program.course_flags.values())

    def prepare(self, matrix: Matrix, cost: Terms) -> Matrix:
        """With extra rows for the course flags in this cost. They rule out no lawful plan."""
        flags = {key: flag for key, flag in self.program.course_flags.items() if flag in cost}
        flags = {key: flag for key, flag in flags.items() if flag not in self.tightened}
        self.tightened.update(flags.values())
        rows = [row for (person, course), flag in flags.items() for row in self._flag_rows(person, course, flag)]
        return matrix.with_rows(RowBlock.of(rows + list(self._cover_rows(flags))))

    def estimate(self, settling: Settling, rest: Remainder) -> None:
        """Count and fit, with more effort each time, for as long as the counts can be fitted."""
        counting = merged(settling.matrix, settling.cost, self._labels()[rest.columns])
        is_take = rest.columns < len(self.program.job)
        is_first = settling.best is None  # A later stage must keep the earlier costs, which a loose fit seldom does.
        nodes = COUNTING_NODES
        while not settling.is_settled:
            settling.tick()
            start = None
            if settling.best is not None:
                start = sums(counting.group, settling.best, len(counting.cost))
            counted = cheapest(counting.matrix, counting.cost, settling.deadline, start=start, most_nodes=nodes)
            if counted.x is None:
                return
            settling.floor = max(settling.floor, counted.floor)
            hoped_for = counting.cost @ counted.x
            is_unused = is_take & (counted.x[counting.group] == 0)
            if hoped_for < settling.value and is_unused.sum() > LEAST_UNUSED * is_take.sum():
                settling.try_without(is_unused, settling.cost)
                if is_first and settling.value > hoped_for:
                    self._fit_loosely(settling, rest, is_unused)
            if settling.value > hoped_for:
                return
            nodes *= 8

    def _fit_loosely(self, settling: Settling, rest: Remainder, is_unused: Flags) -> None:
        """Clashes are in the way. Find the few other takes that would help, and fit again with those too.

        The courses that were counted on are taken as paid for, and each section of any other pays for its course.
        """
        program = self.program
        cost = np.zeros(len(rest.known))
        cost[rest.columns] = settling.cost
        is_extra = np.zeros(len(rest.known), dtype=bool)
        is_extra[rest.columns] = is_unused
        for (person, course), flag in program.course_flags.items():
            takes = list(program.by_course[person][course])
            cost[takes] += np.where(is_extra[takes], cost[flag], 0)
            cost[flag] = 0

        settling.tick()
        loose = cheapest(settling.matrix, cost[rest.columns], settling.deadline, most_nodes=LOOSE_NODES)
        if loose.x is not None:
            labels = self._labels()[rest.columns]
            is_used = np.isin(labels, labels[loose.x > 0])
            settling.try_without(is_unused & ~is_used, settling.cost)

    def _labels(self) -> Ints:
        """One person's takes of one kind of job share a label, as do the open jobs of one kind."""
        program = self.program
        labels = -1 - np.arange(len(program.upper))
        people = len(program.takes) + 1
        labels[: len(program.job)] = self.kinds[program.job] * people + program.person + 1
        for job, variable in program.left_open.items():
            labels[variable] = self.kinds[job] * people
        return labels

    def _kind_rows(self) -> Iterator[LinearRow]:
        """Each job is taken or left open. This says so for a whole kind at once, and so outlives the merging."""
        program = self.program
        by_kind: dict[int, Terms] = defaultdict(dict)
        for variable, job in enumerate(program.job.tolist()):
            by_kind[self.kinds[job]][variable] = 1
        for job, variable in program.left_open.items():
            by_kind[self.kinds[job]][variable] = 1
        jobs = np.bincount(self.kinds).tolist()
        for kind, terms in by_kind.items():
            yield LinearRow(_RULE, terms, jobs[kind], jobs[kind])

    def _flag_rows(self, person: int, course: int, flag: int) -> Iterator[LinearRow]:
        """Without the flag they take none of the course. With it, one at any one time, and as many as fit."""
        program = self.program
        takes = np.array(list(program.by_course[person][course]))
        most = most_jobs(program, person, takes.tolist())
        if not program.may_overlap(person):
            meets_in = self.job_in[program.job[takes]]
            most = min(most, _most_apart(meets_in))
            for together in largest(frozenset(takes[is_in].tolist()) for is_in in meets_in.T):
                if len(together) > 1:
                    yield LinearRow(_RULE, dict.fromkeys(sorted(together), 1) | {flag: -1}, high=0)
        yield LinearRow(_RULE, dict.fromkeys(takes.tolist(), 1) | {flag: -most}, high=0)

    def _cover_rows(self, flags: dict[tuple[int, int], int]) -> Iterator[LinearRow]:
        """A course needs as many teachers as it has jobs at one time."""
        program = self.program
        jobs_of: dict[int, set[int]] = defaultdict(set)
        for at, job in enumerate(program.problem.jobs):
            for section in job.sections:
                jobs_of[program.problem.sections[section].course].add(at)
        for course in sorted({course for _, course in flags}):
            jobs = sorted(jobs_of[course])
            teachers = program.holds(NOBODY, jobs)
            for person, takes in enumerate(program.by_course):
                if (person, course) in flags and not program.may_overlap(person):
                    teachers[flags[person, course]] = 1
                else:
                    teachers.update(dict.fromkeys(takes.get(course, ()), 1))
            at_one_time = int(self.job_in[jobs].sum(axis=0).max(initial=0))
            if at_one_time > 1:
                yield LinearRow(_RULE, teachers, low=at_one_time)


def _kinds(problem: Problem) -> Ints:
    """A number for each job, which is the same for jobs with the same courses and load."""
    numbers: dict[object, int] = {}
    found = []
    for job in problem.jobs:
        courses = tuple(problem.sections[at].course for at in job.sections)
        found.append(numbers.setdefault((courses, job.load), len(numbers)))
    return np.array(found, dtype=np.int64)


def _most_apart(meets_in: Flags) -> int:
    """A limit on how many of these jobs one person can hold: one from each group that it takes to cover them."""
    left = meets_in
    groups = 0
    while left.any():
        fullest = left.sum(axis=0).argmax()
        left = left[~left[:, fullest]]
        groups += 1
    return groups + len(left)
