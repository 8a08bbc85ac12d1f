"""Something that the user can do. A screen's table of these feeds its keys, footer, menus and help."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

_KEY_NAMES = {"escape": "Esc", "enter": "Enter", "tab": "Tab", "space": "Space", "left": "←", "right": "→"}


@dataclass(frozen=True)
class Action:
    """`run`, `why_not` and `menu` are given the screen."""

    label: str
    run: Callable[[Any], object]
    key: str = ""  # A character, or Textual's name for the key; several are separated by spaces.
    help: str = ""
    on: tuple[str, ...] = ()  # Where its key works and Enter offers it: see `Page.context`. Empty: anywhere.
    why_not: Callable[[Any], str] = lambda screen: ""  # A sentence, when it cannot be done just now.
    footer: str = ""  # Its word in the footer, if it is shown there.
    minor: bool = False  # The first to go from a footer that is too long.
    menu: Callable[[Any], str] | None = None  # Its words for the row under the cursor; "" leaves it out of that menu.
    listed: bool = True  # Whether the palette offers it.

    @property
    def keys(self) -> list[str]:
        return self.key.split()

    @property
    def key_name(self) -> str:
        if not self.key:
            return ""
        first = self.keys[0]
        return _KEY_NAMES.get(first, first)
