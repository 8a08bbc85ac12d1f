"""What the files say once a plan is published: contracts stay, and each concession is recorded as an exception."""

from collections.abc import Collection
from dataclasses import replace

from core.scenario.loads import total_load
from core.scenario.seats import Assignment, Seat, spare_seats
from core.term.qualifications import Abilities, with_abilities
from core.term.records import Course, Person, Records, Section


def settle(after: Records, able: Abilities, assignment: Assignment, released: Collection[str]) -> Records:
    """`released` names the sections whose lock went with a leaver."""
    spare = spare_seats(after)
    sections = {}
    for id, section in after.sections.items():
        sections[id] = _settled_section(section, assignment[id], spare, is_released=id in released)

    faculty = {}
    for name, held in after.teaching(assignment).items():
        faculty[name] = _settled_person(after.faculty[name], total_load(held))

    records = replace(after, sections=sections, faculty=faculty)
    if after.settings.format == 1:
        records = _without_allowances(records)
        able = replace(able, scores={})
    else:
        records = _with_cancelled_courses(records, able)
    return with_abilities(records, _settled_abilities(records, able))


def _settled_section(section: Section, names: tuple[str, ...], spare: Collection[Seat], is_released: bool) -> Section:
    """A seat that was left for an outside hire is locked open, so that no later plan takes it back unasked."""
    empty = [Seat(section.id, place) for place, name in enumerate(names) if not name]
    awaits_a_hire = any(seat not in spare for seat in empty)
    keeps_its_lock = section.locked and not is_released
    is_newly_staffed = not empty and Seat(section.id, 0) in spare

    share = section.share
    has_empty_last_seat = len(names) > 1 and not names[-1]
    if has_empty_last_seat and not share:  # Only the shares can tell of it.
        share = (1.0,) * len(names)
    instructors = names
    while instructors and not instructors[-1]:
        instructors = instructors[:-1]
    keeps_a_holder = any(name in section.instructors for name in instructors)

    return replace(
        section,
        instructors=instructors,
        share=share,
        locked=keeps_its_lock or awaits_a_hire,
        optional=section.optional and not is_newly_staffed,
        double_booked=section.double_booked and keeps_a_holder,
    )


def _settled_person(person: Person, load: float) -> Person:
    """A load outside the contract becomes the agreed load. One inside it ends any earlier exception."""
    by_contract = replace(person, agreed_load=None)
    if person.away or by_contract.accepts(load):
        return by_contract
    return replace(person, agreed_load=round(load, 3))


def _without_allowances(records: Records) -> Records:
    """Format 1 has no place for them."""
    faculty = {}
    for name, person in records.faculty.items():
        faculty[name] = replace(person, max_overload=None, max_underload=None)
    return replace(records, faculty=faculty)


def _with_cancelled_courses(records: Records, able: Abilities) -> Records:
    """A course whose last section is cancelled stays listed, or the rows on who can teach it would match nothing."""
    courses = dict(records.courses)
    for row in records.qualifications or ():
        if row.course in able.teachers and row.course not in records.course_names:
            courses[row.course] = Course(row.course)
    return replace(records, courses=courses)


def _settled_abilities(records: Records, able: Abilities) -> Abilities:
    """Whoever has a course is approved for it. A course that no longer exists is dropped."""
    teachers = {course: set(able.teachers[course]) for course in records.course_names}
    for section in records.sections.values():
        for name in section.instructors:
            if name:
                teachers[section.course].add(name)
    return Abilities(teachers, _of_courses(able.penalties, teachers), _of_courses(able.scores, teachers))


def _of_courses(values: dict[tuple[str, str], float], courses: Collection[str]) -> dict[tuple[str, str], float]:
    return {(name, course): value for (name, course), value in values.items() if course in courses}
