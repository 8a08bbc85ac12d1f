"""Check an assignment against every rule. Nothing here is shared with the integer program.

Under `practical`, what may be conceded is no breach: `costs.py` prices it.
"""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import combinations, product

from core.scenario.loads import total_load
from core.scenario.situation import Assignment, Seat, Situation
from core.term.records import EVERYONE, LOAD_TOLERANCE, Person, Section
from core.text import amount, count, listing, sentence

Held = list[tuple[Section, float]]
"""One person's sections, each with the load that they carry for it."""


@dataclass(frozen=True)
class Breach:
    rule: str  # The same name as in the model and the manual.
    message: str
    instructor: str = ""
    sections: tuple[str, ...] = ()


def breaches(situation: Situation, assignment: Assignment) -> list[Breach]:
    """Every rule that the assignment breaks."""
    after = situation.after
    found = []
    for id in assignment:
        if id not in after.sections:
            found.append(Breach("staffed", f"{id} is staffed, but does not run.", sections=(id,)))
    for section in after.sections.values():
        found += _section_breaches(situation, section, assignment.get(section.id, ()))
    found += _link_breaches(situation, assignment)
    for name, held in after.teaching(assignment).items():
        found += person_breaches(situation, after.faculty[name], held)
        if after.settings.one_swap_per_course:
            found += _swap_breaches(situation, name, held)
    return found


def person_breaches(situation: Situation, person: Person, held: Held) -> Iterator[Breach]:
    """What is wrong with one person holding these sections."""
    sections = [section for section, _ in held]
    timed = [section for section in sections if section.meets]
    for section in sections:
        yield from _seat_breaches(situation, person, section)
    yield from _load_breaches(situation, person, total_load(held))
    yield from _limit_breaches(person, sections)
    yield from _clash_breaches(situation, person, timed)
    yield from _conflict_breaches(situation, person, timed)


def are_linked(one: Section, other: Section) -> bool:
    return bool(one.link) and one.link == other.link


def shortest_gap(one: Section, other: Section) -> int | None:
    """Minutes between their closest meetings, negative if they overlap; None if they never share a day."""
    if not one.runs_with(other):
        return None
    gaps = []
    for first, second in product(one.meets.meetings, other.meets.meetings):
        if first.day == second.day:
            gaps.append(max(first.start, second.start) - min(first.end, second.end))
    return min(gaps, default=None)


def _of_section(rule: str, section: Section, message: str, name: str = "") -> Breach:
    return Breach(rule, sentence(message), name, (section.id,))


def _of_person(rule: str, person: Person, message: str, *about: Section) -> Breach:
    return Breach(rule, sentence(f"{person.name} {message}"), person.name, tuple(section.id for section in about))


def _section_breaches(situation: Situation, section: Section, names: tuple[str, ...]) -> Iterator[Breach]:
    id = section.id
    if len(names) != len(section.holders):
        yield _of_section("staffed", section, f"{id} needs {count(len(section.holders), 'instructor')}")
    for place, name in enumerate(names):
        seat = Seat(id, place)
        kept = situation.locks.get(seat)
        if kept == "" and name:
            yield _of_section("lock", section, f"{id} is locked open")
        elif kept and name != kept:
            yield _of_section("lock", section, f"{id} is locked to {kept}", kept)
        elif kept is None and not name and not situation.may_stay_open(seat):
            yield _of_section("staffed", section, f"{id} needs an instructor")
        if name and name not in situation.after.faculty:
            yield _of_section("staffed", section, f"{id} goes to {name}, who is not on the faculty", name)
        if name and name in names[:place]:
            yield _of_section("co_teaching", section, f"{name} has two seats of {id}", name)
    for name in situation.assigned.get(id, ()):
        if name not in names:
            yield _of_section("assign", section, f"{name} must teach {id}", name)


def _link_breaches(situation: Situation, assignment: Assignment) -> Iterator[Breach]:
    for tie in situation.ties:
        takers = {_taker(assignment, seat) for seat in tie}
        if len(takers) > 1:
            ids = tuple(seat.section for seat in tie)
            yield Breach("link", f"{listing(ids)} are linked, but have different instructors.", sections=ids)


def _taker(assignment: Assignment, seat: Seat) -> str | None:
    names = assignment.get(seat.section, ())
    if seat.place < len(names):
        return names[seat.place]
    return None


def _swap_breaches(situation: Situation, name: str, held: Held) -> Iterator[Breach]:
    swaps = Counter(section.course for section, _ in held)
    swaps.subtract(section.course for section, _ in situation.before.published_teaching.get(name, ()))
    for course, change in swaps.items():
        if abs(change) > 1:
            yield Breach("one_swap_per_course", f"{name} gains or loses more than one section of {course}.", name)


def _seat_breaches(situation: Situation, person: Person, section: Section) -> Iterator[Breach]:
    name, id = person.name, section.id
    if person.away:
        yield _of_person("away", person, f"is not teaching this term, but has {id}", section)
    may_be_approved = situation.is_practical and not situation.barred(name, section.course)
    if not situation.can_teach(name, section.course) and not may_be_approved:
        yield _of_person("qualified", person, f"has {id}, but is not qualified for {section.course}", section)
    if not situation.after.preference(name, section.meets):
        yield _of_person("available", person, f"has {id}, but is unavailable {section.meets}", section)
    if (id, name) in situation.forbidden:
        yield _of_person("forbid", person, f"must not teach {id}", section)


def _load_breaches(situation: Situation, person: Person, load: float) -> Iterator[Breach]:
    if person.away:
        return
    limits = situation.limits_of(person)
    if load < limits.least - LOAD_TOLERANCE:
        message = f"has a load of {amount(load)}, under the minimum of {amount(limits.least)}"
        yield _of_person("min_load", person, message)
    elif load > limits.most + LOAD_TOLERANCE:
        message = f"has a load of {amount(load)}, over the maximum of {amount(limits.most)}"
        yield _of_person("max_load", person, message)


def _limit_breaches(person: Person, sections: list[Section]) -> Iterator[Breach]:
    if person.max_preps is not None:
        preps = len({section.course for section in sections})
        if preps > person.max_preps:
            yield _of_person("max_preps", person, f"has {count(preps, 'prep')}, over the limit of {person.max_preps}")
    if person.max_days is not None:
        days = len({day for section in sections for day in section.meets.days})
        if days > person.max_days:
            message = f"teaches {count(days, 'day')} a week, over the limit of {person.max_days}"
            yield _of_person("max_days", person, message)


def _is_old_double_booking(situation: Situation, person: Person, one: Section, other: Section) -> bool:
    excused = situation.double_booked.get(person.name, ())
    return one.id in excused and other.id in excused and not are_linked(one, other)


def _clash_breaches(situation: Situation, person: Person, timed: list[Section]) -> Iterator[Breach]:
    needed = person.min_break or 0
    for one, other in combinations(timed, 2):
        if not needed and not one.meets.overlaps(other.meets):
            continue
        if are_linked(one, other) or _is_old_double_booking(situation, person, one, other):
            continue
        gap = shortest_gap(one, other)
        if gap is None:
            continue
        if gap < 0:
            yield _of_person("overlap", person, f"has {one.id} and {other.id} at the same time", one, other)
        elif gap < needed:
            message = f"has {count(gap, 'minute')} between {one.id} and {other.id}, and needs {needed}"
            yield _of_person("min_break", person, message, one, other)


def _conflict_breaches(situation: Situation, person: Person, timed: list[Section]) -> Iterator[Breach]:
    for rule in situation.after.conflicts:
        if rule.instructor not in ("", EVERYONE, person.name):
            continue
        firsts = [section for section in timed if section.meets.inside(rule.first)]
        seconds = [section for section in timed if section.meets.inside(rule.second)]
        for one, other in product(firsts, seconds):
            if one is not other and not _is_old_double_booking(situation, person, one, other):
                message = f"has {one.id} and {other.id}, against the rule on {rule.first} with {rule.second}"
                yield _of_person("conflict", person, message, one, other)
