"""The way to the reasons for a move or a concession."""

from tui.features.solving.actions import not_a_concession
from tui.kit.actions import Action
from tui.kit.term_page import TermPage
from tui.later import later


def _not_a_move(page: TermPage) -> str:
    if page.state.no_plan():
        return page.state.no_plan()
    if page.target.kind != "move":
        return "First put the cursor on a move, in pane 3."
    return ""


ACTIONS = [
    Action(
        "Why this move?",
        later("tui.features.why.page:explain_move"),
        "w",
        "Why this move, and the best plan without it",
        on=("move",),
        why_not=_not_a_move,
    ),
    Action(
        "Why this concession?",
        later("tui.features.why.page:explain_concession"),
        "w",
        "Why this concession, and the best plan without it",
        on=("concession",),
        why_not=not_a_concession,
    ),
]
