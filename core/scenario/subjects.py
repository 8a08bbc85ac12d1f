"""Who belongs to which subject. `practical` offers an unapproved course only within its subject."""

from collections import defaultdict
from collections.abc import Collection

from core.term.catalog import subject_of
from core.term.qualifications import Abilities
from core.term.records import Records


def people_by_subject(records: Records, able: Abilities, newcomers: Collection[str]) -> dict[str, set[str]]:
    """Those who teach, are approved for or have taught any course of each subject.

    Newcomers belong to every subject. So does everyone in a term that has only one, and everyone to a subject that
    nobody has a tie to.
    """
    subject = {course: subject_of(course) for course in able.teachers}
    people: dict[str, set[str]] = defaultdict(set)
    for course, names in able.teachers.items():
        people[subject[course]] |= names
    for section in records.sections.values():
        people[subject[section.course]].update(name for name in section.instructors if name)
    for row in records.taught:
        if row.instructor in records.faculty and subject_of(row.course) in people:
            people[subject_of(row.course)].add(row.instructor)

    is_one_department = len(people.keys() - {""}) <= 1
    for names in people.values():
        if is_one_department or not names:
            names.update(records.faculty)
        names.update(newcomers)
    return dict(people)
