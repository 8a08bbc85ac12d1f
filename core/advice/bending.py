"""The rules made elastic: each may be bent at a price, so that the cheapest solution is a small fix."""

from collections import defaultdict
from collections.abc import Mapping
from math import ceil, floor, gcd, inf
from statistics import median_low
from typing import NamedTuple

from core.model.objective import reassigned
from core.model.problem import SCORE_UNIT, Problem
from core.model.program import Program, Row, Terms, weighted
from core.model.rules import lawful

_MOVE, _NEW_PREP, _MOST_PENALTY = 3, 2, 4  # The price of disruption, on the scale of `Bending.prices`.
_SPARED = 4


class Gate(NamedTuple):
    """One concession, which opens these (section, person) pairs."""

    price: int
    person: int | None
    pairs: tuple[tuple[int, int], ...]


class Bending(NamedTuple):
    """`prices` is by rule, for about one section's worth; "open" and "hire" are for a section that nobody takes."""

    prices: Mapping[str, int]
    gates: tuple[Gate, ...] = ()
    spared: frozenset[int] = frozenset()  # People of whom a concession costs more.
    unwanted: frozenset[int] = frozenset()  # Sections that may stay open for nothing.
    firm: int | None = None  # A section that must be staffed, by whoever is assigned to it.


def bent(problem: Problem, bending: Bending) -> tuple[Program, Terms]:
    """The elastic program, and its cost."""
    elastic = _Elastic(problem, bending)
    program = elastic.program
    program.rows = [elastic.stretched(row) for row in program.rows]
    for gate in bending.gates:
        flag = elastic.slack(gate.price, gate.person)
        for section, person in gate.pairs:
            if terms := program.holds(person, problem.sections[section].jobs):
                program.rows.append(Row("gate", terms | {flag: -1}, high=0))
    if problem.max_moves is not None:  # A section left open is not reassigned.
        moves = reassigned(program)
        opened = [(-1, {flag: 1}) for at, flag in elastic.opened.items() if problem.sections[at].incumbents]
        terms = weighted((1, moves.terms), *opened)
        program.rows.append(Row("max_moves", terms, high=problem.max_moves - moves.constant))
    return program, elastic.cost | _disruption(program)


def _disruption(program: Program) -> Terms:
    """A small price on each job that changes hands, and more for a new prep or a high swap penalty."""
    problem = program.problem
    stays = {(person, job) for each in problem.sections for person, jobs in each.incumbents for job in jobs}
    cost = {}
    for person, teacher in enumerate(problem.teachers):
        for job, variable in program.takes[person].items():
            if (person, job) not in stays:
                course = problem.sections[problem.jobs[job].sections[0]].course
                penalty = min(teacher.penalty[course] // SCORE_UNIT, _MOST_PENALTY)
                cost[variable] = _MOVE + penalty + _NEW_PREP * (course not in teacher.held)
    return cost


class _Elastic:
    def __init__(self, problem: Problem, bending: Bending) -> None:
        self.problem, self.bending, self.prices = problem, bending, bending.prices
        self.program = lawful(problem)
        self.cost: Terms = {}
        loads = [job.load for job in problem.jobs if job.load] or [1]
        self.usual = median_low(loads)
        self.step = max(gcd(*loads), self.usual // 12)
        self.opened: dict[int, int] = {}  # Section: the variable that leaves it open.
        for group in _inseparable(problem):
            price = 0 if bending.unwanted.issuperset(group) else self.prices.get("open")
            if price is not None and bending.firm not in group:
                self.opened |= dict.fromkeys(group, self.slack(price * len(group)))

    def slack(self, price: int, person: int | None = None, upper: int = 1) -> int:
        variable = self.program.variable(upper)
        self.cost[variable] = price * (_SPARED if person in self.bending.spared else 1)
        return variable

    def stretched(self, row: Row) -> Row:
        """The row with its slack, if its rule has a price."""
        if row.rule == "staffed" and row.subject is not None:
            sections = self.problem.jobs[row.subject].sections
            slacks = {self.opened[sections[0]]: 1} if sections[0] in self.opened else {}
            if "hire" in self.prices:
                slacks[self.slack(self.prices["hire"] * len(sections))] = 1
            return row._replace(terms=row.terms | slacks)
        price = self.prices.get(row.rule)
        if price is None or min(row.terms.values(), default=0) < 0:  # The latter only define a variable.
            return row
        if row.rule in ("min_load", "max_load"):
            return self._stretched_load(row, price)
        if row.rule == "assign" and row.subject == self.bending.firm:
            return row
        most = len(self.problem.sections)
        slacks = {
            self.slack(price, row.person, most): sign for sign, side in ((1, row.low), (-1, -row.high)) if side > -inf
        }
        return row._replace(terms=row.terms | slacks)

    def _stretched_load(self, row: Row, price: int) -> Row:
        """Past the first section's worth the price doubles, so three small overloads come before one large."""
        if row.rule == "min_load":
            sign, most = 1, ceil(row.low / self.step)
        else:
            sign, most = -1, -floor((row.high - sum(row.terms.values())) / self.step)
        if most <= 0:
            return row
        first, each = ceil(self.usual / self.step), ceil(price * self.step / self.usual)
        slacks = self.slack(each, row.person, first), self.slack(2 * each, row.person, most)
        return row._replace(terms=row.terms | dict.fromkeys(slacks, sign * self.step))


def _inseparable(problem: Problem) -> list[list[int]]:
    """Sections in the groups in which they are left open: those that share a link go together."""
    groups: dict[str | int, list[int]] = defaultdict(list)
    for at, section in enumerate(problem.sections):
        if any(job is not None for job in section.jobs):
            groups[section.link or at].append(at)
    return list(groups.values())
