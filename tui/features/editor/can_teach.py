"""Who can teach what, and who wishes to, as a grid of switches."""

from functools import partial
from typing import Any

from rich.cells import cell_len

from core.term.layout import QUALIFICATIONS
from core.term.qualifications import NEUTRAL, NEVER, Pair, abilities
from core.text import amount, natural, sentence
from core.workspace.corrections import with_penalty, with_qualification, with_wish
from tui.features.editor.grid import CellGrid, Mark
from tui.features.editor.saving import CorrectingPage, Correction
from tui.features.editor.scores import SCORES, Score, named_score, score_mark
from tui.features.editor.tab import Tab
from tui.kit.actions import Action
from tui.kit.dialogs import Menu
from tui.kit.fields import field
from tui.rendering.tables import Row
from tui.rendering.text import ADDED, QUIET, REMOVED

_EMPTY = "First add some faculty and courses."
_LEGEND = (
    "x can teach it   X teaches it now   · not approved   * own swap penalty",
    "Press for a wish: 0 never, - dislikes, 1 does not mind, 2 likes, 3 loves",
)
_NARROWEST = 3
_WIDEST = 12


class CanTeachTab(Tab):
    NAME = "Can teach"
    ABOUT = (
        "x: can teach it. X: teaches it now. !: teaches it now, but is not listed as able to. Beside the mark stands "
        "their wish for the course, which the practical objective weighs. It may ask someone who is not approved, but "
        "never someone who has 0. A * is a swap penalty for that course alone, in place of the person's own."
    )
    widget: CellGrid

    def __init__(self, editor: CorrectingPage) -> None:
        super().__init__(editor)
        self.widget = CellGrid()

    def redraw(self) -> None:
        records = self.records
        self.people = sorted(records.faculty, key=natural)
        self.courses = records.course_names
        self.able = abilities(records)
        self.teaching: set[Pair] = set()
        for section in records.sections.values():
            self.teaching.update((name, section.course) for name in section.instructors)
        if not (self.people and self.courses):
            self.widget.show((), (), 1, self._mark, notes=[_EMPTY])
            return
        headings = [_heading(course) for course in self.courses]
        widest = max(cell_len(line) for heading in headings for line in heading)
        width = min(max(widest, _NARROWEST), _WIDEST)
        self.widget.show(self.people, headings, width + 1, self._mark, legend=_LEGEND)

    def _mark(self, row: int, column: int) -> Mark:
        name, course = self.people[row], self.courses[column]
        wish = self.able.score(name, course)
        is_teaching = (name, course) in self.teaching
        if name not in self.able.teachers[course]:
            if is_teaching:
                return Mark(" !", "bold")
            if wish == NEVER:
                return Mark(" 0", REMOVED)
            return Mark(" ·", QUIET)
        letters = "X" if is_teaching else "x"
        if wish != NEUTRAL:
            letters += score_mark(wish)
        if (name, course) in self.able.penalties:
            letters += "*"
        if len(letters) < _NARROWEST:
            letters = f" {letters}"
        return Mark(letters, ADDED)

    @property
    def _pair(self) -> Pair:
        return self.people[self.widget.row], self.courses[self.widget.column]

    @property
    def _can(self) -> bool:
        name, course = self._pair
        return name in self.able.teachers[course]

    def detail(self) -> str:
        if not self.widget.filled:
            return ""
        name, course = self._pair
        wish = self.able.score(name, course)
        named = named_score(wish)
        if wish != NEUTRAL:
            verb = named.of_a_course if named else f"gives {amount(wish)} to"
        elif self._can:
            verb = "can teach"
        else:
            verb = "is not approved for"
        parts = [f"{name} {verb} {course} {self.records.title(course)}".strip()]
        if self._pair in self.teaching:
            parts.append("teaches it now")
        if self._pair in self.able.penalties:
            parts.append(f"swap penalty {amount(self.able.penalties[self._pair])}")
        return sentence("; ".join(parts))

    def actions(self) -> list[Action]:
        wishes = [
            self.action(f"Wish: {score.of_a_course} it", partial(self._wish, score), score.key, why_not=self._empty)
            for score in SCORES
        ]
        return [
            self.action("Switch: can teach it, or cannot", self._switch, "space enter x", "Switch", self._empty),
            *wishes,
            self.action("Open the course to everyone", self._open_up, "o", "Everyone", self._empty),
            self.action("Set a swap penalty for this person and course", self._penalty, "p", "Penalty", self._cannot),
            self.action("Find a person or a course", self._find, "/", why_not=self._empty),
        ]

    def _empty(self) -> str:
        return "" if self.widget.filled else _EMPTY

    def _cannot(self) -> str:
        if self.widget.filled and not self._can:
            return self.detail()
        return self._empty()

    def _switch(self) -> None:
        name, course = self._pair
        able = not self._can
        verb = "can" if able else "cannot"
        label = f"the correction that {name} {verb} teach {course}"
        self.editor.correct(label, with_qualification, [name], course, able)

    def _wish(self, score: Score) -> None:
        name, course = self._pair
        label = f"the wish that {name} {score.of_a_course} {course}"
        if score.value != NEVER and not self._can:
            label += ", which also approves them for it"
        self.editor.correct(label, with_wish, name, course, score.value)

    def _open_up(self) -> None:
        """Whoever has said never is left out."""
        _, course = self._pair
        willing = [name for name in self.people if self.able.score(name, course) != NEVER]
        label = f"the opening of {course} to everyone"
        if willing != self.people:
            label += " who has not said never"
        self.editor.correct(label, with_qualification, willing, course, able=True)

    def _penalty(self) -> None:
        name, course = self._pair

        def correction(typed: dict[str, Any]) -> Correction:
            records = with_penalty(self.records, name, course, typed["swap_penalty"])
            return Correction(records, f"the penalty of {name} for {course}")

        own = self.records.faculty[name].swap_penalty
        intro = f"Empty goes back to their own, which is {amount(own)}."
        fields = [field("swap_penalty", self.able.penalties.get(self._pair))]
        self.editor.ask(f"{name} and {course}", fields, correction, QUALIFICATIONS.file, intro)

    def _find(self) -> None:
        grid = self.widget
        rows = []
        for row, name in enumerate(self.people):
            rows.append(Row((name, ""), partial(grid.move_to, row, grid.column)))
        for column, course in enumerate(self.courses):
            title = self.records.title(course)
            rows.append(Row((course, title), partial(grid.move_to, grid.row, column)))
        self.editor.open(Menu("Find", rows, lambda move: move(), search=True))


def _heading(course: str) -> list[str]:
    """The subject above the number."""
    subject, _, number = course.rpartition(" ")
    return [subject, number]
