"""The one way by which users' text reaches the terminal."""

from rich.text import Text

from core.text import plain

REMOVED = "red"
ADDED = "green"
CHANGED = "bold"
WARNING = "bold red"
QUIET = "dim"


def text(value: object, style: str = "") -> Text:
    """One line that is shown as it is: never markup, never an escape code."""
    return Text(plain(value), style)


def lines(value: object, style: str = "") -> Text:
    """As `text`, with its line breaks kept."""
    return Text("\n".join(map(plain, str(value).splitlines())), style)


def tabs(names: tuple[str, ...], current: str) -> Text:
    """The names of a pane's views, with the one on show in brackets."""
    labels = [Text(f"[{name}]", "bold") if name == current else Text(name, "not bold") for name in names]
    return Text(" ").join(labels)


def shortened(words: str, width: int) -> str:
    """With an ellipsis where it is cut."""
    line = text(words)
    line.truncate(width, overflow="ellipsis")
    return line.plain
