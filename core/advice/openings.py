"""The concessions that would let somebody take a section which is closed to them now."""

from collections import defaultdict
from collections.abc import Callable, Iterator
from typing import NamedTuple

from core.advice.facts import present
from core.plan.breaches import breaches
from core.scenario.changes import Change
from core.scenario.situation import Situation
from core.text import natural

_MOST_QUALIFICATIONS = 400  # The likeliest are tried; a whole college has too many to try them all.
_STRANGER = 20  # The surcharge for a qualification that is nothing like those the person has.


class Opening(NamedTuple):
    change: Change
    pairs: tuple[tuple[str, str], ...]  # (section, person)
    surcharge: int = 0


def qualifications(situation: Situation) -> list[Opening]:
    """Anyone for a course that is in trouble, and any course for someone who is short of teaching."""
    after, people = situation.after, present(situation)
    sections = defaultdict(list)
    for id in sorted(after.sections):
        sections[after.sections[id].course].append(id)
    teachers = situation.abilities.teachers
    held = after.teaching(after.schedule)
    pairs: set[tuple[str, str]] = set()
    for breach in breaches(situation, after.schedule):
        if breach.rule == "min_load":
            pairs.update((breach.instructor, course) for course in sections)
        else:
            troubled = [after.sections[id] for id in breach.sections] or [each for each, _ in held[breach.instructor]]
            pairs.update((name, section.course) for section in troubled for name in people)
    repertoire = {name: {course for course in teachers if name in teachers[course]} for name in after.faculty}

    def surcharge(name: str, course: str) -> int:
        """Less for someone whose courses are like those of a colleague who teaches this one."""
        own = repertoire[name]
        likeness = (len(own & repertoire[other]) / len(own | repertoire[other]) for other in teachers[course])
        return round(_STRANGER * (1 - max(likeness, default=0)))

    priced = sorted((surcharge(name, course), name, course) for name, course in pairs if name not in teachers[course])
    return [
        Opening(Change("qualify", "", name, course), tuple((id, name) for id in sections[course]), extra)
        for extra, name, course in priced[:_MOST_QUALIFICATIONS]
    ]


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


OPENINGS: dict[str, Callable[[Situation], Iterator[Opening] | list[Opening]]] = {
    "qualify": qualifications,
    "available": hours,
    "unlock": locks,
    "unpin": refusals,
}
