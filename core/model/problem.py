"""A situation in whole numbers and a fixed order: all that the solver's process is told.

Sections, courses, slots, jobs and people are referred to by their place in their tuple.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from core.times.week import Meets

LOAD_UNIT = 42_000  # Thousandths, thirds and sevenths of a load are all whole.
HUNDREDTH = LOAD_UNIT // 100  # A load is priced by the hundredth.
SCORE_UNIT = 1_000_000  # Preferences, penalties and the weight are read to six decimals.
NOBODY = -1  # In place of a person: the job is left open.


class Slot(NamedTuple):
    """A weekly pattern and the days, as ordinals, between which it runs."""

    meets: Meets
    first_day: int
    last_day: int


class Incumbent(NamedTuple):
    """A published holder of a section, and the jobs that let them stay."""

    person: int
    jobs: tuple[int, ...]


class Offering(NamedTuple):
    """A section that runs."""

    id: str
    course: int
    slot: int
    link: str
    jobs: tuple[int | None, ...]  # For each seat; None where it must stay open.
    incumbents: tuple[Incumbent, ...]
    assigned: tuple[int, ...]  # Who must teach it.


class Job(NamedTuple):
    """What one person takes whole: a seat, or several linked seats."""

    sections: tuple[int, ...]
    load: int


class LoadPrice(NamedTuple):
    """A price for each hundredth, or part of one, by which a load passes a mark."""

    key: str
    direction: int  # 1: above the mark. -1: below it.
    mark: int
    price: int

    def of(self, load: int) -> int:
        excess = max(self.direction * (load - self.mark), 0)
        hundredths = (excess + HUNDREDTH - 1) // HUNDREDTH
        return self.price * hundredths


class Tariff(NamedTuple):
    """What `practical` charges for one person's teaching, in the problem's `cost_unit`."""

    swap: Mapping[int, int]  # For each course: one section more, or one fewer.
    take: Mapping[int, int]  # For each job in which they newly take a section.
    course: Mapping[int, int]  # For each course that is a new prep or unapproved: teaching it at all.
    day: Mapping[int, int]  # For each weekday that would be new to them.
    back_to_back: int  # For each new pair; 0 if they do not mind.
    old_pairs: frozenset[frozenset[int]]  # Sections that they already have back to back.
    load: tuple[LoadPrice, ...]

    def load_cost(self, load: int) -> int:
        """Lost work, underload and overload depend on nothing but the person's load."""
        return sum(price.of(load) for price in self.load)


class Teacher(NamedTuple):
    name: str
    min_load: int  # Never passed. Under `practical` these lie outside the contract, and `tariff` prices the rest.
    max_load: int
    limits: Mapping[str, int]  # The personal limits that they have, by the rule's name.
    conflicts: tuple[tuple[frozenset[int], frozenset[int]], ...]  # Pairs of sets of slots.
    options: Mapping[int, int]  # Each job that they could take, and their preference for it.
    held: Mapping[int, int]  # Sections of each course in the published schedule.
    penalty: Mapping[int, int]  # For each course that they hold or could take.
    double_booked: tuple[int, ...] = ()  # Jobs of theirs that may overlap each other.
    tariff: Tariff | None = None  # Only under `practical`.


@dataclass(frozen=True)
class Problem:
    courses: tuple[str, ...]
    slots: tuple[Slot, ...]
    sections: tuple[Offering, ...]
    jobs: tuple[Job, ...]
    teachers: tuple[Teacher, ...]
    preference_weight: int
    one_swap_per_course: bool
    max_moves: int | None = None
    not_all: tuple[tuple[tuple[int, int], ...], ...] = ()  # Sets of (section, person) that no plan may hold in full.
    familiar: tuple[tuple[int, int], ...] = ()  # (section, person) that the user has seen in an earlier plan.
    published_preference: int = 0  # The sum over the published schedule.
    open_prices: Mapping[int, int] = field(default_factory=dict)  # Each job that may be left open, and its price.
    cost_unit: int = 1  # What a cost of 1 is in the prices.

    def assignment(self, takers: Mapping[int, int]) -> dict[str, tuple[str, ...]]:
        """Names for seats, from the person who takes each job. A job that nobody takes is left open."""
        names: dict[int | None, str] = {job: self.teachers[person].name for job, person in takers.items()}
        return {section.id: tuple(names.get(job, "") for job in section.jobs) for section in self.sections}
