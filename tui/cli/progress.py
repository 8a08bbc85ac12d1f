"""Work that takes many solves: its results are listed as they come, and ctrl+c keeps those so far."""

import signal
import sys
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass, field
from threading import Event, current_thread, main_thread

from rich.console import Console, Group, RenderableType
from rich.live import Live

from tui.cli.statuses import INTERRUPTED


@dataclass
class ProgressDisplay:
    stop: Event = field(default_factory=Event)
    latest: Callable[[], RenderableType] = lambda: "Solving. Ctrl+c stops."

    def report(self, done: int, total: int, results: Callable[[], RenderableType]) -> None:
        """`results` is called only when the terminal is next drawn, so many quick solves cost few drawings."""
        self.latest = lambda: Group(f"Tried {done} of {total}. Ctrl+c stops.", results())

    def exit_if_a_script_was_stopped(self) -> None:
        """Someone at a terminal knows that they stopped it. A script must not take the list for a whole one."""
        if self.stop.is_set() and not sys.stderr.isatty():
            sys.exit(INTERRUPTED)


@contextmanager
def showing_progress() -> Iterator[ProgressDisplay]:
    """Ctrl+c sets its `stop`. Nothing is drawn unless standard error is a terminal."""
    progress = ProgressDisplay()
    with ExitStack() as stack:
        if current_thread() is main_thread():  # No other may handle a signal.
            previous = signal.signal(signal.SIGINT, lambda *_: progress.stop.set())
            stack.callback(signal.signal, signal.SIGINT, previous)
        if sys.stderr.isatty():
            live = Live(
                console=Console(stderr=True, highlight=False),
                get_renderable=lambda: progress.latest(),
                refresh_per_second=2,
                transient=True,
                vertical_overflow="crop",
            )
            stack.enter_context(live)
        yield progress
