"""Extra rows on the mix of section sizes that makes up each person's load. They rule out no lawful plan.

A contract of 11 to 12 credits is met by 3+4+4, 3+3+3+3 or 4+4+4. The load row alone also lets the relaxation meet it
with two thirds of a 4, and hides that going from one mix to another means giving up whole sections. The mix is also
by far the best thing to branch on: once it is known, what remains is nearly a network flow.
"""

from collections import defaultdict
from functools import cached_property, lru_cache
from itertools import product
from math import prod

import numpy as np

from core.model.program import Program, Row, Terms
from core.solver.matrix import Floats, Ints

Mix = tuple[int, ...]
"""How many jobs of each size."""

MOST_MIXES = 400  # For one person. Past this, listing them costs more than it saves.


class Mixes:
    """Adds the rows to a program, and keeps the variables that they need."""

    def __init__(self, program: Program) -> None:
        self.program = program
        self.totals: list[int] = []  # How many jobs a person takes,
        self.counts: list[int] = []  # how many of each size,
        self.choices: list[int] = []  # and whether they have a given mix.
        self.meanings: list[tuple[int, int, int]] = []  # (choice, count, what that count is in that mix)
        for person in range(len(program.takes)):
            self._add(person)

    def _add(self, person: int) -> None:
        jobs, teacher = self.program.problem.jobs, self.program.problem.teachers[person]
        by_size: dict[int, Terms] = defaultdict(dict)
        for job, variable in self.program.takes[person].items():
            by_size[jobs[job].load][variable] = 1
        sizes = sorted(by_size.keys() - {0})
        if len(sizes) < 2:
            return
        stock = tuple((size, min(len(by_size[size]), teacher.max_load // size)) for size in sizes)
        takes = [by_size[size] for size in sizes]
        worth_listing = MOST_MIXES if teacher.min_load else MOST_MIXES // 10  # With no minimum they say much less.
        mixes = _mixes(stock, teacher.min_load, teacher.max_load, worth_listing)
        if mixes and (ranges := _ranges(mixes)):
            every = {variable: 1 for terms in takes for variable in terms}
            self.program.add([Row("mix", every, ranges[-1][0], ranges[-1][-1])])
            for terms, each, (_, most) in zip(takes, ranges, stock, strict=False):
                if each[0] or each[-1] < most:
                    self.program.add([Row("mix", terms, each[0], each[-1])])
            return
        counts = [self._count(terms, most) for terms, (_, most) in zip(takes, stock, strict=True)]
        self.counts += counts
        self.totals.append(self._count(dict.fromkeys(counts, 1), sum(most for _, most in stock)))
        if mixes is not None:
            self._choose(person, takes, counts, mixes)

    def _count(self, terms: Terms, most: int) -> int:
        count = self.program.variable(most)
        self.program.add([Row("mix", terms | {count: -1}, 0, 0)])
        return count

    def _choose(self, person: int, takes: list[Terms], counts: list[int], mixes: tuple[Mix, ...]) -> None:
        """The counts are those of one of the mixes."""
        choices = self.program.variables(len(mixes))
        self.choices += choices
        self.program.add([Row("mix", dict.fromkeys(choices, 1), 1, 1)])
        for at, (terms, count) in enumerate(zip(takes, counts, strict=True)):
            in_mix = {choice: mix[at] for choice, mix in zip(choices, mixes, strict=True)}
            counted = {choice: each for choice, each in in_mix.items() if each}
            self.program.add([Row("mix", counted | {count: -1}, 0, 0)])
            self._lose_the_rest(person, terms, in_mix)
            self.meanings += [(choice, count, each) for choice, each in in_mix.items()]

    def _lose_the_rest(self, person: int, takes: Terms, in_mix: Terms) -> None:
        """Someone who held three sections of one size, and whose mix has one, loses at least two.

        Courses that come in linked jobs are left out: one such job keeps two sections.
        """
        program, jobs = self.program, self.program.problem.jobs
        alone = {at for job, at in program.takes[person].items() if at in takes and len(jobs[job].sections) == 1}
        held = {
            program.lost[person, course]: sections
            for course, sections in program.problem.teachers[person].held.items()
            if (person, course) in program.lost and program.by_course[person][course].keys() <= alone
        }
        before = sum(held.values())
        if short := {choice: each - before for choice, each in in_mix.items() if each < before}:
            program.add([Row("mix", short | dict.fromkeys(held, 1), low=0)])

    @cached_property
    def _meanings(self) -> Ints:
        return np.array(self.meanings, dtype=np.int64).reshape(-1, 3).T

    def completed(self, x: Floats) -> Floats:
        """Choose the mixes that go with the counts. The relaxation may reach whole counts by blending other mixes."""
        choice, count, wanted = self._meanings
        x[choice] = 1
        x[choice[x[count] != wanted]] = 0
        return x


@lru_cache(maxsize=4096)
def _mixes(stock: tuple[tuple[int, int], ...], least: int, most: int, cap: int) -> tuple[Mix, ...] | None:
    """Every way to count out a load between the limits from (size, how many there are); None if there are too many."""
    partial: list[tuple[Mix, int]] = [((), 0)]
    to_come = sum(size * many for size, many in stock)
    for size, many in reversed(stock):
        to_come -= size * many
        partial = [
            ((count, *mix), load + count * size)
            for mix, load in partial
            for count in range(min(many, (most - load) // size) + 1)
            if load + count * size + to_come >= least
        ]
        if len(partial) > cap:
            return None
    return tuple(mix for mix, _ in partial)


@lru_cache(maxsize=4096)
def _ranges(mixes: tuple[Mix, ...]) -> list[range] | None:
    """A range for the count of each size and one for their total, if those alone describe the mixes."""
    *each, total = (range(min(counts), max(counts) + 1) for counts in (*zip(*mixes, strict=True), [*map(sum, mixes)]))
    if prod(map(len, each)) > 4 * MOST_MIXES or sum(sum(mix) in total for mix in product(*each)) > len(mixes):
        return None
    return [*each, total]
