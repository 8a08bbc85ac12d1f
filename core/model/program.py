"""An integer linear program as plain data."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from math import inf
from typing import NamedTuple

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


class Sum(NamedTuple):
    terms: Terms
    constant: int = 0


@dataclass
class Program:
    """Every variable is a whole number from 0 to its entry in `upper`."""

    problem: Problem
    upper: list[int] = field(default_factory=list)
    rows: list[Row] = field(default_factory=list)
    takes: list[dict[int, int]] = field(default_factory=list)  # For each person: job -> "they take it".

    def variable(self, upper: int = 1) -> int:
        self.upper.append(upper)
        return len(self.upper) - 1

    def holds(self, person: int, jobs: Iterable[int | None]) -> Terms:
        """How many of the jobs the person takes."""
        takes = self.takes[person]
        return {takes[job]: 1 for job in jobs if job in takes}

    def by_course(self, person: int) -> dict[int, Terms]:
        """How many sections of each course the person takes."""
        courses: dict[int, Terms] = {}
        for job, variable in self.takes[person].items():
            for section in self.problem.jobs[job].sections:
                terms = courses.setdefault(self.problem.sections[section].course, {})
                terms[variable] = terms.get(variable, 0) + 1
        return courses

    def takers(self, values: list[int]) -> dict[int, int]:
        """Who takes each job in a solution."""
        return {job: person for person, takes in enumerate(self.takes) for job, at in takes.items() if values[at]}


def weighted(*parts: tuple[int, Terms]) -> Terms:
    """The sum of each part times its factor."""
    total: Terms = {}
    for factor, terms in parts:
        for variable, coefficient in terms.items():
            total[variable] = total.get(variable, 0) + factor * coefficient
    return {variable: coefficient for variable, coefficient in total.items() if coefficient}
