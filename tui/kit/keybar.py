"""The footer: the keys that matter here, as many as fit."""

from collections.abc import Sequence

from rich.text import Text
from textual.widget import Widget

_ALWAYS = 2  # The last ones are the ways out: help, and back or quit.
_GAP = Text("  ")


class KeyBar(Widget):
    def __init__(self, keys: Sequence[tuple[str, str]] = ()) -> None:
        super().__init__()
        self.keys = list(keys)
        self.minor: Sequence[str] = ()

    def show(self, keys: Sequence[tuple[str, str]], minor: Sequence[str] = ()) -> None:
        """Each key with its word. The `minor` keys are the first to go."""
        if list(keys) != self.keys:
            self.keys = list(keys)
            self.minor = minor
            self.refresh()

    def render(self) -> Text:
        labels = {key: Text.assemble((key, "bold"), f" {word}") for key, word in self.keys}
        dispensable = [*list(labels)[:-_ALWAYS], *self.minor]
        while dispensable and len(_GAP.join(labels.values())) > self.size.width:
            labels.pop(dispensable.pop(), None)
        return _GAP.join(labels.values())
