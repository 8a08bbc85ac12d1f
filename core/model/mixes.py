"""The mixes of section sizes that make up a load: 11 to 12 credits are 3+4+4, 3+3+3+3 or 4+4+4."""

from collections import defaultdict
from functools import lru_cache
from typing import NamedTuple

from core.model.program import Program, Terms


class Stock(NamedTuple):
    """Jobs of one size, and the most of them that a person could take."""

    size: int
    most: int


class Mix(NamedTuple):
    counts: tuple[int, ...]  # How many jobs of each size.
    load: int


def takes_by_size(program: Program, person: int) -> dict[int, Terms]:
    """For each load that a job carries, from the smallest: how many such jobs the person takes."""
    found: dict[int, Terms] = defaultdict(dict)
    for job, variable in program.takes[person].items():
        found[program.problem.jobs[job].load][variable] = 1
    return {size: found[size] for size in sorted(found) if size}


@lru_cache(maxsize=4096)
def load_mixes(stocks: tuple[Stock, ...], least: int, most: int, cap: int) -> tuple[Mix, ...] | None:
    """Every mix with a load from `least` to `most`; None if there are more than `cap`."""
    mixes = [Mix((), 0)]
    to_come = sum(stock.size * stock.most for stock in stocks)
    for stock in reversed(stocks):
        to_come -= stock.size * stock.most
        longer = []
        for mix in mixes:
            for count in range(min(stock.most, (most - mix.load) // stock.size) + 1):
                load = mix.load + count * stock.size
                if load + to_come >= least:
                    longer.append(Mix((count, *mix.counts), load))
        if len(longer) > cap:
            return None
        mixes = longer
    return tuple(mixes)
