"""The concessions that would let somebody take a section which is closed to them now."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from functools import cache
from typing import NamedTuple

from core.advice.facts import present
from core.plan.breaches import breaches, person_breaches
from core.scenario.changes import Change
from core.scenario.situation import Situation
from core.term.records import Section
from core.text import natural

_LIKELIEST = 6  # How many people are tried for a course, or courses for a person.
_STRANGER = 20  # The surcharge for a qualification that is nothing like those the person has.


class Opening(NamedTuple):
    change: Change
    pairs: tuple[tuple[str, str], ...]  # (section, person)
    surcharge: int = 0


def qualifications(situation: Situation) -> Iterator[Opening]:
    """The likeliest people for each course in trouble, and the likeliest courses for each person who is short."""
    after, people, teachers = situation.after, present(situation), situation.abilities.teachers
    held = after.teaching(after.schedule)
    sections = defaultdict(list)
    for id in sorted(after.sections):
        sections[after.sections[id].course].append(after.sections[id])
    repertoire = defaultdict(set)
    for course, names in teachers.items():
        for name in names:
            repertoire[name].add(course)

    @cache
    def surcharge(name: str, course: str) -> int:
        """Less for someone whose courses are like those of a colleague who teaches this one."""
        own = repertoire[name]
        likeness = (len(own & repertoire[other]) / len(own | repertoire[other]) for other in teachers[course])
        return round(_STRANGER * (1 - max(likeness, default=0)))

    def likeliest(pairs: Iterable[tuple[str, Section]]) -> list[tuple[str, str]]:
        def hindrance(name: str, section: Section) -> int:
            more = [*held[name], (section, after.load(section) * section.fractions[0])]
            rules = {breach.rule for breach in person_breaches(situation, after.faculty[name], more)}
            return _STRANGER * len(rules - {"min_load"}) + surcharge(name, section.course)

        new = [(name, section) for name, section in pairs if name not in teachers[section.course]]
        ranked = sorted(new, key=lambda pair: hindrance(*pair))
        return list(dict.fromkeys((name, section.course) for name, section in ranked))[:_LIKELIEST]

    pairs = []
    for breach in breaches(situation, after.schedule):
        if breach.rule == "min_load":
            pairs += likeliest((breach.instructor, each) for group in sections.values() for each in group)
            continue
        for section in [after.sections[id] for id in breach.sections] or [each for each, _ in held[breach.instructor]]:
            pairs += likeliest((name, section) for name in people)
            insisted = (*situation.assigned.get(section.id, ()), *section.holders)
            pairs += likeliest((name, section) for name in insisted if name in people)
    for name, course in sorted(set(pairs)):
        opened = tuple((section.id, name) for section in sections[course])
        yield Opening(Change("qualify", "", name, course), opened, surcharge(name, course))


def hours(situation: Situation) -> Iterator[Opening]:
    """Each hour at which someone is unavailable and a section that they can teach meets."""
    after = situation.after
    sections = [after.sections[id] for id in sorted(after.sections)]
    for name in present(situation):
        blocks = [row for row in after.preferences_of(name) if not row.score]
        closed = defaultdict(list)
        for section in sections if blocks else ():
            if situation.can_teach(name, section.course) and not after.preference(name, section.meets):
                closed[section.meets].append((section.id, name))
        for block in blocks:
            lifted = Change("prefer", "", block.instructor, when=block.when, score=1)
            surcharge = 0 if block.instructor == name else _STRANGER
            yield from (
                Opening(lifted, tuple(pairs), surcharge)
                for meets, pairs in closed.items()
                if meets.overlaps(block.when)
            )


def locks(situation: Situation) -> Iterator[Opening]:
    """Each lock, on a person or on a section that is to stay open."""
    for id in sorted({seat.section for seat in situation.locks}, key=natural):
        section = situation.after.sections[id]
        others = sorted(situation.abilities.teachers[section.course] - set(section.holders))
        if all(section.holders) or not (section.link or any(section.holders)):
            yield Opening(
                Change("unlock" if any(section.holders) else "fill", id), tuple((id, name) for name in others)
            )


def refusals(situation: Situation) -> Iterator[Opening]:
    """Each section that someone must not teach."""
    return (Opening(Change("unpin", id, name), ((id, name),)) for id, name in sorted(situation.forbidden))


OPENINGS: dict[str, Callable[[Situation], Iterator[Opening]]] = {
    "qualify": qualifications,
    "available": hours,
    "unlock": locks,
    "unpin": refusals,
}
