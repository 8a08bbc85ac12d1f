"""The rules made elastic: each may be bent at a price, so that the cheapest solution is a small fix."""

from collections import defaultdict
from collections.abc import Mapping
from math import ceil, gcd, inf
from operator import itemgetter
from statistics import median_low
from typing import NamedTuple

from core.model.objective import reassigned
from core.model.problem import SCORE_UNIT, Problem, Teacher
from core.model.program import Program, Row, Terms, weighted
from core.model.rules import lawful

SECTION_PRICE = 100  # Of bending a rule by one section's worth, where that is cheap.
_MOVE, _NEW_PREP, _MOST_PENALTY = 3, 2, 4  # The price of disruption.
_SPARED = 4
_MOST_MIXES = 60
_LOADS = ("min_load", "max_load")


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


class Elastic:
    """The program, its cost, and the variables that count each person's sections."""

    def __init__(self, problem: Problem, bending: Bending) -> None:
        self.problem, self.bending, self.prices = problem, bending, bending.prices
        self.program = program = lawful(problem)
        self.cost = _disruption(program)
        self.counts: list[int] = []
        loads = [job.load for job in problem.jobs if job.load] or [1]
        self.usual = median_low(loads)
        self.step = max(gcd(*loads), self.usual // 12)
        self.opened: dict[int, int] = {}  # Section: the variable that leaves it open.
        for group in _inseparable(problem):
            price = 0 if bending.unwanted.issuperset(group) else self.prices.get("open")
            if price is not None and bending.firm not in group:
                self.opened |= dict.fromkeys(group, self._slack(price * len(group)))
        rows, program.rows = program.rows, []
        mixed = {person for person in range(len(problem.teachers)) if self._add_mixes(person)}
        program.rows += [self._stretched(row) for row in rows if row.rule not in _LOADS or row.person not in mixed]
        for gate in bending.gates:
            self._add_gate(gate)
        if problem.max_moves is not None:  # A section left open is not reassigned.
            moves = reassigned(program)
            opened = [(-1, {flag: 1}) for at, flag in self.opened.items() if problem.sections[at].incumbents]
            terms = weighted((1, moves.terms), *opened)
            program.rows.append(Row("max_moves", terms, high=problem.max_moves - moves.constant))

    def _slack(self, price: int, person: int | None = None, upper: int = 1) -> int:
        variable = self.program.variable(upper)
        self.cost[variable] = price * (_SPARED if person in self.bending.spared else 1)
        return variable

    def _add_gate(self, gate: Gate) -> None:
        flag = self._slack(gate.price, gate.person)
        for section, person in gate.pairs:
            if terms := self.program.holds(person, self.problem.sections[section].jobs):
                self.program.rows.append(Row("gate", terms | {flag: -1}, high=0))

    def _stretched(self, row: Row) -> Row:
        """The row with its slack, if its rule has a price."""
        if row.rule == "staffed" and row.subject is not None:
            sections = self.problem.jobs[row.subject].sections
            slacks = {self.opened[sections[0]]: 1} if sections[0] in self.opened else {}
            if "hire" in self.prices:
                slacks[self._slack(self.prices["hire"] * len(sections))] = 1
            return row._replace(terms=row.terms | slacks)
        price = self.prices.get(row.rule)
        if price is None or min(row.terms.values(), default=0) < 0:  # The latter only define a variable.
            return row
        if row.rule in _LOADS:
            return self._stretched_load(row, price)
        if row.rule == "assign" and row.subject == self.bending.firm:
            return row
        signs = [1] * (row.low > -inf) + [-1] * (row.high < inf)
        slacks = {self._slack(price, row.person, len(self.problem.sections)): sign for sign in signs}
        return row._replace(terms=row.terms | slacks)

    def _stretched_load(self, row: Row, price: int) -> Row:
        """Past the first section's worth the price doubles, so three small overloads come before one large."""
        if row.rule == "min_load":
            sign, most = 1, ceil(row.low / self.step)
        else:
            sign, most = -1, ceil((sum(row.terms.values()) - row.high) / self.step)
        if most <= 0:
            return row
        first, each = ceil(self.usual / self.step), ceil(price * self.step / self.usual)
        slacks = self._slack(each, row.person, first), self._slack(2 * each, row.person, most)
        return row._replace(terms=row.terms | dict.fromkeys(slacks, sign * self.step))

    def _add_mixes(self, person: int) -> bool:
        """With sections of several sizes, price each mix of them whole: the solver cannot do the sums otherwise."""
        teacher, program = self.problem.teachers[person], self.program
        by_size: dict[int, Terms] = defaultdict(dict)
        for job, variable in program.takes[person].items():
            if load := self.problem.jobs[job].load:
                by_size[load][variable] = 1
        if len(by_size) < 2:
            return False
        counts = [self._count(takes) for takes in by_size.values()]
        self._count({variable: 1 for takes in by_size.values() for variable in takes})
        if not (mixes := _mixes(by_size, teacher.max_load + max(by_size))):
            return False
        chosen = {self._slack(self._price_of(teacher, load), person): mix for mix, load in mixes.items()}
        program.rows.append(Row("mix", dict.fromkeys(chosen, 1), 1, 1))
        for at, count in enumerate(counts):
            program.rows.append(
                Row("mix", {each: mix[at] for each, mix in chosen.items() if mix[at]} | {count: -1}, 0, 0)
            )
        return True

    def _count(self, takes: Terms) -> int:
        self.counts.append(count := self.program.variable(len(takes)))
        self.program.rows.append(Row("mix", takes | {count: -1}, 0, 0))
        return count

    def _price_of(self, teacher: Teacher, load: int) -> int:
        """Half of it is for asking at all."""
        rule, off = max(("min_load", teacher.min_load - load), ("max_load", load - teacher.max_load), key=itemgetter(1))
        worth = off / self.usual
        return ceil(self.prices[rule] * max((1 + worth) / 2, 2 * worth - 1)) if off > 0 else 0


def _mixes(by_size: Mapping[int, Terms], most: int) -> dict[tuple[int, ...], int]:
    """The load of each count of each size, up to the most; none if there are too many."""
    mixes: dict[tuple[int, ...], int] = {(): 0}
    for size, takes in by_size.items():
        mixes = {
            (*mix, count): load + count * size
            for mix, load in mixes.items()
            for count in range(min(len(takes), (most - load) // size) + 1)
        }
        if len(mixes) > _MOST_MIXES:
            return {}
    return mixes


def _inseparable(problem: Problem) -> list[list[int]]:
    """Sections in the groups in which they are left open: those that share a link go together."""
    groups: dict[str | int, list[int]] = defaultdict(list)
    for at, section in enumerate(problem.sections):
        if any(job is not None for job in section.jobs):
            groups[section.link or at].append(at)
    return list(groups.values())
