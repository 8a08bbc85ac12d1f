"""Slow work in a thread, so that the keyboard stays live."""

from collections.abc import Callable
from threading import Event
from time import monotonic
from typing import Any

from textual.message_pump import MessagePump


class BackgroundJob:
    def __init__(self, owner: MessagePump, label: str) -> None:
        self.label = label  # The work may rewrite this to show its progress.
        self.stop = Event()
        self.wanted = True  # False once it is superseded: nothing more that it posts is heard.
        self._owner = owner
        self._started = monotonic()

    def post(self, callback: Callable[..., object], *arguments: Any) -> None:
        """From the working thread: call this on the screen's."""

        def deliver() -> None:
            if self.wanted:
                callback(*arguments)

        if self.wanted:
            self._owner.call_later(deliver)

    def abandon(self) -> None:
        self.wanted = False
        self.stop.set()

    @property
    def status(self) -> str:
        seconds = monotonic() - self._started
        way_out = "Stopping." if self.stop.is_set() else "Esc stops."
        return f"{self.label}… {seconds:.0f} s. {way_out}"
