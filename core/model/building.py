"""From a situation to a problem. A person is only offered the jobs that they could take."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterable
from dataclasses import replace
from functools import cache

from core.model.numbering import Numbering, at_least, at_most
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
        published_preference=builder.published_preference(),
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
        self.preference = cache(self._preference)
        self.conflicts = cache(self._conflicts)
        self.fractions = {section.id: section.fractions for section in numbering.sections}
        self.away = {person.name for person in self.after.faculty.values() if person.away}
        self.have_own_preferences = {row.instructor for row in self.after.preferences}

        self.forbidden: dict[str, set[str]] = defaultdict(set)
        for id, name in situation.forbidden:
            self.forbidden[id].add(name)
        self.held: dict[str, Counter[str]] = defaultdict(Counter)
        for section in situation.before.sections.values():
            for name in section.instructors:
                self.held[name][section.course] += 1

        self.options: dict[str, dict[int, int]] = defaultdict(dict)
        self.offered_courses: dict[str, set[str]] = defaultdict(set)
        self._offer()

    def _offer(self) -> None:
        """Give each person their options, and the courses that those belong to."""
        takers: dict[str, set[str]] = defaultdict(set)
        for job, seats in enumerate(self.numbering.jobs):
            names = self._who_may_take(seats)
            slots = tuple(self.numbering.slot_at[seat.section] for seat in seats)
            usual = self.preference(EVERYONE, slots)
            for name in names:
                score = usual
                if name in self.have_own_preferences:
                    score = self.preference(name, slots)
                if score:  # available
                    self.options[name][job] = score
            for seat in seats:
                takers[self._course(seat)] |= names
        for course, names in takers.items():
            for name in names:
                self.offered_courses[name].add(course)

    def _who_may_take(self, seats: tuple[Seat, ...]) -> set[str]:
        """Each comment names the rule that is kept."""
        names = set.intersection(*(self.situation.candidates(self._course(seat)) for seat in seats))  # qualified
        names -= self.away  # away
        for seat in seats:
            names.difference_update(self.forbidden.get(seat.section, ()))  # forbid
            if seat in self.situation.locks:  # lock
                names &= {self.situation.locks[seat]}
        return names - self._twins_holders(seats)

    def _preference(self, name: str, slots: tuple[int, ...]) -> int:
        """The sum for the slots; 0 if the person is unavailable in any."""
        scores = [self._score(name, self.numbering.slots[slot].meets) for slot in slots]
        if not all(scores):
            return 0
        return sum(scores)

    def _score(self, name: str, meets: Meets) -> int:
        return round(self.after.preference(name, meets) * SCORE_UNIT)

    def _twins_holders(self, seats: tuple[Seat, ...]) -> set[str]:
        """Co-teachers whose own job is just like this one: changing places would be the same plan."""
        id = seats[0].section
        holders = set()
        if len(self.fractions[id]) > 1:
            for job in self._jobs_of(id):
                if job is None:
                    continue
                twin = self.numbering.jobs[job]
                if twin != seats and self._shape(twin) == self._shape(seats):
                    holders.add(self._holder(twin[0]))
        return holders

    def _jobs_of(self, id: str) -> tuple[int | None, ...]:
        return tuple(self.numbering.job_at.get(Seat(id, place)) for place in range(len(self.fractions[id])))

    def _course(self, seat: Seat) -> str:
        return self.after.sections[seat.section].course

    def _holder(self, seat: Seat) -> str:
        return self.after.sections[seat.section].holders[seat.place]

    def _shape(self, seats: tuple[Seat, ...]) -> list[tuple[str, float]]:
        return [(seat.section, self.fractions[seat.section][seat.place]) for seat in seats]

    def _conflicts(self, rules: tuple[int, ...]) -> tuple[tuple[frozenset[int], frozenset[int]], ...]:
        windows = {(self.after.conflicts[at].first, self.after.conflicts[at].second) for at in rules}
        return tuple((self._inside(first), self._inside(second)) for first, second in sorted(windows))

    def _inside(self, window: Meets) -> frozenset[int]:
        return frozenset(at for at, slot in enumerate(self.numbering.slots) if slot.meets.inside(window))

    def job(self, seats: tuple[Seat, ...]) -> Job:
        load = 0.0
        for id, fraction in self._shape(seats):
            load += self.after.load(self.after.sections[id]) * fraction
        sections = tuple(self.numbering.section_at[seat.section] for seat in seats)
        return Job(sections, round(load * LOAD_UNIT))

    def offering(self, section: Section) -> Offering:
        numbering = self.numbering
        jobs = self._jobs_of(section.id)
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
        shares = {job: share for job, share in zip(jobs, self.fractions[section.id], strict=True) if job is not None}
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
        courses = sorted(self.offered_courses[name] | held.keys())
        rules = tuple(at for at, rule in enumerate(self.after.conflicts) if rule.instructor in ("", EVERYONE, name))
        loads = self.situation.load_limits(name)
        least = loads.least
        if person.away:
            least = 0
        return Teacher(
            name,
            min_load=at_least(least),
            max_load=at_most(loads.most),
            limits=person.limits,
            conflicts=self.conflicts(rules),
            options=self.options[name],
            held={course_at[course]: held[course] for course in sorted(held)},
            penalty={course_at[course]: round(self.situation.penalty(name, course) * SCORE_UNIT) for course in courses},
            double_booked=self._double_booked(name),
        )

    def _double_booked(self, name: str) -> tuple[int, ...]:
        jobs = {job for id in self.situation.double_booked.get(name, ()) for job in self._jobs_of(id)}
        return tuple(sorted(job for job in jobs if job is not None))

    def published_preference(self) -> int:
        score = cache(self._score)
        total = 0
        for section in self.situation.before.sections.values():
            for name in section.instructors:
                if name in self.have_own_preferences:
                    total += score(name, section.meets)
                elif name:
                    total += score(EVERYONE, section.meets)
        return total
