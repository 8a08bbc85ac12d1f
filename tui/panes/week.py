"""One person's or one course's week as a timetable, before and after."""

from typing import Literal, NamedTuple

from core.scenario.situation import Assignment
from core.term.records import Records, Section
from core.text import amount, count, natural
from core.times.week import DAY_NAMES, Meets, clock
from tui.panes.picture import Picture
from tui.rendering.tables import Row, heading_row, note
from tui.rendering.text import ADDED, QUIET, REMOVED
from tui.state.target import Target

_STYLES = {"-": REMOVED, "+": ADDED}
_WEEKDAYS = frozenset(range(5))


class WeekOf(NamedTuple):
    kind: Literal["person", "course"]
    name: str


class _Lesson(NamedTuple):
    """Someone teaches a section at these times."""

    section: str
    course: str
    meets: Meets
    person: str


class _Slot(NamedTuple):
    """One row of the timetable. Slots sort by their hours."""

    start: int
    end: int
    days: list[int]
    lesson: _Lesson


class Week:
    def __init__(self, picture: Picture, of: WeekOf) -> None:
        """A name that is not in the term stands for the first one that is."""
        self.picture = picture
        if of.kind == "person":
            self.names = sorted(picture.after.faculty, key=natural)
        else:
            self.names = sorted({section.course for section in picture.sections.values()}, key=natural)
        if of.name not in self.names:
            of = of._replace(name=next(iter(self.names), ""))
        self.of = of
        self.marks = self._marks()

    def neighbour(self, step: int) -> WeekOf:
        if not self.names:
            return self.of
        place = (self.names.index(self.of.name) + step) % len(self.names)
        return self.of._replace(name=self.names[place])

    def rows(self) -> list[Row]:
        if not self.of.name:
            return []
        return [self._summary(), *self._timetable(), *self._untimed(), *self._unavailable()]

    def _marks(self) -> dict[_Lesson, str]:
        old = self._lessons(self.picture.before, self.picture.before.schedule)
        new = self._lessons(self.picture.after, self.picture.assignment)
        marks = {lesson: " " if lesson in new else "-" for lesson in old}
        for lesson in new:
            marks.setdefault(lesson, "+")
        return marks

    def _lessons(self, records: Records, assignment: Assignment) -> list[_Lesson]:
        lessons = []
        for section in records.sections.values():
            for name in assignment[section.id]:
                person = "" if name and records.faculty[name].away else name
                if self._concerns(section, person):
                    lessons.append(_Lesson(section.id, section.course, section.meets, person))
        return lessons

    def _concerns(self, section: Section, person: str) -> bool:
        return self.of in (("person", person), ("course", section.course))

    def _summary(self) -> Row:
        records, name = self.picture.after, self.of.name
        if self.of.kind == "course":
            running = {lesson.section for lesson, mark in self.marks.items() if mark != "-"}
            course = f"{name} {records.title(name)}".strip()
            words = f"{course}: {count(len(running), 'section')}"
            target = Target(course=name)
        else:
            words = f"{name}: load {amount(self.picture.loads[name])}, contract {records.faculty[name].contract}"
            if records.faculty[name].away:
                words = f"{name}: not teaching"
            target = Target("person", person=name)
        if any(mark.strip() for mark in self.marks.values()):
            words += "   - before  + after"
        return Row((words,), target, style="bold")

    def _timetable(self) -> list[Row]:
        slots = sorted(slot for lesson in self.marks for slot in _slots(lesson))
        if not slots:
            return []
        days = sorted(_WEEKDAYS.union(*(slot.days for slot in slots)))
        rows = [heading_row("", "Time", *(DAY_NAMES[day][:3] for day in days))]
        for slot in slots:
            label = self._label(slot.lesson)
            cells = [self.marks[slot.lesson], f"{clock(slot.start)}-{clock(slot.end)}"]
            cells += [label if day in slot.days else "·" for day in days]
            rows.append(self._row(slot.lesson, cells))
        return rows

    def _untimed(self) -> list[Row]:
        rows = []
        for lesson, mark in self.marks.items():
            if not lesson.meets:
                words = f"No set time: {lesson.section}, {self._label(lesson)}"
                rows.append(self._row(lesson, [words], prefix=f"{mark}  "))
        return rows

    def _row(self, lesson: _Lesson, cells: list[str], prefix: str = "") -> Row:
        target = Target("section", lesson.section, lesson.person, lesson.course)
        style = _STYLES.get(self.marks[lesson], "")
        return Row(tuple(cells), target, lesson.section, style, prefix=prefix)

    def _label(self, lesson: _Lesson) -> str:
        if self.of.kind == "person":
            return lesson.course
        return lesson.person or "unstaffed"

    def _unavailable(self) -> list[Row]:
        if self.of.kind != "person":
            return []
        preferences = self.picture.after.preferences_of(self.of.name)
        blocked = "; ".join(str(preference.when) for preference in preferences if not preference.score)
        if not blocked:
            return []
        return [note(f"Unavailable {blocked}", QUIET)]


def _slots(lesson: _Lesson) -> list[_Slot]:
    return [_Slot(start, end, list(days), lesson) for days, start, end in lesson.meets.weekly_times()]
