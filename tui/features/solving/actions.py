"""Actions that solve, and that answer a result."""

from collections.abc import Callable
from dataclasses import replace
from typing import TYPE_CHECKING, Any

from core.plan.words import upheaval
from core.scenario.changes import Change
from core.scenario.words import describe
from tui.kit.actions import Action
from tui.kit.dialogs import Confirm
from tui.kit.fields import field
from tui.kit.form import Form
from tui.kit.term_page import TermPage
from tui.rendering.swaps import swap_table
from tui.rendering.tables import note
from tui.state.outcome import AGREED

if TYPE_CHECKING:
    from core.advice.diagnosis import Fix

_OBJECTIVES = {
    "balanced": "Balanced: few swaps and good teaching times.",
    "minimal": "Minimal: as few swaps as can be.",
}


def _switch_objective(page: TermPage) -> None:
    balanced = page.state.workspace.situation.after.settings.objective == "balanced"
    page.state.workspace.choose(
        draft := replace(page.state.workspace.draft, objective="minimal" if balanced else "balanced")
    )
    page.state.edited(_OBJECTIVES[draft.objective or ""], solve=page.state.outcome is not None)


def _set_weight(page: TermPage) -> None:
    def submit(values: dict[str, Any]) -> None:
        page.state.workspace.choose(replace(page.state.workspace.draft, **values))
        page.state.edited(solve=page.state.outcome is not None)

    weight = field("preference_weight", page.state.workspace.situation.after.settings.preference_weight)
    page.open(
        Form(
            "How much do good teaching times count?",
            [weight],
            submit,
            "Use",
            "For your own solves. Empty goes back to the term's setting.",
        )
    )


def _switch_auto(page: TermPage) -> None:
    page.state.workspace.choose(
        draft := replace(page.state.workspace.draft, auto_solve=not page.state.workspace.draft.auto_solve)
    )
    page.state.edited(
        "Every change is now solved at once." if draft.auto_solve else "Changes now wait until you press s."
    )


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


def _fix(page: TermPage) -> "Fix | None":
    outcome = page.state.outcome
    return (
        outcome.diagnosis.fixes[page.target.place]
        if outcome and outcome.diagnosis and page.target.kind == "fix"
        else None
    )


def _no_fix(page: TermPage) -> str:
    return (
        page.state.no_plan() if page.state.stale else "" if _fix(page) else "First put the cursor on a fix, in pane 3."
    )


def _adopt(page: TermPage) -> None:
    if fix := _fix(page):
        page.state.add(fix.changes, solve=True)
        rows = page.filtered_rows()
        if rows:
            rows.go_to("verdict")


def _preview(page: TermPage) -> None:
    if fix := _fix(page):
        rows = [note(describe(change, page.state.workspace.term.records), prefix="+ ") for change in fix.changes]
        rows += [note(), note(f"Then {upheaval(fix.plan)}.", "bold")]
        rows += [replace(row, selectable=False) for row in swap_table(fix.plan).rows(76)] if fix.plan.affected else []
        page.open(
            Confirm(
                "This fix and its plan",
                rows,
                "Adopt it",
                lambda: page.attempt(lambda: page.state.add(fix.changes, solve=True)),
            )
        )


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
    Action("Adopt a fix", _adopt, "y", "Adopt the fix, as ordinary what-ifs", ("fix",), _no_fix, "Adopt"),
    Action("Show a fix's plan", _preview, "w", "Show the plan that the fix gives", ("fix",), _no_fix, "Its plan"),
]
SOLVE = Action(
    "Solve",
    lambda page: page.state.solve(),
    "s",
    "Solve: find the best plan. Esc stops, and keeps the best so far",
    footer="Solve",
)
ANYWHERE = [
    Action(
        "Switch objective: balanced or minimal",
        _switch_objective,
        "o",
        "Switch between the balanced and minimal objectives",
    ),
    Action("Set the weight of teaching times", _set_weight, help="preference weight"),
    Action("Solve on every change: on or off", _switch_auto, help="automatic"),
]
