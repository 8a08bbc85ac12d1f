"""The tabs that list one file's rows, each edited in a form."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

from core.errors import InputError
from core.rules.limits import LIMITS
from core.term.layout import CONFLICTS, COURSES, FACULTY, SECTIONS, SETTINGS, Layout
from core.term.records import EVERYONE, Course, Record, Settings
from core.term.values import read_name, read_seats, written
from core.text import natural
from core.workspace.corrections import with_record
from tui.features.editor.tab import CorrectingPage, Tab
from tui.kit.actions import Action
from tui.kit.dialogs import Confirm
from tui.kit.fields import field
from tui.kit.form import Field, Form
from tui.kit.rows import Rows
from tui.rendering.tables import Row

_INTROS = {
    SECTIONS: "This writes the published schedule itself. It is not a what-if.",
    CONFLICTS: "Nobody gets sections in both stretches of the week. A section counts if it lies wholly inside.",
}


def record_form(tab: Tab, layout: Layout, noun: str, old: Any, filled: Mapping[str, Any] | None = None) -> Form:
    """Add a row, or edit `old`, with one field for each of the file's columns."""
    records = tab.records
    people = sorted(records.faculty, key=natural)
    special: dict[str, dict[str, Any]] = {
        "name": {"read": read_name},
        "instructor": {"choices": [*people, EVERYONE], "closed": True, "hint": "A name, or * for everyone."},
    }
    if layout is SECTIONS:
        hint = "Empty if unstaffed. Separate co-teachers with a semicolon."
        special["instructor"] = {"choices": people, "closed": True, "several": True, "read": read_seats, "hint": hint}
        special["course"] = {"choices": records.course_names}
    attributes = {column.name: column.attribute(layout.record) for column in layout.columns}
    values = vars(old) if old else filled or {}
    fields = [
        replace(field(each.name, values.get(attributes[each.name]), each.filled), **special.get(each.name, {}))
        for each in layout.columns
    ]

    def submit(typed: dict[str, Any]) -> None:
        given = {attributes[name]: value for name, value in typed.items() if value is not None}
        new = layout.record(**given, row=old.row if old else None)
        if tab.records is not records:
            raise InputError("The term's files changed while this form was open. Press Esc and open it again.")
        label = f"the {'change to' if old else 'new'} {noun} {getattr(new, layout.key, '')}".strip()
        tab.editor.correct(with_record(records, layout, old, new), label)
        if isinstance(tab.widget, Rows):
            tab.widget.go_to(getattr(new, layout.key, None))

    intro = _INTROS.get(layout, "")
    return Form(
        f"Correct the term: {'edit' if old else 'add'} a {noun}", fields, submit, f"Save to {layout.file}", intro
    )


class _Table(Tab):
    LAYOUT: Layout
    NOUN = ""
    HEADERS: Mapping[str, str]  # Attribute: heading.
    EMPTY = ""
    widget: Rows

    def __init__(self, editor: CorrectingPage) -> None:
        super().__init__(editor)
        self.widget = Rows()

    def listed(self) -> Sequence[Record]:
        rows = getattr(self.records, self.LAYOUT.name)
        return [rows[key] for key in sorted(rows, key=natural)] if self.LAYOUT.key else list(rows)

    def redraw(self) -> None:
        listed = self.listed()
        cells = {name: [written(getattr(each, name)) for each in listed] for name in self.HEADERS}
        shown = [name for place, name in enumerate(cells) if place < 3 or any(cells[name])]
        rows = [
            Row(tuple(cells[name][at] for name in shown), each, getattr(each, self.LAYOUT.key, None))
            for at, each in enumerate(listed)
        ]
        self.widget.show(rows, [self.HEADERS[name] for name in shown], self.EMPTY)

    def actions(self) -> list[Action]:
        def nothing() -> str:
            return "" if self.widget.value else f"There is no {self.NOUN} here yet. Press a to add one."

        return [
            self.action(f"Edit the {self.NOUN}", lambda: self._edit(self.widget.value), "enter m", "Edit", nothing),
            self.action(f"Add a {self.NOUN}", lambda: self._edit(None), "a", "Add"),
            self.action(f"Delete the {self.NOUN}", self.delete, "d delete", "Delete", nothing),
        ]

    def _edit(self, old: Record | None) -> None:
        self.editor.open(record_form(self, self.LAYOUT, self.NOUN, old))

    def delete(self) -> None:
        old = self.widget.value
        label = f"the deletion of {getattr(old, self.LAYOUT.key, f'a {self.NOUN}')}"
        self.editor.correct(with_record(self.records, self.LAYOUT, old, None), label)


class Faculty(_Table):
    NAME, LAYOUT, NOUN = "Faculty", FACULTY, "person"
    ABOUT = (
        "Everyone who could teach, with the least and most load of their contract and how much a swap troubles them."
    )
    HEADERS = {
        "name": "Name",
        "contract": "Load",
        "swap_penalty": "Penalty",
        "email": "E-mail",
        **{limit.name: limit.field.heading for limit in LIMITS},
        "away": "Away",
    }
    EMPTY = "Nobody yet. Press a to add a person; then Tab goes on to courses and sections."


class Courses(_Table):
    NAME, LAYOUT, NOUN = "Courses", COURSES, "course"
    ABOUT = "What one section of each course counts towards a load: 1 for loads in courses, else its credit hours."
    HEADERS = {"course": "Course", "title": "Title", "load": "Counts as"}
    EMPTY = "No courses yet. Press a to add one."

    def listed(self) -> list[Record]:
        return [self.records.courses.get(name) or Course(name) for name in self.records.course_names]


class Sections(_Table):
    NAME, LAYOUT, NOUN = "Sections", SECTIONS, "section"
    ABOUT = "The published schedule. Correct it here only where the file is wrong; to try a change, use a what-if."
    HEADERS = {"id": "Section", "course": "Course", "meets": "Meets", "instructors": "Instructor", "locked": "Locked"}
    EMPTY = "No sections yet. Press a to add one; leave its instructor empty to have it staffed."

    def delete(self) -> None:
        delete = super().delete
        question = (
            f"Delete {self.widget.value.id} from sections.csv, as if it had never been published? "
            "To cancel it and repair the schedule, go back and press x on it instead."
        )
        self.editor.open(
            Confirm("Write the published schedule?", [question], "Delete it", lambda: self.editor.attempt(delete))
        )


class Conflicts(_Table):
    NAME, LAYOUT, NOUN = "Conflicts", CONFLICTS, "conflict rule"
    ABOUT = "Nobody holds both a section wholly inside a rule's first window and another wholly inside its second."
    HEADERS = {
        "first": "Never a section inside",
        "second": "with another inside",
        "instructor": "For (empty: everyone)",
    }
    EMPTY = "No rules. Press a to add one, such as no early morning together with a late evening."


class TermSettings(Tab):
    NAME = "Settings"
    ABOUT = "The term's settings, for everyone who opens it. On the main screen, o picks the objective for you alone."
    widget: Rows

    def __init__(self, editor: CorrectingPage) -> None:
        super().__init__(editor)
        self.widget = Rows()

    def _fields(self) -> list[Field]:
        fields = [field(column.name, getattr(self.records.settings, column.name)) for column in SETTINGS]
        return [
            replace(each, choices=("balanced", "minimal"), closed=True) if each.name == "objective" else each
            for each in fields
        ]

    def redraw(self) -> None:
        empty = {"one_swap_per_course": "no", "time_limit": "the usual"}
        self.widget.show([Row((each.label, each.value or empty.get(each.name, "")), each) for each in self._fields()])

    def detail(self) -> str:
        return str(self.widget.value.hint) if self.widget.value else ""

    def actions(self) -> list[Action]:
        return [self.action("Edit the settings", self._edit, "enter m", "Edit")]

    def _edit(self) -> None:
        def submit(typed: dict[str, Any]) -> None:
            given = {name: value for name, value in typed.items() if value is not None}
            settings = Settings(**given, extras=self.records.settings.extras)
            self.editor.correct(replace(self.records, settings=settings), "the change of settings")

        start = self.widget.value.name if self.widget.value else ""
        self.editor.open(Form("Correct the term: settings", self._fields(), submit, "Save to term.toml", start=start))
