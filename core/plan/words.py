"""A result in a coordinator's words."""

from core.plan.plan import Plan, Result
from core.text import amount, count

STATUS_WORDS = {
    "optimal": "Best possible",
    "feasible": "Best so far",
    "infeasible": "No plan is possible",
    "timeout": "Time ran out",
}
OBJECTIVE_WORDS = {
    "practical": "As a chair would: an overload or a hire, if that spares others.",
    "minimal": "The fewest changes of course that meet every contract.",
    "balanced": "Meets every contract, and also moves people to times they prefer.",
}


def upheaval(plan: Plan) -> str:
    """`1 section changes hands, no new preps`."""
    if not plan.affected and not plan.concessions:
        return "nothing needs to change"
    moved = plan.measures.reassigned
    if moved == 0:
        parts = ["no section changes hands"]
    elif moved == 1:
        parts = ["1 section changes hands"]
    else:
        parts = [f"{count(moved, 'section')} change hands"]

    filled = {swap.section for swap in plan.added} - {swap.section for swap in plan.removed}
    if filled:
        parts.append(f"{len(filled)} newly staffed")
    parts.append(_new_preps(plan))
    if plan.concessions:
        parts.append(count(len(plan.concessions), "concession"))
    return ", ".join(parts)


def _new_preps(plan: Plan) -> str:
    if not plan.new_preps:
        return "no new preps"
    words = count(len(plan.new_preps), "new prep")
    if len(plan.familiar_preps) == len(plan.new_preps):
        return f"{words} (taught before)"
    if plan.familiar_preps:
        return f"{words} ({len(plan.familiar_preps)} taught before)"
    return words


def scoring(plan: Plan) -> str:
    """`Score -2 (higher is better): times -1, less swap penalty 1`, or `Cost 6 (lower is better)`."""
    measures = plan.measures
    if plan.situation.is_practical:
        return f"Cost {amount(measures.cost)} (lower is better)"
    times = amount(measures.preference_change)
    if measures.preference_change > 0:
        times = f"+{times}"
    weight = plan.situation.after.settings.preference_weight
    if weight != 1:
        times += f" x {amount(weight)}"
    parts = f"times {times}, less swap penalty {amount(measures.swap_penalty)}"
    return f"Score {amount(measures.score)} (higher is better): {parts}"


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
