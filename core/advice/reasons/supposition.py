"""A situation as it would be if only some of its facts held."""

from collections import defaultdict
from collections.abc import Collection
from functools import cached_property

from core.advice.reasons.facts import Fact, stays_open
from core.rules.catalogue import STANDING_RULES
from core.rules.limits import LIMITS
from core.scenario.seats import link_groups
from core.scenario.situation import Situation
from core.term.records import Preference, Records, Section

TIMETABLE = ("overlap", "min_break", "conflict")  # Each of these also keeps a person from being in two places.
WANTING = ("min_load", "one_swap_per_course")  # These make a person want sections that nobody needs to staff.
PERSONAL = frozenset(["max_load", *WANTING, *TIMETABLE, *(rule.name for rule in (*STANDING_RULES, *LIMITS))])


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
        self.wanting = self.present & self.bound_by(WANTING)
        self.restricted = {fact.course for fact in self.facts["qualified"] if fact.course}  # Not for just anyone.
        self.forbidden = frozenset((fact.section, fact.person) for fact in self.facts["forbid"])
        self.hours = Records(preferences=tuple(map(_unavailable, self.facts["available"])))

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
        return (section.id, name) not in self.forbidden and self.hours.preference(name, section.meets) > 0

    @cached_property
    def contested(self) -> list[Section]:
        """The sections that are pinned, or need staffing and cannot simply go to people who have no limits."""
        alone = [[section] for section in self.after.sections.values() if not section.link]
        groups = [*alone, *link_groups(self.after).values()]

        unlimited = self.present - self.bound_by(PERSONAL)
        pinned = self.sections["lock"] | self.sections["assign"]
        found = []
        for group in groups:
            ids = {section.id for section in group}
            needs_staff = ids & self.sections["staffed"]
            if ids & pinned or (needs_staff and not self._can_staff(group, unlimited)):
                found += group
        return found

    def _can_staff(self, group: list[Section], people: set[str]) -> bool:
        """Whether enough of the people could each take any of these linked sections."""
        needed = 1 + sum(len(section.holders) - 1 for section in group)
        teachers = [self.teachers(section.course) for section in group]
        for name in people.intersection(*teachers):
            if all(self._could_take(name, section) for section in group):
                needed -= 1
                if not needed:
                    return True
        return False

    @cached_property
    def in_play(self) -> list[Section]:
        """The sections that matter: all of them, if somebody needs more to teach."""
        if self.wanting:
            return list(self.after.sections.values())
        return self.contested

    def open_to(self, name: str) -> list[Section]:
        """The sections that matter here and that the person could take."""
        found = []
        sections = self.contested
        if name in self.wanting:
            sections = self.in_play
        for section in sections:
            is_anothers = section.id in self.sections["lock"] and name not in section.holders
            if is_anothers or stays_open(self.situation, section):
                continue
            if name in self.teachers(section.course) and self._could_take(name, section):
                found.append(section)
        return found


def _unavailable(fact: Fact) -> Preference:
    [window] = fact.windows
    return Preference(fact.person, window, score=0)
