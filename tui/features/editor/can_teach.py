"""Who can teach what, as a grid of switches."""

from typing import Any

from rich.cells import cell_len

from core.term.qualifications import abilities
from core.text import amount, natural, sentence
from core.workspace.corrections import with_penalty, with_qualification
from tui.features.editor.grid import Grid
from tui.features.editor.tab import CorrectingPage, Tab
from tui.kit.actions import Action
from tui.kit.dialogs import Menu
from tui.kit.fields import field
from tui.kit.form import Form
from tui.rendering.tables import Row
from tui.rendering.text import ADDED, QUIET


class CanTeach(Tab):
    NAME = "Can teach"
    ABOUT = (
        "x: can teach it. X: teaches it now. !: teaches it now, but is not listed as able to. A number beside the mark "
        "is a swap penalty for that course alone, in place of the person's own."
    )
    widget: Grid

    def __init__(self, editor: CorrectingPage) -> None:
        super().__init__(editor)
        self.widget = Grid()

    def redraw(self) -> None:
        records = self.records
        self.people, self.courses = sorted(records.faculty, key=natural), records.course_names
        self.able = abilities(records)
        self.teaching = {(name, each.course) for each in records.sections.values() for name in each.instructors}
        headings = [course.rpartition(" ")[::2] for course in self.courses]
        width = min(max((cell_len(line) for heading in headings for line in heading), default=0), 12)
        filled = bool(self.people and self.courses)
        notes = (
            ["", "x can teach it   X teaches it now   · cannot   x2 a swap penalty of 2"]
            if filled
            else ["First add some faculty and courses."]
        )
        self.widget.show(self.people if filled else (), headings, max(width, 3) + 1, self._cell, notes)

    def _cell(self, row: int, column: int) -> tuple[str, str]:
        pair = (name := self.people[row], course := self.courses[column])
        if name not in self.able.teachers[course]:
            return (" !", "bold") if pair in self.teaching else (" ·", QUIET)
        mark = "X" if pair in self.teaching else "x"
        return (mark + amount(self.able.penalties[pair]) if pair in self.able.penalties else f" {mark}"), ADDED

    @property
    def _pair(self) -> tuple[str, str]:
        return self.people[self.widget.row], self.courses[self.widget.column]

    @property
    def _can(self) -> bool:
        return self._pair[0] in self.able.teachers[self._pair[1]]

    def detail(self) -> str:
        if not self.widget.filled:
            return ""
        name, course = self._pair
        now = " (X: teaches it now)" * (self._pair in self.teaching)
        return sentence(
            f"{name} {'can' if self._can else 'cannot'} teach {course} {self.records.title(course)}".strip() + now
        )

    def actions(self) -> list[Action]:
        def empty() -> str:
            return "" if self.widget.filled else "First add some faculty and courses."

        return [
            self.action("Switch: can teach it, or cannot", self._switch, "space enter x", "Switch", empty),
            self.action("Open the course to everyone", self._open_up, "o", "Everyone", empty),
            self.action(
                "Set a swap penalty for this person and course",
                self._penalty,
                "p",
                "Penalty",
                lambda: empty() or ("" if self._can else self.detail()),
            ),
            self.action("Find a person or a course", self._find, "/", "", empty),
        ]

    def _switch(self) -> None:
        name, course = self._pair
        label = f"the correction that {name} {'cannot' if self._can else 'can'} teach {course}"
        self.editor.correct(with_qualification(self.records, [name], course, not self._can), label)
        if self._pair in self.teaching and not self._can:
            self.editor.say(
                f"Saved. {name} teaches {course} now, so every plan will take it from them. u undoes it.", True
            )

    def _open_up(self) -> None:
        course = self._pair[1]
        self.editor.correct(
            with_qualification(self.records, self.people, course, True), f"the opening of {course} to everyone"
        )

    def _penalty(self) -> None:
        name, course = self._pair

        def submit(typed: dict[str, Any]) -> None:
            self.editor.correct(
                with_penalty(self.records, name, course, typed["swap_penalty"]), f"the penalty of {name} for {course}"
            )

        intro = f"Empty goes back to their own, which is {amount(self.records.faculty[name].swap_penalty)}."
        fields = [field("swap_penalty", self.able.penalties.get(self._pair))]
        self.editor.open(Form(f"Correct the term: {name} and {course}", fields, submit, "Save", intro))

    def _find(self) -> None:
        grid = self.widget
        rows = [Row((name, ""), (at - grid.row, 0)) for at, name in enumerate(self.people)]
        rows += [
            Row((course, self.records.title(course)), (0, at - grid.column)) for at, course in enumerate(self.courses)
        ]
        self.editor.open(Menu("Find", rows, lambda step: grid.action_step(*step), search=True))
