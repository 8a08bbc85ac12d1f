"""Actions that solve, and that answer a result."""

from collections.abc import Callable
from dataclasses import replace
from typing import TYPE_CHECKING, Any

from core.plan.words import upheaval
from core.scenario.changes import Change
from core.scenario.words import describe
from tui.columns import note
from tui.desk.results import AGREED
from tui.fields import field
from tui.kit.actions import Action
from tui.kit.dialogs import Confirm
from tui.kit.form import Form
from tui.render import swap_table

if TYPE_CHECKING:
    from core.advice.diagnosis import Fix
    from tui.desk.desk import Desk

_OBJECTIVES = {
    "balanced": "Balanced: few swaps and good teaching times.",
    "minimal": "Minimal: as few swaps as can be.",
}


def _switch_objective(desk: "Desk") -> None:
    balanced = desk.workspace.situation.after.settings.objective == "balanced"
    desk.workspace.choose(draft := replace(desk.workspace.draft, objective="minimal" if balanced else "balanced"))
    desk.edited(_OBJECTIVES[draft.objective or ""], solve=desk.results.outcome is not None)


def _set_weight(desk: "Desk") -> None:
    def submit(values: dict[str, Any]) -> None:
        desk.workspace.choose(replace(desk.workspace.draft, **values))
        desk.edited(solve=desk.results.outcome is not None)

    weight = field("preference_weight", desk.workspace.situation.after.settings.preference_weight)
    desk.open(
        Form(
            "How much do good teaching times count?",
            [weight],
            submit,
            "Use",
            "For your own solves. Empty goes back to the term's setting.",
        )
    )


def _switch_auto(desk: "Desk") -> None:
    desk.workspace.choose(draft := replace(desk.workspace.draft, auto_solve=not desk.workspace.draft.auto_solve))
    desk.edited("Every change is now solved at once." if draft.auto_solve else "Changes now wait until you press s.")


def _not_offered(desk: "Desk") -> str:
    if reason := desk.no_plan():
        return reason
    target, added = desk.target, desk.plan.added if desk.plan else ()
    offered = target.kind == "move" and any(
        swap.section == target.section and swap.instructor == target.person for swap in added
    )
    return "" if offered else "First put the cursor on a section that someone gains, in pane 3."


def _said_no(desk: "Desk") -> None:
    desk.add([Change("forbid", desk.target.section, desk.target.person, note="said no")], solve=True)


def _agreed(desk: "Desk") -> None:
    """The plan already keeps this, so it stays just as it is."""
    change = Change("assign", desk.target.section, desk.target.person, note=AGREED)
    words = f"{change.instructor} agreed to {change.section}"
    if change not in desk.workspace.situation.active:
        desk.keeping_the_plan(lambda: desk.workspace.add([change], words), f"{words}. Later solves will keep it.")


def _answer(run: "Callable[[Desk], None]", words: str, **details: Any) -> Action:
    def menu(desk: "Desk") -> str:
        return "" if _not_offered(desk) else words.format(desk.target.person)

    return Action(run=run, on=("move",), why_not=_not_offered, menu=menu, **details)


def _fix(desk: "Desk") -> "Fix | None":
    outcome = desk.results.outcome
    return (
        outcome.diagnosis.fixes[desk.target.place]
        if outcome and outcome.diagnosis and desk.target.kind == "fix"
        else None
    )


def _no_fix(desk: "Desk") -> str:
    return desk.no_plan() if desk.results.stale else "" if _fix(desk) else "First put the cursor on a fix, in pane 3."


def _adopt(desk: "Desk") -> None:
    if fix := _fix(desk):
        desk.add(fix.changes, solve=True)
        desk.results.action_step(-len(desk.results.rows))


def _preview(desk: "Desk") -> None:
    if fix := _fix(desk):
        rows = [note(describe(change, desk.workspace.term.records), prefix="+ ") for change in fix.changes]
        rows += [note(), note(f"Then {upheaval(fix.plan)}.", "bold")]
        rows += [replace(row, selectable=False) for row in swap_table(fix.plan).rows(76)] if fix.plan.affected else []
        desk.open(
            Confirm(
                "This fix and its plan",
                rows,
                "Adopt it",
                lambda: desk.attempt(lambda: desk.add(fix.changes, solve=True)),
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
    lambda desk: desk.solve(),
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
