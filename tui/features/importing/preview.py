"""What an export would make, with everything that was guessed about the file open to correction."""

import os
from collections import Counter
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from typing import Any

from core.files.sheets import Sheet
from core.importer import report
from core.importer.calendar import ORDERS
from core.importer.codes import shortened
from core.importer.fields import FIELDS
from core.importer.guesses import carried
from core.importer.next_term.carrying import propose_next_term
from core.importer.options import Options, Question
from core.importer.proposal import Proposal, propose, write_term
from core.term.term import Term, holds_term
from core.text import amount, count, file_stem, listing
from core.workspace.workspace import open_workspace
from tui.features.importing.file_page import FilePage, ask_for_file, part
from tui.features.importing.review import Review
from tui.features.updating.earlier_term import ask_for_earlier_term, earlier_term_label
from tui.kit.actions import Action
from tui.kit.dialogs import Menu
from tui.kit.form import Field, Form
from tui.kit.page import Page
from tui.rendering.tables import Row, note
from tui.rendering.text import QUIET, WARNING, tabs
from tui.state.messages import TermOpened

_TABS = ("Summary", "Columns", "Sections", "People", "Skipped")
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


def _words(field: str) -> str:
    return {"crn": "CRN", "am_pm": "am or pm"}.get(field) or field.replace("_", " ")


class Preview(FilePage[Proposal]):
    ABOUT = (
        "Nothing is written until you press i. Look through the tabs: Enter corrects the term, the subject or a "
        "column, or merges two spellings of one person. Loads, contracts and who can teach what are reviewed next."
    )
    ACTIONS = [
        Action("Import", lambda page: page.ask_for_folder(), "i", "Make the term", footer="Import"),
        Action("Change", lambda page: page.rows.value(), "enter space", "Change this", ("choice",), footer="Change"),
        Action("Next tab", lambda page: page.turn(1), "tab right v", "The next tab", footer="Next tab"),
        Action("Previous tab", lambda page: page.turn(-1), "shift+tab left", "The previous tab"),
    ]

    def __init__(self, path: Path, folder: Path | None, earlier: Term | None = None) -> None:
        """With an `earlier` term, the new one keeps its people, contracts and wishes."""
        super().__init__(path, Options())
        self.earlier = earlier
        self.folder = folder
        self.history: list[Path] = []
        self.tab = _TABS[0]

    def heading(self) -> str:
        totals = report.totals(self.found.records) if self.found and not self.obstacle else ""
        return " · ".join(filter(None, ["Import preview", totals, self.path.name]))

    def detail(self) -> str:
        return "Nothing is written until you press i." if self.found and not self.obstacle else ""

    def work_out(self, sheets: list[Sheet], options: Options) -> Proposal:
        history = [self.sheets(path, options.encoding) for path in self.history]
        if self.earlier:
            return propose_next_term(self.earlier, sheets, options, history)
        return propose(sheets, options, history, "practical")

    def turn(self, step: int) -> None:
        self.tab = _TABS[(_TABS.index(self.tab) + step) % len(_TABS)]
        self.rows.filter, self.rows.cursor = "", 0
        self.rows.show([])
        self.changed()

    def present(self, found: Proposal) -> None:
        self.rows.border_title = tabs(_TABS, self.tab)
        getattr(self, f"_show_{self.tab.lower()}")(found)

    def _show_summary(self, found: Proposal) -> None:
        export, options = found.export, self.options
        sheets = {sheet.name: count(len(sheet.rows), "row") for sheet in self.sheets(self.path, options.encoding)}
        subjects = listing(options.subject or export.subjects, most=4) or "none in the file"
        subjects = (
            f"all {len(export.subjects)}: {subjects}" if len(export.subjects) > 4 and not options.subject else subjects
        )
        history = [f"the file's {count(len(export.terms) - 1, 'other term')}"] if len(export.terms) > 1 else []
        history += [path.name for path in self.history]
        settings: list[tuple[str, str, Callable[[], None]]] = [
            ("Term", export.term or "not named in the file", self._chooser("term", "Term", export.terms)),
            ("Subject", subjects, lambda: self._choose_subject(export.subjects)),
            (
                "History",
                listing(history) or "none; earlier terms show who can teach what",
                self._add_history,
            ),
            ("Follows", earlier_term_label(self.earlier), lambda: ask_for_earlier_term(self, self._follow)),
        ]
        if len(sheets) > 1:
            settings.append(("Sheet", export.sheet.name, self._chooser("sheet", "Sheet", sheets)))
        if export.sheet.doubt or options.encoding:
            settings.append(
                ("Encoding", options.encoding or "guessed", self._chooser("encoding", "Encoding", _ENCODINGS))
            )
        if export.calendar.is_guess or options.dates:
            settings.append(("Dates", options.dates or "guessed", self._chooser("dates", "Dates", ORDERS)))
        rows = [Row((label, value), change, label, styles=("bold",)) for label, value, change in settings]
        if found.alike:
            rows += [note(), note(f"{count(len(found.alike), 'pair')} of similar names: see the People tab.", WARNING)]
        rows += part("From the earlier term", found.carried_over())
        rows += part(f"The file's {count(len(export.sheet.rows), 'row')}", report.accounting(export))
        self.rows.show(rows + part("Notes", report.notes(found)))

    def _chooser(self, option: str, label: str, choices: dict[str, str]) -> Callable[[], None]:
        def choose() -> None:
            question = Question(label, option, choices, "")
            if choices:
                self.open(Menu(label, self.choices(question), lambda answer: answer(), search=len(choices) > 12))
            else:
                field = Field("answer", label, hint="The file does not say, so type it.", required=True)
                self.open(
                    Form(label, [field], lambda typed: self.settle(question.answered(self.options, typed["answer"])))
                )

        return choose

    def _choose_subject(self, subjects: dict[str, str]) -> None:
        """Picking one narrows the import to it; picking more adds them."""
        chosen = self.options.subject
        if not subjects or (chosen and list(subjects) == list(chosen)):
            self._chooser("subject", "Subject", {})()
            return
        rows = [Row(("[ ]" if chosen else "[x]", "All subjects", ""), ())]
        for subject, size in subjects.items():
            toggled = tuple(each for each in subjects if (each in chosen) != (each == subject))
            rows.append(Row(("[x]" if subject in chosen else "[ ]", subject, size), toggled, styles=("", "", QUIET)))
        self.open(Menu("Subjects", rows, lambda some: self.settle(replace(self.options, subject=some)), len(rows) > 12))

    def _follow(self, earlier: Term | None) -> None:
        before, self.earlier = self.earlier, earlier
        self.settle(self.options, or_else=lambda: setattr(self, "earlier", before))

    def _add_history(self) -> None:
        def toggle(path: Path) -> None:
            before = self.history
            self.history = [each for each in before if each != path] if path in before else [*before, path]
            self.settle(self.options, or_else=lambda: setattr(self, "history", before))

        hint = "People may teach what they taught then. Give a file again to take it off the list."
        ask_for_file(self, "An earlier term's export", hint, toggle)

    def _show_columns(self, found: Proposal) -> None:
        columns = found.export.columns
        field_of = {place: field for field, places in columns.places.items() for place in places}
        rows = [
            Row(
                (shortened(header, 30), _words(field_of.get(place, "-")), shortened(columns.examples[place], 30)),
                lambda place=place: self._choose_field(found, place),
                place,
                styles=("", "bold", QUIET) if place in field_of else (QUIET,) * 3,
            )
            for place, header in sorted(enumerate(columns.headers), key=lambda pair: pair[0] not in field_of)
        ]
        self.rows.show(rows, ("The file's column", "Read as", "For example"))

    def _choose_field(self, found: Proposal, place: int) -> None:
        columns = found.export.columns
        header = columns.headers[place]
        released = {
            field: [each for each in columns.named(field) if each != header]
            for field, places in columns.places.items()
            if place in places
        }

        def choice(label: str, about: str, headers: dict[str, list[str]]) -> Row:
            return Row((label, about), self.options.with_columns(released | headers), label, styles=("", QUIET))

        rows = [choice("not used", "", {})]
        for name, field in FIELDS.items():
            rows.append(choice(_words(name), field.about, {name: [header]}))
            if field.repeats and (others := [each for each in columns.named(name) if each != header]):
                beside = f"as well as {listing(others, most=2)}"
                rows.append(choice(f"another {_words(name)}", beside, {name: [*others, header]}))
        menu = Menu(f"What does {shortened(header, 40)} hold?", rows, self.settle, search=True)
        menu.choices.go_to(_words(next(iter(released), "")))
        self.open(menu)

    def _show_sections(self, found: Proposal) -> None:
        records = found.records
        rows = [
            Row(
                (
                    each.id,
                    each.meets.label,
                    "; ".join(each.instructors) or "unstaffed",
                    amount(records.load(each)),
                    "linked" * bool(each.link),
                )
            )
            for each in records.sections.values()
        ]
        self.rows.show(rows, ("Section", "Meets", "Instructor", "Load", ""))

    def _show_people(self, found: Proposal) -> None:
        loads = carried(found.records)
        rows = self.name_rows(found.alike)
        rows += [note()] * bool(rows)
        rows += [
            Row(
                (name, f"load {amount(loads[name])}"),
                lambda name=name: self._merge_by_hand(found, name),
                ("person", name),
                styles=("", QUIET),
            )
            for name in found.records.faculty
        ]
        self.rows.show(rows, empty="The file names nobody.")

    def _merge_by_hand(self, found: Proposal, name: str) -> None:
        def submit(typed: dict[str, Any]) -> None:
            self.settle(replace(self.options, merge=(*self.options.merge, (name, typed["name"]))))

        others = [each for each in found.records.faculty if each != name]
        field = Field(
            "name", "Read it as", "", "Someone else on this list, or a better spelling.", required=True, choices=others
        )
        self.open(Form(f"Merge or rename {name}", [field], submit))

    def _show_skipped(self, found: Proposal) -> None:
        export = found.export
        fates = {row: f"merged into {section}" for row, section in export.merged.items()}
        fates |= {row: reason for reason, rows in export.skipped.items() for row in rows}
        sizes = Counter(fates.values())  # The rare reasons come first, not under a thousand rows of other subjects.
        rows = [
            Row(
                (
                    str(row),
                    fates[row].partition(",")[0],
                    shortened(" ".join(filter(None, export.sheet.rows[row - 1])), 40),
                ),
                styles=("", "", QUIET),
            )
            for row in sorted(fates, key=lambda row: (not any(export.sheet.rows[row - 1]), sizes[fates[row]], row))
        ]
        self.rows.show(rows, ("Row", "Why it makes no section", "It begins"), "Every row makes a section.")

    def ask_for_folder(self) -> None:
        assert self.found
        records, export = self.found.records, self.found.export
        carried_files = self.found.carried_files

        def submit(typed: dict[str, Any]) -> Callable[[], None]:
            folder = Path(os.path.expanduser(typed["folder"]))  # noqa: PTH111 - pathlib's raises for an unknown user.
            write_term(folder, records, export, carried_files())
            return lambda: self.attempt(lambda: self.app.post_message(TermOpened(open_workspace(folder), Review)))

        given = self.folder
        is_free = given and not holds_term(given) and given.resolve() != Path.cwd()
        folder = str(given) if is_free else file_stem(records.settings.name or self.path.stem).lower()
        field = Field(
            "folder",
            "Folder",
            folder,
            "A new folder. Colleagues who can open it share the term.",
            required=True,
        )
        self.open(Form("Where should the term go?", [field], submit, "Import"))


def start_import(page: Page, folder: Path | None = None) -> None:
    """`folder` is where the user has said that the term should go."""
    hint = "A registrar's export or a spreadsheet: CSV, TSV or Excel. You will see a preview first."
    ask_for_file(page, "Import a schedule", hint, lambda path: page.open(Preview(path, folder)))
