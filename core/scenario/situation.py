"""A term after its what-ifs: everything that a plan must respect."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

from core.scenario.changes import Change
from core.term.qualifications import Abilities, with_abilities
from core.term.records import Objective, Records, Section
from core.text import natural

Assignment = Mapping[str, tuple[str, ...]]
"""For every section that runs, who has each seat; "" for a seat that stays open."""


class Seat(NamedTuple):
    section: str
    place: int


@dataclass(frozen=True, eq=False)
class Situation:
    before: Records  # As published.
    after: Records  # With the changes. Its sections still name their published instructors, leavers too.
    changes: tuple[Change, ...]  # As given, with names spelled as the term spells them.
    skipped: Mapping[int, str]  # By place in `changes`: why it no longer applies.
    abilities: Abilities  # Use this, not `after.qualifications`. It may name people who are away.
    assigned: Mapping[str, tuple[str, ...]]  # section: who must teach it
    forbidden: frozenset[tuple[str, str]]  # (section, person)
    seconds: float = 0.0  # What replaying the changes took.
    familiar: frozenset[tuple[str, str]] = frozenset()  # (section, person): among equal plans, keep most of these.

    @property
    def active(self) -> tuple[Change, ...]:
        """The changes that took effect."""
        return tuple(each for place, each in enumerate(self.changes) if not each.off and place not in self.skipped)

    def solved_with(
        self, objective: Objective | None = None, time_limit: float | None = None, weight: float | None = None
    ) -> "Situation":
        """The same situation under other settings; None keeps the term's."""
        old = self.after.settings
        new = replace(
            old,
            objective=objective or old.objective,
            time_limit=time_limit or old.time_limit,
            preference_weight=old.preference_weight if weight is None else weight,
        )
        return self if new == old else replace(self, after=replace(self.after, settings=new))

    def can_teach(self, name: str, course: str) -> bool:
        return name in self.abilities.teachers.get(course, ())

    def penalty(self, name: str, course: str) -> float:
        """The cost of the person holding one section more, or one fewer, of the course."""
        return self.abilities.penalties.get((name, course), self.after.faculty[name].swap_penalty)

    def off_contract(self, name: str, load: float) -> str:
        """`overload` or `underload`, if only a what-if allows this load; else empty."""
        was, now = self.before.faculty.get(name), self.after.faculty[name]
        if not was or was.away or now.away or was.accepts(load) or not now.accepts(load):
            return ""
        released = now.max_load < was.max_load
        return "overload" if load > was.max_load else "" if released else "underload"

    @cached_property
    def locks(self) -> dict[Seat, str]:
        """Who keeps each locked seat; "" where it stays open. Someone who is away keeps nothing."""
        return {
            Seat(section.id, place): name
            for section in self.after.sections.values()
            if section.locked
            for place, name in enumerate(section.holders)
            if not name or not self.after.faculty[name].away
        }

    @cached_property
    def released(self) -> tuple[tuple[str, str], ...]:
        """(section, person) for each lock that is released because its holder is away."""
        return tuple(
            (section.id, name)
            for section in sorted((each for each in self.after.sections.values() if each.locked), key=_by_id)
            for name in section.holders
            if name and self.after.faculty[name].away
        )

    @cached_property
    def ties(self) -> tuple[tuple[Seat, ...], ...]:
        """Groups of two or more linked seats, each of which must go to one person."""
        linked = defaultdict(list)
        for section in self.after.sections.values():
            if section.link:
                linked[section.link].append(section)
        return tuple(sorted(tie for group in linked.values() for tie in self._ties_in(group) if len(tie) > 1))

    def _ties_in(self, group: list[Section]) -> list[tuple[Seat, ...]]:
        """Seats that one person holds now stay together. A section that this leaves apart follows the largest."""
        seats = {
            section.id: {
                Seat(section.id, place): name or Seat(section.id, place)
                for place, name in enumerate(section.holders)
                if name or not section.locked
            }
            for section in group
        }
        ties: dict[object, list[Seat]] = defaultdict(list)
        for labels in seats.values():
            for seat, label in labels.items():
                ties[label].append(seat)
        order = sorted(seats, key=lambda section: (-len(seats[section]), section))
        joined: set[str] = set()
        for section in order:
            if section in joined:
                continue
            reached = [section]
            while reached:
                if (next_one := reached.pop()) not in joined:
                    joined.add(next_one)
                    reached += [seat.section for label in seats[next_one].values() for seat in ties[label]]
            if section != order[0]:
                for head, label in zip(seats[order[0]].values(), seats[section].values(), strict=False):
                    ties[head] += ties.pop(label)
        return [tuple(sorted(tie)) for tie in ties.values()]

    def settled(self, assignment: Assignment) -> Records:
        """The term's records once this assignment is the published schedule."""
        unlocked = {section for section, _ in self.released}
        sections = {}
        for section in self.after.sections.values():
            names = assignment[section.id]
            share = section.share or ((1.0,) * len(names) if len(names) > 1 and not names[-1] else ())
            while names and not names[-1]:
                names = names[:-1]
            locked = section.locked and (section.id not in unlocked or not all(assignment[section.id]))
            sections[section.id] = replace(section, instructors=names, share=share, locked=locked)
        after = replace(self.after, sections=sections)
        teachers = {course: self.abilities.teachers[course] for course in after.course_names}
        penalties = {pair: value for pair, value in self.abilities.penalties.items() if pair[1] in teachers}
        return with_abilities(after, Abilities(teachers, penalties))


def _by_id(section: Section) -> tuple[tuple[str, ...], str]:
    return natural(section.id)
