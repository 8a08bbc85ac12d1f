"""From a situation to a problem. A person is only offered the jobs that they could take."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterable
from datetime import date
from functools import cache
from math import ceil, floor

from core.model.problem import LOAD_UNIT, SCORE_UNIT, Job, Offering, Problem, Slot, Teacher
from core.scenario.situation import Seat, Situation
from core.term.records import EVERYONE, LOAD_TOLERANCE, Person, Section
from core.times.week import Meets


def build_problem(
    situation: Situation, max_moves: int | None = None, not_all: Iterable[Collection[tuple[str, str]]] = ()
) -> Problem:
    """Everything is sorted, so the order of rows in the files cannot change the problem."""
    builder = _Builder(situation)
    settings = situation.after.settings
    return Problem(
        courses=tuple(builder.course_at),
        slots=builder.slots,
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
        familiar=tuple(
            (builder.section_at[section], builder.person_at[name])
            for section, name in sorted(situation.familiar)
            if section in builder.section_at and name in builder.person_at
        ),
    )


def _slot(section: Section) -> Slot:
    return Slot(section.meets, (section.first_day or date.min).toordinal(), (section.last_day or date.max).toordinal())


def _places(names: Iterable[str]) -> dict[str, int]:
    return {name: at for at, name in enumerate(sorted(names))}


class _Builder:
    def __init__(self, situation: Situation) -> None:
        self.situation, self.after = situation, situation.after
        self.section_at, self.person_at = _places(self.after.sections), _places(self.after.faculty)
        self.sections = [self.after.sections[id] for id in self.section_at]
        self.course_at = _places(
            {section.course for each in (situation.before, self.after) for section in each.sections.values()}
        )
        by_slot = defaultdict(list)
        for section in self.sections:
            by_slot[_slot(section)].append(section.id)
        self.slots = tuple(sorted(by_slot))
        self.slot_at = {id: at for at, slot in enumerate(self.slots) for id in by_slot[slot]}
        self.fractions = {section.id: section.fractions for section in self.sections}
        self.jobs = self._link()
        self.job_at: dict[tuple[str, int], int] = {seat: at for at, seats in enumerate(self.jobs) for seat in seats}
        self.preference, self.conflicts = cache(self._preference), cache(self._conflicts)
        self.options: dict[str, dict[int, int]] = defaultdict(dict)
        self.offered: dict[str, set[str]] = defaultdict(set)
        self._offer()
        self.held: dict[str, Counter[str]] = defaultdict(Counter)
        for section in situation.before.sections.values():
            for name in section.instructors:
                self.held[name][section.course] += 1

    def _link(self) -> list[tuple[Seat, ...]]:
        """link: tied seats are one job. lock: a seat that is locked open is no job at all."""
        tied = {seat for tie in self.situation.ties for seat in tie}
        seats = (Seat(id, place) for id, fractions in self.fractions.items() for place in range(len(fractions)))
        alone = [(seat,) for seat in seats if seat not in tied and self.situation.locks.get(seat) != ""]
        return sorted([*self.situation.ties, *alone])

    def _offer(self) -> None:
        """Give each person their options, and the courses that those belong to."""
        away = {person.name for person in self.after.faculty.values() if person.away}
        forbidden = defaultdict(set)
        for section, name in self.situation.forbidden:
            forbidden[section].add(name)
        particular = {row.instructor for row in self.after.preferences}
        takers: dict[str, set[str]] = defaultdict(set)
        for at, seats in enumerate(self.jobs):
            courses = [self.after.sections[seat.section].course for seat in seats]
            names = set.intersection(*(self.situation.abilities.teachers[course] for course in courses))  # qualified
            names -= away  # away
            names -= self._twins_holders(seats)
            for seat in seats:
                names.difference_update(forbidden.get(seat.section, ()))  # forbid
                if seat in self.situation.locks:  # lock
                    names &= {self.situation.locks[seat]}
            slots = tuple(self.slot_at[seat.section] for seat in seats)
            usual = self.preference(EVERYONE, slots)
            for name in names:
                if score := self.preference(name, slots) if name in particular else usual:  # available
                    self.options[name][at] = score
            for course in courses:
                takers[course] |= names
        for course, names in takers.items():
            for name in names:
                self.offered[name].add(course)

    def _preference(self, name: str, slots: tuple[int, ...]) -> int:
        """The sum for the slots; 0 if the person is unavailable in any."""
        scores = [round(self.after.preference(name, self.slots[slot].meets) * SCORE_UNIT) for slot in slots]
        return sum(scores) if all(scores) else 0

    def _twins_holders(self, seats: tuple[Seat, ...]) -> set[str]:
        """Co-teachers whose own job is just like this one: changing places would be the same plan."""
        section = seats[0].section
        if len(self.fractions[section]) == 1:
            return set()
        twins = [self.jobs[at] for at in self._jobs_of(section) if at is not None and self.jobs[at] != seats]
        return {self._holder(twin[0]) for twin in twins if self._shape(twin) == self._shape(seats)}

    def _jobs_of(self, section: str) -> tuple[int | None, ...]:
        return tuple([self.job_at.get((section, place)) for place in range(len(self.fractions[section]))])

    def _holder(self, seat: Seat) -> str:
        return self.after.sections[seat.section].holders[seat.place]

    def _shape(self, seats: tuple[Seat, ...]) -> list[tuple[str, float]]:
        return [(seat.section, self.fractions[seat.section][seat.place]) for seat in seats]

    def _conflicts(self, rules: tuple[int, ...]) -> tuple[tuple[frozenset[int], frozenset[int]], ...]:
        windows = {(self.after.conflicts[at].first, self.after.conflicts[at].second) for at in rules}
        return tuple((self._inside(first), self._inside(second)) for first, second in sorted(windows))

    def _inside(self, window: Meets) -> frozenset[int]:
        return frozenset(at for at, slot in enumerate(self.slots) if slot.meets.inside(window))

    def job(self, seats: tuple[Seat, ...]) -> Job:
        load = sum([self.after.load(self.after.sections[id]) * fraction for id, fraction in self._shape(seats)])
        return Job(tuple([self.section_at[seat.section] for seat in seats]), round(load * LOAD_UNIT))

    def offering(self, section: Section) -> Offering:
        jobs, fractions = self._jobs_of(section.id), self.fractions[section.id]
        was = self.situation.before.sections.get(section.id)
        seats = [(job, fraction) for job, fraction in zip(jobs, fractions, strict=True) if job is not None]
        shares = zip(was.holders, fractions if was is section else was.fractions, strict=True) if was and seats else ()
        incumbents = [
            (self.person_at[name], tuple([job for job, fraction in seats if fraction == share]))
            for name, share in shares
            if name
        ]
        assigned = tuple(sorted([self.person_at[name] for name in self.situation.assigned.get(section.id, ())]))
        course, slot = self.course_at[section.course], self.slot_at[section.id]
        return Offering(section.id, course, slot, section.link, jobs, tuple(incumbents), assigned)

    def teacher(self, person: Person) -> Teacher:
        name, held = person.name, self.held[person.name]
        rules = tuple([at for at, rule in enumerate(self.after.conflicts) if rule.instructor in ("", EVERYONE, name)])
        return Teacher(
            name,
            min_load=0 if person.away else max(0, ceil((person.min_load - LOAD_TOLERANCE) * LOAD_UNIT)),
            max_load=floor((person.max_load + LOAD_TOLERANCE) * LOAD_UNIT),
            max_preps=person.max_preps,
            max_days=person.max_days,
            min_break=person.min_break or 0,
            conflicts=self.conflicts(rules),
            options=self.options[name],
            held={self.course_at[course]: held[course] for course in sorted(held)},
            penalty={
                self.course_at[course]: round(self.situation.penalty(name, course) * SCORE_UNIT)
                for course in sorted(self.offered[name] | held.keys())
            },
        )
