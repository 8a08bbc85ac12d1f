"""The main screen's one table of actions. Its order is the order of the footer, the menus and the help."""

from typing import TYPE_CHECKING

from core.text import count
from tui.advice import actions as advice
from tui.desk import solving, views, what_ifs
from tui.importing import actions as importing
from tui.kit.page import HELP, PALETTE
from tui.publishing import actions as publishing

if TYPE_CHECKING:
    from tui.desk.desk import Desk

ACTIONS = [
    *solving.ON_ROWS,
    *what_ifs.ON_ROWS,
    *advice.ACTIONS,
    *views.ON_ROWS,
    what_ifs.ADD,
    solving.SOLVE,
    *publishing.ACTIONS,
    what_ifs.UNDO,
    views.MENU,
    views.NEXT_VIEW,
    *what_ifs.ANYWHERE,
    *solving.ANYWHERE,
    *importing.ACTIONS,
    *views.ANYWHERE,
    PALETTE,
    HELP,
    views.QUIT,
]


def greeting(desk: "Desk") -> str:
    """What is most worth knowing when a term opens."""
    workspace = desk.workspace
    if workspace.draft.changes:
        return f"Your draft is as you left it, with {count(len(workspace.draft.changes), 'change')}."
    if workspace.term.warnings:
        return f"{workspace.term.warnings[0]} (The palette's Check lists all warnings.)"
    return importing.greeting(desk) or "Move with ↑↓, or find a section with /. Then x cancels it and s solves."
