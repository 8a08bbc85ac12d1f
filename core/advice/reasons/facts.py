"""A situation as separate facts, any of which can be supposed away.

Two things are taken for granted: who is away, and what a section is (its seats, its load and its links).
"""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from core.rules.catalogue import STANDING_RULES
from core.rules.limits import LIMITS
from core.scenario.seats import Seat, seats_of
from core.scenario.situation import Situation
from core.term.records import EVERYONE, Section
from core.text import natural
from core.times.week import Meets


class Fact(NamedTuple):
    """One rule, as it bears on these people, sections or course. Empty means any."""

    rule: str
    people: tuple[str, ...] = ()
    sections: tuple[str, ...] = ()
    course: str = ""
    windows: tuple[Meets, ...] = ()

    @property
    def person(self) -> str:
        """Of a fact about one person. EVERYONE if it names nobody."""
        return self.people[0] if self.people else EVERYONE

    @property
    def section(self) -> str:
        """Of a fact about one section."""
        return self.sections[0]


def staffing(situation: Situation) -> Fact:
    """The sections that need their instructors. Under `practical`, only those that may not go to an outside hire."""
    wanted = set()
    for section in situation.after.sections.values():
        if not _is_closed(situation, section) and (section.id in situation.must_fill or not situation.is_practical):
            wanted.add(section.id)
    return Fact("staffed", sections=tuple(sorted(wanted, key=natural)))


def load_to_teach(situation: Situation, ids: Iterable[str]) -> float:
    """The load of these sections, but for seats that stay open."""
    total = 0.0
    for id in ids:
        section = situation.after.sections[id]
        for place, fraction in enumerate(section.fractions):
            if situation.locks.get(Seat(id, place)) != "":
                total += situation.after.load(section) * fraction
    return total


def personal_facts(situation: Situation, name: str) -> Iterator[Fact]:
    """What bounds one person's teaching as a whole."""
    after = situation.after
    person = after.faculty[name]
    if not person.away:
        yield Fact("max_load", (name,))
        if situation.load_limits(name).least > 0:
            yield Fact("min_load", (name,))
        for rule in STANDING_RULES:
            yield Fact(rule.name, (name,))
        for limit in LIMITS:
            value = person.limits.get(limit.name)
            if value or (value == 0 and limit.is_maximum):
                yield Fact(limit.name, (name,))
        conflicts = {(each.first, each.second) for each in after.conflicts if each.instructor in ("", EVERYONE, name)}
        for windows in sorted(conflicts):
            yield Fact("conflict", (name,), windows=windows)
    if after.settings.one_swap_per_course:
        yield Fact("one_swap_per_course", (name,))


def pairing_facts(situation: Situation) -> Iterator[Fact]:
    """What ties a person to a section, or keeps them from it."""
    after, everyone = situation.after, set(situation.present)
    for course in sorted({section.course for section in after.sections.values()}, key=natural):
        if not everyone <= situation.candidates(course):
            yield Fact("qualified", course=course)
    for id in sorted({seat.section for seat in situation.locks}, key=natural):
        if not stays_open(situation, after.sections[id]):
            yield Fact("lock", sections=(id,))
    for id, names in sorted(situation.assigned.items()):
        for name in names:
            yield Fact("assign", (name,), (id,))
    for id, name in sorted(situation.forbidden):
        yield Fact("forbid", (name,), (id,))
    for name, when in sorted({(row.instructor, row.when) for row in after.preferences if not row.score}):
        people = () if name == EVERYONE else (name,)
        yield Fact("available", people, windows=(when,))


def stays_open(situation: Situation, section: Section) -> bool:
    """Whether it is taken for granted that nobody has it.

    Its lock is no fact to drop if it is linked: that would tie it to the others, and so make a plan harder to find.
    """
    if not _is_closed(situation, section):
        return False
    return bool(section.link) or situation.vacant.issuperset(seats_of(section))


def _is_closed(situation: Situation, section: Section) -> bool:
    return all(situation.locks.get(seat) == "" for seat in seats_of(section))
