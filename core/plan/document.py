"""A plan as the JSON that programs read."""

from typing import Any

from core.plan.plan import Measures, Plan, Swap
from core.text import natural


def plan_fields(plan: Plan | None) -> dict[str, Any]:
    """The measures, the swap table and the assignment; null and empty where there is no plan."""
    if plan is None:
        return dict.fromkeys(Measures._fields) | {"removed": [], "added": [], "assignment": {}}
    return {name: int(value) if value == int(value) else value for name, value in plan.measures._asdict().items()} | {
        "removed": [_swap_fields(swap) for swap in plan.removed],
        "added": [_swap_fields(swap) for swap in plan.added],
        "assignment": {id: list(filter(None, plan.assignment[id])) for id in sorted(plan.assignment, key=natural)},
    }


def _swap_fields(swap: Swap) -> dict[str, str]:
    return swap._asdict() | {"meets": str(swap.meets)}
