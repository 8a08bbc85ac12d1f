"""The application: gathers the actions, opens terms, and ends tidily whatever happens."""

import os
from pathlib import Path

from textual.reactive import Reactive

from core.term.term import holds_term
from core.text import count
from core.workspace.places import is_demo, is_sample, offer_once, remember
from core.workspace.workspace import Workspace, open_workspace
from tui.features.advice import actions as advice
from tui.features.editor import actions as editor
from tui.features.importing import actions as importing
from tui.features.publishing import actions as publishing
from tui.features.scenarios import actions as scenarios
from tui.features.solving import actions as solving
from tui.features.updating import actions as updating
from tui.features.welcome import actions as welcome
from tui.features.what_ifs import actions as what_ifs
from tui.features.why import actions as why
from tui.kit.page import HELP, PALETTE, Page
from tui.kit.term_page import TermPage
from tui.kit.typeahead import OrderlyApp
from tui.later import later
from tui.panes import navigation
from tui.panes.screen import MainScreen
from tui.state.messages import TermOpened
from tui.state.state import State

# The main screen's one table of actions. Its order is the order of the footer, the menus and the help.
ACTIONS = [
    *what_ifs.ON_ROWS,
    *why.ACTIONS,
    *advice.ACTIONS,
    *navigation.ON_ROWS,
    what_ifs.ADD,
    solving.SOLVE,
    *publishing.ACTIONS,
    *solving.ON_ROWS,
    what_ifs.UNDO,
    navigation.MENU,
    navigation.NEXT_VIEW,
    *what_ifs.ANYWHERE,
    *solving.ANYWHERE,
    *importing.ACTIONS,
    *updating.ACTIONS,
    *scenarios.ACTIONS,
    *editor.ACTIONS,
    *welcome.ACTIONS,
    *navigation.ANYWHERE,
    PALETTE,
    HELP,
    navigation.QUIT,
]
_welcome_screen = later("tui.features.welcome.page:Welcome")


def _offer(workspace: Workspace) -> str:
    """Of the practical objective. It stands in the Results pane, where it holds up nobody who is in a hurry."""
    folder = workspace.term.folder
    objectives = (workspace.term.records.settings.objective, workspace.draft.objective)
    if "practical" in objectives or is_sample(folder) or not offer_once(folder, "practical"):
        return ""
    return (
        "This term can plan as a chair would: ask for an overload or a hire, rather than move many people or find "
        "no plan. P shows what would change."
    )


def _greet(page: TermPage) -> None:
    """Say what is most worth knowing when a term opens."""
    workspace = page.state.workspace
    if workspace.trouble:
        page.say(workspace.trouble, warning=True)
    elif workspace.draft.changes:
        page.say(f"Your draft is as you left it, with {count(len(workspace.draft.changes), 'what-if')}.")
    elif workspace.term.warnings:
        page.say(f"{workspace.term.warnings[0]} (The palette's Check lists all warnings.)")
    else:
        page.say(importing.greeting(page) or "Move with ↑↓, or find a section with /. Then x cancels it and s solves.")


class Restaff(OrderlyApp):
    CSS_PATH = "app.tcss"
    TITLE = "restaff"
    ENABLE_COMMAND_PALETTE = False  # Each screen has its own, made from its table of actions.
    theme = Reactive("ansi-dark")  # Setting it later would have the style sheets parsed twice.

    def __init__(self, folder: Path) -> None:
        """Raises InputError if the folder holds a term with faults. With no term there, it offers ways to start."""
        super().__init__()
        self.animation_level = "none"
        self.folder = folder
        self._first_workspace: Workspace | None = open_workspace(folder) if holds_term(folder) else None

    def on_mount(self) -> None:
        if not self.is_headless:
            self.set_interval(1, self._end_with_the_terminal)
        if self._first_workspace:
            self.on_term_opened(TermOpened(self._first_workspace))
        else:
            self.push_screen(_welcome_screen(self.folder))

    def _end_with_the_terminal(self) -> None:
        """Under su or nohup no signal says that the connection dropped. All is saved; there is no screen to tidy."""
        if not os.isatty(0):
            os._exit(1)

    def action_help_quit(self) -> None:
        """ctrl+c is as often meant to copy as to quit."""
        page = self.screen
        if isinstance(page, Page):
            if page.job:
                page.job.stop.set()
            page.say("To quit, press ctrl+q, or q on the main screen. Your work is saved.")

    def on_term_opened(self, message: TermOpened) -> None:
        self.folder = message.workspace.term.folder
        while len(self.screen_stack) > 1:
            self.pop_screen()
        if not is_demo(self.folder):
            remember(self.folder)
        state = State(message.workspace)
        state.offer = _offer(message.workspace)
        self.push_screen(MainScreen(state, ACTIONS, _greet))
        if message.first_screen:
            self.push_screen(message.first_screen(state))
