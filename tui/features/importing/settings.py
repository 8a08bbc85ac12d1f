"""The rows at the top of the preview, each of which settles something about the file."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

from core.errors import Fault, InputError
from core.importer.cells.parts_of_term import is_part
from core.importer.export import Export
from core.importer.questions import ImportQuestion
from core.importer.sections.calendar import ORDERS
from core.importer.selecting import sheet_sizes
from core.text import listing
from tui.features.importing.file_page import FilePage
from tui.kit.dialogs import Menu
from tui.kit.form import Field, Form
from tui.rendering.tables import Row
from tui.rendering.text import QUIET

_SEARCHED_FROM = 13  # Choices in a menu.
_MOST_SUBJECTS = 4
_MOST_PARTS = 6
_ENCODINGS = {
    "cp1252": "Windows, western European",
    "cp1250": "Windows, central European",
    "cp1254": "Windows, Turkish",
    "cp1251": "Windows, Cyrillic",
    "gb18030": "simplified Chinese",
    "cp950": "traditional Chinese",
    "cp932": "Japanese",
    "cp949": "Korean",
    "mac_roman": "old Macintosh",
}
_ANSWERED = {"day_letters": "Day letters", "cancelled": "Cancelled", "each_row": "Each row"}


def setting(label: str, value: str, change: Callable[[], object]) -> Row:
    return Row((label, value), change, label, styles=("bold",))


class FileSettings:
    def __init__(self, page: FilePage[Any], export: Export) -> None:
        self.page = page
        self.export = export
        self.options = page.options

    def usual_rows(self) -> list[Row]:
        term = self.export.term or "not named in the file"
        return [
            setting("Term", term, partial(self._choose, "term", "Term", self.export.terms)),
            setting("Subject", self._subjects(), self._choose_subjects),
        ]

    def rarer_rows(self) -> list[Row]:
        """Only those that this file gives cause for."""
        export = self.export
        options = self.options
        rows = []
        sheets = sheet_sizes(self.page.sheets(self.page.path, options.encoding))
        if len(sheets) > 1:
            rows.append(setting("Sheet", export.sheet.name, partial(self._choose, "sheet", "Sheet", sheets)))
        if export.sheet.doubt or options.encoding:
            choose = partial(self._choose, "encoding", "Encoding", _ENCODINGS)
            rows.append(setting("Encoding", options.encoding or "guessed", choose))
        if export.calendar.is_guess or options.dates:
            rows.append(setting("Dates", options.dates or "guessed", partial(self._choose, "dates", "Dates", ORDERS)))
        if parts := self._parts():
            value = listing(name for name, _ in options.part) or f"no dates for {listing(parts)}"
            rows.append(setting("Parts", value, partial(self._ask_for_dates, parts)))
        for option, label in _ANSWERED.items():
            if answer := getattr(options, option):
                rows.append(setting(label, answer, partial(self._ask_again, option)))
        return rows

    def _ask_again(self, option: str) -> None:
        unanswered: dict[str, Any] = {option: ""}
        self.page.settle(replace(self.options, **unanswered))

    def _choose(self, option: str, label: str, choices: dict[str, str]) -> None:
        question = ImportQuestion(label, option, choices, "")
        if choices:
            search = len(choices) >= _SEARCHED_FROM
            self.page.open(Menu(label, self.page.choices(question), lambda answer: answer(), search))
            return

        def submit(typed: dict[str, Any]) -> None:
            self.page.settle(question.answered(self.options, typed["answer"]))

        field = Field("answer", label, hint="The file does not say, so type it.", required=True)
        self.page.open(Form(label, [field], submit))

    def _subjects(self) -> str:
        subjects = self.export.subjects
        names = listing(self.options.subject or subjects, most=_MOST_SUBJECTS)
        if len(subjects) > _MOST_SUBJECTS and not self.options.subject:
            return f"all {len(subjects)}: {names}"
        return names or "none in the file"

    def _choose_subjects(self) -> None:
        """Picking one narrows the import to it; picking more adds them."""
        subjects = self.export.subjects
        chosen = self.options.subject
        if not subjects or tuple(subjects) == chosen:
            self._choose("subject", "Subject", {})
            return
        rows = [Row((_box(not chosen), "All subjects", ""), ())]
        for subject, size in subjects.items():
            toggled = tuple(sorted((subjects.keys() & chosen) ^ {subject}))
            rows.append(Row((_box(subject in chosen), subject, size), toggled, styles=("", "", QUIET)))

        def narrow(some: tuple[str, ...]) -> None:
            self.page.settle(replace(self.options, subject=some))

        self.page.open(Menu("Subjects", rows, narrow, len(rows) >= _SEARCHED_FROM))

    def _parts(self) -> list[str]:
        """The parts of the term that have no dates in the file."""
        undated = {each.first.session for each in self.export.offerings if not each.ranges}
        parts = set(filter(is_part, undated)) | self.export.calendar.halved
        return sorted(parts)[:_MOST_PARTS]

    def _ask_for_dates(self, parts: Sequence[str]) -> None:
        given = dict(self.options.part)
        hint = "Its first and last day, like 2026-08-31 to 2026-10-16."
        fields = [Field(f"part{at}", name, given.get(name, ""), hint) for at, name in enumerate(parts)]

        def submit(typed: dict[str, Any]) -> None:
            dates = []
            for name, field in zip(parts, fields, strict=True):
                if text := typed[field.name]:
                    self._check_dates(text, field.name)
                    dates.append((name, text))
            self.page.settle(replace(self.options, part=tuple(dates)))

        self.page.open(Form("The dates of each part of the term", fields, submit))

    def _check_dates(self, text: str, field: str) -> None:
        try:
            self.export.calendar.typed_span(text)
        except ValueError as error:
            raise InputError(Fault(str(error), column=field)) from None


def _box(is_ticked: bool) -> str:
    return "[x]" if is_ticked else "[ ]"
