"""A situation as it would be if only some of its facts held, and the test of whether those can all hold."""

from collections import defaultdict
from collections.abc import Collection
from dataclasses import replace
from functools import cached_property
from typing import Any

from core.advice.effort import Effort
from core.advice.reasons.facts import Fact, stays_open
from core.model.building import build_problem
from core.model.problem import Problem
from core.rules.catalogue import STANDING_RULES
from core.rules.limits import LIMITS
from core.scenario.seats import Seat, seats_of
from core.scenario.situation import Situation
from core.term.qualifications import Abilities
from core.term.records import EVERYONE, Conflict, Person, Preference, Records, Section

_TIMETABLE = ("overlap", "min_break", "conflict")  # Each of these also keeps a person from being in two places.
_WANTING = ("min_load", "one_swap_per_course")  # These make a person want sections that nobody needs to staff.
PERSONAL = frozenset(["max_load", *_WANTING, *_TIMETABLE, *(rule.name for rule in (*STANDING_RULES, *LIMITS))])


class Supposition:
    def __init__(self, situation: Situation, facts: Collection[Fact]) -> None:
        self.situation = situation
        self.after = situation.after
        self.rules = frozenset(fact.rule for fact in facts)

        # By rule: its facts, and the people and the sections that they name.
        self.facts: dict[str, list[Fact]] = defaultdict(list)
        self.people: dict[str, set[str]] = defaultdict(set)
        self.sections: dict[str, set[str]] = defaultdict(set)
        for fact in facts:
            self.facts[fact.rule].append(fact)
            self.people[fact.rule].update(fact.people)
            self.sections[fact.rule].update(fact.sections)

        self.present = set(situation.present)
        self.wanting = self.present & self.bound_by(_WANTING)
        self.restricted = {fact.course for fact in self.facts["qualified"] if fact.course}  # Not for just anyone.
        self._forbidden = frozenset((fact.sections[0], fact.people[0]) for fact in self.facts["forbid"])
        self._hours = Records(preferences=tuple(map(_unavailable, self.facts["available"])))

    def bound_by(self, rules: Collection[str]) -> set[str]:
        return {name for rule in rules for name in self.people[rule]}

    def teachers(self, course: str) -> set[str]:
        """Who can teach the course, as far as the facts say."""
        able = self.situation.candidates(course)
        if course in self.restricted:
            return self.present & able
        return self.present - (self.people["qualified"] - able)

    def _could_take(self, name: str, section: Section) -> bool:
        """For someone among the course's `teachers`."""
        return (section.id, name) not in self._forbidden and self._hours.preference(name, section.meets) > 0

    @cached_property
    def contested(self) -> list[Section]:
        """The sections that are pinned, or need staffing and cannot simply go to people who have no limits."""
        linked: dict[str, list[Section]] = defaultdict(list)
        groups = []
        for section in self.after.sections.values():
            if section.link:
                linked[section.link].append(section)
            else:
                groups.append([section])

        unlimited = self.present - self.bound_by(PERSONAL)
        pinned = self.sections["lock"] | self.sections["assign"]
        found = []
        for group in (*groups, *linked.values()):
            ids = {section.id for section in group}
            if ids & pinned or (ids & self.sections["staffed"] and not self._can_staff(group, unlimited)):
                found += group
        return found

    def _can_staff(self, group: list[Section], people: set[str]) -> bool:
        """Whether enough of the people could each take any of these linked sections."""
        needed = 1 + sum(len(section.holders) - 1 for section in group)
        for name in people.intersection(*(self.teachers(section.course) for section in group)):
            if all(self._could_take(name, section) for section in group):
                needed -= 1
                if not needed:
                    return True
        return False

    @cached_property
    def _in_play(self) -> list[Section]:
        if self.wanting:
            return list(self.after.sections.values())
        return self.contested

    def open_to(self, name: str) -> list[Section]:
        """The sections that matter here and that the person could take."""
        found = []
        for section in self._in_play if name in self.wanting else self.contested:
            is_anothers = section.id in self.sections["lock"] and name not in section.holders
            if is_anothers or stays_open(self.situation, section):
                continue
            if name in self.teachers(section.course) and self._could_take(name, section):
                found.append(section)
        return found

    def contradictory(self, effort: Effort) -> bool:
        """Whether it is proven that the facts cannot all hold."""
        if not effort.seconds or not (self.contested or self.bound_by(_WANTING)):
            return False
        problem = build_problem(self._as_situation())

        contested = {section.id for section in self.contested}
        needed_jobs = set()
        for section in problem.sections:
            for place, job in enumerate(section.jobs):
                if section.id in contested and self._must_be_filled(Seat(section.id, place)):
                    needed_jobs.add(job)
        return bool(effort.ask("contradictory", problem, needed_jobs, self._waived(problem)))

    def _waived(self, problem: Problem) -> set[tuple[str, int]]:
        """Each (rule, person) whose rows are to be dropped. A situation cannot lift these rules for one person."""
        bound = {rule.name: self.people[rule.name] for rule in STANDING_RULES}
        bound["overlap"] = self.bound_by(_TIMETABLE)
        bound["one_swap_per_course"] = self.people["one_swap_per_course"]
        waived: set[tuple[str, int]] = set()
        for person, teacher in enumerate(problem.teachers):
            waived.update((rule, person) for rule, names in bound.items() if teacher.name not in names)
        return waived

    def _must_be_filled(self, seat: Seat) -> bool:
        keeper = self.situation.locks.get(seat)
        if keeper == "":
            return False
        is_locked = keeper is not None and seat.section in self.sections["lock"]
        return is_locked or seat.section in self.sections["staffed"]

    def _as_situation(self) -> Situation:
        """With only the sections and people that matter, so that most trials are tiny."""
        after = self.after
        sections = {section.id: self._section(section) for section in self._in_play}

        contested_courses = {section.course for section in self.contested}
        teachers = {}
        for course in {section.course for section in sections.values()}:
            teachers[course] = self.teachers(course)
            if course not in contested_courses:
                teachers[course] &= self.wanting

        assigned: dict[str, tuple[str, ...]] = {}
        for fact in self.facts["assign"]:
            assigned[fact.sections[0]] = assigned.get(fact.sections[0], ()) + fact.people

        is_capped = "one_swap_per_course" in self.rules
        involved = self.bound_by(PERSONAL) | self.people["assign"]
        involved.update(*teachers.values(), *(section.instructors for section in sections.values()))
        whole_load = sum(map(after.load, sections.values()))
        people = [person for name, person in after.faculty.items() if is_capped or name in involved]

        records = replace(
            after,
            sections=sections,
            faculty={person.name: self._person(person, whole_load) for person in people},
            preferences=self._hours.preferences,
            conflicts=tuple(
                Conflict(fact.windows[0], fact.windows[1], *fact.people) for fact in self.facts["conflict"]
            ),
            settings=replace(after.settings, objective="minimal", one_swap_per_course=is_capped),
        )
        return Situation(
            before=self._published(sections),
            after=records,
            changes=(),
            skipped={},
            abilities=Abilities(teachers, {}),
            assigned=assigned,
            forbidden=self._forbidden,
            vacant=frozenset(seat for seat in self.situation.vacant if seat.section in sections),
        )

    def _published(self, ids: Collection[str]) -> Records:
        """Only the cap on swaps and an old double booking look back at what was published."""
        before = self.situation.before
        if "one_swap_per_course" in self.rules:
            return before
        excused = {id for each in self.situation.double_booked.values() for id in each}
        return Records(sections={id: before.sections[id] for id in excused.intersection(ids)})

    def _section(self, section: Section) -> Section:
        """With its lock only if that is among the facts. To be optional is to be locked open, unless it is on offer."""
        has_lock = any(seat in self.situation.locks for seat in seats_of(section))
        if stays_open(self.situation, section) or (has_lock and section.id in self.sections["lock"]):
            return section
        if section.locked or section.optional:
            return replace(section, locked=False, optional=False)
        return section

    def _person(self, person: Person, whole_load: float) -> Person:
        name = person.name
        loads = self.situation.load_limits(name)
        kept: dict[str, Any] = {"min_load": 0, "max_load": whole_load}
        for rule, value in {"min_load": loads.least, "max_load": loads.most, **person.limits}.items():
            if name in self.people[rule]:
                kept[rule] = value
        return Person(name, away=person.away, **kept)


def _unavailable(fact: Fact) -> Preference:
    name = fact.people[0] if fact.people else EVERYONE
    return Preference(name, fact.windows[0], score=0)
