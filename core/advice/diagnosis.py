"""When there is no plan: why, and what would give one."""

from collections.abc import Callable
from dataclasses import dataclass, field
from threading import Event

from core.plan.breaches import breaches
from core.plan.plan import Plan
from core.scenario.changes import Change
from core.scenario.replay import replay
from core.scenario.situation import Situation
from core.scenario.words import describe


@dataclass(frozen=True)
class Fix:
    summary: str
    changes: tuple[Change, ...]
    plan: Plan


@dataclass(frozen=True)
class Diagnosis:
    reasons: list[str] = field(default_factory=list)
    fixes: list[Fix] = field(default_factory=list)


def diagnose(
    situation: Situation,
    *,
    max_moves: int | None = None,
    stop: Event | None = None,
    on_update: Callable[[Diagnosis], None] | None = None,
) -> Diagnosis:
    """What the published schedule breaks, and the fix that moves nobody."""
    reasons = [breach.message for breach in breaches(situation, situation.after.schedule)]
    changes: list[Change] = []
    fixed = situation
    while found := breaches(fixed, fixed.after.schedule):
        breach = found[0]
        held = fixed.after.teaching(fixed.after.schedule).get(breach.instructor, [])
        if breach.rule == "one_swap_per_course":
            changes.append(Change("uncap"))
        elif breach.rule == "min_load":
            changes.append(Change("load", instructor=breach.instructor, min_load=sum(load for _, load in held)))
        else:
            changes.append(Change("open", breach.sections[0] if breach.sections else held[0][0].id))
        fixed = replay(situation.before, (*situation.changes, *changes))
    summary = "; ".join(describe(change, situation.before) for change in changes)
    diagnosis = Diagnosis(reasons, [Fix(summary, tuple(changes), Plan(fixed, fixed.after.schedule))])
    if on_update:
        on_update(diagnosis)
    return diagnosis
