"""Limit an export to one subject, or to one person."""

import re
from dataclasses import dataclass
from typing import NamedTuple

from core.errors import Fault, InputError
from core.plan.plan import Plan
from core.publish.differences import Difference, differences
from core.text import Names, did_you_mean, fold, listing, natural

_CODE = re.compile(r"(\D*?)[\s_-]*(\d.*)", re.DOTALL)


class CourseCode(NamedTuple):
    subject: str
    number: str


def split_course(course: str) -> CourseCode:
    """`MATH` and `110A` from `MATH 110A`. A course with no number is all subject."""
    found = _CODE.fullmatch(course)
    if found is None:
        return CourseCode(course, "")
    return CourseCode(found[1], found[2])


def subjects_of(plan: Plan) -> list[str]:
    courses = {*plan.situation.before.course_names, *plan.situation.after.course_names}
    return sorted({split_course(course).subject for course in courses} - {""}, key=natural)


@dataclass(frozen=True)
class Selection:
    """Empty means all."""

    subject: str = ""
    instructor: str = ""

    @property
    def words(self) -> str:
        return ", ".join(each for each in (self.subject, self.instructor) if each)

    def checked(self, plan: Plan) -> "Selection":
        """Spelled as the term spells it. Raises InputError."""
        return Selection(self._known_subject(plan), self._known_instructor(plan))

    def differences(self, plan: Plan) -> list[Difference]:
        """Of the sections that it covers, changed or not."""
        chosen = differences(plan)
        if self.instructor:
            chosen = [each for each in chosen if self.instructor in each.people]
        if self.subject:
            chosen = [each for each in chosen if self._covers(each.section.course)]
        return chosen

    def section_ids(self, plan: Plan) -> list[str]:
        return [each.section.id for each in self.differences(plan)]

    def _covers(self, course: str) -> bool:
        return fold(split_course(course).subject) == fold(self.subject)

    def _known_subject(self, plan: Plan) -> str:
        if not self.subject:
            return ""
        subjects = subjects_of(plan)
        for subject in subjects:
            if fold(subject) == fold(self.subject):
                return subject
        known = "This term's courses have no subjects."
        if subjects:
            known = f"This term has {listing(subjects, most=12)}."
        raise InputError(Fault(f"There is no subject {self.subject}. {known}", column="subject"))

    def _known_instructor(self, plan: Plan) -> str:
        if not self.instructor:
            return ""
        faculty = plan.situation.after.faculty
        name = Names(faculty).find(self.instructor)
        if name is None:
            message = f"There is no instructor {self.instructor}.{did_you_mean(self.instructor, faculty)}"
            raise InputError(Fault(message, column="instructor"))
        return name
