"""The parts of a term between which nobody can cross, so that each can be solved by itself.

No rule and no measure joins two parts, so the best plans of the parts make up the best plan of the term. Only a limit
on the whole plan, such as the most moves or a plan that is ruled out, does join them.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import NamedTuple

from core.scenario.changes import Change
from core.scenario.situation import Assignment, Situation
from core.scenario.spelling import EVERY_SECTION
from core.term.catalog import subject_of
from core.term.records import EVERYONE, Records


class Part(NamedTuple):
    """Some people, and all the courses that they have or could be given."""

    people: frozenset[str]
    courses: frozenset[str]


def parts(situation: Situation) -> list[Part]:
    """The smallest parts, in a fixed order. Everyone is in one, and so is every course that runs or was cancelled."""
    return _connected(situation, _bonds(situation))


def departments(situation: Situation) -> list[Part]:
    """As `parts`, but a subject is never divided: these still hold if someone is approved for a colleague's course."""
    subjects = defaultdict(set)
    for course in _courses(situation):
        subjects[subject_of(course)].add(course)
    bonds = [Part(frozenset(), frozenset(courses)) for courses in subjects.values()]
    return _connected(situation, [*_bonds(situation), *bonds])


def narrowed(situation: Situation, *kept: Part) -> Situation:
    """The situation of just these parts. It can be solved, and given further what-ifs about its own people."""
    part = _merged(kept)
    if part.people >= situation.after.faculty.keys() and part.courses >= _courses(situation):
        return situation
    before, after = _records_of(situation.before, part), _records_of(situation.after, part)
    sections = before.sections.keys() | after.sections.keys()
    teachers = {course: situation.abilities.teachers[course] & part.people for course in part.courses}
    return replace(
        situation,
        before=before,
        after=after,
        changes=tuple(change for change in situation.active if _is_about(change, part, sections)),
        skipped={},
        abilities=replace(situation.abilities, teachers=teachers),
        assigned={id: names for id, names in situation.assigned.items() if id in sections},
        forbidden=frozenset((id, name) for id, name in situation.forbidden if id in sections and name in part.people),
        vacant=frozenset(seat for seat in situation.vacant if seat.section in sections),
        must_fill=situation.must_fill.intersection(sections),
        hires={name: courses for name, courses in situation.hires.items() if name in part.people},
        department=situation.whole,
    )


def rejoined(situation: Situation, assignments: Iterable[Assignment]) -> Assignment:
    """One assignment from those of some parts; a later one wins. Any other section keeps its published instructors."""
    whole = dict(situation.after.schedule)
    for assignment in assignments:
        whole.update({id: names for id, names in assignment.items() if id in whole})
    return whole


def _courses(situation: Situation) -> set[str]:
    return {section.course for records in (situation.before, situation.after) for section in records.sections.values()}


def _bonds(situation: Situation) -> Iterator[Part]:
    """People and courses that must be in one part."""
    before, after = situation.before, situation.after
    people: dict[str, set[str]] = defaultdict(set)
    for section in (*before.sections.values(), *after.sections.values()):
        people[section.course].update(filter(None, section.instructors))

    away = {name for name, person in after.faculty.items() if person.away}
    for course in {section.course for section in after.sections.values()}:
        people[course] |= situation.candidates(course) - away

    # Even an `assign` that was withdrawn has left its mark, so it must be replayed with its section.
    for change in situation.active:
        if change.kind == "assign" and change.section in after.sections:
            people[after.sections[change.section].course].add(change.instructor)

    for course, names in people.items():
        yield Part(frozenset(names), frozenset([course]))

    linked = defaultdict(set)
    for section in after.sections.values():
        if section.link:
            linked[section.link].add(section.course)
    for courses in linked.values():
        yield Part(frozenset(), frozenset(courses))


def _connected(situation: Situation, bonds: Iterable[Part]) -> list[Part]:
    """Gather the bonds that share a person or a course. Someone who is in no bond is a part alone."""
    with_person: dict[str, list[Part]] = defaultdict(list)
    with_course: dict[str, list[Part]] = defaultdict(list)
    for bond in bonds:
        for name in bond.people:
            with_person[name].append(bond)
        for course in bond.courses:
            with_course[course].append(bond)
    alone = sorted(situation.after.faculty.keys() - with_person.keys())

    found = []
    for first in sorted(with_course):
        reached = set(with_course.pop(first, ()))
        waiting = list(reached)
        while waiting:
            bond = waiting.pop()
            neighbours = {each for name in bond.people for each in with_person.pop(name, ())}
            neighbours |= {each for course in bond.courses for each in with_course.pop(course, ())}
            waiting += neighbours - reached
            reached |= neighbours
        if reached:
            found.append(_merged(reached))
    return found + [Part(frozenset([name]), frozenset()) for name in alone]


def _merged(some: Iterable[Part]) -> Part:
    people: set[str] = set()
    courses: set[str] = set()
    for part in some:
        people |= part.people
        courses |= part.courses
    return Part(frozenset(people), frozenset(courses))


def _records_of(records: Records, part: Part) -> Records:
    named = part.people | {EVERYONE, ""}
    qualifications = records.qualifications
    if qualifications is not None:
        qualifications = tuple(row for row in qualifications if row.instructor in named)
    return replace(
        records,
        sections={id: section for id, section in records.sections.items() if section.course in part.courses},
        faculty={name: person for name, person in records.faculty.items() if name in part.people},
        courses={name: course for name, course in records.courses.items() if name in part.courses},
        qualifications=qualifications,
        preferences=tuple(row for row in records.preferences if row.instructor in named),
        conflicts=tuple(row for row in records.conflicts if row.instructor in named),
    )


def _is_about(change: Change, part: Part, sections: set[str]) -> bool:
    if change.section not in ("", EVERY_SECTION) and change.section not in sections:
        return False
    return change.instructor in ("", EVERYONE) or change.instructor in part.people
