"""Extra rows on the mix of section sizes that makes up each person's load. They rule out no lawful plan.

A contract of 11 to 12 credits is met by 3+4+4, 3+3+3+3 or 4+4+4. The load row alone also lets the relaxation meet it
with two thirds of a 4, and hides that going from one mix to another means giving up whole sections. The mix is also
by far the best thing to split on: once it is known, what remains is nearly a network flow.
"""

from functools import cached_property, lru_cache
from itertools import product
from math import prod
from typing import NamedTuple

import numpy as np

from core.model.mixes import Mix, Stock, load_mixes, takes_by_size
from core.model.program import LinearRow, Program, Terms
from core.solver.tuned.cases import COUNT, DERIVED, TAKING, Hints
from core.solver.tuned.matrix import Floats, Ints

MOST_MIXES = 400  # For one person. Past this, listing them costs more than it saves.
_RULE = "mix"


class CountRanges(NamedTuple):
    by_size: list[range]
    total: range


class Meaning(NamedTuple):
    """With this choice of mix, this count has this value."""

    choice: int
    count_variable: int
    value: int


class Mixes:
    """Adds the rows to a program, and keeps the variables that they need."""

    def __init__(self, program: Program) -> None:
        self.program = program
        self.totals: list[int] = []  # How many jobs a person takes,
        self.counts: list[int] = []  # how many of each size,
        self.choices: list[int] = []  # and whether they have a given mix.
        self.meanings: list[Meaning] = []

    def add_for_everyone(self) -> None:
        for person in range(len(self.program.takes)):
            self._add(person)

    def hints(self) -> Hints:
        """Whether someone loses a course, or teaches on Friday, says more than which of like sections they take."""
        program = self.program
        ranks = np.full(len(program.upper), COUNT)
        ranks[: sum(map(len, program.takes)) + len(program.left_open)] = TAKING
        ranks[self.choices] = DERIVED
        ranks[self.counts] = COUNT + 1
        ranks[self.totals] = COUNT + 2
        return Hints(ranks, self._completed)

    def _add(self, person: int) -> None:
        teacher = self.program.problem.teachers[person]
        by_size = takes_by_size(self.program, person)
        if len(by_size) < 2:
            return
        takes = list(by_size.values())
        stocks = tuple(Stock(size, min(len(terms), teacher.max_load // size)) for size, terms in by_size.items())

        worth_listing = MOST_MIXES
        if not teacher.min_load and not teacher.tariff:  # With no minimum and no prices they say much less.
            worth_listing //= 10
        mixes = load_mixes(stocks, teacher.min_load, teacher.max_load, worth_listing)
        ranges = count_ranges(mixes)
        if ranges and not teacher.tariff:
            self._keep_within(takes, stocks, ranges)
            return

        counts = [self._count(terms, stock.most) for terms, stock in zip(takes, stocks, strict=True)]
        self.counts += counts
        self.totals.append(self._count(dict.fromkeys(counts, 1), sum(stock.most for stock in stocks)))
        if mixes is not None:
            self._choose(person, takes, counts, mixes)

    def _keep_within(self, takes: list[Terms], stocks: tuple[Stock, ...], ranges: CountRanges) -> None:
        every = {variable: 1 for terms in takes for variable in terms}
        self.program.add([LinearRow(_RULE, every, min(ranges.total), max(ranges.total))])
        for terms, stock, counts in zip(takes, stocks, ranges.by_size, strict=True):
            if min(counts) > 0 or max(counts) < stock.most:
                self.program.add([LinearRow(_RULE, terms, min(counts), max(counts))])

    def _count(self, terms: Terms, most: int) -> int:
        count = self.program.variable(most)
        self.program.add([LinearRow(_RULE, terms | {count: -1}, 0, 0)])
        return count

    def _choose(self, person: int, takes: list[Terms], counts: list[int], mixes: tuple[Mix, ...]) -> None:
        """The counts are those of one of the mixes."""
        choices = dict(zip(self.program.variables(len(mixes)), mixes, strict=True))
        self.choices += choices
        self.program.add([LinearRow(_RULE, dict.fromkeys(choices, 1), 1, 1)])
        for at, (terms, count) in enumerate(zip(takes, counts, strict=True)):
            in_mix = {choice: mix.counts[at] for choice, mix in choices.items()}
            counted = {choice: each for choice, each in in_mix.items() if each}
            self.program.add([LinearRow(_RULE, counted | {count: -1}, 0, 0)])
            self._lose_the_rest(person, terms, in_mix)
            self.meanings += [Meaning(choice, count, each) for choice, each in in_mix.items()]
        self._pay_for_the_load(person, choices)

    def _lose_the_rest(self, person: int, takes: Terms, in_mix: Terms) -> None:
        """Someone who held three sections of one size, and whose mix has one, loses at least two.

        Courses that come in linked jobs are left out: one such job keeps two sections.
        """
        program = self.program
        jobs = program.problem.jobs
        alone = {at for job, at in program.takes[person].items() if at in takes and len(jobs[job].sections) == 1}
        held = {}
        for course, sections in program.problem.teachers[person].held.items():
            if (person, course) in program.lost and program.by_course[person][course].keys() <= alone:
                held[program.lost[person, course]] = sections
        before = sum(held.values())
        short = {choice: each - before for choice, each in in_mix.items() if each < before}
        if short:
            program.add([LinearRow(_RULE, short | dict.fromkeys(held, 1), low=0)])

    def _pay_for_the_load(self, person: int, choices: dict[int, Mix]) -> None:
        """Under `practical`, each mix costs what its load does. A blend of light and heavy ones pays for both."""
        tariff = self.program.problem.teachers[person].tariff
        paid = self.program.load_costs.get(person)
        if tariff and paid:
            due = {choice: -tariff.load_cost(mix.load) for choice, mix in choices.items()}
            due = {choice: each for choice, each in due.items() if each}
            self.program.add([LinearRow(_RULE, paid | due, low=0)])

    @cached_property
    def _meanings(self) -> Ints:
        return np.array(self.meanings, dtype=np.int64).reshape(-1, len(Meaning._fields))

    def _completed(self, x: Floats) -> Floats:
        """Choose the mixes that go with the counts. The relaxation may reach whole counts by blending other mixes."""
        choice, count, value = self._meanings.T
        x[choice] = 1
        x[choice[x[count] != value]] = 0
        return x


@lru_cache(maxsize=4096)
def count_ranges(mixes: tuple[Mix, ...] | None) -> CountRanges | None:
    """A range for the count of each size and one for their total, if those alone describe the mixes."""
    if not mixes:
        return None
    every = [mix.counts for mix in mixes]
    by_size = [_span(list(counts)) for counts in zip(*every, strict=True)]
    total = _span([sum(counts) for counts in every])
    if prod(map(len, by_size)) > 4 * MOST_MIXES:
        return None
    described = [counts for counts in product(*by_size) if sum(counts) in total]
    if len(described) > len(mixes):
        return None
    return CountRanges(by_size, total)


def _span(values: list[int]) -> range:
    return range(min(values), max(values) + 1)
