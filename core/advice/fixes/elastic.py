"""The rules made elastic: each may be stretched at a price, so that the cheapest solution is a small fix."""

from collections import defaultdict
from collections.abc import Mapping
from math import ceil, gcd, inf
from statistics import median_low
from typing import NamedTuple

from core.model.mixes import Stock, load_mixes, takes_by_size
from core.model.objective import reassigned
from core.model.problem import SCORE_UNIT, Problem, Teacher
from core.model.program import LinearRow, Program, Terms
from core.model.rules import lawful

SECTION_PRICE = 100  # Of stretching a rule by one section's worth, where that is cheap.

# The prices of disruption are small beside it. They only choose among fixes of one size.
_MOVE = 3
_NEW_PREP = 2
_MOST_PENALTY = 4
_OUTSIDE_HIRE = 10

_SPARED = 4  # Times the price.
_MOST_MIXES = 60
_LOADS = ("min_load", "max_load")


class Gate(NamedTuple):
    """One price that opens all these (section, person) pairs, such as that of approving someone for a course."""

    price: int
    person: int | None
    pairs: tuple[tuple[int, int], ...]


class Leeway(NamedTuple):
    """What may be stretched, and at what price."""

    prices: Mapping[str, int]  # By rule, for about one section's worth. "hire" is for a seat that goes to a new person.
    gates: tuple[Gate, ...] = ()
    spared: frozenset[int] = frozenset()  # People of whom it costs more to ask anything.
    unwanted: frozenset[int] = frozenset()  # Sections that may stay open for nothing.
    firm: int | None = None  # A section that must be staffed, by whoever is assigned to it.


class Elastic:
    """The program, its cost, and the variables that count each person's sections."""

    def __init__(self, problem: Problem, leeway: Leeway) -> None:
        self.problem = problem
        self.leeway = leeway
        self.program = lawful(problem)
        self.cost = _disruption(self.program)
        self.counts: list[int] = []

        loads = [job.load for job in problem.jobs if job.load] or [1]
        self._usual_load = median_low(loads)
        self._load_step = max(gcd(*loads), self._usual_load // 12)
        self._opened = self._ways_to_leave_open()

        strict_rows = self.program.rows
        self.program.rows = []
        priced_by_mix = {person for person in range(len(problem.teachers)) if self._add_mixes(person)}
        for row in strict_rows:
            if row.rule not in _LOADS or row.person not in priced_by_mix:
                self.program.rows.append(self._stretched(row))
        for gate in leeway.gates:
            self._add_gate(gate)
        if problem.max_moves is not None:
            self._limit_moves(problem.max_moves)

    def _slack(self, price: int, person: int | None = None, upper: int = 1) -> int:
        """A new variable that costs so much."""
        if person in self.leeway.spared:
            price *= _SPARED
        variable = self.program.variable(upper)
        self.cost[variable] = price
        return variable

    def _ways_to_leave_open(self) -> dict[int, int]:
        """For each section that may be left open, the variable that does it."""
        opened = {}
        for group in _inseparable(self.problem):
            price = self.leeway.prices.get("staffed")
            if self.leeway.unwanted.issuperset(group):
                price = 0
            if price is not None and self.leeway.firm not in group:
                opened.update(dict.fromkeys(group, self._slack(price * len(group))))
        return opened

    def _add_gate(self, gate: Gate) -> None:
        paid = self._slack(gate.price, gate.person)
        for section, person in gate.pairs:
            takes = self.program.holds(person, self.problem.sections[section].jobs)
            if takes:
                self.program.rows.append(LinearRow("gate", takes | {paid: -1}, high=0))

    def _limit_moves(self, most: int) -> None:
        """A section that is left open is not reassigned."""
        moves = reassigned(self.program)
        terms = dict(moves.terms)
        for section, variable in self._opened.items():
            if self.problem.sections[section].incumbents:
                terms[variable] = terms.get(variable, 0) - 1
        self.program.rows.append(LinearRow("max_moves", terms, high=most - moves.constant))

    def _stretched(self, row: LinearRow) -> LinearRow:
        """The row with its slack, if its rule has a price."""
        if row.rule == "staffed" and row.subject is not None:
            return row._replace(terms=row.terms | self._ways_not_to_staff(row.subject))
        price = self.leeway.prices.get(row.rule)
        defines_a_flag = any(coefficient < 0 for coefficient in row.terms.values())
        is_firm = row.rule == "assign" and row.subject == self.leeway.firm
        if price is None or defines_a_flag or is_firm:
            return row
        if row.rule in _LOADS:
            return self._stretched_load(row, price)

        terms = dict(row.terms)
        if row.low > -inf:
            terms[self._slack(price, row.person, len(self.problem.sections))] = 1
        if row.high < inf:
            terms[self._slack(price, row.person, len(self.problem.sections))] = -1
        return row._replace(terms=terms)

    def _ways_not_to_staff(self, job: int) -> Terms:
        sections = self.problem.jobs[job].sections
        ways = {}
        if sections[0] in self._opened:
            ways[self._opened[sections[0]]] = 1
        if "hire" in self.leeway.prices:
            ways[self._slack(self.leeway.prices["hire"] * len(sections))] = 1
        return ways

    def _stretched_load(self, row: LinearRow, price: int) -> LinearRow:
        """Past the first section's worth the price doubles, so three small overloads come before one large."""
        step = self._load_step
        if row.rule == "min_load":
            coefficient = step
            most_steps = ceil(row.low / step)
        else:
            coefficient = -step
            most_steps = ceil((sum(row.terms.values()) - row.high) / step)
        if most_steps <= 0:
            return row
        step_price = ceil(price * step / self._usual_load)
        first = self._slack(step_price, row.person, upper=ceil(self._usual_load / step))
        further = self._slack(2 * step_price, row.person, upper=most_steps)
        return row._replace(terms=row.terms | {first: coefficient, further: coefficient})

    def _add_mixes(self, person: int) -> bool:
        """With sections of several sizes, price each mix of them whole. False if their load is left to its rows.

        A fraction of a section could meet any contract for nothing, but a blend of mixes pays the price of each.
        """
        teacher = self.problem.teachers[person]
        by_size = takes_by_size(self.program, person)
        if len(by_size) < 2:
            return False
        counts = [self._count(takes) for takes in by_size.values()]
        self._count({variable: 1 for takes in by_size.values() for variable in takes})

        stocks = tuple(Stock(size, len(takes)) for size, takes in by_size.items())
        mixes = load_mixes(stocks, least=0, most=teacher.max_load + max(by_size), cap=_MOST_MIXES)
        if not mixes:
            return False
        flags = {self._slack(self._price_of(teacher, mix.load), person): mix for mix in mixes}
        self.program.rows.append(LinearRow("mix", dict.fromkeys(flags, 1), low=1, high=1))
        for place, count in enumerate(counts):
            of_this_size = {flag: mix.counts[place] for flag, mix in flags.items() if mix.counts[place]}
            self.program.rows.append(LinearRow("mix", of_this_size | {count: -1}, low=0, high=0))
        return True

    def _count(self, takes: Terms) -> int:
        """A new variable that equals the sum."""
        count = self.program.variable(len(takes))
        self.counts.append(count)
        self.program.rows.append(LinearRow("mix", takes | {count: -1}, low=0, high=0))
        return count

    def _price_of(self, teacher: Teacher, load: int) -> int:
        """Half a section's price is for asking at all. Past the first section's worth the price doubles."""
        if load < teacher.min_load:
            price = self.leeway.prices["min_load"]
            excess = teacher.min_load - load
        elif load > teacher.max_load:
            price = self.leeway.prices["max_load"]
            excess = load - teacher.max_load
        else:
            return 0
        worth = excess / self._usual_load
        return ceil(price * max((1 + worth) / 2, 2 * worth - 1))


def _disruption(program: Program) -> Terms:
    """A small price on each job that changes hands, and more for a new prep or a high swap penalty."""
    problem = program.problem
    stays = {(person, job) for section in problem.sections for person, jobs in section.incumbents for job in jobs}
    cost = {variable: _OUTSIDE_HIRE for job, variable in program.left_open.items() if problem.open_prices[job]}
    for person, teacher in enumerate(problem.teachers):
        for job, variable in program.takes[person].items():
            if (person, job) in stays:
                continue
            course = problem.sections[problem.jobs[job].sections[0]].course
            cost[variable] = _MOVE + min(teacher.penalty[course] // SCORE_UNIT, _MOST_PENALTY)
            if course not in teacher.held:
                cost[variable] += _NEW_PREP
    return cost


def _inseparable(problem: Problem) -> list[list[int]]:
    """Sections in the groups in which they are left open: those that share a link go together."""
    groups: dict[str | int, list[int]] = defaultdict(list)
    for at, section in enumerate(problem.sections):
        if any(job is not None for job in section.jobs):
            groups[section.link or at].append(at)
    return list(groups.values())
