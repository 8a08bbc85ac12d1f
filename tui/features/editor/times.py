"""Time preferences, as a week to paint."""

from functools import partial

from core.term.layout import PREFERENCES
from core.term.records import EVERYONE
from core.text import amount, natural
from core.times.week import DAY_NAMES, Meeting, Meets, clock
from core.workspace.corrections import painted
from tui.features.editor.grid import Grid
from tui.features.editor.tab import CorrectingPage, Tab
from tui.features.editor.tables import record_form
from tui.kit.actions import Action
from tui.kit.dialogs import Menu
from tui.rendering.tables import Row
from tui.rendering.text import ADDED, QUIET, REMOVED

_STEP = 30
_STARTS = range(7 * 60, 22 * 60, _STEP)
_BRUSHES = {
    "0": (0.0, "unavailable"),
    "-": (0.5, "disliked"),
    "1": (1.0, "neutral"),
    "2": (2.0, "liked"),
    "3": (3.0, "loved"),
}


def _cell_time(day: int, column: int) -> Meeting:
    return Meeting(day, _STARTS[column], _STARTS[column] + _STEP)


class Times(Tab):
    NAME = "Times"
    ABOUT = (
        "When someone can, and likes to, teach. Each key paints half an hour and moves on, so hold it to paint a "
        "stretch. A section gets the lowest score that it touches. What is set for everyone shows in each week too."
    )
    widget: Grid

    def __init__(self, editor: CorrectingPage) -> None:
        super().__init__(editor)
        self.widget = Grid()
        self.name = editor.person
        self.brush = "0"  # The key last painted with.

    @property
    def _names(self) -> list[str]:
        return [*sorted(self.records.faculty, key=natural), EVERYONE]

    @property
    def _who(self) -> str:
        return "everyone" if self.name == EVERYONE else self.name

    def redraw(self) -> None:
        self.name = self.name if self.name in self._names else self._names[0]
        headings = [[f"{start // 60}" if start % 60 == 0 else ""] for start in _STARTS]
        rows = [row for row in self.records.preferences if row.instructor in (self.name, EVERYONE)]
        notes = [
            "",
            f"The week of {self._who}",
            "Paint with " + ", ".join(f"{key} {word}" for key, (_, word) in _BRUSHES.items()),
            "",
        ]
        notes += [f"{amount(row.score):>4}  {row.when}" + " (everyone)" * (row.instructor != self.name) for row in rows]
        self.widget.show([day[:3] for day in DAY_NAMES], headings, 2, self._cell, notes)

    def _score(self, day: int, column: int) -> float:
        return self.records.preference(self.name, Meets((_cell_time(day, column),)))

    def _cell(self, day: int, column: int) -> tuple[str, str]:
        score = self._score(day, column)
        if score < 1:
            return ("-", "") if score else ("0", f"bold {REMOVED}")
        return ("·", QUIET) if score == 1 else (amount(score) if len(amount(score)) == 1 else "+", ADDED)

    def detail(self) -> str:
        day, start, end = _cell_time(self.widget.row, self.widget.column)
        score = self._score(self.widget.row, self.widget.column)
        word = next((word for value, word in _BRUSHES.values() if value == score), f"scored {amount(score)}")
        return f"{DAY_NAMES[day]} {clock(start)}-{clock(end)} is {word} for {self._who}"

    def actions(self) -> list[Action]:
        return [
            *(self.action(f"Paint as {word}", partial(self._paint, key), key) for key, (_, word) in _BRUSHES.items()),
            self.action("The next person", partial(self._turn, 1), "]", "Next"),
            self.action("The previous person", partial(self._turn, -1), "["),
            self.action("Choose whose week to paint", self._choose, "/", "Whose"),
            self.action("Type an exact time instead", self._type, "a", "Type one"),
            self.action(
                "Paint the whole day as you last painted; at first, as unavailable", self._fill_day, "w", "Whole day"
            ),
        ]

    def _paint(self, key: str) -> None:
        self.brush, (score, word) = key, _BRUSHES[key]
        cell = _cell_time(self.widget.row, self.widget.column)
        self.editor.correct(
            painted(self.records, self.name, cell, score), f"{Meets((cell,))} as {word} for {self._who}"
        )
        if self._score(self.widget.row, self.widget.column) < score:
            self.editor.say(
                "A lower score is set for everyone then, and it counts. Press / and choose everyone to change it."
            )
        self.widget.action_step(0, 1)

    def _fill_day(self) -> None:
        day, records = self.widget.row, self.records
        score, word = _BRUSHES[self.brush]
        for column in range(len(_STARTS)):
            records = painted(records, self.name, _cell_time(day, column), score)
        self.editor.correct(records, f"all {DAY_NAMES[day]} as {word} for {self._who}")

    def _show(self, name: str) -> None:
        self.name = name
        self.editor.changed()

    def _turn(self, step: int) -> None:
        self._show(self._names[(self._names.index(self.name) + step) % len(self._names)])

    def _choose(self) -> None:
        rows = [Row(("Everyone" if name == EVERYONE else name,), name) for name in self._names]
        self.editor.open(Menu("Whose week?", rows, self._show, search=True))

    def _type(self) -> None:
        self.editor.open(
            record_form(self, PREFERENCES, "time preference", None, {"instructor": self.name, "score": 0.0})
        )
