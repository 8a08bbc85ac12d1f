"""When there is no plan: why, and what would give one."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from functools import partial
from threading import Event

from core.advice.blocked import find_blocked
from core.advice.effort import Effort, together
from core.advice.fixes import searches
from core.advice.fixes.finder import FixFinder
from core.advice.fixes.fix import Fix
from core.advice.reasons.obstacles import Obstacle, find_obstacle
from core.scenario.situation import Situation

__all__ = ["Diagnosis", "Fix", "diagnose", "diagnose_briefly"]

MOST_FIXES = 5
_MOST_OF_A_KIND = 2
_SMALL = 3  # A fix up to this size is worth finding again with other people.
_NO_REASON = "The search ended before it found out why."


@dataclass(frozen=True)
class Diagnosis:
    reasons: list[str] = field(default_factory=list)  # Sentences that cannot all hold.
    fixes: list[Fix] = field(default_factory=list)  # Smallest first.


class _Findings:
    """What the searches have found so far."""

    def __init__(self, on_update: Callable[[Diagnosis], None] | None) -> None:
        self.obstacle = Obstacle([])
        self.fixes: list[Fix] = []
        self.on_update = on_update

    @property
    def diagnosis(self) -> Diagnosis:
        return Diagnosis(self.obstacle.reasons, self.fixes)

    def add(self, found: Obstacle | Fix | None) -> None:
        if found is None:
            return
        if isinstance(found, Fix):
            self.fixes = _best([*self.fixes, found])
        else:
            self.obstacle = found
        if self.on_update:
            self.on_update(self.diagnosis)


def diagnose(
    situation: Situation,
    *,
    max_moves: int | None = None,
    stop: Event | None = None,
    on_update: Callable[[Diagnosis], None] | None = None,
) -> Diagnosis:
    """For a situation that has no plan. There is at least one fix, even if time runs out or `stop` is set."""
    effort = Effort(situation, stop)
    blocked = find_blocked(situation, effort, max_moves)
    finder = FixFinder(blocked, max_moves)
    findings = _Findings(on_update)

    def run(jobs: Iterable[Callable[[], Obstacle | Fix | None]]) -> None:
        for found in together(jobs, effort.stop):
            findings.add(found)

    first = searches.first_searches(situation)
    run([partial(find_obstacle, blocked, max_moves), *(partial(finder.find, search) for search in first)])
    run(partial(finder.find, search) for search in searches.searches_around(findings.obstacle.rules))

    favours = [fix for fix in findings.fixes if fix.asked and fix.size <= _SMALL]
    if favours and len(findings.fixes) < MOST_FIXES:
        run([partial(_asking_others, finder, favours[0])])

    if not findings.fixes:
        findings.add(finder.last_resort())
    if not findings.obstacle.reasons:
        findings.add(Obstacle([_NO_REASON]))
    return findings.diagnosis


def diagnose_briefly(situation: Situation, stop: Event | None = None, firm: str = "") -> Diagnosis:
    """For one case of a ranking: the reasons, and one fix at most. No fix goes back on the `firm` section."""
    blocked = find_blocked(situation, Effort(situation, stop))
    finder = FixFinder(blocked, firm=firm)
    fix = finder.find(searches.LOADS)
    if fix is None and not firm:
        fix = finder.last_resort()
    return Diagnosis(find_obstacle(blocked).reasons, [fix] if fix else [])


def _asking_others(finder: FixFinder, fix: Fix) -> Fix | None:
    """A fix of the same kind and no larger, in case this one's people say no."""
    other = finder.find(fix.search, spared=fix.asked)
    if other and other.asked - fix.asked and other.size <= fix.size:
        return other
    return None


def _best(fixes: list[Fix]) -> list[Fix]:
    """Smallest first, and within a size each kind once before any kind again. None that a better one makes needless."""
    kept: list[Fix] = []
    order = {}
    for fix in sorted(fixes, key=lambda fix: (fix.rank, fix.summary, fix.search.cheap)):
        of_its_kind = [other for other in kept if other.remedies == fix.remedies]
        is_needless = any(set(other.changes) <= set(fix.changes) for other in kept)
        asks_the_same = any(other.asked == fix.asked for other in of_its_kind)
        if not is_needless and not asks_the_same and len(of_its_kind) < _MOST_OF_A_KIND:
            kept.append(fix)
            order[fix.changes] = (fix.size, len(of_its_kind))
    return sorted(kept, key=lambda fix: order[fix.changes])[:MOST_FIXES]
