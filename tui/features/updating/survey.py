"""A survey's answers, before they are written to the term."""

from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

from core.files.sheets import Sheet
from core.importer.options import Options
from core.importer.survey import wording
from core.importer.survey.answers import UnknownAnswers
from core.importer.survey.choices import SurveyChoices
from core.importer.survey.reading import Survey, read_survey
from core.term.values import quoted
from tui.features.importing.file_page import FilePage, ask_for_file, part
from tui.kit.actions import Action
from tui.kit.term_page import TermPage
from tui.rendering.surveys import answer_rows, approvals
from tui.rendering.tables import Row, note
from tui.state.state import State

_NEXT_TICKS = {"": "available", "available": "unavailable", "unavailable": "prefer", "prefer": ""}
_MEANINGS = {
    "They would love to": wording.KEEN,
    "They would like to": wording.PREFERRED,
    "They are willing": wording.WILLING,
    "They would rather not": wording.RELUCTANT,
    "They cannot, or will not": wording.NEVER,
}


def _nothing_to_write(page: "SurveyPage") -> str:
    if page.found and page.found.answers:
        return ""
    return "Nobody on the faculty has answered."


def _no_ticks(page: "SurveyPage") -> str:
    if page.found and page.found.has_ticks:
        return ""
    return "The sheet has no ticks."


def _no_numbers(page: "SurveyPage") -> str:
    if page.found and (page.found.has_numbers or page.choices_made.numbers):
        return ""
    return "The sheet has no numbers."


def _no_approvals(page: "SurveyPage") -> str:
    if page.found and (page.found.approved or not page.choices_made.approve):
        return ""
    return "These answers approve nobody for a new course."


class SurveyPage(FilePage[Survey]):
    ABOUT = (
        "An answer about a time goes to preferences.csv, and one about a course to qualifications.csv. Each replaces "
        "that person's earlier score: 0 is never, 1 is neutral, and higher is keener. Someone who asks for a course "
        "is also approved for it, unless you say otherwise."
    )
    ACTIONS = [
        Action(
            "Write",
            lambda page: page.write(),
            "w",
            "Write the answers to the term",
            why_not=_nothing_to_write,
            footer="Write",
        ),
        Action(
            "What a tick means",
            lambda page: page.turn_ticks(),
            "t",
            "A tick means prefer, available or unavailable",
            why_not=_no_ticks,
            footer="Ticks",
        ),
        Action(
            "What numbers mean",
            lambda page: page.turn_numbers(),
            "n",
            "Numbers are scores, or ranks",
            why_not=_no_numbers,
            footer="Numbers",
        ),
        Action(
            "Approve or not",
            lambda page: page.turn_approval(),
            "a",
            "Whether asking for a course approves someone for it",
            why_not=_no_approvals,
            footer="Approve",
        ),
        Action(
            "Merge", lambda page: page.rows.value(), "enter space", "One person, or two", ("choice",), footer="Merge"
        ),
    ]

    def __init__(self, path: Path, state: State) -> None:
        super().__init__(path, Options())
        self.state = state
        self.choices_made = SurveyChoices()

    def heading(self) -> str:
        return f"Survey · {self.path.name}"

    def detail(self) -> str:
        return "Nothing is written until you press w." if self.found else ""

    def work_out(self, sheets: list[Sheet], options: Options) -> Survey:
        return read_survey(self.state.workspace.term.records, sheets, options, self.choices_made)

    def redraw(self) -> None:
        if isinstance(self.obstacle, UnknownAnswers):
            self._ask_about(self.obstacle)
        else:
            super().redraw()

    def _ask_about(self, unknown: UnknownAnswers) -> None:
        words, fault = next(iter(unknown.faults_by_words.items()))

        def answer(score: float) -> Callable[[], None]:
            answers = {**self.choices_made.answers, words: score}
            return lambda: self._choose(replace(self.choices_made, answers=answers))

        question = note(f"What does someone mean by {quoted(words)}, as in row {fault.row}?", "bold")
        self.rows.border_title = "A question"
        self.rows.show([question, note(), *(Row((meaning,), answer(score)) for meaning, score in _MEANINGS.items())])

    def present(self, found: Survey) -> None:
        rows = [note(reading, "bold") for reading in found.readings]
        rows += self.name_rows(found.alike)
        rows += part("Newly approved, because they asked (a prevents this)", approvals(found))
        rows += part("Notes", found.notes)
        if rows:
            rows.append(note())
        self.rows.border_title = found.summary
        self.rows.show(rows + answer_rows(found))

    def _choose(self, choices: SurveyChoices) -> None:
        earlier, self.choices_made = self.choices_made, choices

        def go_back() -> None:
            self.choices_made = earlier

        self.settle(self.options, or_else=go_back)

    def turn_ticks(self) -> None:
        self._choose(replace(self.choices_made, ticks=_NEXT_TICKS[self.choices_made.ticks]))

    def turn_numbers(self) -> None:
        assert self.found
        self._choose(replace(self.choices_made, numbers="scores" if self.found.has_ranks else "ranks"))

    def turn_approval(self) -> None:
        self._choose(replace(self.choices_made, approve=not self.choices_made.approve))

    def write(self) -> None:
        """Reads the sheet once more, against the term as it stands now."""
        self.state.catch_up()
        found = self.work_out(self.sheets(self.path, self.options.encoding), self.options)
        self.state.workspace.correct(found.records, "the survey's answers")
        self.dismiss(None)
        self.state.edited(f"Saved to {found.files}. {found.summary} u undoes it.")


def start_survey(page: TermPage) -> None:
    hint = "A form's answers, with a row for each person: ticks, ranks, words or lists, for times or courses."
    ask_for_file(page, "Read a preference survey", hint, lambda path: page.open(SurveyPage(path, page.state)))
