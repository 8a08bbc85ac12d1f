"""A screen's table of actions as its palette, its help and the menu for a row."""

from collections.abc import Sequence

from tui.kit.actions import Action
from tui.rendering.tables import Row, note
from tui.rendering.text import QUIET


def for_here(actions: Sequence[Action], context: set[str]) -> list[Action]:
    """Those that are meant for the very place where the cursor is."""
    return [action for action in actions if context.intersection(action.on)]


def for_anywhere(actions: Sequence[Action]) -> list[Action]:
    return [action for action in actions if not action.on]


def palette_rows(actions: Sequence[Action], working: Sequence[Action], screen: object) -> list[Row]:
    """Only the `working` actions show their keys. What cannot be done just now comes last."""
    by_label = {action.label: action for action in actions if action.listed}
    for action in working:
        chosen = by_label.get(action.label)
        if action.listed and (action.key or chosen not in working):
            by_label[action.label] = action
    possible, impossible = [], []
    for action in by_label.values():
        key = action.key_name if action in working else ""
        row = Row((action.label, key), action, tags=action.help)
        if action.why_not(screen):
            row.style = QUIET
            impossible.append(row)
        else:
            possible.append(row)
    return possible + impossible


def menu_rows(actions: Sequence[Action], screen: object) -> list[Row]:
    """In the words for the row under the cursor. A row's letter picks it."""
    rows = []
    for action in actions:
        words = action.menu(screen) if action.menu else action.label
        if not (action.listed and words):
            continue
        row = Row((action.key_name or " ", words), action, styles=("bold",))
        if len(action.key_name) == 1:
            row.key = action.key_name
        if action.why_not(screen):
            row.style = QUIET
        rows.append(row)
    return rows


def help_rows(about: str, actions: Sequence[Action], context: set[str]) -> list[Row]:
    keyed = [action for action in actions if action.key]
    rows = [note(paragraph) for paragraph in about.splitlines()]
    local = for_here(keyed, context)
    if local:
        return rows + _keys("Here", local) + _keys("Anywhere", for_anywhere(keyed))
    return rows + _keys("Keys", for_anywhere(keyed))


def _keys(heading: str, actions: Sequence[Action]) -> list[Row]:
    rows = [note(), note(heading, "bold")]
    for action in actions:
        rows.append(Row((action.key_name, action.help or action.label), styles=("bold",), selectable=False))
    return rows
