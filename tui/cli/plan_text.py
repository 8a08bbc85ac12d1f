"""A solve's result, as the command line prints it for people."""

from core.advice.alternatives import Alternatives
from core.advice.chains import chains
from core.advice.diagnosis import Diagnosis
from core.api import CUT_SHORT
from core.plan.breakdown import breakdown
from core.plan.headline import headline
from core.plan.plan import Plan, Result
from core.plan.words import scoring, upheaval, verdict
from core.text import amount, count, sentence
from tui.cli.common import show
from tui.rendering.swaps import swap_table
from tui.rendering.tables import Row, heading_row, table
from tui.rendering.text import text


def show_result(result: Result, diagnosis: Diagnosis | None, error: bool = False) -> None:
    plan = result.plan
    if plan and plan.situation.is_practical and (plan.affected or plan.concessions):
        show(text(headline(plan), "bold"), verdict(result), error=error)
    else:
        show(text(verdict(result), "bold"), error=error)
    if result.proven:
        show(result.proven, error=error)

    if plan:
        if plan.affected or plan.concessions:
            show_plan(plan)
        remarks = [*_reasons_for_moves(plan), *plan.notes]
        if remarks:
            show("", *remarks)
    if diagnosis:
        _show_diagnosis(diagnosis, error)


def show_plan(plan: Plan) -> None:
    """The swap table and the concessions. Only the paper's objectives have a score to tell."""
    if not plan.situation.is_practical:
        show(scoring(plan), "", swap_table(plan))
        return
    if plan.affected:
        show("", swap_table(plan))
    if plan.concessions:
        show("", "To be agreed:", *(f"  {concession.summary}" for concession in plan.concessions))


def show_alternatives(others: Alternatives, wanted: int) -> None:
    for place, plan in enumerate(others.plans, 1):
        show("", f"Alternative {place}: {upheaval(plan)}.")
        if plan.situation.is_practical:
            show(headline(plan))
        show_plan(plan)
    if len(others.plans) >= wanted:
        return
    if others.cut_short:
        show("", CUT_SHORT)
    else:
        show("", f"{count(len(others.plans), 'alternative')} found.")


def show_breakdown(plan: Plan) -> None:
    """What each part of the plan costs, and the loads of those whom it affects."""
    lines = breakdown(plan)
    costs = [Row((amount(line.price), line.words)) for line in lines]
    total = amount(sum(line.price for line in lines))
    show("", table([heading_row("Cost", "For"), *costs, heading_row(total, "In all")]))

    affected = plan.loads.filter(plan.loads["name"].is_in(plan.affected))
    loads = []
    for row in affected.iter_rows(named=True):
        person = plan.situation.after.faculty[row["name"]]
        contract = "leaves" if person.away else person.contract
        loads.append(Row((person.name, amount(row["was"]), amount(row["load"]), contract)))
    if loads:
        show("", table([heading_row("Instructor", "Load was", "Load", "Contract"), *loads]))


def _reasons_for_moves(plan: Plan) -> list[str]:
    """For a blank term they would only repeat the table."""
    is_from_blank = not any(plan.situation.before.published_teaching.values())
    if not plan.affected or (is_from_blank and plan.situation.is_practical):
        return []
    lines = []
    for chain in chains(plan):
        mark = "-"
        for step in chain.steps:
            lines.append(f"{mark} {step.text}")
            mark = " "
    return lines


def _show_diagnosis(diagnosis: Diagnosis, error: bool) -> None:
    reasons = [f"  {reason}" for reason in diagnosis.reasons]
    show("", "Why:", *reasons, "", "What would work:", error=error)
    for place, fix in enumerate(diagnosis.fixes, 1):
        show(f"  {place}. {sentence(fix.summary)}", f"     Then {upheaval(fix.plan)}.", error=error)
