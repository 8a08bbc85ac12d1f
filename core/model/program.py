"""An integer linear program as plain data."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator
from functools import cached_property
from itertools import permutations, product
from math import inf
from typing import NamedTuple

from core.model.clashes import Clashes, Groups, largest
from core.model.problem import NOBODY, Problem

Terms = dict[int, int]
"""Variable: coefficient."""

Name = tuple[str | int, ...]
"""A variable's kind, and then the places of the person, course, job or section that it is about."""


class LinearRow(NamedTuple):
    """low <= terms <= high, for one rule about one person or one job or section."""

    rule: str
    terms: Terms
    low: float = -inf
    high: float = inf
    person: int | None = None
    subject: int | None = None


class Apart(NamedTuple):
    """Short for a row for each group of slots: the person takes at most one job that meets in it.

    Those in `Program.may_overlap` do not count against each other.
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


Constraint = LinearRow | Apart | Uses


class Sum(NamedTuple):
    terms: Terms
    constant: int = 0


class Program:
    """Every variable is a whole number from 0 to its entry in `upper`."""

    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        self.clashes = Clashes(problem.slots)
        self.upper: list[int] = []
        self.rows: list[LinearRow] = []
        self._names: dict[int, Name] = {}
        self.course_flags: dict[tuple[int, int], int] = {}  # For a person and a course: see `teaches`.

        # The variables that others need to find.
        self.takes: list[dict[int, int]] = []  # For each person and job: whether they take it.
        self.left_open: dict[int, int] = {}  # For each job that may be: whether it is.
        self.lost: dict[tuple[int, int], int] = {}  # For a person and a course: how many fewer sections they hold.
        self.load_costs: dict[int, Terms] = {}  # For each person: what their load costs under `practical`.
        for teacher in problem.teachers:
            self.takes.append(dict(zip(teacher.options, self.variables(len(teacher.options)), strict=True)))
        for job in problem.open_prices:
            self.left_open[job] = self.variable(name=("left_open", job))

    def variable(self, upper: int = 1, name: Name = ()) -> int:
        variable = len(self.upper)
        self.upper.append(upper)
        if name:
            self._names[variable] = name
        return variable

    def variables(self, count: int, name: Name = ()) -> range:
        """So many that are 0 or 1. Each one's name ends with its place among them."""
        variables = range(len(self.upper), len(self.upper) + count)
        self.upper += [1] * count
        if name:
            for place, variable in enumerate(variables):
                self._names[variable] = (*name, place)
        return variables

    def names(self) -> list[Name]:
        """For each variable, its kind and what it is about: `("takes", person, job)`."""
        names = dict(self._names)
        for person, takes in enumerate(self.takes):
            for job, variable in takes.items():
                names[variable] = ("takes", person, job)
        return [names.get(variable, ("other", variable)) for variable in range(len(self.upper))]

    def teaches(self, person: int, course: int, rule: str) -> int:
        """A flag that is 1 if the person takes any section of the course. The first rule to ask makes it."""
        if (person, course) not in self.course_flags:
            flag = self.variable(name=("teaches", person, course))
            self.add([Uses(rule, self.by_course[person][course], flag, person)])
            self.course_flags[person, course] = flag
        return self.course_flags[person, course]

    def add(self, constraints: Iterable[Constraint]) -> None:
        for each in constraints:
            if isinstance(each, LinearRow):
                self.rows.append(each)
            elif isinstance(each, Uses):
                for variable in each.variables:
                    self.rows.append(LinearRow(each.rule, {variable: 1, each.flag: -1}, high=0, person=each.person))
            else:
                self.rows += self._spelled_out(each)

    def _spelled_out(self, apart: Apart) -> Iterator[LinearRow]:
        slots = self._by_slot[apart.person]
        offered = frozenset(slots)
        found = []
        for group in largest(group & offered for group in apart.groups):
            found.append({variable: 1 for slot in sorted(group) for variable in slots[slot]})
        for jobs in self.may_overlap(apart.person):
            together = self.holds(apart.person, jobs)
            found = [part for terms in found for part in _once_for_each(together, terms)]
        for terms in found:
            if len(terms) > 1:
                yield LinearRow(apart.rule, terms, high=1, person=apart.person, subject=apart.subject)

    def may_overlap(self, person: int) -> list[list[int]]:
        """Groups of the person's options that do not count against each other: linked, or double booked of old."""
        takes = self.takes[person]
        groups = []
        for jobs in (*self.linked_jobs, self.problem.teachers[person].double_booked):
            offered = [job for job in jobs if job in takes]
            if len(offered) > 1:
                groups.append(offered)
        return groups

    @cached_property
    def days(self) -> list[list[int]]:
        """The weekdays on which each job meets."""
        problem = self.problem
        found = []
        for job in problem.jobs:
            slots = [problem.slots[problem.sections[at].slot] for at in job.sections]
            found.append(sorted({day for slot in slots for day in slot.meets.days}))
        return found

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
        problem = self.problem
        links = defaultdict(list)
        for at, job in enumerate(problem.jobs):
            link = problem.sections[job.sections[0]].link
            if link:
                links[link].append(at)
        groups = []
        for jobs in links.values():
            sections = [set(problem.jobs[job].sections) for job in jobs]
            if not set.intersection(*sections):  # Else they are all seats of one section.
                groups.append(jobs)
        return groups

    @cached_property
    def linked_pairs(self) -> list[tuple[list[int], tuple[int, int]]]:
        """For any two sections that share a link: the job or two jobs that hold them, and their slots."""
        links = defaultdict(list)
        for section in self.problem.sections:
            if section.link:
                links[section.link].append(section)
        pairs = []
        for sections in links.values():
            for one, other in permutations(sections, 2):
                for job, other_job in product(one.jobs, other.jobs):
                    if job is not None and other_job is not None:
                        pairs.append((sorted({job, other_job}), (one.slot, other.slot)))
        return pairs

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
        """How many of the jobs the person takes; for NOBODY, how many are left open."""
        if person == NOBODY:
            takes = self.left_open
        else:
            takes = self.takes[person]
        return {takes[job]: 1 for job in jobs if job in takes}

    def takers(self, values: list[int]) -> dict[int, int]:
        """Who takes each job in a solution."""
        takers = {}
        for person, takes in enumerate(self.takes):
            for job, variable in takes.items():
                if values[variable]:
                    takers[job] = person
        return takers


def _once_for_each(linked: Terms, terms: Terms) -> list[Terms]:
    """The terms with only one of the linked jobs at a time."""
    rest = {variable: 1 for variable in terms if variable not in linked}
    if len(rest) == len(terms):
        return [terms]
    return [rest | {variable: 1} for variable in terms if variable in linked]


def weighted(*parts: tuple[int, Terms]) -> Terms:
    """The sum of each part times its factor."""
    total: Terms = {}
    for factor, terms in parts:
        for variable, coefficient in terms.items():
            total[variable] = total.get(variable, 0) + factor * coefficient
    return {variable: coefficient for variable, coefficient in total.items() if coefficient}
