"""A plan as the JSON that programs read."""

from typing import Any

from core.plan.concessions import Concession
from core.plan.plan import Measures, Plan, Swap
from core.text import natural


def plan_fields(plan: Plan | None) -> dict[str, Any]:
    """The measures, the concessions, the swap table and the assignment; null and empty where there is no plan."""
    if plan is None:
        nothing: dict[str, Any] = {"costs": {}, "concessions": [], "removed": [], "added": [], "assignment": {}}
        return dict.fromkeys(Measures._fields) | nothing

    fields: dict[str, Any] = {name: _number(value) for name, value in plan.measures._asdict().items()}
    if plan.situation.is_practical:
        fields["costs"] = {key: _number(cost) for key, cost in plan.costs.items()}
    else:
        fields["cost"] = None
        fields["costs"] = {}
    fields["concessions"] = [_concession_fields(concession) for concession in plan.concessions]
    fields["removed"] = [_swap_fields(swap) for swap in plan.removed]
    fields["added"] = [_swap_fields(swap) for swap in plan.added]
    fields["assignment"] = {id: _named(plan.assignment[id]) for id in sorted(plan.assignment, key=natural)}
    return fields


def _number(value: float) -> float:
    """`3`, not `3.0`."""
    if value == int(value):
        return int(value)
    return value


def _named(seats: tuple[str, ...]) -> list[str]:
    return [name for name in seats if name]


def _concession_fields(concession: Concession) -> dict[str, Any]:
    return {
        "kind": concession.kind,
        "summary": concession.summary,
        "changes": [change.as_dict() for change in concession.changes],
        "refusal": [change.as_dict() for change in concession.refusal],
    }


def _swap_fields(swap: Swap) -> dict[str, str]:
    return swap._asdict() | {"meets": str(swap.meets)}
