"""The application: opens terms, and ends tidily whatever happens."""

import os
from pathlib import Path

from core.term.term import holds_term
from core.workspace.places import is_demo, remember
from core.workspace.workspace import Workspace, open_workspace
from tui.desk.desk import Desk
from tui.kit.page import Page
from tui.kit.typeahead import OrderlyApp


class Restaff(OrderlyApp):
    CSS_PATH = "app.tcss"
    TITLE = "restaff"
    ENABLE_COMMAND_PALETTE = False  # Each screen has its own, made from its table of actions.

    def __init__(self, folder: Path) -> None:
        """Raises InputError if the folder holds a term with faults. With no term there, it offers ways to start."""
        super().__init__()
        self.theme, self.animation_level = "ansi-dark", "none"
        self.folder = folder
        self.workspace: Workspace | None = open_workspace(folder) if holds_term(folder) else None
        self.failure: Exception | None = None

    def on_mount(self) -> None:
        if not self.is_headless:
            self.set_interval(1, self._end_with_the_terminal)
        if self.workspace:
            self._show(self.workspace)
        else:
            self.show_welcome()

    def _end_with_the_terminal(self) -> None:
        """Under su or nohup no signal says that the connection dropped. All is saved; there is no screen to tidy."""
        if not os.isatty(0):
            os._exit(1)

    def action_help_quit(self) -> None:
        """ctrl+c is as often meant to copy as to quit."""
        if isinstance(page := self.screen, Page):
            if page.job:
                page.job.stop.set()
            page.say("To quit, press ctrl+q, or q on the main screen. Your work is saved.")

    def show_welcome(self) -> None:
        from tui.welcome import Welcome

        self.push_screen(Welcome(self.folder))

    def open_term(self, folder: Path) -> Desk:
        """Leave whatever is open for this term. Raises InputError if it has faults."""
        return self._show(open_workspace(folder))

    def _show(self, workspace: Workspace) -> Desk:
        self.workspace, self.folder = workspace, workspace.term.folder
        while len(self.screen_stack) > 1:
            self.pop_screen()
        if not is_demo(self.folder):
            remember(self.folder)
        self.push_screen(desk := Desk(workspace))
        return desk

    def _handle_exception(self, error: Exception) -> None:
        self.failure = self.failure or error
        super()._handle_exception(error)

    def _print_error_renderables(self) -> None:
        """The command line logs `failure` instead of showing a traceback."""
