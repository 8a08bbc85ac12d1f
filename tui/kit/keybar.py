"""The footer: the keys that matter here, as many as fit."""

from collections.abc import Sequence

from rich.text import Text
from textual.widget import Widget

_ALWAYS = 2  # The last ones are the ways out: help, and back or quit.


class KeyBar(Widget):
    def __init__(self, keys: Sequence[tuple[str, str]] = ()) -> None:
        super().__init__()
        self.keys = list(keys)
        self.minor: Sequence[str] = ()

    def show(self, keys: Sequence[tuple[str, str]], minor: Sequence[str] = ()) -> None:
        """The `minor` keys are the first to go."""
        if list(keys) != self.keys:
            self.keys, self.minor = list(keys), minor
            self.refresh()

    def render(self) -> Text:
        parts = {key: Text.assemble((key, "bold"), f" {word}") for key, word in self.keys}
        for key in [*reversed(self.minor), *reversed(list(parts)[:-_ALWAYS])]:
            if sum(len(part) + 2 for part in parts.values()) - 2 > self.size.width:
                parts.pop(key, None)
        return Text("  ").join(parts.values())
