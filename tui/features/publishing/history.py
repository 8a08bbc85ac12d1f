"""What was published and taken back, with a plan's e-mails and exports again, and rollback."""

from textual.app import ComposeResult
from textual.containers import Vertical

from core.errors import RestaffError, explain
from core.publish.emails.mailing import mailing_of
from core.publish.entry import Entry
from core.publish.history import applied_plan, read_history
from tui.features.publishing.emails import Emails
from tui.features.publishing.exporting import export_form
from tui.features.publishing.render import as_rows, entry_details
from tui.features.publishing.rolling_back import ask_to_roll_back
from tui.kit.actions import Action
from tui.kit.rows import Rows
from tui.kit.term_page import TermPage
from tui.rendering.tables import Row
from tui.rendering.text import QUIET
from tui.state.state import State


def _no_entry(page: "History") -> str:
    if page.entries.value is None:
        return "No plan has been published yet."
    return ""


def _not_a_plan(page: "History") -> str:
    if page.entries.value and page.entry.undoes:
        return f"This entry is a rollback. Move to plan {page.entry.undoes}."
    return _no_entry(page)


class History(TermPage):
    ABOUT = (
        "Every plan that was published, and every rollback, latest first. Plans are rolled back from the latest down. "
        "A rollback undoes what its plan wrote, keeps later corrections, and has retractions to send."
    )
    ACTIONS = [
        Action(
            "E-mails",
            lambda page: page.email(),
            "e",
            "A plan's confirmations, or a rollback's retractions",
            why_not=_no_entry,
            footer="E-mails",
        ),
        Action(
            "Export",
            lambda page: page.export(),
            "x",
            "Export this plan or rollback, or its change list for the registrar",
            why_not=_no_entry,
            footer="Export",
        ),
        Action(
            "Roll back",
            lambda page: ask_to_roll_back(page, page.entry.number, page.rolled_back),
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
        self.entries = Rows("History")
        self.entries.always_highlight = True
        self.entries.styles.height = "auto"
        self.entries.styles.max_height = "35vh"
        self.details = Rows("Details")
        self._detailed: Entry | None = None

    @property
    def entry(self) -> Entry:
        entry: Entry = self.entries.value
        return entry

    def heading(self) -> str:
        return f"{self.state.workspace.term.name} · history"

    def body(self) -> ComposeResult:
        yield Vertical(self.entries, self.details)

    def filtered_rows(self) -> Rows:
        return self.entries

    def redraw(self) -> None:
        rows = []
        empty = "No plan has been published yet. Solve, then press p."
        try:
            rows = [_row(entry) for entry in reversed(read_history(self.folder))]
        except (RestaffError, OSError) as error:
            empty = explain(error)
        self.entries.show(rows, ("", "When", "Who", "What", "Why"), empty)

    def on_rows_moved(self) -> None:
        entry = self.entries.value
        if entry != self._detailed:
            self._detailed = entry
            parts = entry_details(entry) if entry else []
            self.details.show(lambda width: as_rows(parts, width))

    def email(self) -> None:
        if self.entry.undone_by:
            number, rollback = self.entry.number, self.entry.undone_by
            self.entries.go_to(rollback)
            self.say(f"Plan {number} was rolled back, so it cannot be mailed. Here, e drafts its retractions.")
        else:
            self.open(Emails(self.state, mailing_of(self.folder, self.entry)))

    def export(self) -> None:
        self.open(export_form(self, applied_plan(self.folder, self.entry), self.entry))

    def rolled_back(self, made: Entry, news: str) -> None:
        self.changed(news)
        self.entries.go_to(made.number)


def _row(entry: Entry) -> Row:
    what, style = "Published", ""
    if entry.undoes:
        what = f"Rolled back {entry.undoes}"
    elif entry.undone_by:
        what, style = "Published, undone", QUIET
    cells = (str(entry.number), f"{entry.when:%Y-%m-%d %H:%M}", entry.who, what, entry.why)
    return Row(cells, entry, entry.number, style, tags=" ".join(entry.changes))
