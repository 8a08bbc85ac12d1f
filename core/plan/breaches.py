"""Check an assignment against every rule. Nothing here is shared with the integer program."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import combinations

from core.scenario.situation import Assignment, Seat, Situation
from core.term.records import EVERYONE, Person, Section
from core.text import amount, count, listing, sentence


@dataclass(frozen=True)
class Breach:
    rule: str  # The same name as in the model and the manual.
    message: str
    instructor: str = ""
    sections: tuple[str, ...] = ()


def breaches(situation: Situation, assignment: Assignment) -> list[Breach]:
    """Every rule that the assignment breaks."""
    after = situation.after
    found = [
        Breach("staffed", f"{section} is staffed, but does not run.", sections=(section,))
        for section in assignment
        if section not in after.sections
    ]
    for section in after.sections.values():
        found += _section_breaches(situation, section, assignment.get(section.id, ()))
    for tie in situation.ties:
        if len({assignment.get(seat.section, ())[seat.place : seat.place + 1] for seat in tie}) > 1:
            ids = tuple(seat.section for seat in tie)
            found.append(Breach("link", f"{listing(ids)} are linked, but have different instructors.", sections=ids))
    for name, held in after.teaching(assignment).items():
        found += person_breaches(situation, after.faculty[name], held)
        if after.settings.one_swap_per_course:
            swaps = Counter(section.course for section, _ in held)
            swaps.subtract(section.course for section, _ in situation.before.published_teaching.get(name, ()))
            found += [
                Breach("one_swap_per_course", f"{name} gains or loses more than one section of {course}.", name)
                for course, change in swaps.items()
                if abs(change) > 1
            ]
    return found


def _section_breaches(situation: Situation, section: Section, names: tuple[str, ...]) -> Iterator[Breach]:
    def breach(rule: str, message: str, name: str = "") -> Breach:
        return Breach(rule, sentence(message), name, (section.id,))

    if len(names) != len(section.holders):
        yield breach("staffed", f"{section.id} needs {count(len(section.holders), 'instructor')}")
    for place, name in enumerate(names):
        kept = situation.locks.get(Seat(section.id, place)) if section.locked else None
        if kept is not None and name != kept:
            yield breach("lock", f"{section.id} is locked " + (f"to {kept}" if kept else "open"), kept)
        elif not name and kept is None:
            yield breach("staffed", f"{section.id} needs an instructor")
        if name and name not in situation.after.faculty:
            yield breach("staffed", f"{section.id} goes to {name}, who is not on the faculty", name)
        if name and name in names[:place]:
            yield breach("co_teaching", f"{name} has two seats of {section.id}", name)
    for name in situation.assigned.get(section.id, ()):
        if name not in names:
            yield breach("assign", f"{name} must teach {section.id}", name)


def person_breaches(situation: Situation, person: Person, held: list[tuple[Section, float]]) -> Iterator[Breach]:
    """What is wrong with one person holding these sections, each with the load that they carry for it."""
    name, sections = person.name, [section for section, _ in held]

    def breach(rule: str, message: str, *about: Section) -> Breach:
        return Breach(rule, sentence(f"{name} {message}"), name, tuple(section.id for section in about))

    for section in sections:
        if person.away:
            yield breach("away", f"is not teaching this term, but has {section.id}", section)
        if not situation.can_teach(name, section.course):
            yield breach("qualified", f"has {section.id}, but is not qualified for {section.course}", section)
        if not situation.after.preference(name, section.meets):
            yield breach("available", f"has {section.id}, but is unavailable {section.meets}", section)
        if (section.id, name) in situation.forbidden:
            yield breach("forbid", f"must not teach {section.id}", section)
    load = sum(load for _, load in held)
    if not person.accepts(load) and not person.away:
        if load < person.min_load:
            yield breach("min_load", f"has a load of {amount(load)}, under the minimum of {amount(person.min_load)}")
        else:
            yield breach("max_load", f"has a load of {amount(load)}, over the maximum of {amount(person.max_load)}")
    if person.max_preps is not None and (preps := len({section.course for section in sections})) > person.max_preps:
        yield breach("max_preps", f"has {count(preps, 'prep')}, over the limit of {person.max_preps}")
    if person.max_days is not None:
        days = len({day for section in sections for day in section.meets.days})
        if days > person.max_days:
            yield breach("max_days", f"teaches {count(days, 'day')} a week, over the limit of {person.max_days}")
    timed = [section for section in sections if section.meets]
    for one, other in combinations(timed, 2):
        if (one.link and one.link == other.link) or not (person.min_break or one.meets.overlaps(other.meets)):
            continue
        gap = _shortest_gap(one, other)
        if gap is not None and gap < 0:
            yield breach("overlap", f"has {one.id} and {other.id} at the same time", one, other)
        elif gap is not None and gap < (person.min_break or 0):
            message = f"has {count(gap, 'minute')} between {one.id} and {other.id}, and needs {person.min_break}"
            yield breach("min_break", message, one, other)
    for rule in situation.after.conflicts:
        if rule.instructor in ("", EVERYONE, name):
            seconds = [section for section in timed if section.meets.inside(rule.second)]
            for one in (section for section in timed if seconds and section.meets.inside(rule.first)):
                for other in (section for section in seconds if section is not one):
                    message = f"has {one.id} and {other.id}, against the rule on {rule.first} with {rule.second}"
                    yield breach("conflict", message, one, other)


def _shortest_gap(one: Section, other: Section) -> int | None:
    """Minutes between their closest meetings, negative if they overlap; None if they never share a day."""
    gaps = [
        max(first.start, second.start) - min(first.end, second.end)
        for first in one.meets.meetings
        for second in other.meets.meetings
        if first.day == second.day
    ]
    return min(gaps) if gaps and one.runs_with(other) else None
