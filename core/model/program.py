"""An integer linear program as plain data."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator
from functools import cached_property
from itertools import permutations, product
from math import inf
from typing import NamedTuple

from core.model.clashes import Clashes, Groups, largest
from core.model.problem import Problem

Terms = dict[int, int]
"""Variable: coefficient."""


class Row(NamedTuple):
    """low <= terms <= high, for one rule about one person or one job or section."""

    rule: str
    terms: Terms
    low: float = -inf
    high: float = inf
    person: int | None = None
    subject: int | None = None


class Apart(NamedTuple):
    """Short for a row for each group of slots: the person takes at most one job that meets in it.

    Linked jobs do not count against each other.
    """

    rule: str
    groups: Groups
    person: int
    subject: int | None = None


class Uses(NamedTuple):
    """Short for a row for each of the variables: it is at most the flag."""

    rule: str
    variables: Collection[int]
    flag: int
    person: int


Constraint = Row | Apart | Uses


class Sum(NamedTuple):
    terms: Terms
    constant: int = 0


class Program:
    """Every variable is a whole number from 0 to its entry in `upper`."""

    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        self.clashes = Clashes(problem.slots)
        self.upper: list[int] = []
        self.rows: list[Row] = []
        self.takes: list[dict[int, int]] = []  # For each person: job -> "they take it".
        self.lost: dict[tuple[int, int], int] = {}  # (person, course) -> "how many fewer sections they hold".
        for teacher in problem.teachers:
            self.takes.append(dict(zip(teacher.options, self.variables(len(teacher.options)), strict=True)))

    def variable(self, upper: int = 1) -> int:
        self.upper.append(upper)
        return len(self.upper) - 1

    def variables(self, count: int) -> range:
        """So many that are 0 or 1."""
        self.upper += [1] * count
        return range(len(self.upper) - count, len(self.upper))

    def add(self, constraints: Iterable[Constraint]) -> None:
        for each in constraints:
            if isinstance(each, Row):
                self.rows.append(each)
            elif isinstance(each, Uses):
                self.rows += [Row(each.rule, {at: 1, each.flag: -1}, -inf, 0, each.person) for at in each.variables]
            else:
                self.rows += self._spelled_out(each)

    def _spelled_out(self, apart: Apart) -> Iterator[Row]:
        slots = self._by_slot[apart.person]
        offered = frozenset(slots)
        found = [
            {variable: 1 for slot in sorted(group) for variable in slots[slot]}
            for group in largest(group & offered for group in apart.groups)
        ]
        for jobs in self.linked_jobs:
            linked = self.holds(apart.person, jobs)
            found = [part for terms in found for part in _once_for_each(linked, terms)]
        return (Row(apart.rule, terms, -inf, 1, apart.person, apart.subject) for terms in found if len(terms) > 1)

    @cached_property
    def _by_slot(self) -> list[dict[int, list[int]]]:
        found: list[dict[int, list[int]]] = [defaultdict(list) for _ in self.takes]
        for slots, takes in zip(found, self.takes, strict=True):
            for job, variable in takes.items():
                for section in self.problem.jobs[job].sections:
                    slots[self.problem.sections[section].slot].append(variable)
        return found

    @cached_property
    def linked_jobs(self) -> list[list[int]]:
        """Jobs that share a link, so may overlap, and that one person could combine. Only co-teaching leads to it."""
        links = defaultdict(list)
        for at, job in enumerate(self.problem.jobs):
            if link := self.problem.sections[job.sections[0]].link:
                links[link].append(at)
        return [
            jobs
            for jobs in links.values()
            if not set.intersection(*(set(self.problem.jobs[job].sections) for job in jobs))
        ]

    @cached_property
    def linked_pairs(self) -> list[tuple[list[int], tuple[int, int]]]:
        """For any two sections that share a link: the job or two jobs that hold them, and their slots."""
        links = defaultdict(list)
        for section in self.problem.sections:
            if section.link:
                links[section.link].append(section)
        return [
            (sorted({job, other_job}), (one.slot, other.slot))
            for sections in links.values()
            for one, other in permutations(sections, 2)
            for job, other_job in product(one.jobs, other.jobs)
            if job is not None and other_job is not None
        ]

    @cached_property
    def by_course(self) -> list[dict[int, Terms]]:
        """For each person and course: how many of its sections they take."""
        courses = [[self.problem.sections[at].course for at in job.sections] for job in self.problem.jobs]
        found = []
        for takes in self.takes:
            counts: dict[int, Terms] = defaultdict(dict)
            for job, variable in takes.items():
                for course in courses[job]:
                    terms = counts[course]
                    terms[variable] = terms.get(variable, 0) + 1
            found.append(dict(counts))
        return found

    def holds(self, person: int, jobs: Iterable[int | None]) -> Terms:
        """How many of the jobs the person takes."""
        takes = self.takes[person]
        return {takes[job]: 1 for job in jobs if job in takes}

    def takers(self, values: list[int]) -> dict[int, int]:
        """Who takes each job in a solution."""
        return {job: person for person, takes in enumerate(self.takes) for job, at in takes.items() if values[at]}


def _once_for_each(linked: Terms, terms: Terms) -> list[Terms]:
    """The terms with only one of the linked jobs at a time."""
    rest = {variable: 1 for variable in terms if variable not in linked}
    return [rest | {variable: 1} for variable in terms if variable in linked] or [terms]


def weighted(*parts: tuple[int, Terms]) -> Terms:
    """The sum of each part times its factor."""
    total: Terms = {}
    for factor, terms in parts:
        for variable, coefficient in terms.items():
            total[variable] = total.get(variable, 0) + factor * coefficient
    return {variable: coefficient for variable, coefficient in total.items() if coefficient}
