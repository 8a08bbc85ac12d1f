"""Spell a new term's people and courses as the earlier term does."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import replace

from core.importer.codes import loosely
from core.importer.names import name_words
from core.term.records import Records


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
    return {names[0]: earlier for earlier, names in claims.items() if len(names) == 1}


def respelled(new: Records, old: Records, names: Mapping[str, str]) -> Records:
    known = {loosely(course): course for course in old.course_names}

    def course(code: str) -> str:
        return known.get(loosely(code), code)

    def person(name: str) -> str:
        return names.get(name, name)

    sections = {}
    for id, section in new.sections.items():
        instructors = tuple(person(name) for name in section.instructors)
        sections[id] = replace(section, course=course(section.course), instructors=instructors)
    return replace(
        new,
        sections=sections,
        faculty={person(name): replace(row, name=person(name)) for name, row in new.faculty.items()},
        courses={course(code): replace(row, course=course(code)) for code, row in new.courses.items()},
        qualifications=tuple(
            replace(row, instructor=person(row.instructor), course=course(row.course))
            for row in new.qualifications or ()
        ),
        taught=tuple(replace(row, instructor=person(row.instructor), course=course(row.course)) for row in new.taught),
    )
