"""A short review of what an import had to guess."""

from dataclasses import replace
from typing import Any

from textual.app import ComposeResult

from core.errors import Fault, InputError
from core.importer import review
from core.importer.guesses import carried
from core.term.records import Person, Records
from core.text import amount, count, listing
from tui.features.editor.editor import Editor
from tui.kit.actions import Action
from tui.kit.fields import field
from tui.kit.form import Form
from tui.kit.rows import Rows
from tui.kit.term_page import TermPage
from tui.rendering.tables import Row, note
from tui.rendering.text import QUIET
from tui.state.state import State

_GUESSES = {
    "loads": ("Loads", "Courses"),
    "qualifications": ("Can teach", "Can teach"),
    "contracts": ("Contracts", "Faculty"),
}
"""Each guess's heading, and the editor's tab for it."""


class Review(TermPage):
    ABOUT = (
        "An export does not say who must teach how much, or who could teach what, so the import guessed. Plans are "
        "only as good as these answers. Each correction is saved to the term's files at once."
    )
    ACTIONS = [
        Action("Edit", lambda page: page.edit(), "enter", "Correct this", footer="Edit"),
        Action(
            "Fixed or flexible",
            lambda page: page.flip(),
            "space",
            "Switch between exactly this load, and up to it",
            ("person",),
            footer="Fixed/flexible",
        ),
        Action(
            "Lower division",
            lambda page: page.toggle_lower_division(),
            "o",
            "Open the lower-division courses to everyone, or close them",
            footer="Lower division",
        ),
        Action("Done", lambda page: page.finish(), "d", "The guesses are reviewed: stop reminding me", footer="Done"),
        Action("Undo", lambda page: page.changed(page.state.undo()), "u"),
    ]

    def __init__(self, state: State) -> None:
        super().__init__(state)
        self.rows = Rows("What the import guessed")

    @property
    def records(self) -> Records:
        return self.state.workspace.term.records

    def heading(self) -> str:
        return f"Review · {self.state.workspace.term.name} · corrections are saved at once"

    def body(self) -> ComposeResult:
        yield self.rows

    def context(self) -> set[str]:
        return {"person"} if isinstance(self.rows.value, Person) else set()

    def detail(self) -> str:
        return "d finishes the review. Esc leaves it for later, and G comes back."

    def on_screen_resume(self) -> None:
        self.changed()

    def redraw(self) -> None:
        records = self.records
        guesses, loads = review.open_guesses(records), carried(records)
        rows = []
        for name, (heading, tab) in _GUESSES.items():
            rows.append(Row((guesses.get(name, "Reviewed."),), tab, name, prefix=f"{heading:11}"))
            if name == "qualifications" and (lower := review.lower_division(records)):
                mark = "x" if review.is_lower_division_open(records) else " "
                courses = f"{lower[0]} to {lower[-1]}" if len(lower) > 3 else listing(lower)
                words = f"Everyone can teach {count(len(lower), 'lower-division course')}: {courses}"
                rows.append(Row((words,), None, "lower", prefix=f"{'':11}[{mark}] "))
        rows += [note(), Row(("Name", "Load now", "Contract", ""), style="bold", selectable=False)]
        for name, person in sorted(records.faculty.items(), key=lambda pair: -loads[pair[0]]):
            kind = "fixed" if person.min_load == person.max_load else "flexible"
            rows.append(
                Row(
                    (name, amount(loads[name]), person.contract, kind),
                    person,
                    ("person", name),
                    styles=("", "", "", QUIET),
                )
            )
        self.rows.show(rows)

    def _correct(self, records: Records, label: str, news: str) -> None:
        self.state.correct(records, label)
        self.changed(f"{news} u undoes it.")

    def _set_contract(self, name: str, low: float, high: float) -> None:
        person = replace(self.records.faculty[name], min_load=low, max_load=high)
        records = replace(self.records, faculty={**self.records.faculty, name: person})
        self._correct(records, f"the contract of {name}", f"{name} has a contract of {person.contract}.")

    def edit(self) -> None:
        def submit(typed: dict[str, Any]) -> None:
            if typed["min_load"] > typed["max_load"]:
                raise InputError(Fault("The least is above the most.", column="min_load"))
            self._set_contract(value.name, typed["min_load"], typed["max_load"])

        if isinstance(value := self.rows.value, Person):
            fields = [field(name, getattr(value, name), required=True) for name in ("min_load", "max_load")]
            self.open(Form(f"The contract of {value.name}", fields, submit))
        elif value:
            self.open(Editor(self.state, value))
        else:
            self.toggle_lower_division()

    def flip(self) -> None:
        person = self.rows.value
        load = carried(self.records)[person.name]
        self._set_contract(person.name, 0.0 if person.min_load == person.max_load else load, load)

    def toggle_lower_division(self) -> None:
        if self.records.qualifications is None:
            self.say("Anyone may teach anything already: the term has no qualifications.csv.")
        elif not (lower := review.lower_division(self.records)):
            self.say("No course is numbered like a lower-division one. Enter on Can teach opens the grid.")
        else:
            opening = not review.is_lower_division_open(self.records)
            news = f"{'Opened' if opening else 'Closed'} {count(len(lower), 'course')}{' to everyone' * opening}."
            self._correct(review.with_lower_division(self.records, opening), "who can teach the lower division", news)

    def finish(self) -> None:
        self._correct(review.reviewed(self.records), "the end of the review", "")
        self.dismiss(None)
        self.state.say("Reviewed. Move with ↑↓, or find a section with /. Then x cancels it and s solves.")
