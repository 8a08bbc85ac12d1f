"""A fix: what-ifs that give a plan where there was none."""

from dataclasses import dataclass, field
from typing import NamedTuple

from core.advice.fixes.relaxations import Relaxation
from core.advice.fixes.searches import LEAVE_OPEN, Search
from core.plan.plan import Plan
from core.rules import remedies
from core.rules.remedies import Remedy
from core.scenario.changes import Change
from core.scenario.situation import Assignment

_FAVOURS = (remedies.OVERLOAD, remedies.UNDERLOAD, remedies.QUALIFY, remedies.FREE_AN_HOUR)


@dataclass(frozen=True)
class Fix:
    """What-ifs that give a plan when they are added to the scenario, and that plan."""

    summary: str
    changes: tuple[Change, ...]
    plan: Plan
    proven: bool = True  # That no plan is better, given the what-ifs. Every plan is checked to be lawful.
    relaxations: tuple[Relaxation, ...] = field(default=(), repr=False)
    search: Search = field(default=LEAVE_OPEN, repr=False)  # That found it.

    @property
    def asked(self) -> frozenset[str]:
        """Who is asked for something that another person could be asked for instead."""
        favours = [each for each in self.relaxations if each.remedy in _FAVOURS]
        return frozenset(favour.changes[0].instructor for favour in favours)

    @property
    def remedies(self) -> frozenset[Remedy]:
        return frozenset(each.remedy for each in self.relaxations)

    @property
    def size(self) -> int:
        """How much is relaxed, in sections' worth."""
        return sum(each.size for each in self.relaxations)

    @property
    def rank(self) -> tuple[float, ...]:
        """Smallest first; then the least drastic; then the better plan."""
        most_drastic = max(map(remedies.REMEDIES.index, self.remedies), default=0)
        objective = self.plan.situation.after.settings.objective
        return (self.size, most_drastic, *self.plan.measures.rank(objective))


class RoughFix(NamedTuple):
    """Relaxations, and an assignment of the blocked departments that they make lawful."""

    relaxations: list[Relaxation]
    assignment: Assignment
