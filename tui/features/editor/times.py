"""Time preferences, as a week to paint."""

from functools import partial

from core.term.layout import PREFERENCES
from core.term.records import EVERYONE, Records
from core.text import amount, natural
from core.times.week import DAY_NAMES, Meeting, Meets, clock
from core.workspace.corrections import painted
from tui.features.editor.grid import CellGrid, Mark
from tui.features.editor.record_form import open_record_form
from tui.features.editor.saving import CorrectingPage
from tui.features.editor.scores import SCORES, Score, named_score, score_mark
from tui.features.editor.tab import Tab
from tui.kit.actions import Action
from tui.kit.dialogs import Menu
from tui.rendering.tables import Row
from tui.rendering.text import ADDED, QUIET, REMOVED

_STEP = 30
_STARTS = range(7 * 60, 22 * 60, _STEP)
_OUTWEIGHED = "A lower score is set for everyone then, and it counts. Press / and choose everyone to change it."


def _cell_time(day: int, column: int) -> Meeting:
    start = _STARTS[column]
    return Meeting(day, start, start + _STEP)


def _with_whole_day(records: Records, name: str, day: int, score: float) -> Records:
    for column in range(len(_STARTS)):
        records = painted(records, name, _cell_time(day, column), score)
    return records


def _heading(start: int) -> list[str]:
    hour, minutes = divmod(start, 60)
    if minutes:
        return [""]
    return [str(hour)]


class TimesTab(Tab):
    NAME = "Times"
    ABOUT = (
        "When someone can, and likes to, teach. Each key paints half an hour and moves on, so hold it to paint a "
        "stretch. A section gets the lowest score that it touches. What is set for everyone shows in each week too."
    )
    widget: CellGrid

    def __init__(self, editor: CorrectingPage) -> None:
        super().__init__(editor)
        self.widget = CellGrid()
        self.name = editor.person
        self.brush = SCORES[0]  # The last to be painted with.

    @property
    def _names(self) -> list[str]:
        return [*sorted(self.records.faculty, key=natural), EVERYONE]

    @property
    def _who(self) -> str:
        return "everyone" if self.name == EVERYONE else self.name

    def redraw(self) -> None:
        if self.name not in self._names:
            self.name = self._names[0]
        days = [day[:3] for day in DAY_NAMES]
        headings = [_heading(start) for start in _STARTS]
        self.widget.show(days, headings, 2, self._mark, self._notes())

    def _notes(self) -> list[str]:
        brushes = ", ".join(f"{score.key} {score.of_a_time}" for score in SCORES)
        notes = ["", f"The week of {self._who}", f"Paint with {brushes}", ""]
        for row in self.records.preferences:
            if row.instructor == self.name:
                notes.append(f"{amount(row.score):>4}  {row.when}")
            elif row.instructor == EVERYONE:
                notes.append(f"{amount(row.score):>4}  {row.when} (everyone)")
        return notes

    def _score(self, cell: Meeting) -> float:
        return self.records.preference(self.name, Meets((cell,)))

    @property
    def _here(self) -> Meeting:
        return _cell_time(self.widget.row, self.widget.column)

    def _mark(self, day: int, column: int) -> Mark:
        score = self._score(_cell_time(day, column))
        if score == 0:
            return Mark("0", f"bold {REMOVED}")
        if score < 1:
            return Mark(score_mark(score))
        if score == 1:
            return Mark("·", QUIET)
        return Mark(score_mark(score), ADDED)

    def detail(self) -> str:
        cell = self._here
        score = self._score(cell)
        named = named_score(score)
        word = named.of_a_time if named else f"scored {amount(score)}"
        return f"{DAY_NAMES[cell.day]} {clock(cell.start)}-{clock(cell.end)} is {word} for {self._who}"

    def actions(self) -> list[Action]:
        paint = [self.action(f"Paint as {each.of_a_time}", partial(self._paint, each), each.key) for each in SCORES]
        whole_day = "Paint the whole day as you last painted; at first, as unavailable"
        return [
            *paint,
            self.action("The next person", partial(self._turn, 1), "]", "Next"),
            self.action("The previous person", partial(self._turn, -1), "["),
            self.action("Choose whose week to paint", self._choose, "/", "Whose"),
            self.action("Type an exact time instead", self._type, "a", "Type one"),
            self.action(whole_day, self._paint_whole_day, "w", "Whole day"),
        ]

    def _paint(self, brush: Score) -> None:
        self.brush = brush
        cell = self._here
        label = f"{Meets((cell,))} as {brush.of_a_time} for {self._who}"
        self.editor.correct(label, painted, self.name, cell, brush.value)
        if self._score(cell) < brush.value:
            self.editor.say(_OUTWEIGHED)
        self.widget.action_step(0, 1)

    def _paint_whole_day(self) -> None:
        day = self.widget.row
        label = f"all {DAY_NAMES[day]} as {self.brush.of_a_time} for {self._who}"
        self.editor.correct(label, _with_whole_day, self.name, day, self.brush.value)

    def _show(self, name: str) -> None:
        self.name = name
        self.editor.changed()

    def _turn(self, step: int) -> None:
        names = self._names
        place = names.index(self.name) + step
        self._show(names[place % len(names)])

    def _choose(self) -> None:
        rows = [Row((name,), name) for name in self._names if name != EVERYONE]
        rows.append(Row(("Everyone",), EVERYONE))
        self.editor.open(Menu("Whose week?", rows, self._show, search=True))

    def _type(self) -> None:
        filled = {"instructor": self.name, "score": 0.0}
        open_record_form(self.editor, PREFERENCES, "time preference", None, filled)
