"""Actions that solve, and that answer a result."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from core.scenario.changes import Change
from tui.features.solving import answers
from tui.kit.actions import Action
from tui.kit.term_page import TermPage
from tui.later import later
from tui.state.outcome import AGREED


def _nothing_unstaffed(page: TermPage) -> str:
    sections = page.state.workspace.situation.after.sections.values()
    if all(all(section.holders) for section in sections):
        return "Every section has an instructor."
    return ""


def _not_offered(page: TermPage) -> str:
    if reason := page.state.no_plan():
        return reason
    target, added = page.target, page.state.plan.added if page.state.plan else ()
    offered = target.kind == "move" and any(
        swap.section == target.section and swap.instructor == target.person for swap in added
    )
    return "" if offered else "First put the cursor on a section that someone gains, in pane 3."


def _said_no(page: TermPage) -> None:
    page.state.add([Change("forbid", page.target.section, page.target.person, note="said no")], solve=True)


def _agreed(page: TermPage) -> None:
    """The plan already keeps this, so it stays just as it is."""
    change = Change("assign", page.target.section, page.target.person, note=AGREED)
    words = f"{change.instructor} agreed to {change.section}"
    if change not in page.state.workspace.situation.active:
        page.state.keeping_the_plan(
            lambda: page.state.workspace.add([change], words), f"{words}. Later solves will keep it."
        )


def _answer(run: Callable[[TermPage], None], words: str, **details: Any) -> Action:
    def menu(page: TermPage) -> str:
        return "" if _not_offered(page) else words.format(page.target.person)

    return Action(run=run, on=("move",), why_not=_not_offered, menu=menu, **details)


ON_ROWS = [
    _answer(
        _said_no,
        "{} said no: find another plan",
        label="They said no",
        key="n",
        help="They said no: forbid this move and solve again",
        footer="Said no",
    ),
    _answer(
        _agreed,
        "{} agreed: keep this move",
        label="They agreed",
        key="y",
        help="They agreed: later solves keep this move",
        footer="Agreed",
    ),
    Action(
        "Refuse a concession",
        answers.refuse,
        key="n",
        help="Refuse it, and solve again without it",
        on=("concession",),
        why_not=answers.not_a_concession,
        footer="Refuse",
        menu=lambda page: "Refuse this, and find another plan",
    ),
    Action(
        "Record that a concession is agreed",
        answers.grant,
        key="y",
        help="It is agreed: later plans may count on it",
        on=("concession",),
        why_not=answers.not_a_concession,
        footer="Agreed",
        menu=lambda page: "This is agreed",
    ),
    Action(
        "Adopt a fix",
        answers.adopt_fix,
        key="y",
        help="Adopt the fix, as ordinary what-ifs",
        on=("fix",),
        why_not=answers.not_a_fix,
        footer="Adopt",
    ),
    Action(
        "Show a fix's plan",
        answers.preview_fix,
        key="w",
        help="Show the plan that the fix gives",
        on=("fix",),
        why_not=answers.not_a_fix,
        footer="Its plan",
    ),
]
SOLVE = Action(
    "Solve",
    lambda page: page.state.solve(),
    key="s",
    help="Solve: find the best plan. Esc stops, and keeps the best so far",
    footer="Solve",
)
_BREAKDOWN = Action(
    "Break down what the plan costs",
    later("tui.features.solving.objective:show_breakdown"),
    key="B",
    help="Break down what the plan costs, in words",
    why_not=lambda page: page.state.no_plan(),
)
ANYWHERE = [
    _BREAKDOWN,
    replace(_BREAKDOWN, key="", on=("plan", "concession")),
    Action(
        "Switch objective: practical, balanced or minimal",
        later("tui.features.solving.objective:switch_objective"),
        key="o",
        help="The next objective: practical, balanced or minimal",
    ),
    Action(
        "Staff every unstaffed section",
        later("tui.features.solving.objective:staff_everything"),
        key="S",
        help="Staff every unstaffed section, as in a blank term",
        why_not=_nothing_unstaffed,
    ),
    Action("Set the weight of teaching times", later("tui.features.solving.objective:set_weight"), help="preference"),
    Action(
        "Solve after every what-if: on or off",
        later("tui.features.solving.objective:switch_auto_solve"),
        help="automatic",
    ),
]
