"""Which sections are one person's supervision of their own students, and not a class that a colleague could take."""

import re
from collections import defaultdict

from core.term.records import Records, Section

_SURE_TITLE = re.compile(
    r"\b(thesis|dissertation|(independent|individual|directed|supervised) (stud|research|reading|project))",
    re.IGNORECASE,
)
_LIKELY_TITLE = re.compile(
    r"\b(research|independent|indiv|supervised|mentored|readings|rdgs|projects?\b|tutorial|private|lessons\b"
    r"|internship|externship|apprenticeship|practicum|fieldwork|teaching instruction)",
    re.IGNORECASE,
)
_CLASS_TITLE = re.compile(r"\b(methods?|design|seminar|management|operations|marketing|writing)\b", re.IGNORECASE)
_MOST_STUDENTS = 8
_MANY_SUPERVISORS = 5


def supervised(records: Records) -> list[Section]:
    """Staffed or not. None of them has a set time."""
    by_course = defaultdict(list)
    for section in records.sections.values():
        by_course[section.course].append(section)

    found = []
    for course, sections in by_course.items():
        title = records.title(course)
        if _SURE_TITLE.search(title) or _is_likely(title, sections):
            found += [section for section in sections if not section.meets]
    return found


def _is_likely(title: str, sections: list[Section]) -> bool:
    """Nothing shows it to be a class, and either its title says so or it has a section for each of many people."""
    for section in sections:
        if section.meets or section.mode or (section.enrolled or 0) > _MOST_STUDENTS:
            return False
    if _LIKELY_TITLE.search(title) and not _CLASS_TITLE.search(title):
        return True
    staff = [section.instructors for section in sections if section.instructors]
    return len(staff) == len(set(staff)) >= _MANY_SUPERVISORS
