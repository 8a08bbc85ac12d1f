"""What a newer export changed, to take as what-ifs or save as a scenario."""

from pathlib import Path
from typing import Any

from core.files.sheets import Sheet
from core.importer.diff import Comparison, compare
from core.importer.options import Options, stored_options
from core.scenario.replay import replay
from core.text import count, file_stem
from core.workspace import scenarios
from tui.features.importing.file_page import FilePage, ask_for_file, part
from tui.kit.actions import Action
from tui.kit.form import Field, Form
from tui.kit.term_page import TermPage
from tui.rendering.tables import Row, note
from tui.state.state import State


def _nothing_to_take(page: "Diff") -> str:
    return "" if page.found and page.found.changes else "There is no change to take."


class Diff(FilePage[Comparison]):
    ABOUT = (
        "The differences between the term and a newer export. Taking them makes ordinary what-ifs, which you can "
        "switch off one by one; the term's files change only when you publish a plan."
    )
    ACTIONS = [
        Action(
            "Take them",
            lambda page: page.take(),
            "a",
            "Add them to your what-ifs",
            why_not=_nothing_to_take,
            footer="Add as what-ifs",
        ),
        Action(
            "Save",
            lambda page: page.save(),
            "s",
            "Save them as a scenario",
            why_not=_nothing_to_take,
            footer="Save as scenario",
        ),
        Action(
            "Merge", lambda page: page.rows.value(), "enter space", "One person, or two", ("choice",), footer="Merge"
        ),
    ]

    def __init__(self, path: Path, state: State) -> None:
        super().__init__(path, Options(encoding=stored_options(state.workspace.term.records.settings).encoding))
        self.state = state

    def heading(self) -> str:
        return f"{self.state.workspace.term.name} against {self.path.name}"

    def work_out(self, sheets: list[Sheet], options: Options) -> Comparison:
        return compare(self.state.workspace.term.records, sheets, options)

    def present(self, found: Comparison) -> None:
        self.rows.border_title = count(len(found.differences), "difference")
        rows = self.name_rows(found.alike)
        rows += [note()] * bool(rows)
        rows += [Row((each.text,), prefix="· ") for each in found.differences if each.changes]
        rows += part(
            "Also different, but not part of a scenario", [each.text for each in found.differences if not each.changes]
        )
        self.rows.show(
            rows + part("Notes", found.doubts), empty="The file has the same sections, times and instructors."
        )

    def take(self) -> None:
        """Changes that the draft has already made, or overtaken, are passed over."""
        assert self.found
        workspace = self.state.workspace
        wanted = [change for change in self.found.changes if change not in workspace.draft.changes]
        skipped = replay(workspace.term.records, [*workspace.draft.changes, *wanted]).skipped
        changes = [change for at, change in enumerate(wanted, len(workspace.draft.changes)) if at not in skipped]
        if not changes:
            self.say("Your what-ifs already cover all of this.")
            return
        passed = len(self.found.changes) - len(changes)
        self.dismiss(None)
        self.state.add(changes, remark=f"Your what-ifs already covered {passed} more." if passed else "")

    def save(self) -> None:
        def submit(typed: dict[str, Any]) -> None:
            assert self.found
            path = scenarios.save_copy(self.state.workspace, typed["name"], self.found.changes)
            self.say(f"Saved as the scenario {path.stem}.")

        self.open(Form("Save as a scenario", [Field("name", "Name", file_stem(self.path.stem), required=True)], submit))


def start_diff(page: TermPage) -> None:
    hint = "The registrar's latest export for this term."
    ask_for_file(page, "Compare with a newer export", hint, lambda path: page.open(Diff(path, page.state)))
