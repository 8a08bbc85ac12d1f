"""What the files say once a plan is published: contracts stay, and each concession is recorded as an exception."""

from collections.abc import Collection
from dataclasses import replace

from core.scenario.loads import total_load
from core.scenario.seats import Assignment, Seat, spare_seats
from core.term.qualifications import Abilities, with_abilities
from core.term.records import Person, Records, Section


def settle(after: Records, able: Abilities, assignment: Assignment, released: Collection[str]) -> Records:
    """`released` names the sections whose lock went with a leaver."""
    spare = spare_seats(after)
    sections = {
        id: _settled_section(section, assignment[id], spare, id in released) for id, section in after.sections.items()
    }
    teaching = after.teaching(assignment)
    faculty = {name: _settled_person(person, total_load(teaching[name])) for name, person in after.faculty.items()}
    is_format_1 = after.settings.format == 1
    if is_format_1:  # It has no place for these.
        faculty = {name: replace(person, max_overload=None, max_underload=None) for name, person in faculty.items()}
        able = replace(able, scores={})
    records = replace(after, sections=sections, faculty=faculty)
    return with_abilities(records, _settled_abilities(records, able))


def _settled_section(section: Section, names: tuple[str, ...], spare: Collection[Seat], is_released: bool) -> Section:
    """A seat that was left for an outside hire is locked open, so that no later plan takes it back unasked."""
    empty = [Seat(section.id, place) for place, name in enumerate(names) if not name]
    locked = (section.locked and not is_released) or any(seat not in spare for seat in empty)
    is_newly_staffed = not empty and Seat(section.id, 0) in spare

    share = section.share
    if not share and len(names) > 1 and not names[-1]:  # Only the shares can tell of an empty last seat.
        share = (1.0,) * len(names)
    instructors = names
    while instructors and not instructors[-1]:
        instructors = instructors[:-1]

    return replace(
        section,
        instructors=instructors,
        share=share,
        locked=locked,
        optional=section.optional and not is_newly_staffed,
        double_booked=section.double_booked and not set(instructors).isdisjoint(section.instructors),
    )


def _settled_person(person: Person, load: float) -> Person:
    """A load outside the contract becomes the agreed load. One inside it ends any earlier exception."""
    by_contract = replace(person, agreed_load=None)
    if person.away or by_contract.accepts(load):
        return by_contract
    return replace(person, agreed_load=round(load, 3))


def _settled_abilities(records: Records, able: Abilities) -> Abilities:
    """Whoever has a course is approved for it. A course that no longer exists is dropped."""
    teachers = {course: set(able.teachers[course]) for course in records.course_names}
    for section in records.sections.values():
        teachers[section.course].update(name for name in section.instructors if name)
    penalties = {(name, course): value for (name, course), value in able.penalties.items() if course in teachers}
    scores = {(name, course): value for (name, course), value in able.scores.items() if course in teachers}
    return Abilities(teachers, penalties, scores)
