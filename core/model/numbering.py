"""A place in a fixed order for everything that a situation names, so that the order of rows cannot change a plan."""

from collections.abc import Iterable
from datetime import date
from math import ceil, floor

from core.model.problem import LOAD_UNIT, Slot
from core.scenario.seats import Seat, seats_of
from core.scenario.situation import Situation
from core.term.records import LOAD_TOLERANCE, Section


class Numbering:
    def __init__(self, situation: Situation) -> None:
        before, after = situation.before, situation.after
        self.section_at = _places(after.sections)
        self.person_at = _places(after.faculty)
        self.course_at = _places({section.course for section in (*before.sections.values(), *after.sections.values())})
        self.sections = [after.sections[id] for id in self.section_at]

        by_section = {section.id: slot_of(section) for section in self.sections}
        self.slots = tuple(sorted(set(by_section.values())))
        places = {slot: at for at, slot in enumerate(self.slots)}
        self.slot_at = {id: places[slot] for id, slot in by_section.items()}

        self.jobs = self._jobs(situation)
        self.job_at = {seat: at for at, seats in enumerate(self.jobs) for seat in seats}

    def jobs_of(self, section: Section) -> tuple[int | None, ...]:
        """For each of its seats; None where it must stay open."""
        return tuple(self.job_at.get(seat) for seat in seats_of(section))

    def _jobs(self, situation: Situation) -> list[tuple[Seat, ...]]:
        """link: tied seats are one job. lock: a seat that must stay open is no job at all."""
        jobs = list(situation.ties)
        tied = {seat for tie in situation.ties for seat in tie}
        for section in self.sections:
            for seat in seats_of(section):
                if seat not in tied and situation.locks.get(seat) != "":
                    jobs.append((seat,))
        return sorted(jobs)


def at_least(load: float) -> int:
    """The lowest whole load that counts as reaching this one."""
    return max(ceil((load - LOAD_TOLERANCE) * LOAD_UNIT), 0)


def at_most(load: float) -> int:
    """The highest whole load that counts as not passing this one."""
    return floor((load + LOAD_TOLERANCE) * LOAD_UNIT)


def _places(names: Iterable[str]) -> dict[str, int]:
    return {name: at for at, name in enumerate(sorted(names))}


def slot_of(section: Section) -> Slot:
    first_day = section.first_day or date.min
    last_day = section.last_day or date.max
    return Slot(section.meets, first_day.toordinal(), last_day.toordinal())
