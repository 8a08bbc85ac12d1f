"""Extra rows on the mix of section sizes that makes up each person's load. They rule out no lawful plan.

A contract of 11 to 12 credits is met by 3+4+4, 3+3+3+3 or 4+4+4. The load row alone also lets the relaxation meet it
with two thirds of a 4, and hides that going from one mix to another means giving up whole sections. The mix is also
by far the best thing to branch on: once it is known, what remains is nearly a network flow.
"""

from collections import defaultdict
from collections.abc import Iterator
from functools import lru_cache
from itertools import product
from math import prod

from core.model.program import Program, Row, Terms

Mixes = list[tuple[int, ...]]
"""For each way to meet a contract: how many jobs of each size."""

MOST_MIXES = 300


def add_mixes(program: Program) -> list[int]:
    """Returns the variables that are worth branching on first."""
    return [variable for person in range(len(program.takes)) for variable in _add(program, person)]


def _add(program: Program, person: int) -> Iterator[int]:
    jobs, teacher = program.problem.jobs, program.problem.teachers[person]
    by_size: dict[int, Terms] = defaultdict(dict)
    for job, variable in program.takes[person].items():
        by_size[jobs[job].load][variable] = 1
    sizes = sorted(by_size.keys() - {0})
    if len(sizes) < 2:
        return
    stock = tuple((size, min(len(by_size[size]), teacher.max_load // size)) for size in sizes)
    if (found := _mixes(stock, teacher.min_load, teacher.max_load)) is None:
        return
    mixes, ranges = found
    takes = [by_size[size] for size in sizes]
    if ranges:
        every = {variable: 1 for terms in takes for variable in terms}
        for terms, each, (_, most) in zip([*takes, every], ranges, [*stock, (0, len(every))], strict=True):
            if each.start or each[-1] < most:
                program.add([Row("mix", terms, each.start, each[-1])])
        return
    chosen = program.variables(len(mixes))
    counts = [program.variable(most) for _, most in stock]
    total = program.variable(max(map(sum, mixes), default=0))
    program.add([Row("mix", dict.fromkeys(chosen, 1), 1, 1), Row("mix", dict.fromkeys(counts, 1) | {total: -1}, 0, 0)])
    for at, (terms, count) in enumerate(zip(takes, counts, strict=True)):
        program.add(
            _size_rows(program, person, terms, count, {v: mix[at] for v, mix in zip(chosen, mixes, strict=True)})
        )
    yield total


def _size_rows(program: Program, person: int, takes: Terms, count: int, in_mix: Terms) -> Iterator[Row]:
    """The person takes as many jobs of one size as their mix has, and loses any more that they held."""
    yield Row("mix", takes | {count: -1}, 0, 0)
    yield Row("mix", {chosen: each for chosen, each in in_mix.items() if each} | {count: -1}, 0, 0)
    jobs = program.problem.jobs
    alone = {at for job, at in program.takes[person].items() if at in takes and len(jobs[job].sections) == 1}
    held = {
        program.lost[person, course]: sections
        for course, sections in program.problem.teachers[person].held.items()
        if (person, course) in program.lost and program.by_course[person][course].keys() <= alone
    }
    before = sum(held.values())
    if short := {chosen: each - before for chosen, each in in_mix.items() if each < before}:
        yield Row("mix", short | dict.fromkeys(held, 1), low=0)


@lru_cache(maxsize=4096)
def _mixes(stock: tuple[tuple[int, int], ...], least: int, most: int) -> tuple[Mixes, list[range] | None] | None:
    """Every way to count out a load between the limits from (size, how many there are); None if there are too many."""
    partial: list[tuple[tuple[int, ...], int]] = [((), 0)]
    to_come = sum(size * many for size, many in stock)
    for size, many in reversed(stock):
        to_come -= size * many
        partial = [
            ((count, *mix), load + count * size)
            for mix, load in partial
            for count in range(min(many, (most - load) // size) + 1)
            if load + count * size + to_come >= least
        ]
        if len(partial) > MOST_MIXES:
            return None
    mixes = [mix for mix, _ in partial]
    return mixes, _ranges(mixes)


def _ranges(mixes: Mixes) -> list[range] | None:
    """A range for the count of each size and one for their total, if those alone describe the mixes."""
    if not mixes:
        return None
    *each, total = (range(min(counts), max(counts) + 1) for counts in (*zip(*mixes, strict=True), [*map(sum, mixes)]))
    if prod(map(len, each)) > 4 * MOST_MIXES or sum(sum(mix) in total for mix in product(*each)) > len(mixes):
        return None
    return [*each, total]
