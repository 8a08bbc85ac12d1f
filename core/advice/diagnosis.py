"""When there is no plan: why, and what would give one."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field, replace
from functools import partial
from threading import Event
from typing import NamedTuple

from core.advice.contradiction import contradiction
from core.advice.effort import Effort, together
from core.advice.fixes import Finder, Fix
from core.advice.reasons import tell
from core.model.building import build_problem
from core.scenario.situation import Situation
from core.text import count

__all__ = ["Diagnosis", "Fix", "diagnose", "diagnose_briefly", "why"]

MOST_FIXES = 5
_SMALL = 3  # A fix up to this size is worth finding again with other people.
_ALWAYS = ("open", "hire", "load")
_WAY_ROUND = {  # A rule among the reasons: the way of fixing that goes round it.
    "qualified": "qualify",
    "available": "available",
    "lock": "unlock",
    **dict.fromkeys(("assign", "forbid"), "unpin"),
    **dict.fromkeys(("max_preps", "max_days", "min_break", "one_swap_per_course"), "limit"),
}


@dataclass(frozen=True)
class Diagnosis:
    reasons: list[str] = field(default_factory=list)  # Sentences that cannot all hold.
    fixes: list[Fix] = field(default_factory=list)  # Smallest first.


class Why(NamedTuple):
    reasons: list[str]
    rules: frozenset[str]  # Those that the reasons are about; empty if that is not known.


def diagnose(
    situation: Situation,
    *,
    max_moves: int | None = None,
    stop: Event | None = None,
    on_update: Callable[[Diagnosis], None] | None = None,
) -> Diagnosis:
    """For a situation that has no plan. There is at least one fix, even if time runs out or `stop` is set."""
    effort = Effort(situation, stop)
    finder = Finder(situation, effort, max_moves)
    found, rules = Diagnosis(), frozenset[str]()

    def note(result: Why | Fix | None) -> None:
        nonlocal found, rules
        if isinstance(result, Fix):
            found = replace(found, fixes=_best([*found.fixes, result]))
        elif result:
            found, rules = replace(found, reasons=result.reasons), result.rules
        if result and on_update:
            on_update(found)

    def gather(jobs: Iterable[Callable[[], Why | Fix | None]]) -> None:
        for result in together(jobs, effort.stop):
            note(result)

    gather([partial(why, situation, effort, max_moves), *(partial(finder.fix, way) for way in _ALWAYS)])
    ways = dict.fromkeys(way for rule, way in _WAY_ROUND.items() if rule in rules or not rules)
    gather(partial(finder.fix, way) for way in ways)
    model = next((fix for fix in found.fixes if fix.asked and fix.size <= _SMALL), None)
    if model and len(found.fixes) < MOST_FIXES:
        gather([partial(_asking_others, finder, model)])
    if not found.fixes:
        note(finder.last_resort())
    if not found.reasons:
        note(Why(["The search ended before it found out why."], rules))
    return found


def diagnose_briefly(situation: Situation, stop: Event | None = None, firm: str = "") -> Diagnosis:
    """For one case of a ranking: the reasons, and one fix at most. No fix goes back on the `firm` section."""
    effort = Effort(situation, stop)
    finder = Finder(situation, effort, firm=firm)
    fix = finder.fix("load")
    if fix is None and not firm:
        fix = finder.last_resort()
    return Diagnosis(why(situation, effort).reasons, [fix] if fix else [])


def why(situation: Situation, effort: Effort, max_moves: int | None = None) -> Why:
    """Why there is no plan; no reasons if they were not found in time."""
    fewest = None if max_moves is None else effort.ask("fewest_moves", build_problem(situation))
    if max_moves is not None and fewest is not None and fewest > max_moves:
        return Why(
            [f"Every plan reassigns at least {count(fewest, 'section')}, but the limit is {max_moves}."], frozenset()
        )
    facts = contradiction(situation, effort)
    return Why(tell(situation, facts), frozenset(fact.rule for fact in facts))


def _asking_others(finder: Finder, model: Fix) -> Fix | None:
    """A fix like the model and no larger, in case its people say no."""
    other = finder.fix(model.way, model.asked)
    return other if other and other.asked - model.asked and other.size <= model.size else None


def _best(fixes: list[Fix]) -> list[Fix]:
    """Smallest first, and within a size each kind once before any kind again. None that a better one makes needless."""
    kept: list[Fix] = []
    order = {}
    for fix in sorted(fixes, key=lambda fix: (fix.rank, fix.summary, fix.way)):
        like = [other for other in kept if other.kinds == fix.kinds]
        needless = any(set(other.changes) <= set(fix.changes) for other in kept)
        if not needless and len(like) < 2 and all(other.asked != fix.asked for other in like):
            kept.append(fix)
            order[fix.changes] = fix.size, len(like)
    return sorted(kept, key=lambda fix: order[fix.changes])[:MOST_FIXES]
