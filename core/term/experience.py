"""Who has taught what, and when: the present term and `taught.csv` together."""

from collections import defaultdict
from dataclasses import dataclass

from core.term.records import Records

_MOST_TEACHERS_OF_AN_ONLINE_CLASS = 2


@dataclass(frozen=True)
class Experience:
    terms: list[str]  # The names of past terms, newest first.
    teachers: dict[str, dict[str, set[int]]]  # course, then person: how many terms ago they taught it; 0 is now.
    classes: dict[str, set[str]]  # person: the courses that they teach or have taught, without supervision.
    supervision: set[str]  # Theses and the like. Nearly everyone has some, so they say nothing about a person.


def experience_of(records: Records) -> Experience:
    """Only today's faculty are in it."""
    terms = list(records.past_terms)
    if not all(row.term for row in records.taught):
        terms.append("")  # Teaching with no term named counts as the oldest.
    terms_ago = {term: place for place, term in enumerate(terms, start=1)}

    teachers: dict[str, dict[str, set[int]]] = defaultdict(lambda: defaultdict(set))
    for section in records.sections.values():
        for name in section.instructors:
            if name in records.faculty:
                teachers[section.course][name].add(0)
    for row in records.taught:
        if row.instructor in records.faculty:
            teachers[row.course][row.instructor].add(terms_ago[row.term])

    supervision = _supervision(records)
    classes: dict[str, set[str]] = defaultdict(set)
    for course, names in teachers.items():
        if course not in supervision:
            for name in names:
                classes[name].add(course)
    return Experience(terms, {course: dict(names) for course, names in teachers.items()}, dict(classes), supervision)


def _supervision(records: Records) -> set[str]:
    """Courses that never meet, and are locked or given by many people."""
    sections = defaultdict(list)
    for section in records.sections.values():
        sections[section.course].append(section)
    found = set()
    for course, own in sections.items():
        if any(section.meets for section in own):
            continue
        people = {section.instructors for section in own}
        if len(people) > _MOST_TEACHERS_OF_AN_ONLINE_CLASS or all(section.locked for section in own):
            found.add(course)
    return found
