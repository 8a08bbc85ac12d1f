"""From a situation to a problem."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterable
from dataclasses import replace
from functools import cache

from core.model.numbering import Numbering, at_least, at_most
from core.model.options import JobOptions
from core.model.problem import LOAD_UNIT, NOBODY, SCORE_UNIT, Incumbent, Job, Offering, Problem, Teacher
from core.model.tariffs import priced
from core.scenario.seats import Seat
from core.scenario.situation import Situation
from core.term.records import EVERYONE, Person, Section
from core.times.week import Meets


def build_problem(
    situation: Situation, max_moves: int | None = None, not_all: Iterable[Collection[tuple[str, str]]] = ()
) -> Problem:
    """`not_all` lists sets of (section, person) that no plan may hold in full; the person "" is an open seat."""
    numbering = Numbering(situation)
    builder = _Builder(situation, numbering)
    settings = situation.after.settings
    problem = Problem(
        courses=tuple(numbering.course_at),
        slots=numbering.slots,
        sections=tuple(builder.offering(section) for section in numbering.sections),
        jobs=tuple(builder.job(seats) for seats in numbering.jobs),
        teachers=tuple(builder.teacher(situation.after.faculty[name]) for name in numbering.person_at),
        preference_weight=round(settings.preference_weight * SCORE_UNIT),
        one_swap_per_course=settings.one_swap_per_course,
        max_moves=max_moves,
        not_all=tuple(_numbered(pairs, numbering) for pairs in not_all),
        published_preference=builder.options.published_preference(),
    )
    if situation.familiar:
        known = [(id, name) for id, name in situation.familiar if id in numbering.section_at]
        known = [(id, name) for id, name in known if name in numbering.person_at]
        problem = replace(problem, familiar=_numbered(known, numbering))
    if situation.is_practical:
        return priced(problem, situation, numbering)
    return problem


def _numbered(pairs: Iterable[tuple[str, str]], numbering: Numbering) -> tuple[tuple[int, int], ...]:
    person_at = numbering.person_at | {"": NOBODY}
    return tuple(sorted((numbering.section_at[id], person_at[name]) for id, name in pairs))


class _Builder:
    def __init__(self, situation: Situation, numbering: Numbering) -> None:
        self.situation = situation
        self.after = situation.after
        self.numbering = numbering
        self.options = JobOptions(situation, numbering)
        self.conflicts = cache(self._conflicts)

        self.held: dict[str, Counter[str]] = defaultdict(Counter)
        for section in situation.before.sections.values():
            for name in section.instructors:
                self.held[name][section.course] += 1

    def _conflicts(self, rules: tuple[int, ...]) -> tuple[tuple[frozenset[int], frozenset[int]], ...]:
        windows = {(self.after.conflicts[at].first, self.after.conflicts[at].second) for at in rules}
        return tuple((self._inside(first), self._inside(second)) for first, second in sorted(windows))

    def _inside(self, window: Meets) -> frozenset[int]:
        return frozenset(at for at, slot in enumerate(self.numbering.slots) if slot.meets.inside(window))

    def job(self, seats: tuple[Seat, ...]) -> Job:
        load = 0.0
        for seat in seats:
            section = self.after.sections[seat.section]
            load += self.after.load(section) * section.fractions[seat.place]
        sections = tuple(self.numbering.section_at[seat.section] for seat in seats)
        return Job(sections, round(load * LOAD_UNIT))

    def offering(self, section: Section) -> Offering:
        numbering = self.numbering
        jobs = numbering.jobs_of(section)
        assigned = [numbering.person_at[name] for name in self.situation.assigned.get(section.id, ())]
        return Offering(
            id=section.id,
            course=numbering.course_at[section.course],
            slot=numbering.slot_at[section.id],
            link=section.link,
            jobs=jobs,
            incumbents=self._incumbents(section, jobs),
            assigned=tuple(sorted(assigned)),
        )

    def _incumbents(self, section: Section, jobs: tuple[int | None, ...]) -> tuple[Incumbent, ...]:
        """To stay is to keep the same share. A section that must stay open changes no hands, so it has none."""
        was = self.situation.before.sections.get(section.id)
        shares = {job: share for job, share in zip(jobs, section.fractions, strict=True) if job is not None}
        if was is None or not shares:
            return ()
        incumbents = []
        for name, old_share in zip(was.holders, was.fractions, strict=True):
            if name:
                same_share = tuple(job for job, share in shares.items() if share == old_share)
                incumbents.append(Incumbent(self.numbering.person_at[name], same_share))
        return tuple(incumbents)

    def teacher(self, person: Person) -> Teacher:
        name = person.name
        course_at = self.numbering.course_at
        held = self.held[name]
        courses = sorted(self.options.courses[name] | held.keys())
        rules = []
        for at, rule in enumerate(self.after.conflicts):
            if rule.instructor in ("", EVERYONE, name):
                rules.append(at)
        penalties = {}
        for course in courses:
            penalties[course_at[course]] = round(self.situation.penalty(name, course) * SCORE_UNIT)
        loads = self.situation.load_limits(name)
        least = loads.least
        if person.away:
            least = 0
        return Teacher(
            name,
            min_load=at_least(least),
            max_load=at_most(loads.most),
            limits=person.limits,
            conflicts=self.conflicts(tuple(rules)),
            options=self.options.jobs[name],
            held={course_at[course]: held[course] for course in sorted(held)},
            penalty=penalties,
            double_booked=self._double_booked(name),
        )

    def _double_booked(self, name: str) -> tuple[int, ...]:
        jobs: set[int | None] = set()
        for id in self.situation.double_booked.get(name, ()):
            jobs.update(self.numbering.jobs_of(self.after.sections[id]))
        return tuple(sorted(job for job in jobs if job is not None))
