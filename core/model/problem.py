"""A situation in whole numbers and a fixed order: all that the solver's process is told.

Sections, courses, slots, jobs and people are referred to by their place in their tuple.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

from core.times.week import Meets

LOAD_UNIT = 42_000  # Thousandths, thirds and sevenths of a load are all whole.
SCORE_UNIT = 1_000_000  # Preferences, penalties and the weight are read to six decimals.


class Slot(NamedTuple):
    """A weekly pattern and the days, as ordinals, between which it runs."""

    meets: Meets
    first_day: int
    last_day: int


class Offering(NamedTuple):
    """A section that runs."""

    id: str
    course: int
    slot: int
    link: str
    jobs: tuple[int | None, ...]  # For each seat; None where it stays open.
    incumbents: tuple[tuple[int, tuple[int, ...]], ...]  # Each published holder, and the jobs that let them stay.
    assigned: tuple[int, ...]  # Who must teach it.


class Job(NamedTuple):
    """What one person takes whole: a seat, or several linked seats."""

    sections: tuple[int, ...]
    load: int


class Teacher(NamedTuple):
    name: str
    min_load: int
    max_load: int
    max_preps: int | None
    max_days: int | None
    min_break: int
    conflicts: tuple[tuple[frozenset[int], frozenset[int]], ...]  # Pairs of sets of slots.
    options: Mapping[int, int]  # Each job that they could take, and their preference for it.
    held: Mapping[int, int]  # Sections of each course in the published schedule.
    penalty: Mapping[int, int]  # For each course that they hold or could take.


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

    def assignment(self, takers: Mapping[int, int]) -> dict[str, tuple[str, ...]]:
        """Names for seats, from the person who takes each job."""
        return {
            section.id: tuple("" if job is None else self.teachers[takers[job]].name for job in section.jobs)
            for section in self.sections
        }
