"""Actions that solve, and that answer a result."""

from dataclasses import replace
from functools import partial

from tui.kit.actions import Action
from tui.kit.term_page import TermPage
from tui.later import later

_ON_A_REPLY = ("move", "People")
_about_them = later("tui.features.solving.replies:about_them")
_nobody_to_answer = later("tui.features.solving.replies:nobody_to_answer")


def not_a_concession(page: TermPage) -> str:
    if page.state.no_plan():
        return page.state.no_plan()
    if page.target.kind != "concession":
        return "First put the cursor on a concession, in pane 3."
    return ""


def _not_a_fix(page: TermPage) -> str:
    if page.state.stale:
        return page.state.no_plan()
    if page.target.kind != "fix":
        return "First put the cursor on a fix, in pane 3."
    return ""


def _nothing_unstaffed(page: TermPage) -> str:
    sections = page.state.workspace.situation.after.sections.values()
    if all(all(section.holders) for section in sections):
        return "Every section has an instructor."
    return ""


def _already_practical(page: TermPage) -> str:
    if page.state.workspace.term.records.settings.objective == "practical":
        return "This term's objective is already practical."
    return ""


ON_ROWS = [
    Action(
        "Refuse a concession",
        later("tui.features.solving.answers:refuse"),
        key="n",
        help="Refuse it, and solve again without it",
        on=("concession",),
        why_not=not_a_concession,
        footer="Refuse",
        menu=lambda page: "Refuse this, and find another plan",
    ),
    Action(
        "Record that a concession is agreed",
        later("tui.features.solving.answers:grant"),
        key="y",
        help="It is agreed: later plans may count on it",
        on=("concession",),
        why_not=not_a_concession,
        footer="Agreed",
        menu=lambda page: "This is agreed",
    ),
    Action(
        "Someone said no",
        later("tui.features.solving.replies:said_no"),
        key="n",
        help="They said no, or object to losing it: say to what, and solve again",
        on=_ON_A_REPLY,
        why_not=_nobody_to_answer,
        footer="Said no",
        menu=partial(_about_them, words="{} said no…"),
    ),
    Action(
        "Someone agreed",
        later("tui.features.solving.replies:agreed"),
        key="y",
        help="They agreed: later solves keep what they agreed to",
        on=_ON_A_REPLY,
        why_not=_nobody_to_answer,
        footer="Agreed",
        menu=partial(_about_them, words="{} agreed"),
    ),
    Action(
        "Someone has been asked or told",
        later("tui.features.solving.replies:asked"),
        help="by phone or in person; reply",
        on=_ON_A_REPLY,
        why_not=_nobody_to_answer,
        menu=partial(_about_them, words="{} has been asked or told"),
    ),
    Action(
        "Adopt a fix",
        later("tui.features.solving.answers:adopt_fix"),
        key="y",
        help="Adopt the fix, as ordinary what-ifs",
        on=("fix",),
        why_not=_not_a_fix,
        footer="Adopt",
    ),
    Action(
        "Show a fix's plan",
        later("tui.features.solving.answers:preview_fix"),
        key="w",
        help="Show the plan that the fix gives",
        on=("fix",),
        why_not=_not_a_fix,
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
        "Make practical this term's objective…",
        later("tui.features.solving.offer:explain_practical"),
        key="P",
        help="Make practical this term's objective, and see first what that changes",
        why_not=_already_practical,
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
