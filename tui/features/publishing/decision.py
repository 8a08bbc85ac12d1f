"""The step before the published schedule is written: see what will happen, say why, and confirm."""

from collections.abc import Callable

from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import Horizontal
from textual.widgets import Static

from core.errors import RestaffError, explain
from tui.features.publishing.render import Parts, as_rows
from tui.kit.dialogs import Confirm, Dialog, line_input
from tui.kit.rows import Rows
from tui.rendering.tables import Row
from tui.rendering.text import WARNING, lines


class Decision(Dialog[None]):
    """`act` is given the reason. If it fails, the dialog stays, with the reason as typed."""

    DEFAULT_CSS = """
    Decision Horizontal { height: 1; }
    Decision #why { width: 1fr; }
    Decision #label { width: auto; padding-right: 2; }
    Decision #failure { display: none; }
    """
    AUTO_FOCUS = "#why"
    KEYS = (("Enter", "Go on"), ("↑↓", "Scroll"), ("Esc", "Back"))
    BINDINGS = [
        Binding("enter", "ask", priority=True),
        Binding("down", "step(1)", priority=True),
        Binding("up", "step(-1)", priority=True),
        Binding("pagedown", "step(9)", priority=True),
        Binding("pageup", "step(-9)", priority=True),
    ]

    def __init__(self, verb: str, preview: Parts, question: list[str | Row], act: Callable[[str], None]) -> None:
        super().__init__(f"{verb} this plan")
        self.verb, self.question, self.act = verb, question, act
        self.preview = Rows()
        self.preview.can_focus = False
        self.preview.styles.max_height = "65vh"
        self.preview.show(lambda width: as_rows(preview, width))
        self.why = line_input(placeholder="A few words for the history, if you like", id="why")
        self.failure = Static(id="failure")

    def body(self) -> ComposeResult:
        yield self.preview
        yield Horizontal(Static("Why", id="label"), self.why)
        yield self.failure

    def action_step(self, rows: int) -> None:
        self.preview.action_step(rows)

    def action_ask(self) -> None:
        self.app.push_screen(Confirm(f"{self.heading}?", self.question, self.verb, self._act))

    def _act(self) -> None:
        try:
            self.act(self.why.value)
        except (RestaffError, OSError) as error:
            self.failure.update(lines(f"! {explain(error)}", WARNING))
            self.failure.display = True
            self.preview.styles.max_height = "45vh"
        else:
            self.dismiss(None)
