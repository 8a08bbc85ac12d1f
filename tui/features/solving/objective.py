"""Choosing what a solve aims at, and seeing how a plan does by that."""

from dataclasses import replace
from typing import Any

from core.plan.breakdown import breakdown
from core.plan.plan import Plan
from core.plan.words import OBJECTIVE_WORDS, upheaval
from core.scenario.changes import Change
from core.term.records import Objective
from core.text import amount
from tui.kit.dialogs import Notice
from tui.kit.fields import field
from tui.kit.form import Form
from tui.kit.term_page import TermPage
from tui.rendering.tables import Row, heading_row, note
from tui.rendering.text import QUIET

_NEXT: dict[Objective, Objective] = {"practical": "balanced", "balanced": "minimal", "minimal": "practical"}
_HOW_TO_READ = {
    "practical": "Lower is better. The prices are the term's own, and t lets you change them.",
    "minimal": "Each section more or fewer of a course costs that person's swap penalty, usually 1.",
    "balanced": (
        "Each section more or fewer of a course costs that person's swap penalty, and each section counts their "
        "liking for its time; both are usually 1. The plan's score is the total with its sign turned round."
    ),
}


def switch_objective(page: TermPage) -> None:
    workspace = page.state.workspace
    objective = _NEXT[workspace.situation.after.settings.objective]
    _choose(page, objective)
    page.state.edited(_purpose(objective), solve=page.state.outcome is not None)


def _purpose(objective: Objective) -> str:
    return f"{objective.capitalize()}. {OBJECTIVE_WORDS[objective]}"


def _choose(page: TermPage, objective: Objective) -> None:
    """Coming round to the term's own objective means following the term again."""
    workspace = page.state.workspace
    is_the_terms = objective == workspace.term.records.settings.objective
    workspace.choose(replace(workspace.draft, objective=None if is_the_terms else objective))


def staff_everything(page: TermPage) -> None:
    """Only `practical` weighs wishes and history, and has a plan even where the faculty cannot cover it all."""
    state = page.state
    fill_all = Change("fill", "*")
    if fill_all not in state.workspace.situation.active:
        state.workspace.add([fill_all], "staffing every unstaffed section")
    _choose(page, "practical")
    state.edited("Staffing from contracts, wishes and history, with the practical objective.", solve=True)


def set_weight(page: TermPage) -> None:
    state = page.state

    def submit(values: dict[str, Any]) -> None:
        state.workspace.choose(replace(state.workspace.draft, **values))
        state.edited(solve=state.outcome is not None)

    weight = field("preference_weight", state.workspace.situation.after.settings.preference_weight)
    intro = "For your own solves with the balanced objective. Empty goes back to the term's setting."
    page.open(Form("How much do good teaching times count?", [weight], submit, "Use", intro))


def switch_auto_solve(page: TermPage) -> None:
    workspace = page.state.workspace
    workspace.choose(replace(workspace.draft, auto_solve=not workspace.draft.auto_solve))
    if workspace.draft.auto_solve:
        page.state.edited("Every what-if is now solved at once.")
    else:
        page.state.edited("What-ifs now wait until you press s.")


def show_breakdown(page: TermPage) -> None:
    if page.state.plan:
        page.open(Notice("What this plan costs", _breakdown_rows(page.state.plan)))


def _breakdown_rows(plan: Plan) -> list[Row]:
    objective = plan.situation.after.settings.objective
    lines = breakdown(plan)
    rows = [note(_purpose(objective)), note()]
    if lines:
        rows.append(heading_row("Cost", "For"))
        rows += [Row((amount(line.price), line.words), selectable=False) for line in lines]
        rows.append(heading_row(amount(sum(line.price for line in lines)), f"In all: {upheaval(plan)}"))
    else:
        rows.append(note(f"This plan costs nothing: {upheaval(plan)}."))
    return [*rows, note(), note(_HOW_TO_READ[objective], QUIET)]
