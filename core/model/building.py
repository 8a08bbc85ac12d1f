"""From a situation to a problem. A person is only offered the jobs that they could take."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterable
from datetime import date
from functools import cache
from math import ceil, floor

from core.model.problem import LOAD_UNIT, SCORE_UNIT, Job, Offering, Problem, Slot, Teacher
from core.scenario.situation import Seat, Situation
from core.term.records import EVERYONE, LOAD_TOLERANCE, Person, Section


def build_problem(
    situation: Situation, max_moves: int | None = None, not_all: Iterable[Collection[tuple[str, str]]] = ()
) -> Problem:
    """Everything is sorted, so the order of rows in the files cannot change the problem."""
    builder = _Builder(situation)
    settings = situation.after.settings
    return Problem(
        courses=tuple(builder.course_at),
        slots=tuple(builder.slot_at),
        sections=tuple(map(builder.offering, builder.sections)),
        jobs=tuple(map(builder.job, builder.jobs)),
        teachers=tuple(builder.teacher(situation.after.faculty[name]) for name in builder.person_at),
        preference_weight=round(settings.preference_weight * SCORE_UNIT),
        one_swap_per_course=settings.one_swap_per_course,
        max_moves=max_moves,
        not_all=tuple(
            tuple(sorted((builder.section_at[section], builder.person_at[name]) for section, name in pairs))
            for pairs in not_all
        ),
    )


def _slot(section: Section) -> Slot:
    return Slot(section.meets, (section.first_day or date.min).toordinal(), (section.last_day or date.max).toordinal())


class _Builder:
    def __init__(self, situation: Situation) -> None:
        self.situation, self.after = situation, situation.after
        self.sections = [self.after.sections[id] for id in sorted(self.after.sections)]
        self.section_at = {section.id: at for at, section in enumerate(self.sections)}
        self.person_at = {name: at for at, name in enumerate(sorted(self.after.faculty))}
        courses = {section.course for each in (situation.before, self.after) for section in each.sections.values()}
        self.course_at = {course: at for at, course in enumerate(sorted(courses))}
        self.slot_at = {slot: at for at, slot in enumerate(sorted(set(map(_slot, self.sections))))}
        self.preference = cache(self.after.preference)
        self.jobs = self._link()
        self.job_at = {seat: at for at, seats in enumerate(self.jobs) for seat in seats}
        self.options: dict[str, dict[int, int]] = defaultdict(dict)
        for at, seats in enumerate(self.jobs):
            times = [self.after.sections[seat.section].meets for seat in seats]
            for name in self._candidates(seats):
                scores = [round(self.preference(name, meets) * SCORE_UNIT) for meets in times]
                if all(scores):  # available
                    self.options[name][at] = sum(scores)
        self.held: dict[str, Counter[str]] = defaultdict(Counter)
        for section in situation.before.sections.values():
            for name in section.instructors:
                self.held[name][section.course] += 1

    def _link(self) -> list[tuple[Seat, ...]]:
        """link: tied seats are one job. lock: a seat that is locked open is no job at all."""
        tied = {seat for tie in self.situation.ties for seat in tie}
        seats = (Seat(section.id, place) for section in self.sections for place in range(len(section.holders)))
        alone = [(seat,) for seat in seats if seat not in tied and self.situation.locks.get(seat) != ""]
        return sorted([*self.situation.ties, *alone])

    def _candidates(self, seats: tuple[Seat, ...]) -> set[str]:
        situation = self.situation
        sections = [self.after.sections[seat.section] for seat in seats]
        names = set.intersection(*(situation.abilities.teachers[section.course] for section in sections))  # qualified
        for seat in seats:
            if seat in situation.locks:  # lock
                names &= {situation.locks[seat]}
        return {
            name
            for name in names - self._twins_holders(seats)
            if not self.after.faculty[name].away  # away
            and not any((seat.section, name) in situation.forbidden for seat in seats)  # forbid
        }

    def _twins_holders(self, seats: tuple[Seat, ...]) -> set[str]:
        """Co-teachers whose own job is just like this one: changing places would be the same plan."""
        section = self.after.sections[seats[0].section]
        others = (self.job_at.get(Seat(section.id, place)) for place in range(len(section.holders)))
        twins = [self.jobs[at] for at in others if at is not None and self.jobs[at] != seats]
        return {self._holder(twin[0]) for twin in twins if self._shape(twin) == self._shape(seats)}

    def _holder(self, seat: Seat) -> str:
        return self.after.sections[seat.section].holders[seat.place]

    def _shape(self, seats: tuple[Seat, ...]) -> list[tuple[str, float]]:
        return [(seat.section, self.after.sections[seat.section].fractions[seat.place]) for seat in seats]

    def job(self, seats: tuple[Seat, ...]) -> Job:
        load = sum(self.after.load(self.after.sections[id]) * fraction for id, fraction in self._shape(seats))
        return Job(tuple(self.section_at[seat.section] for seat in seats), round(load * LOAD_UNIT))

    def offering(self, section: Section) -> Offering:
        jobs = tuple(self.job_at.get(Seat(section.id, place)) for place in range(len(section.holders)))
        was = self.situation.before.sections.get(section.id)
        seats = [(job, fraction) for job, fraction in zip(jobs, section.fractions, strict=True) if job is not None]
        incumbents = tuple(
            (self.person_at[name], tuple(job for job, fraction in seats if fraction == share))
            for name, share in (zip(was.holders, was.fractions, strict=True) if was and seats else ())
            if name
        )
        assigned = tuple(sorted(self.person_at[name] for name in self.situation.assigned.get(section.id, ())))
        course, slot = self.course_at[section.course], self.slot_at[_slot(section)]
        return Offering(section.id, course, slot, section.link, jobs, incumbents, assigned)

    def teacher(self, person: Person) -> Teacher:
        name, options, held = person.name, self.options[person.name], self.held[person.name]
        courses = {self.after.sections[seat.section].course for job in options for seat in self.jobs[job]}
        rules = sorted(
            {(each.first, each.second) for each in self.after.conflicts if each.instructor in ("", EVERYONE, name)}
        )
        return Teacher(
            name,
            min_load=0 if person.away else max(0, ceil((person.min_load - LOAD_TOLERANCE) * LOAD_UNIT)),
            max_load=floor((person.max_load + LOAD_TOLERANCE) * LOAD_UNIT),
            max_preps=person.max_preps,
            max_days=person.max_days,
            min_break=person.min_break or 0,
            conflicts=tuple(
                (
                    frozenset(at for slot, at in self.slot_at.items() if slot.meets.inside(first)),
                    frozenset(at for slot, at in self.slot_at.items() if slot.meets.inside(second)),
                )
                for first, second in rules
            ),
            options=options,
            held={self.course_at[course]: held[course] for course in sorted(held)},
            penalty={
                self.course_at[course]: round(self.situation.penalty(name, course) * SCORE_UNIT)
                for course in sorted(courses | held.keys())
            },
        )
