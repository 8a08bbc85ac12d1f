"""What was published and taken back, with a plan's e-mails and exports again, and rollback."""

from textual.app import ComposeResult
from textual.containers import Vertical

from core.errors import RestaffError, explain
from core.publish.entry import Entry
from core.publish.history import applied_plan, read_history
from core.publish.rollback import prepare_rollback
from tui.features.publishing.decision import Decision
from tui.features.publishing.emails import Emails
from tui.features.publishing.files import export_form
from tui.features.publishing.render import as_rows, entry_details, rollback_preview
from tui.kit.actions import Action
from tui.kit.rows import Rows
from tui.kit.term_page import TermPage
from tui.rendering.tables import Row, note
from tui.rendering.text import QUIET, WARNING
from tui.state.state import State


def _not_a_plan(page: "History") -> str:
    if page.entry is None:
        return "No plan has been published yet."
    return f"This entry is a rollback. Move to plan {page.entry.undoes}." if page.entry.undoes else ""


class History(TermPage):
    ABOUT = (
        "Every plan that was published, and every rollback, latest first. Plans are rolled back from the latest down; "
        "each rollback restores the term's files exactly, and keeps a copy of what it replaces."
    )
    ACTIONS = [
        Action("E-mails", lambda page: page.email(), "e", "This plan's e-mails", why_not=_not_a_plan, footer="E-mails"),
        Action(
            "Export",
            lambda page: page.export(),
            "x",
            "Export this plan, or its change list for the registrar",
            why_not=_not_a_plan,
            footer="Export",
        ),
        Action(
            "Roll back",
            lambda page: page.roll_back(),
            "r",
            "Take this plan back",
            why_not=_not_a_plan,
            footer="Roll back",
        ),
        Action("Other pane", lambda page: page.focus_next(), "tab", "To the details and back", footer="Details"),
    ]

    def __init__(self, state: State) -> None:
        super().__init__(state)
        self.folder = state.workspace.term.folder
        self.entries, self.details = Rows("History"), Rows("Details")
        self.entries.always_highlight = True
        self.entries.styles.height, self.entries.styles.max_height = "auto", "35vh"
        self._detailed: Entry | None = None

    @property
    def entry(self) -> Entry | None:
        entry: Entry | None = self.entries.value
        return entry

    def heading(self) -> str:
        return f"{self.state.workspace.term.name} · history"

    def body(self) -> ComposeResult:
        yield Vertical(self.entries, self.details)

    def filtered_rows(self) -> Rows:
        return self.entries

    def redraw(self) -> None:
        try:
            entries, empty = read_history(self.folder), "No plan has been published yet. Solve, then press p."
        except (RestaffError, OSError) as error:
            entries, empty = [], explain(error)
        self.entries.show(list(map(_row, reversed(entries))), ("", "When", "Who", "What", "Why"), empty)

    def on_rows_moved(self) -> None:
        if (entry := self.entry) != self._detailed:
            self._detailed = entry
            self.details.show(lambda width: as_rows(entry_details(entry), width) if entry else [])

    def email(self) -> None:
        assert self.entry
        self.open(Emails(self.state, applied_plan(self.folder, self.entry), self.entry))

    def export(self) -> None:
        assert self.entry
        self.open(export_form(self, self.state, applied_plan(self.folder, self.entry), self.entry))

    def roll_back(self) -> None:
        assert self.entry
        if self.entry.undone_by:
            return self.say(f"Plan {self.entry.number} has already been rolled back.")
        rollback = prepare_rollback(self.folder)
        if (number := rollback.entry.number) != self.entry.number:
            return self.changed(f"Plan {number} came later, and must be rolled back first.")
        changes = applied_plan(self.folder, rollback.entry).situation.active

        def act(why: str) -> None:
            made = rollback.roll_back(why, discard_edits=True)
            self.state.catch_up()
            news = f"Plan {number} is rolled back."
            if changes and not self.state.workspace.draft.changes:
                self.state.workspace.set_changes(changes, f"the return of plan {number}'s what-ifs")
                news += " Its what-ifs are in your draft again."
            self.state.edited(news)
            self.changed(news)
            self.entries.go_to(made.number)

        question: list[str | Row] = ["The earlier schedule comes back for everyone who opens this term."]
        if rollback.discarded:
            question += [note(rollback.warning, WARNING), "A copy of the edited files is kept in the history's folder."]
        return self.open(Decision("Roll back", rollback_preview(rollback), question, act))


def _row(entry: Entry) -> Row:
    what = f"Rolled back {entry.undoes}" if entry.undoes else "Published, undone" if entry.undone_by else "Published"
    cells = (str(entry.number), f"{entry.when:%Y-%m-%d %H:%M}", entry.who, what, entry.why)
    return Row(cells, entry, entry.number, QUIET if entry.undone_by else "", tags=" ".join(entry.changes))
