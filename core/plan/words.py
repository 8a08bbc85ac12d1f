"""A result in a coordinator's words."""

from core.plan.plan import Plan, Result
from core.text import amount, count

STATUS_WORDS = {
    "optimal": "Best possible",
    "feasible": "Best so far",
    "infeasible": "No plan is possible",
    "timeout": "Time ran out",
}


def upheaval(plan: Plan) -> str:
    """`1 section changes hands, 0 new preps`."""
    if not plan.removed and not plan.added:
        return "nothing needs to change"
    moved, preps = plan.measures.reassigned, plan.measures.new_preps
    filled = {swap.section for swap in plan.added} - {swap.section for swap in plan.removed}
    hands = f"{count(moved, 'section')} {'changes' if moved == 1 else 'change'} hands" if moved else ""
    parts = [hands or "no section changes hands", f"{len(filled)} newly staffed" if filled else ""]
    return ", ".join(filter(None, [*parts, count(preps, "new prep") if preps else "no new preps"]))


def scoring(plan: Plan) -> str:
    """`Score -2 (higher is better): times -1, less swap penalty 1`."""
    score, times, penalty, _, _ = plan.measures
    weight = plan.situation.after.settings.preference_weight
    weighted = "" if weight == 1 else f" x {amount(weight)}"
    sign = "+" if times > 0 else ""
    parts = f"times {sign}{amount(times)}{weighted}, less swap penalty {amount(penalty)}"
    return f"Score {amount(score)} (higher is better): {parts}"


def verdict(result: Result) -> str:
    """One line."""
    opening = STATUS_WORDS[result.status]
    if result.plan:
        return f"{opening}: {upheaval(result.plan)}."
    if result.status == "timeout":
        return f"{opening} before any plan was found. There may still be one: allow more time."
    if result.max_moves is not None:
        return f"{opening} with at most {count(result.max_moves, 'section')} changing hands."
    return f"{opening} as things stand."
