"""A situation as separate facts, and the test of whether some of them can all hold.

Two things are taken for granted: who is away, and what a section is (its seats, its load and its links).
"""

from collections import defaultdict
from collections.abc import Collection, Iterator
from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

from core.advice.effort import Effort
from core.model.building import build_problem
from core.scenario.situation import Seat, Situation
from core.term.qualifications import Abilities
from core.term.records import EVERYONE, Conflict, Person, Preference, Records, Section
from core.text import natural
from core.times.week import Meets

_TIMETABLE = ("overlap", "min_break", "conflict")  # Each of these also keeps a person from being in two places.
_WANTING = ("min_load", "one_swap_per_course")  # These make a person want sections that nobody needs to staff.
LIMITS = ("max_load", *_WANTING, *_TIMETABLE, "max_preps", "max_days")


class Fact(NamedTuple):
    """One rule, as it bears on these people, sections or course. Empty means any."""

    rule: str
    people: tuple[str, ...] = ()
    sections: tuple[str, ...] = ()
    course: str = ""
    windows: tuple[Meets, ...] = ()


def present(situation: Situation) -> list[str]:
    return sorted((name for name, person in situation.after.faculty.items() if not person.away), key=natural)


def staffing(situation: Situation) -> Fact:
    """Every section that is not left open needs its instructors."""
    wanted = (each.id for each in situation.after.sections.values() if any(each.holders) or not each.locked)
    return Fact("staffed", sections=tuple(sorted(wanted, key=natural)))


def limits(situation: Situation, name: str) -> Iterator[Fact]:
    """What bounds one person's teaching as a whole."""
    person, after = situation.after.faculty[name], situation.after
    applies = {
        "max_load": True,
        "min_load": person.min_load > 0,
        "overlap": True,
        "min_break": person.min_break,
        "max_preps": person.max_preps is not None,
        "max_days": person.max_days is not None,
    }
    if not person.away:
        yield from (Fact(rule, (name,)) for rule, holds in applies.items() if holds)
        rules = {(each.first, each.second) for each in after.conflicts if each.instructor in ("", EVERYONE, name)}
        yield from (Fact("conflict", (name,), windows=windows) for windows in sorted(rules))
    if after.settings.one_swap_per_course:
        yield Fact("one_swap_per_course", (name,))


def bars(situation: Situation) -> Iterator[Fact]:
    """What ties a person to a section, or keeps them from it."""
    after, people = situation.after, set(present(situation))
    for course in sorted({section.course for section in after.sections.values()}, key=natural):
        if not people <= situation.abilities.teachers[course]:
            yield Fact("qualified", course=course)
    locked = {seat.section for seat in situation.locks if not _stays_open(after.sections[seat.section])}
    yield from (Fact("lock", sections=(id,)) for id in sorted(locked, key=natural))
    yield from (Fact("assign", (name,), (id,)) for id, names in sorted(situation.assigned.items()) for name in names)
    yield from (Fact("forbid", (name,), (id,)) for id, name in sorted(situation.forbidden))
    for name, when in sorted({(row.instructor, row.when) for row in after.preferences if not row.score}):
        yield Fact("available", () if name == EVERYONE else (name,), windows=(when,))


def _stays_open(section: Section) -> bool:
    """Its lock is no fact to drop: that would tie it to its linked sections, and so make a plan harder to find."""
    return section.locked and bool(section.link) and not any(section.holders)


class Supposition:
    """The situation as it would be if only these facts held."""

    def __init__(self, situation: Situation, facts: Collection[Fact]) -> None:
        self.situation, self.after = situation, situation.after
        self.facts: dict[str, list[Fact]] = defaultdict(list)
        self.people: dict[str, set[str]] = defaultdict(set)
        self.sections: dict[str, set[str]] = defaultdict(set)
        for fact in facts:
            self.facts[fact.rule].append(fact)
            self.people[fact.rule].update(fact.people)
            self.sections[fact.rule].update(fact.sections)
        self.present = set(present(situation))
        self.wanting = self.present & self._bound_by(_WANTING)
        self.restricted = {fact.course for fact in self.facts["qualified"] if fact.course}
        self.forbidden = frozenset((fact.sections[0], fact.people[0]) for fact in self.facts["forbid"])
        blocked = [Preference("".join(fact.people) or EVERYONE, fact.windows[0], 0) for fact in self.facts["available"]]
        self.hours = Records(preferences=tuple(blocked))

    def _bound_by(self, rules: Collection[str]) -> set[str]:
        return {name for rule in rules for name in self.people[rule]}

    def teachers(self, course: str) -> set[str]:
        able = self.situation.abilities.teachers[course]
        return self.present & able if course in self.restricted else self.present - (self.people["qualified"] - able)

    def could_take(self, name: str, section: Section) -> bool:
        """For someone among the course's `teachers`."""
        return (section.id, name) not in self.forbidden and self.hours.preference(name, section.meets) > 0

    @cached_property
    def contested(self) -> list[Section]:
        """The sections that need staffing and cannot simply go to people who have no limits."""
        free = self.present - self._bound_by(LIMITS)
        pinned = self.sections["lock"] | self.sections["assign"]
        groups: dict[tuple[str, str], list[Section]] = defaultdict(list)
        for section in self.after.sections.values():
            groups[section.link, "" if section.link else section.id].append(section)

        def easy(group: list[Section]) -> bool:
            names = free.intersection(*(self.teachers(section.course) for section in group))
            takers = (name for name in names if all(self.could_take(name, section) for section in group))
            seats = sum(len(each.holders) - 1 for each in group) + 1
            return all(next(takers, None) for _ in range(seats))

        return [
            section
            for group in groups.values()
            if any(each.id in pinned for each in group)
            or (any(each.id in self.sections["staffed"] for each in group) and not easy(group))
            for section in group
        ]

    def open_to(self, name: str) -> list[Section]:
        """The sections that matter here and that the person could take."""
        return [
            section
            for section in (self.after.sections.values() if name in self.wanting else self.contested)
            if name in self.teachers(section.course)
            and self.could_take(name, section)
            and not _stays_open(section)
            and (section.id not in self.sections["lock"] or name in section.holders)
        ]

    def contradictory(self, effort: Effort) -> bool:
        """Whether it is proven that the facts cannot all hold."""
        if not effort.seconds or not (self.contested or self._bound_by(_WANTING)):
            return False
        problem = build_problem(self._relaxed())
        contested = {section.id for section in self.contested}
        needed = {
            job
            for section in problem.sections
            for place, job in enumerate(section.jobs)
            if section.id in contested and self._needs(Seat(section.id, place))
        }
        bound = {"overlap": self._bound_by(_TIMETABLE), "one_swap_per_course": self.people["one_swap_per_course"]}
        waived = {
            (rule, at)
            for rule, names in bound.items()
            for at, teacher in enumerate(problem.teachers)
            if teacher.name not in names
        }
        return bool(effort.ask("contradictory", problem, needed, waived))

    def _needs(self, seat: Seat) -> bool:
        holder = self.situation.locks.get(seat)
        locked = holder is not None and seat.section in self.sections["lock"]
        return holder != "" and (locked or seat.section in self.sections["staffed"])

    def _relaxed(self) -> Situation:
        """Only the sections and people that matter, so that most trials are tiny."""
        situation, after = self.situation, self.after
        contested = {section.course for section in self.contested}
        sections = {
            each.id: replace(each, locked=False)
            if each.locked and each.id not in self.sections["lock"] and not _stays_open(each)
            else each
            for each in (after.sections.values() if self.wanting else self.contested)
        }
        teachers = {
            course: self.teachers(course) & (self.present if course in contested else self.wanting)
            for course in {section.course for section in sections.values()}
        }
        assigned: dict[str, tuple[str, ...]] = {}
        for fact in self.facts["assign"]:
            assigned[fact.sections[0]] = assigned.get(fact.sections[0], ()) + fact.people
        capped = bool(self.facts["one_swap_per_course"])
        plenty = sum(map(after.load, sections.values()))
        holders = (section.instructors for section in sections.values())
        involved = self._bound_by(LIMITS).union(self.people["assign"], *teachers.values(), *holders)
        faculty = {name: person for name, person in after.faculty.items() if capped or name in involved}
        records = replace(
            after,
            sections=sections,
            faculty={name: self._person(person, plenty) for name, person in faculty.items()},
            preferences=self.hours.preferences,
            conflicts=tuple(
                Conflict(fact.windows[0], fact.windows[1], *fact.people) for fact in self.facts["conflict"]
            ),
            settings=replace(after.settings, one_swap_per_course=capped),
        )
        before = situation.before if capped else Records()
        return Situation(before, records, (), {}, Abilities(teachers, {}), assigned, self.forbidden)

    def _person(self, person: Person, plenty: float) -> Person:
        kept = {rule for rule in LIMITS if person.name in self.people[rule]}
        return Person(
            person.name,
            min_load=person.min_load if "min_load" in kept else 0,
            max_load=person.max_load if "max_load" in kept else plenty,
            max_preps=person.max_preps if "max_preps" in kept else None,
            max_days=person.max_days if "max_days" in kept else None,
            min_break=person.min_break if "min_break" in kept else None,
            away=person.away,
        )
