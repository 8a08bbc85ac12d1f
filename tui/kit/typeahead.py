"""Keys are handled one at a time, each to its end.

A slow connection delivers keys in bursts, and people type while the app starts. Textual routes a key as soon as it
arrives, so the letters meant for a form that is still opening would go to the screen behind it, as commands.
"""

import asyncio
from contextlib import suppress

from textual import events
from textual.message_pump import MessagePump
from textual.widget import Widget

from tui.kit.crashes import DiscreetApp

_PATIENCE_SECONDS = 0.25  # A widget that closes meanwhile never answers.
_MOST_ROUNDS = 8


class OrderlyApp(DiscreetApp):
    def __init__(self) -> None:
        super().__init__(ansi_color=True)
        self.typed: asyncio.Queue[events.Event] = asyncio.Queue()
        self._feeder: asyncio.Task[None] | None = None

    async def on_event(self, event: events.Event) -> None:
        if isinstance(event, events.Key | events.Paste) and not event.is_forwarded:
            # Until the app has taken over the terminal, Enter is turned into a line feed.
            if isinstance(event, events.Key) and event.key == "ctrl+j":
                event = events.Key("enter", "\r")
            self.typed.put_nowait(event)
        else:
            await super().on_event(event)

    def on_ready(self) -> None:
        self._feeder = asyncio.create_task(self._feed())

    def on_unmount(self) -> None:
        if self._feeder:
            self._feeder.cancel()

    async def _feed(self) -> None:
        try:
            await self.settle()
            while True:
                await super().on_event(await self.typed.get())
                await self.settle()
                self.typed.task_done()
        except Exception as error:
            self.crash(error)

    async def settle(self) -> None:
        """Wait until the focused widget, and all that its messages bubble through, have nothing left to do."""
        for _ in range(_MOST_ROUNDS):
            chain = self._chain()
            for node in chain:
                await _caught_up(node)
            busy = any(node.message_queue_size or _is_starting(node) for node in chain)
            if chain == self._chain() and not busy:
                return

    def _chain(self) -> list[MessagePump]:
        if not self.screen_stack:
            return []
        innermost = self.focused or self.screen
        return list(innermost.ancestors_with_self)


async def _caught_up(node: MessagePump) -> None:
    """Wait until it has handled the messages that it has now."""
    reached = asyncio.Event()
    if node.is_running and node.call_later(reached.set):
        with suppress(TimeoutError):
            await asyncio.wait_for(reached.wait(), _PATIENCE_SECONDS)
    elif _is_starting(node):
        await asyncio.sleep(0.01)


def _is_starting(node: MessagePump) -> bool:
    return isinstance(node, Widget) and not node.is_mounted
