"""Spell a new term's people and courses as the earlier term does."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import replace
from typing import TypeVar

from core.importer.codes import loosely
from core.importer.names import name_words
from core.term.records import Qualification, Records, Taught

Pairing = TypeVar("Pairing", Qualification, Taught)


def earlier_names(new: Records, old: Records) -> dict[str, str]:
    """For those whom the earlier term writes otherwise: the same words in another order, or the same address."""
    keys: dict[object, set[str]] = defaultdict(set)
    for name, person in old.faculty.items():
        if name not in new.faculty:
            keys[name_words(name)].add(name)
            keys[person.email.casefold()].add(name)

    claims = defaultdict(list)
    for name, person in new.faculty.items():
        candidates = set()
        for key in filter(None, (name_words(name), person.email.casefold())):
            candidates |= keys[key]
        if name not in old.faculty and len(candidates) == 1:
            claims[candidates.pop()].append(name)
    found = {}
    for earlier, names in claims.items():
        if len(names) == 1:
            found[names[0]] = earlier
    return found


def respelled(new: Records, old: Records, names: Mapping[str, str]) -> Records:
    known = {loosely(course): course for course in old.course_names}

    def course(code: str) -> str:
        return known.get(loosely(code), code)

    def person(name: str) -> str:
        return names.get(name, name)

    def pairing(row: Pairing) -> Pairing:
        return replace(row, instructor=person(row.instructor), course=course(row.course))

    sections = {}
    for id, section in new.sections.items():
        instructors = tuple(person(name) for name in section.instructors)
        sections[id] = replace(section, course=course(section.course), instructors=instructors)
    faculty = {}
    for name, someone in new.faculty.items():
        faculty[person(name)] = replace(someone, name=person(name))
    courses = {}
    for code, listed in new.courses.items():
        courses[course(code)] = replace(listed, course=course(code))
    return replace(
        new,
        sections=sections,
        faculty=faculty,
        courses=courses,
        qualifications=tuple(map(pairing, new.qualifications or ())),
        taught=tuple(map(pairing, new.taught)),
    )
