"""The first screen, when there is no term to open."""

from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

from textual.app import ComposeResult

from core.errors import Fault, InputError
from core.term.records import NEWEST_FORMAT, Records, Settings
from core.term.term import Term, holds_term, save_term
from core.text import file_stem
from core.workspace.places import SAMPLES, demo_folder, recent_terms
from core.workspace.workspace import open_workspace
from tui.features.editor.editor import Editor
from tui.features.importing.preview import start_import
from tui.kit.actions import Action
from tui.kit.form import Field, Form
from tui.kit.page import BACK, HELP, Page
from tui.kit.rows import Rows
from tui.kit.term_page import TermPage
from tui.rendering.tables import Row, note
from tui.rendering.text import QUIET
from tui.state.messages import TermOpened
from tui.state.state import State

_QUIT = Action("Quit", lambda page: page.app.exit(), "q", footer="Quit")


class Welcome(Page):
    ABOUT = (
        "restaff repairs a teaching schedule after a cancellation or a departure, with the least upheaval. A term is a "
        "folder of CSV files. The quickest way to one is to import your registrar's export."
    )
    ACTIONS = [Action("Choose", lambda page: page.choices.value(), "enter", footer="Choose")]

    def __init__(self, folder: Path, can_go_back: bool = False) -> None:
        super().__init__()
        self.can_go_back = can_go_back
        self.folder = folder
        self.choices = Rows("Where would you like to start?")

    def actions(self) -> list[Action]:
        leave = BACK if self.can_go_back else _QUIT
        return [*self.ACTIONS, HELP, leave]

    def heading(self) -> str:
        return "restaff · repair a teaching schedule with the least upheaval"

    def body(self) -> ComposeResult:
        yield self.choices

    def redraw(self) -> None:
        self.choices.show([*self._recent_rows(), *self._demo_rows(), *self._own_rows()])

    def _recent_rows(self) -> list[Row]:
        rows = [_choice(folder.name, str(folder.parent), partial(self._open_term, folder)) for folder in recent_terms()]
        if not rows:
            return []
        return [note("Recent terms", "bold"), *rows, note()]

    def _demo_rows(self) -> list[Row]:
        rows = [_choice(f"Demo: {name}", about, partial(self._open_demo, name)) for name, about in SAMPLES.items()]
        return [note("Try it on a scratch copy", "bold"), *rows, note()]

    def _own_rows(self) -> list[Row]:
        importing = partial(start_import, self, self.folder)
        return [
            note("Your own department", "bold"),
            _choice("Import a schedule…", "a registrar's export or a spreadsheet", importing),
            _choice("Open a term's folder…", "", self._open),
            _choice("Start a term from nothing…", "", self._create),
        ]

    def _open_demo(self, name: str) -> None:
        self._open_term(demo_folder(name))

    def _open_term(self, folder: Path, first_screen: Callable[[State], Page] | None = None) -> None:
        """Raises InputError if it has faults."""
        self.app.post_message(TermOpened(open_workspace(folder), first_screen))

    def _open(self) -> None:
        def submit(values: dict[str, Any]) -> Callable[[], None]:
            folder = Path(values["folder"]).expanduser()
            if not holds_term(folder):
                raise InputError("There is no term in that folder: it has no sections.csv.")
            return lambda: self.attempt(lambda: self._open_term(folder))

        self.open(Form("Open a term", [Field("folder", "Folder", required=True, path=True)], submit, "Open"))

    def _create(self) -> None:
        def submit(values: dict[str, Any]) -> Callable[[], None]:
            folder = Path(values["folder"] or file_stem(values["name"]).lower()).expanduser()
            if holds_term(folder):
                raise InputError(Fault(f"There is already a term in {folder}.", column="folder"))
            blank = Term(folder)
            settings = Settings(values["name"], objective="practical", format=NEWEST_FORMAT)
            save_term(blank, blank.revised(Records(settings=settings)))
            return lambda: self._open_term(folder, Editor)

        suggested = "" if self.folder.exists() else str(self.folder)
        fields = [
            Field("name", "Name", hint="Such as History, Spring 2027.", required=True),
            Field("folder", "Folder", suggested, "Empty for one named after the term.", path=True),
        ]
        self.open(Form("Start a term from nothing", fields, submit, "Create"))


def _choice(label: str, remark: str, run: Callable[[], object]) -> Row:
    return Row((f"  {label}", remark), run, styles=("", QUIET))


def open_another_term(page: TermPage) -> None:
    page.open(Welcome(page.state.workspace.term.folder, can_go_back=True))
