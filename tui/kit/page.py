"""A full screen: a heading, a body, a status line and a footer, all driven by one table of actions."""

from collections.abc import Callable, Sequence
from typing import Any, TypeVar

from rich.text import Text
from textual import events
from textual.app import ComposeResult
from textual.containers import Horizontal
from textual.screen import Screen
from textual.timer import Timer
from textual.widgets import Input, Static

from core.errors import RestaffError, explain
from tui.kit.actions import Action
from tui.kit.dialogs import Menu, Notice, line_input
from tui.kit.keybar import KeyBar
from tui.kit.rows import Rows
from tui.rendering.tables import Row, note
from tui.rendering.text import QUIET, WARNING, text
from tui.state.job import BackgroundJob

T = TypeVar("T")
SMALLEST = (60, 16)


class Page(Screen[Any]):
    """Give it `ACTIONS`, `ABOUT`, a `heading` and a `body`; fill the body in `redraw`."""

    ACTIONS: Sequence[Action] = ()
    ABOUT = ""  # What its help says before the keys.
    AUTO_FOCUS = "#body Rows, #body *"

    def __init__(self) -> None:
        super().__init__()
        self.job: BackgroundJob | None = None
        self.said = Text()
        self._heading, self._status, self._keys = Static(id="heading"), Static(id="status"), KeyBar()
        self._shown: dict[Static, Text] = {}
        self._filter = line_input(placeholder="Type to filter", id="filter")
        self._filtering: Rows | None = None
        self._ticker: Timer | None = None

    def heading(self) -> str:
        raise NotImplementedError

    def body(self) -> ComposeResult:
        raise NotImplementedError

    def redraw(self) -> None:
        """Bring the body up to date. Called at the start, and by `changed`."""

    def context(self) -> set[str]:
        """Names for where the cursor is, which an action's `on` may list."""
        return set()

    def detail(self) -> str:
        """What the status line says when there is no news."""
        return ""

    def about(self) -> tuple[str, str]:
        """The title and first paragraph of the help."""
        return "Help", self.ABOUT

    def actions(self) -> list[Action]:
        return [*self.ACTIONS, FILTER, PALETTE, HELP, BACK]

    def compose(self) -> ComposeResult:
        yield self._heading
        with Horizontal(id="body"):
            yield from self.body()
        yield Static(f"This window is too small. Make it at least {SMALLEST[0]} by {SMALLEST[1]}.", id="cramped")
        yield self._status
        yield self._keys

    def on_mount(self) -> None:
        self.changed()

    def on_resize(self) -> None:
        self.set_class(self.size.width < SMALLEST[0] or self.size.height < SMALLEST[1], "cramped")
        self._update_edges()

    def on_unmount(self) -> None:
        self.abandon_job()

    def on_rows_moved(self) -> None:
        self._update_edges()

    def on_descendant_focus(self) -> None:
        self._update_edges()

    def on_screen_suspend(self) -> None:
        self._keys.show([])

    def on_screen_resume(self) -> None:
        self._update_edges()

    def changed(self, news: str = "") -> None:
        """Redraw, and say what happened."""
        self.redraw()
        if news:
            self.say(news)
        self._update_edges()

    def say(self, words: str, warning: bool = False) -> None:
        """Shown in the status line until the next key."""
        self.said = text(words, WARNING if warning else "bold")
        self._update_edges()

    def _update_edges(self) -> None:
        status = self.said or (text(self.job.status, "bold") if self.job else text(self.detail(), QUIET))
        if not self.said:
            status.truncate(max(self.size.width - 2, 1), overflow="ellipsis")
        for widget, content in ((self._heading, text(self.heading(), "bold")), (self._status, status)):
            if (was := self._shown.get(widget)) != content or was.style != content.style:
                self._shown[widget] = content
                widget.update(content, layout=max(len(content), len(was or "")) > self.size.width // 2)
        shown: dict[str, Action] = {}
        for action in self._here():
            if action.footer:
                shown.setdefault(action.key_name, action)
        keys = [(key, action.footer) for key, action in shown.items()]
        minor = [key for key, action in shown.items() if action.minor]
        keys = [("Enter", "Keep the filter"), ("Esc", "Clear it")] if self._filtering else keys
        self._keys.show(keys if self.is_active else [], minor)  # Behind a dialog, these keys do not work.

    def _here(self) -> list[Action]:
        """The actions whose keys work here. Those for this very place come first, and so win a shared key."""
        context = self.context()
        local = [action for action in self.actions() if context.intersection(action.on)]
        return local + [action for action in self.actions() if not action.on]

    def on_key(self, event: events.Key) -> None:
        if self._filtering and event.key in ("enter", "escape", "down", "up", "tab"):
            self._end_filter(clear=event.key == "escape")
        elif event.key == "escape" and self.job:
            self.job.stop.set()
        elif event.key == "escape" and isinstance(self.focused, Rows) and self.focused.filter:
            self.focused.set_filter("")
        elif self._filtering:
            return
        else:
            self.say("")
            pressed = {event.key, event.character if event.is_printable else None}
            if found := [action for action in self._here() if pressed.intersection(action.keys)]:
                self.perform(found[0])
            elif elsewhere := [action for action in self.actions() if pressed.intersection(action.keys)]:
                self.say(self.not_here(elsewhere[0]))
            else:
                return
        event.stop()
        event.prevent_default()
        if self.is_attached:
            self._update_edges()

    def not_here(self, action: Action) -> str:
        return f"{action.label}: that does not apply here. ? lists the keys that do."

    def perform(self, action: Action) -> None:
        if reason := action.why_not(self):
            self.say(reason)
        else:
            self.attempt(lambda: action.run(self))

    def attempt(self, work: Callable[[], object]) -> None:
        """Do it, and say so if it fails."""
        try:
            work()
        except (RestaffError, OSError) as error:
            self.fail(error)

    def fail(self, error: RestaffError | OSError) -> None:
        first, *more = explain(error).splitlines() or [""]
        if more or len(first) > 2 * self.size.width:
            self.open(Notice("That could not be done", [first, *more]))
        else:
            self.say(first, warning=True)

    def open(self, screen: Screen[Any]) -> None:
        self.app.push_screen(screen)

    def start(
        self,
        label: str,
        work: Callable[[BackgroundJob], T],
        done: Callable[[T], object],
        failed: Callable[[RestaffError | OSError], object] | None = None,
    ) -> None:
        """Run `work` in a thread, in place of any job that is running. Esc sets its `stop`."""
        self.abandon_job()
        self.job = job = BackgroundJob(self, label)

        def finish(then: Callable[[Any], object], outcome: object) -> None:
            self.abandon_job()
            self.attempt(lambda: then(outcome))
            self._update_edges()

        def run() -> None:
            try:
                job.post(finish, done, work(job))
            except (RestaffError, OSError) as error:
                job.post(finish, failed or self.fail, error)

        self._ticker = self.set_interval(0.5, self._tick)
        self.run_worker(run, thread=True)
        self._update_edges()

    def _tick(self) -> None:
        self.said = Text()
        self._update_edges()

    def abandon_job(self) -> None:
        if self.job and self._ticker:
            self.job.abandon()
            self._ticker.stop()
        self.job = None

    def filtered_rows(self) -> Rows | None:
        """The list that `/` narrows."""
        return self.focused if isinstance(self.focused, Rows) else None

    def begin_filter(self) -> None:
        if rows := self.filtered_rows():
            self._filtering, rows.always_highlight = rows, True
            if not self._filter.is_attached:
                self.mount(self._filter, before=self._keys)
            with self._filter.prevent(Input.Changed):
                self._filter.value = rows.filter
            self._status.display, self._filter.display = False, True
            self._filter.focus()

    def on_input_changed(self, event: Input.Changed) -> None:
        if self._filtering:
            self._filtering.set_filter(event.value)

    def on_descendant_blur(self, event: events.DescendantBlur) -> None:
        if event.widget is self._filter and self.focused not in (None, self._filter):
            self._end_filter(clear=False)

    def _end_filter(self, clear: bool) -> None:
        if rows := self._filtering:
            self._filtering, rows.always_highlight = None, False
            if clear:
                rows.set_filter("")
            self.set_focus(rows)
            self._status.display, self._filter.display = True, False

    def show_palette(self) -> None:
        here = self._here()
        actions = {action.label: action for action in (*self.actions(), *here) if action.listed}.values()
        rows = [
            Row(
                (action.label, action.key_name if action in here else ""),
                action,
                style=QUIET * bool(action.why_not(self)),
                tags=action.help,
            )
            for action in actions
        ]
        rows.sort(key=lambda row: row.style)  # What cannot be done just now comes last.
        self.open(Menu("Everything you can do on this screen", rows, self.perform, search=True))

    def show_help(self) -> None:
        title, about = self.about()
        context = self.context()
        local = [action for action in self.actions() if action.key and context.intersection(action.on)]
        general = [action for action in self.actions() if action.key and not action.on]
        rows = [note(paragraph) for paragraph in about.splitlines()]
        for heading, actions in (("Here", local), ("Anywhere" if local else "Keys", general)):
            rows += [note(), note(heading, "bold")] if actions else []
            rows += [
                Row((each.key_name, each.help or each.label), styles=("bold",), selectable=False) for each in actions
            ]
        self.open(Notice(title, rows))


FILTER = Action(
    "Filter the list",
    Page.begin_filter,
    "/",
    "Filter the list: Enter keeps the filter, Esc clears it",
    why_not=lambda page: "" if page.filtered_rows() else "There is no list to filter here.",
)
PALETTE = Action("All commands", Page.show_palette, "ctrl+p :", "Search everything you can do (also :)", listed=False)
HELP = Action("Help", Page.show_help, "?", "This help", footer="Help")
BACK = Action("Go back", lambda page: page.dismiss(None), "escape q", "Go back (also q)", footer="Back")
