"""What an export would make, with everything that was guessed about the file open to correction."""

import os
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

from core.files.sheets import Sheet
from core.importer import report
from core.importer.columns.profile import ColumnProfile
from core.importer.guesses import carried
from core.importer.next_term.carrying import propose_next_term
from core.importer.options import Options
from core.importer.proposal import Proposal, propose, write_term
from core.importer.review import open_guesses
from core.term.term import Term, holds_term
from core.text import amount, count, file_stem, listing
from core.workspace.workspace import open_workspace
from tui.features.importing.columns import COLUMN_HEADINGS, column_rows, field_menu
from tui.features.importing.file_page import FilePage, ask_for_file, part
from tui.features.importing.review import Review
from tui.features.importing.settings import FileSettings, setting
from tui.features.importing.tabs import SECTION_HEADINGS, SKIPPED_HEADINGS, section_rows, skipped_rows
from tui.features.updating.earlier_term import ask_for_earlier_term, earlier_term_label
from tui.kit.actions import Action
from tui.kit.form import Field, Form
from tui.kit.page import Page
from tui.rendering.tables import Row, note
from tui.rendering.text import QUIET, WARNING, tabs
from tui.state.messages import TermOpened

_TABS = ("Summary", "Columns", "Sections", "People", "Skipped")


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
        if self.obstacle or not self.found:
            return f"Import preview · {self.path.name}"
        return f"Import preview · {report.totals(self.found.records)} · {self.path.name}"

    def detail(self) -> str:
        if self.obstacle or not self.found:
            return ""
        return "Nothing is written until you press i."

    def work_out(self, sheets: list[Sheet], options: Options) -> Proposal:
        history = [self.sheets(path, options.encoding) for path in self.history]
        if self.earlier:
            return propose_next_term(self.earlier, sheets, options, history)
        return propose(sheets, options, history, "practical")

    def turn(self, step: int) -> None:
        self.tab = _TABS[(_TABS.index(self.tab) + step) % len(_TABS)]
        self.start_at_top()
        self.rows.show([])
        self.changed()

    def present(self, found: Proposal) -> None:
        self.rows.border_title = tabs(_TABS, self.tab)
        match self.tab:
            case "Summary":
                self.rows.show(self._summary(found))
            case "Columns":
                self.rows.show(column_rows(found.export.columns, self._correct_column), COLUMN_HEADINGS)
            case "Sections":
                self.rows.show(section_rows(found.records), SECTION_HEADINGS)
            case "People":
                self.rows.show(self._people(found), empty="The file names nobody.")
            case "Skipped":
                self.rows.show(skipped_rows(found.export), SKIPPED_HEADINGS, "Every row makes a section.")

    def _summary(self, found: Proposal) -> list[Row]:
        export = found.export
        settings = FileSettings(self, export)
        rows = settings.usual_rows()
        rows.append(setting("History", self._history_in_words(found), self._add_history))
        follow = partial(ask_for_earlier_term, self, self._follow)
        rows.append(setting("Follows", earlier_term_label(self.earlier), follow))
        rows += settings.rarer_rows()
        if found.alike:
            pairs = count(len(found.alike), "pair")
            rows += [note(), note(f"{pairs} of similar names: see the People tab.", WARNING)]
        rows += part(f"The file's {count(len(export.sheet.rows), 'row')}", report.accounting(export))
        rows += part("Warnings", report.warnings(found), WARNING)
        rows += part("From the earlier term", found.carried_over())
        return rows + part("Notes", report.decisions(found))

    def _history_in_words(self, found: Proposal) -> str:
        sources = [path.name for path in self.history]
        other_terms = len(found.export.terms) - 1
        if other_terms > 0:
            sources.insert(0, f"the file's {count(other_terms, 'other term')}")
        return listing(sources) or "none; earlier terms show who can teach what"

    def _follow(self, earlier: Term | None) -> None:
        before = self.earlier
        self.earlier = earlier
        self.settle(self.options, or_else=lambda: setattr(self, "earlier", before))

    def _add_history(self) -> None:
        hint = "People may teach what they taught then. Give a file again to take it off the list."
        ask_for_file(self, "An earlier term's export", hint, self._toggle_history)

    def _toggle_history(self, path: Path) -> None:
        before = self.history
        if path in before:
            self.history = [each for each in before if each != path]
        else:
            self.history = [*before, path]
        self.settle(self.options, or_else=lambda: setattr(self, "history", before))

    def _correct_column(self, column: ColumnProfile) -> None:
        assert self.found
        self.open(field_menu(self.found.export.columns, column, self.options, self.settle))

    def _people(self, found: Proposal) -> list[Row]:
        rows = self.name_rows(found.alike)
        if rows:
            rows.append(note())
        loads = carried(found.records)
        for name, person in found.records.faculty.items():
            about = "away" if person.away else f"load {amount(loads[name])}"
            merge = partial(self._merge_by_hand, found, name)
            rows.append(Row((name, about), merge, ("person", name), styles=("", QUIET)))
        return rows

    def _merge_by_hand(self, found: Proposal, name: str) -> None:
        def submit(typed: dict[str, Any]) -> None:
            merges = (*self.options.merge, (name, typed["name"]))
            self.settle(replace(self.options, merge=merges))

        others = [each for each in found.records.faculty if each != name]
        hint = "Someone else on this list, or a better spelling."
        field = Field("name", "Read it as", "", hint, required=True, choices=others)
        self.open(Form(f"Merge or rename {name}", [field], submit))

    def ask_for_folder(self) -> None:
        found = self.found
        assert found

        def submit(typed: dict[str, Any]) -> Callable[[], None]:
            folder = Path(os.path.expanduser(typed["folder"]))  # noqa: PTH111 - pathlib's raises for an unknown user.
            write_term(folder, found.records, found.export, found.carried_files())
            return partial(self.attempt, partial(self._open_term, folder))

        hint = "A new folder. Colleagues who can open it share the term."
        field = Field("folder", "Folder", self._suggested_folder(found), hint, required=True)
        self.open(Form("Where should the term go?", [field], submit, "Import"))

    def _suggested_folder(self, found: Proposal) -> str:
        given = self.folder
        if given and not holds_term(given) and given.resolve() != Path.cwd():
            return str(given)
        return file_stem(found.records.settings.name or self.path.stem).lower()

    def _open_term(self, folder: Path) -> None:
        workspace = open_workspace(folder)
        has_guesses = bool(open_guesses(workspace.term.records))  # A term that follows a reviewed one may have none.
        self.app.post_message(TermOpened(workspace, Review if has_guesses else None))


def start_import(page: Page, folder: Path | None = None) -> None:
    """`folder` is where the user has said that the term should go."""
    hint = "A registrar's export or a spreadsheet: CSV, TSV or Excel. You will see a preview first."
    ask_for_file(page, "Import a schedule", hint, lambda path: page.open(Preview(path, folder)))
