"""The tabs that list one file's rows, each edited in a form."""

from collections.abc import Iterator, Sequence
from functools import partial
from typing import Any

from core.rules.limits import LIMITS
from core.term.layout import CONFLICTS, COURSES, FACULTY, SECTIONS, Layout
from core.term.records import Conflict, Course, Person, Record, Section
from core.term.values import written
from core.text import amount, natural
from core.workspace.corrections import with_record
from tui.features.editor.record_form import open_record_form
from tui.features.editor.saving import CorrectingPage
from tui.features.editor.tab import Tab
from tui.kit.actions import Action
from tui.kit.dialogs import Confirm
from tui.kit.rows import Rows
from tui.rendering.tables import Row


class _FileTab(Tab):
    LAYOUT: Layout
    NOUN = ""
    HEADINGS: tuple[str, ...]  # A column that is empty in every row is not shown.
    EMPTY = ""
    widget: Rows

    def __init__(self, editor: CorrectingPage) -> None:
        super().__init__(editor)
        self.widget = Rows()

    def cells(self, record: Any) -> tuple[str, ...]:
        """One for each heading."""
        raise NotImplementedError

    def listed(self) -> Sequence[Record]:
        rows = self.LAYOUT.rows_of(self.records) or []
        if self.LAYOUT.key:
            rows.sort(key=lambda record: natural(self._key(record)))
        return rows

    def _key(self, record: Record) -> str:
        return getattr(record, self.LAYOUT.key, "")

    def redraw(self) -> None:
        listed = self.listed()
        table = [self.cells(record) for record in listed]
        used = [place for place in range(len(self.HEADINGS)) if any(cells[place] for cells in table)]
        rows = []
        for record, cells in zip(listed, table, strict=True):
            shown = tuple(cells[place] for place in used)
            rows.append(Row(shown, record, key=self._key(record) or None))
        self.widget.show(rows, [self.HEADINGS[place] for place in used], self.EMPTY)

    def actions(self) -> list[Action]:
        return [
            self.action(f"Edit the {self.NOUN}", self._edit, "enter m", "Edit", self._nothing_here),
            self.action(f"Add a {self.NOUN}", self._add, "a", "Add"),
            self.action(f"Delete the {self.NOUN}", self.delete, "d delete", "Delete", self._nothing_here),
        ]

    def _nothing_here(self) -> str:
        if self.widget.value:
            return ""
        return f"There is no {self.NOUN} here yet. Press a to add one."

    def _edit(self) -> None:
        open_record_form(self.editor, self.LAYOUT, self.NOUN, self.widget.value)

    def _add(self) -> None:
        open_record_form(self.editor, self.LAYOUT, self.NOUN, None)

    def delete(self) -> None:
        old = self.widget.value
        what = self._key(old) or f"a {self.NOUN}"
        self.editor.correct(f"the deletion of {what}", with_record, self.LAYOUT, old, None)


class FacultyTab(_FileTab):
    NAME = "Faculty"
    LAYOUT = FACULTY
    NOUN = "person"
    ABOUT = (
        "Everyone who could teach: their contract, how far over or under it a plan may ask them to go, their "
        "seniority and their own limits."
    )
    HEADINGS = ("Name", "Load", "Seniority", "Also")
    EMPTY = "Nobody yet. Press a to add a person; then Tab goes on to courses and sections."

    def cells(self, person: Person) -> tuple[str, ...]:
        also = "; ".join(_about_person(person))
        return person.name, person.contract, written(person.seniority), also

    def detail(self) -> str:
        person: Person | None = self.widget.value
        if person is None:
            return ""
        address = person.email or "No e-mail address"
        if person.greeting:
            return f"{address} · greeted as {person.greeting}"
        return address


def _about_person(person: Person) -> Iterator[str]:
    if person.away:
        yield "away"
    if person.agreed_load is not None:
        yield f"agreed to {amount(person.agreed_load)}"
    for allowance, word in ((person.max_overload, "over"), (person.max_underload, "under")):
        if allowance == 0:
            yield f"never {word}"
        elif allowance is not None:
            yield f"up to {amount(allowance)} {word}"
    for limit in LIMITS:
        if limit.name in person.limits:
            yield limit.describe(person.limits[limit.name])
    if person.back_to_back:
        yield "avoids back to back"
    if person.swap_penalty != 1:
        yield f"swap penalty {amount(person.swap_penalty)}"
    if not person.email:
        yield "no e-mail"


class CoursesTab(_FileTab):
    NAME = "Courses"
    LAYOUT = COURSES
    NOUN = "course"
    ABOUT = "What one section of each course counts towards a load: 1 for loads in courses, else its credit hours."
    HEADINGS = ("Course", "Title", "Counts as")
    EMPTY = "No courses yet. Press a to add one."

    def cells(self, course: Course) -> tuple[str, ...]:
        return course.course, course.title, written(course.load)

    def listed(self) -> list[Record]:
        """With those that run, but have no row."""
        return [self.records.courses.get(name) or Course(name) for name in self.records.course_names]


class SectionsTab(_FileTab):
    NAME = "Sections"
    LAYOUT = SECTIONS
    NOUN = "section"
    ABOUT = "The published schedule. Correct it here only where the file is wrong; to try something, use a what-if."
    HEADINGS = ("Section", "Course", "Meets", "Instructor", "Students", "Also")
    EMPTY = "No sections yet. Press a to add one; leave its instructor empty to have it staffed."

    def cells(self, section: Section) -> tuple[str, ...]:
        students = written(section.enrolled)
        if section.capacity is not None:
            students = f"{students or '?'}/{section.capacity}"
        also = "; ".join(_about_section(section))
        return section.id, section.course, str(section.meets), written(section.instructors), students, also

    def delete(self) -> None:
        section = self.widget.value
        question = (
            f"Delete {section.id} from sections.csv, as if it had never been published? "
            "To cancel it and repair the schedule, go back and press x on it instead."
        )
        then = partial(self.editor.attempt, super().delete)
        self.editor.open(Confirm("Write the published schedule?", [question], "Delete it", then))


def _about_section(section: Section) -> Iterator[str]:
    if section.locked:
        yield "locked"
    if section.optional:
        yield "optional"
    if section.mode:
        yield section.mode


class ConflictsTab(_FileTab):
    NAME = "Conflicts"
    LAYOUT = CONFLICTS
    NOUN = "conflict rule"
    ABOUT = "Nobody holds both a section wholly inside a rule's first window and another wholly inside its second."
    HEADINGS = ("Never a section inside", "with another inside", "For")
    EMPTY = "No rules. Press a to add one, such as no early morning together with a late evening."

    def cells(self, conflict: Conflict) -> tuple[str, ...]:
        return str(conflict.first), str(conflict.second), conflict.instructor or "everyone"
