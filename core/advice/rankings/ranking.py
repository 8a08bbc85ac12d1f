"""The answers to a question, and their order."""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from functools import cached_property
from math import inf
from typing import NamedTuple

from core.advice.fixes.fix import Fix
from core.advice.rankings.questions import Asking, Case, Question
from core.plan.plan import Plan, Status
from core.scenario.changes import Change

Rank = tuple[float, ...]
"""Lower is better."""


class Fit(NamedTuple):
    """How well someone suits a section, under `practical`."""

    likelihood: float
    rank: Rank


@dataclass(frozen=True, eq=False)
class Answer:
    """One case: its plan, or else why there is none and a fix that would give one."""

    case: Case
    status: Status
    plan: Plan | None = None
    reasons: list[str] = field(default_factory=list)
    fix: Fix | None = None
    fit: Fit | None = None
    solved: bool = True  # False if the plan is the best of the simple trades, and the solver has not seen the case.

    @property
    def outcome(self) -> Plan | None:
        """The plan, be it with a fix."""
        if self.fix:
            return self.fix.plan
        return self.plan

    @property
    def proven(self) -> bool:
        """That its plan is the best."""
        if self.fix:
            return self.fix.proven
        return self.status != "feasible"

    @property
    def changes(self) -> tuple[Change, ...]:
        """What to add to the scenario for that plan."""
        if self.fix:
            return self.case.changes + self.fix.changes
        return self.case.changes

    @cached_property
    def rank(self) -> Rank:
        """A plan, then a plan with a fix, then none."""
        if self.fit:
            return (0, *self.fit.rank)
        if self.plan:
            return (0, *self.plan.measures.rank(self.plan.situation.after.settings.objective))
        if self.fix:
            return (1, *self.fix.rank)
        return (2,)


@dataclass(frozen=True)
class Ranking:
    question: Question
    answers: tuple[Answer, ...] = ()  # In order; fewer than the question's cases until all are tried.
    baseline: Plan | None = None  # The plan with none of the cases.
    baseline_is_best: bool = False  # Proven so.

    @property
    def complete(self) -> bool:
        return len(self.answers) == len(self.question.cases)

    def including(self, answers: Iterable[Answer]) -> "Ranking":
        """With these answers too. Each replaces any earlier one for its case."""
        by_case = {answer.case.changes: answer for answer in (*self.answers, *answers)}
        in_case_order = [by_case[case.changes] for case in self.question.cases if case.changes in by_case]
        worst_first = self.question.asking is Asking.RISK
        return replace(self, answers=tuple(sorted(in_case_order, key=self._order, reverse=worst_first)))

    def _order(self, answer: Answer) -> Rank:
        enrolled = inf
        if answer.case.students:
            enrolled = answer.case.students.enrolled
        if self.question.asking is Asking.WATCH:
            return (enrolled, *answer.rank)
        if self.question.asking is not Asking.WHICH:
            return answer.rank
        if answer.plan and self.question.situation.is_practical:
            return (0, answer.plan.measures.cost, enrolled, *answer.rank)
        return (*answer.rank, enrolled)
