"""What a newer export changed, to write at once, take as what-ifs or save as a scenario."""

from pathlib import Path
from typing import Any

from core.files.access import writable
from core.files.sheets import Sheet
from core.importer.diff.comparison import Comparison, compare, refreshed
from core.importer.diff.details import summary
from core.importer.options import Options, stored_options
from core.scenario.replay import replay
from core.text import count, file_stem
from core.workspace import scenarios
from tui.features.importing.file_page import FilePage, ask_for_file, part
from tui.kit.actions import Action
from tui.kit.form import Field, Form
from tui.kit.term_page import TermPage
from tui.rendering.comparisons import detail_rows, parts
from tui.rendering.tables import Row, note
from tui.state.state import State


def _nothing_to_take(page: "Diff") -> str:
    if page.found and page.found.changes:
        return ""
    return "The file has the term's sections, times and instructors."


def _cannot_refresh(page: "Diff") -> str:
    if not page.found or not page.found.details:
        return "The term has the file's enrolments, rooms, CRNs and addresses."
    if page.found.other_term:
        return f"{page.found.other_term} The palette has Start the next term."
    if not writable(page.state.workspace.term.folder):
        return "This term is read-only for you."
    return ""


class Diff(FilePage[Comparison]):
    ABOUT = (
        "The differences between the term and a newer export. Enrolments, rooms, CRNs and addresses need no decision, "
        "and a refresh writes them at once. The rest become ordinary what-ifs, which you can switch off one by one; "
        "they change the term's files only when you publish a plan."
    )
    ACTIONS = [
        Action(
            "Refresh",
            lambda page: page.write_details(),
            "w",
            "Write the enrolments, rooms, CRNs and addresses",
            why_not=_cannot_refresh,
            footer="Refresh",
        ),
        Action(
            "Take them",
            lambda page: page.take(),
            "a",
            "Add the rest to your what-ifs",
            why_not=_nothing_to_take,
            footer="Add what-ifs",
        ),
        Action(
            "Save",
            lambda page: page.save(),
            "s",
            "Save the what-ifs as a scenario",
            why_not=_nothing_to_take,
            footer="Save scenario",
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

    def detail(self) -> str:
        if self.found and self.found.other_term:
            return self.found.other_term
        steps = []
        if self.found and self.found.details:
            steps.append(f"w writes {summary(self.found.details)}.")
        if self.found and self.found.changes:
            steps.append(f"a adds {count(len(self.found.changes), 'what-if')}.")
        return " ".join(steps)

    def work_out(self, sheets: list[Sheet], options: Options) -> Comparison:
        return compare(self.state.workspace.term, sheets, options)

    def present(self, found: Comparison) -> None:
        rows = self.name_rows(found.alike)
        for heading, lines in parts(found).items():
            if lines:
                rows += [note(), note(heading, "bold"), *(Row((line,), prefix="· ") for line in lines)]
        rows += part("Notes", found.notes)
        if found.details:
            rows += [note(), note("Needs no decision", "bold"), *detail_rows(found.details)]
        if rows and rows[0] == note():
            del rows[0]
        self.rows.border_title = count(len(found.differences), "difference")
        self.rows.show(rows, empty="The file has the same sections, times and instructors.")

    def write_details(self) -> None:
        """Compares once more, with the term as it stands now. The screen stays if there is more to decide."""
        self.state.catch_up()
        workspace = self.state.workspace
        found = self.work_out(self.sheets(self.path, self.options.encoding), self.options)
        update = refreshed(workspace.term.records, found)
        news = f"Refreshed {summary(found.details) or 'nothing'}."
        self.state.keeping_the_plan(
            lambda: workspace.correct(update.records, "the refresh", update.files), f"{news} u undoes it."
        )
        if found.scenario.differences:
            self.settle(self.options, news)
        else:
            self.dismiss(None)

    def take(self) -> None:
        """What-ifs that the draft already has, or has overtaken, are passed over."""
        assert self.found
        workspace = self.state.workspace
        earlier = workspace.draft.changes
        wanted = [change for change in self.found.changes if change not in earlier]
        skipped = replay(workspace.term.records, [*earlier, *wanted]).skipped
        changes = [change for place, change in enumerate(wanted, len(earlier)) if place not in skipped]
        if not changes:
            self.say("Your what-ifs already cover all of this.")
            return
        passed_over = len(self.found.changes) - len(changes)
        self.dismiss(None)
        self.state.add(changes, remark=f"Your what-ifs already covered {passed_over} more." if passed_over else "")

    def save(self) -> None:
        def submit(typed: dict[str, Any]) -> None:
            assert self.found
            path = scenarios.save_copy(self.state.workspace, typed["name"], self.found.changes)
            self.say(f"Saved as the scenario {path.stem}.")

        self.open(Form("Save as a scenario", [Field("name", "Name", file_stem(self.path.stem), required=True)], submit))


def start_diff(page: TermPage) -> None:
    hint = "The registrar's latest export for this term."
    ask_for_file(page, "Compare with a newer export", hint, lambda path: page.open(Diff(path, page.state)))
