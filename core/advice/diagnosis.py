"""When there is no plan: why, and what would give one."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field, replace
from functools import partial
from threading import Event

from core.advice.contradiction import contradiction, spare_capacity
from core.advice.effort import Effort, together
from core.advice.fixes import Finder, Fix
from core.advice.reasons import tell
from core.model.building import build_problem
from core.scenario.situation import Situation
from core.text import count

__all__ = ["Diagnosis", "Fix", "diagnose", "reasons"]

MOST_FIXES = 5
_ASKING = ("overload", "underload", "qualify", "available")  # What another person could be asked instead.


@dataclass(frozen=True)
class Diagnosis:
    reasons: list[str] = field(default_factory=list)  # Sentences that cannot all hold.
    fixes: list[Fix] = field(default_factory=list)  # Smallest first.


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
    found = Diagnosis()
    way_of: dict[str, str] = {}

    def attempt(way: str, spared: frozenset[str] = frozenset()) -> Fix | None:
        if fix := finder.fix(way, spared):
            way_of[fix.summary] = way
        return fix

    def gather(results: Iterable[list[str] | Fix | None]) -> None:
        nonlocal found
        for result in filter(None, results):
            if isinstance(result, Fix):
                found = replace(found, fixes=_best([*found.fixes, result]))
            else:
                found = replace(found, reasons=result)
            if on_update:
                on_update(found)

    first: list[Callable[[], list[str] | Fix | None]] = [partial(reasons, situation, effort, max_moves)]
    gather(together(first + [partial(attempt, way) for way in ("load", "open", "hire")], effort.stop))
    if not any(_only_makes_up_the_total(situation, fix) for fix in found.fixes):
        gather(
            together(
                (partial(attempt, way) for way in ("qualify", "available", "unlock", "unpin", "limit")), effort.stop
            )
        )
    if model := next((fix for fix in found.fixes if _asked(fix)), None):  # The same again, asking other people.
        spared = _asked(model)
        while len(found.fixes) < MOST_FIXES:
            other = next(iter(list(together([partial(attempt, way_of[model.summary], spared)], effort.stop))), None)
            if other is None or other.size > model.size or _asked(other) <= spared:
                break
            spared |= _asked(other)
            gather([other])
    if not found.fixes:
        gather([finder.last_resort()])
    if not found.reasons:
        gather([["The search ended before it found out why."]])
    return found


def reasons(situation: Situation, effort: Effort, max_moves: int | None = None) -> list[str]:
    """Why there is no plan; empty if that was not found out in time."""
    fewest = None if max_moves is None else effort.ask("fewest_moves", build_problem(situation))
    if max_moves is not None and fewest is not None and fewest > max_moves:
        return [f"Every plan reassigns at least {count(fewest, 'section')}, but the limit is {max_moves}."]
    return tell(situation, contradiction(situation, effort))


def _best(fixes: list[Fix]) -> list[Fix]:
    """In order, without any that makes every change of another."""
    kept: list[Fix] = []
    for fix in sorted(fixes, key=lambda fix: (fix.rank, fix.summary)):
        if not any(set(other.changes) <= set(fix.changes) for other in kept):
            kept.append(fix)
    return kept[:MOST_FIXES]


def _asked(fix: Fix) -> frozenset[str]:
    return frozenset(each.changes[0].instructor for each in fix.concessions if each.kind in _ASKING)


def _only_makes_up_the_total(situation: Situation, fix: Fix) -> bool:
    """Then no qualification, hour, lock or limit could make it smaller."""
    room, _ = spare_capacity(situation)
    faculty = situation.after.faculty
    extra = [
        (change.max_load or 0) - faculty[change.instructor].max_load for change in fix.changes if change.kind == "load"
    ]
    return all(each.kind == "overload" for each in fix.concessions) and sum(extra) + room < 0.5
