"""Reword one draft. What is typed is kept as it is typed."""

from collections.abc import Callable
from contextlib import suppress

from textual.app import ComposeResult
from textual.containers import Vertical
from textual.widgets import TextArea

from core.errors import RestaffError, explain
from core.publish.emails.draft import MailDraft
from core.publish.emails.templating import split_subject
from tui.features.publishing.render import line_row
from tui.kit.actions import Action
from tui.kit.dialogs import line_input
from tui.kit.page import Page
from tui.kit.rows import Rows
from tui.rendering.text import text

_PAUSE_SECONDS = 0.4


class DraftEditor(Page):
    DEFAULT_CSS = """
    DraftEditor TextArea:ansi .text-area--cursor, DraftEditor TextArea:ansi .text-area--selection {
        background: ansi_default;
        color: ansi_default;
        text-style: reverse;
    }
    """
    AUTO_FOCUS = "TextArea"

    def __init__(self, draft: MailDraft, start: str, outdated: bool, keep: Callable[[str], None]) -> None:
        """An `outdated` text has the new draft beside it, to bring it up to date from."""
        super().__init__()
        self.draft, self.keep = draft, keep
        subject, body = split_subject(start)
        self.subject = line_input(subject)
        self.letter = TextArea(body, classes="pane", highlight_cursor_line=False)
        self.letter.cursor_blink = False
        self.letter.border_title = text("Message")
        self.fresh: Rows | None = None
        if outdated:
            self.letter.border_title = text("Your earlier version")
            self.fresh = Rows("What the draft now says")
        self.kept = self.typed
        self.warned = False

    @property
    def typed(self) -> str:
        return f"Subject: {self.subject.value}\n\n{self.letter.text}"

    def actions(self) -> list[Action]:
        return [
            Action("Next", lambda page: page.focus_next(), "tab", footer="Next box"),
            Action("Done", lambda page: page.finish(), "escape", footer="Done"),
        ]

    def heading(self) -> str:
        return f"Editing: {self.draft.label}"

    def detail(self) -> str:
        return "Your words are kept as you type. ctrl+z undoes."

    def body(self) -> ComposeResult:
        subject = Vertical(self.subject, classes="pane")
        subject.border_title = "Subject"
        subject.styles.height = 3
        yield Vertical(subject, self.letter)
        if self.fresh:
            self.fresh.show(list(map(line_row, self.draft.text.splitlines())))
            yield self.fresh

    def on_mount(self) -> None:
        self.set_interval(_PAUSE_SECONDS, lambda: self.attempt(self._keep))

    def on_unmount(self) -> None:
        with suppress(RestaffError, OSError):  # The app may be closing, with nowhere left to say so.
            self._keep()

    def _keep(self) -> None:
        if self.typed != self.kept:
            self.keep(self.typed)
            self.kept = self.typed

    def finish(self) -> None:
        try:
            self._keep()
        except (RestaffError, OSError) as error:
            if not self.warned:
                self.warned = True
                self.say(f"Your words cannot be saved. {explain(error)} Esc again leaves them.", warning=True)
                return
        self.dismiss(None)
