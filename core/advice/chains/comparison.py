"""Why not another plan? How it compares with the one that was chosen, by the first measure on which they differ."""

from core.plan.plan import Plan
from core.text import amount, count, listing

_PAID_FOR = {
    "swap_penalty": "changes of course",
    "take": "sections taken on",
    "new_prep": "new preps",
    "new_day": "extra days on campus",
    "back_to_back": "classes back to back",
    "lost_work": "lost work",
    "underload": "unmet contracts",
    "overload": "overloads",
    "unapproved": "approvals",
    "unstaffed": "outside hires",
}
_MOST_NAMED = 2


def compared(other: Plan, chosen: Plan) -> str:
    """`That costs 9 instead of 6: more for overloads, less for new preps.`"""
    objective = chosen.situation.after.settings.objective
    theirs, ours = other.measures, chosen.measures
    if theirs.rank(objective) == ours.rank(objective):
        return "That is just as good, so either would do."
    if objective == "practical" and theirs.cost != ours.cost:
        return f"That costs {amount(theirs.cost)} instead of {amount(ours.cost)}: {_where_it_goes(other, chosen)}."
    if objective == "balanced" and theirs.score != ours.score:
        return f"That scores {amount(theirs.score)} instead of {amount(ours.score)}; higher is better."
    if objective == "minimal" and theirs.swap_penalty != ours.swap_penalty:
        return f"That has a swap penalty of {amount(theirs.swap_penalty)} instead of {amount(ours.swap_penalty)}."

    if theirs.reassigned != ours.reassigned:
        return f"That moves {count(theirs.reassigned, 'section')} instead of {ours.reassigned}."
    if objective != "balanced" and theirs.preference_change < ours.preference_change:
        return "That gives people times that they like less."
    if objective != "balanced" and theirs.preference_change > ours.preference_change:
        return "That gives people times that they like more."
    return f"That needs {count(theirs.new_preps, 'new prep')} instead of {ours.new_preps}."


def _where_it_goes(other: Plan, chosen: Plan) -> str:
    """The prices on which the two differ most."""
    extra = {key: round(other.costs[key] - chosen.costs[key], 3) for key in _PAID_FOR}
    largest_first = sorted(extra, key=lambda key: -abs(extra[key]))
    dearer = [_PAID_FOR[key] for key in largest_first if extra[key] > 0]
    cheaper = [_PAID_FOR[key] for key in largest_first if extra[key] < 0]
    clauses = []
    if dearer:
        clauses.append(f"more for {listing(dearer[:_MOST_NAMED])}")
    if cheaper:
        clauses.append(f"less for {listing(cheaper[:_MOST_NAMED])}")
    return ", ".join(clauses)
