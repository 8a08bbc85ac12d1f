"""The editor's screen. Unlike a what-if, each correction is written to the term's files at once."""

from textual.app import ComposeResult

from core.files.access import writable
from core.plan.checkup import check_term
from tui.features.editor.can_teach import CanTeachTab
from tui.features.editor.prices import PricesTab
from tui.features.editor.saving import CorrectingPage
from tui.features.editor.settings import SettingsTab
from tui.features.editor.tables import ConflictsTab, CoursesTab, FacultyTab, SectionsTab
from tui.features.editor.times import TimesTab
from tui.kit.actions import Action
from tui.kit.dialogs import Notice
from tui.kit.page import BACK, FILTER, HELP, PALETTE
from tui.kit.rows import Rows
from tui.kit.term_page import TermPage
from tui.rendering.tables import note
from tui.rendering.text import tabs
from tui.state.state import State

_TABS = (FacultyTab, CoursesTab, SectionsTab, CanTeachTab, TimesTab, ConflictsTab, PricesTab, SettingsTab)
_KEYS_FOR_LOOKING = ("/", "[", "]")


class Editor(CorrectingPage):
    ACTIONS = [
        Action("Next tab", lambda editor: editor.turn(1), "tab v", "The next tab", footer="Next tab"),
        Action("Previous tab", lambda editor: editor.turn(-1), "shift+tab", "The previous tab"),
        Action("Undo", lambda editor: editor.changed(editor.state.undo()), "u", footer="Undo"),
        Action("Redo", lambda editor: editor.changed(editor.state.redo()), "r"),
    ]
    AUTO_FOCUS = ""

    def __init__(self, state: State, tab: str = FacultyTab.NAME, person: str = "") -> None:
        """`tab` is the name of the one to open on."""
        super().__init__(state, person)
        self._writable = writable(state.workspace.term.folder)
        self.tabs = [each(self) for each in _TABS]
        self.tab = next(each for each in self.tabs if tab == each.NAME)

    def heading(self) -> str:
        if not self._writable:
            return "The term's own data · read-only for you, so try things with what-ifs"
        return "Correcting the term's own data · saved to its files at once · not a what-if"

    def about(self) -> tuple[str, str]:
        return f"Help: {self.tab.NAME}", self.tab.ABOUT

    def context(self) -> set[str]:
        return {self.tab.NAME}

    def detail(self) -> str:
        return self.tab.detail()

    def actions(self) -> list[Action]:
        own = self.tab.actions()
        if not self._writable:
            own = [each for each in own if each.key in _KEYS_FOR_LOOKING]
        actions = [*own, *self.ACTIONS]
        if all(each.key != FILTER.key for each in own):
            actions.append(FILTER)
        return [*actions, PALETTE, HELP, BACK]

    def body(self) -> ComposeResult:
        names = tuple(tab.NAME for tab in self.tabs)
        for tab in self.tabs:
            tab.widget.border_title = tabs(names, tab.NAME)
            yield tab.widget

    def on_mount(self) -> None:
        self.turn(0)

    def turn(self, step: int) -> None:
        place = self.tabs.index(self.tab) + step
        self.tab = self.tabs[place % len(self.tabs)]
        for tab in self.tabs:
            tab.widget.display = tab is self.tab
        self.set_focus(self.tab.widget)
        self.changed()

    def redraw(self) -> None:
        self.tab.redraw()

    def go_to(self, key: str) -> None:
        if isinstance(self.tab.widget, Rows):
            self.tab.widget.go_to(key)


def open_editor(page: TermPage) -> None:
    page.open(Editor(page.state, person=page.target.person))


def open_prices(page: TermPage) -> None:
    page.open(Editor(page.state, PricesTab.NAME))


def check_files(page: TermPage) -> None:
    found = check_term(page.state.workspace.term.folder)
    faults = [note(str(fault), prefix="· ") for fault in (*found.errors, *found.warnings)]
    page.open(Notice("The term's files", faults or ["Nothing is wrong with them."]))
