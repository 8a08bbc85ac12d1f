"""A full screen: a heading, a body, a status line and a footer, all driven by one table of actions."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any, TypeVar

from rich.text import Text
from textual import events
from textual.app import ComposeResult
from textual.containers import Horizontal
from textual.geometry import Size
from textual.screen import Screen
from textual.timer import Timer
from textual.widgets import Static

from core.errors import RestaffError, explain
from tui.kit.action_lists import for_anywhere, for_here, help_rows, palette_rows
from tui.kit.actions import Action
from tui.kit.dialogs import Menu, Notice
from tui.kit.filter_box import FilterBox
from tui.kit.keybar import KeyBar
from tui.kit.rows import Rows
from tui.rendering.text import QUIET, WARNING, text
from tui.state.job import BackgroundJob

T = TypeVar("T")
SMALLEST = Size(60, 16)
_FILTER_KEYS = (("Enter", "Keep the filter"), ("Esc", "Clear it"))


class Page(Screen[Any]):
    """Give it `ACTIONS`, `ABOUT`, a `heading` and a `body`; fill the body in `redraw`."""

    ACTIONS: Sequence[Action] = ()
    ABOUT = ""  # What its help says before the keys.
    AUTO_FOCUS = "#body Rows, #body *"

    def __init__(self) -> None:
        super().__init__()
        self.job: BackgroundJob | None = None
        self.said = Text()
        self._heading = Static(id="heading")
        self._status = Static(id="status")
        self._keys = KeyBar()
        self._filter: FilterBox | None = None  # While a filter is being typed.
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
        yield Static(f"This window is too small. Make it at least {SMALLEST.width} by {SMALLEST.height}.", id="cramped")
        yield self._status
        yield self._keys

    def on_mount(self) -> None:
        self.changed()

    def on_resize(self) -> None:
        self.set_class(self.size.width < SMALLEST.width or self.size.height < SMALLEST.height, "cramped")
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
        self._write(self._heading, text(self.heading(), "bold"))
        self._write(self._status, self.said or self._standing_status())
        self._update_footer()

    def _standing_status(self) -> Text:
        status = text(self.job.status, "bold") if self.job else text(self.detail(), QUIET)
        status.truncate(max(self.size.width - 2, 1), overflow="ellipsis")
        return status

    def _write(self, line: Static, words: Text) -> None:
        """Only what differs is sent, and the screen is laid out again only if the line may change its height."""
        was = line.content if isinstance(line.content, Text) else Text()
        if (was.plain, was.style) != (words.plain, words.style):
            may_wrap = max(len(words), len(was)) > self.size.width // 2
            line.update(words, layout=may_wrap)

    def _update_footer(self) -> None:
        if not self.is_active:  # Behind a dialog, its keys do not work.
            self._keys.show([])
        elif self._filter:
            self._keys.show(_FILTER_KEYS)
        else:
            shown: dict[str, Action] = {}
            for action in self._working():
                if action.footer:
                    shown.setdefault(action.key_name, action)
            keys = [(key, action.footer) for key, action in shown.items()]
            self._keys.show(keys, minor=[key for key, action in shown.items() if action.minor])

    def _working(self) -> list[Action]:
        """The actions whose keys work here. Those for this very place come first, and so win a shared key."""
        actions = self.actions()
        return for_here(actions, self.context()) + for_anywhere(actions)

    def on_key(self, event: events.Key) -> None:
        if self._take_key(event):
            event.stop()
            event.prevent_default()
            if self.is_attached:
                self._update_edges()

    def _take_key(self, event: events.Key) -> bool:
        """False if the key means nothing to the screen itself."""
        if self._filter:
            if event.key not in ("enter", "escape", "down", "up", "tab"):
                return False
            self._end_filter(clear=event.key == "escape")
            return True
        if event.key == "escape" and self.job:
            self.job.stop.set()
            return True
        if event.key == "escape" and isinstance(self.focused, Rows) and self.focused.filter:
            self.focused.set_filter("")
            return True

        self.say("")
        pressed = event.character if event.is_printable else None
        for action in self._working():
            if event.key in action.keys or pressed in action.keys:
                self.perform(action)
                return True
        for action in self.actions():
            if event.key in action.keys or pressed in action.keys:
                self.say(self.not_here(action))
                return True
        return False

    def not_here(self, action: Action) -> str:
        return f"{action.label}: that does not apply here. ? lists the keys that do."

    def perform(self, action: Action) -> None:
        reason = action.why_not(self)
        if reason:
            self.say(reason)
        else:
            self.attempt(partial(action.run, self))

    def attempt(self, work: Callable[[], object]) -> None:
        """Do it, and say so if it fails."""
        try:
            work()
        except (RestaffError, OSError) as error:
            self.fail(error)

    def fail(self, error: RestaffError | OSError) -> None:
        message = explain(error)
        if "\n" in message.strip() or len(message) > 2 * self.size.width:
            self.open(Notice("That could not be done", message.splitlines()))
        else:
            self.say(message.strip(), warning=True)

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
        rows = self.filtered_rows()
        if rows:
            rows.always_highlight = True
            self._filter = FilterBox(rows)
            self._status.display = False
            self.mount(self._filter, before=self._keys)
            self._filter.focus()

    def on_descendant_blur(self, event: events.DescendantBlur) -> None:
        if event.widget is self._filter and self.focused not in (None, self._filter):
            self._end_filter(clear=False)

    def _end_filter(self, clear: bool) -> None:
        box, self._filter = self._filter, None
        if box:
            box.rows.always_highlight = False
            if clear:
                box.rows.set_filter("")
            self.set_focus(box.rows)
            box.display = False
            box.remove()
            self._status.display = True

    def show_palette(self) -> None:
        rows = palette_rows(self.actions(), self._working(), self)
        self.open(Menu("Everything you can do on this screen", rows, self.perform, search=True))

    def show_help(self) -> None:
        title, about = self.about()
        self.open(Notice(title, help_rows(about, self.actions(), self.context())))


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
