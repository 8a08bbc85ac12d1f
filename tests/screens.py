"""Drive the app as a user would, and read its screen."""

import asyncio
import shutil
from contextlib import asynccontextmanager

import pytest
from textual import events
from textual.keys import _character_to_key

from tests.terms import SAMPLES
from tui.app import Restaff
from tui.panes.screen import MainScreen

both_sizes = pytest.mark.parametrize("size", [(80, 24), (160, 50)], ids=["80x24", "160x50"])
_CHARACTERS = {"space": " ", "enter": "\r", "tab": "\t"}


def sample(tmp_path, name="mathematics"):
    return shutil.copytree(SAMPLES / name, tmp_path / name)


class User:
    def __init__(self, app, pilot):
        self.app, self.pilot = app, pilot

    @property
    def main(self):
        return next(screen for screen in self.app.screen_stack if isinstance(screen, MainScreen))

    @property
    def state(self):
        return self.main.state

    @property
    def changes(self):
        return [change.as_dict() for change in self.state.workspace.draft.changes]

    async def press(self, *keys, wait=True):
        """All at once, as a slow connection delivers them. Then waits for any job, unless told not to."""
        for key in keys:
            character = key if len(key) == 1 else _CHARACTERS.get(key)
            self.app.post_message(events.Key(_character_to_key(key) if len(key) == 1 else key, character))
        await self.settle(wait)

    async def type(self, words, *then):
        await self.press(*words, *then)

    async def command(self, words):
        """Run an action from the palette."""
        await self.press("ctrl+p", *words, "enter")

    async def settle(self, wait=True):
        async with asyncio.timeout(60):
            while self.app.is_running and not self.app._exit and not self.app.failure:
                await self.app.settle()
                if not (self.app.typed._unfinished_tasks or (wait and getattr(self.app.screen, "job", None))):
                    await self.pilot.pause(0)
                    return
                await asyncio.sleep(0.005)
        if self.app.failure:
            raise self.app.failure

    @property
    def screen(self):
        """The text on the screen."""
        self.app.screen._refresh_layout()
        return "\n".join(strip.text.rstrip() for strip in self.app.screen._compositor.render_strips())

    @property
    def words(self):
        """The screen without its borders and line breaks, for finding a sentence."""
        return " ".join(self.screen.translate(dict.fromkeys(map(ord, "│║"), " ")).split())


@asynccontextmanager
async def using(folder, size=(80, 24)):
    app = Restaff(folder)
    async with app.run_test(size=size) as pilot:
        user = User(app, pilot)
        await user.settle()
        yield user
