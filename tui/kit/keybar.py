"""The footer: the keys that matter here, as many as fit."""

from collections.abc import Sequence

from rich.text import Text
from textual.widget import Widget

_ALWAYS = 2  # The last ones are the ways out: help, and back or quit.


class KeyBar(Widget):
    def __init__(self, keys: Sequence[tuple[str, str]] = ()) -> None:
        super().__init__()
        self.keys = list(keys)

    def show(self, keys: Sequence[tuple[str, str]]) -> None:
        if list(keys) != self.keys:
            self.keys = list(keys)
            self.refresh()

    def render(self) -> Text:
        parts = [Text.assemble((key, "bold"), f" {word}") for key, word in self.keys]
        while len(parts) > _ALWAYS and sum(len(part) + 2 for part in parts) - 2 > self.size.width:
            del parts[-_ALWAYS - 1]
        return Text("  ").join(parts)
