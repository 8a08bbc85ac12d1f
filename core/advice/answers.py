"""Answer a question by solving each of its cases, and rank them."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import partial
from threading import Event

from core.advice.alternatives import newcomers
from core.advice.concessions import with_changes
from core.advice.diagnosis import why
from core.advice.effort import Effort, together
from core.advice.fixes import Finder, Fix
from core.advice.questions import Case, Question
from core.errors import Stopped
from core.plan.plan import Plan, Status
from core.scenario.changes import Change
from core.solver.solve import solve
from core.text import natural


@dataclass(frozen=True)
class Answer:
    """One case: its best plan, or else why there is none and a fix that would give one."""

    case: Case
    status: Status
    plan: Plan | None = None
    reasons: list[str] = field(default_factory=list)
    fix: Fix | None = None

    @property
    def outcome(self) -> Plan | None:
        """The plan, be it with a fix."""
        return self.fix.plan if self.fix else self.plan

    @property
    def proven(self) -> bool:
        """That its plan is the best."""
        return self.fix.proven if self.fix else self.status != "feasible"

    @property
    def changes(self) -> tuple[Change, ...]:
        """What to add to the scenario for that plan."""
        return self.case.changes + (self.fix.changes if self.fix else ())

    @property
    def rank(self) -> tuple[float, ...]:
        """Lower is better: a plan, then a plan with a fix, then none."""
        if self.plan:
            return (0, *self.plan.measures.rank(self.plan.situation.after.settings.objective))
        return (1, *self.fix.rank) if self.fix else (2,)


@dataclass(frozen=True)
class Ranking:
    question: Question
    answers: tuple[Answer, ...] = ()  # In order; fewer than the question's cases until all are tried.
    baseline: Plan | None = None  # The best plan with none of the cases.

    @property
    def complete(self) -> bool:
        return len(self.answers) == len(self.question.cases)

    def displaced(self, answer: Answer) -> list[tuple[str, str]]:
        """(section, taker) for each further move that the case brings about; the person's own sections first."""
        if answer.outcome is None:
            return []
        anyway = newcomers(self.baseline) if self.baseline else frozenset()
        published = self.question.situation.before.schedule
        moves = newcomers(answer.outcome) - anyway - {(self.question.section, answer.case.name)}

        def order(move: tuple[str, str]) -> tuple[bool, bool, object]:
            return (
                move[0] != self.question.section,
                answer.case.name not in published.get(move[0], ()),
                natural(move[0]),
            )

        return sorted(moves, key=order)


def rank(
    question: Question, *, stop: Event | None = None, on_update: Callable[[Ranking], None] | None = None
) -> Ranking:
    """Each case gets the whole time limit. Setting `stop` returns those that are finished."""
    stop = stop or Event()
    ranking = Ranking(question)
    place = {case.name: at for at, case in enumerate(question.cases)}
    jobs: list[Callable[[], Answer | Plan | None]] = [lambda: solve(question.situation, stop=stop).plan]
    jobs += [partial(_answer, question, case, stop) for case in question.cases]
    for found in together(jobs, stop):
        if isinstance(found, Answer):
            answers = sorted((*ranking.answers, found), key=lambda each: place[each.case.name])
            answers.sort(key=lambda each: each.rank, reverse=question.worst_first)
            ranking = replace(ranking, answers=tuple(answers))
        else:
            ranking = replace(ranking, baseline=found)
        if on_update:
            on_update(ranking)
    return ranking


def _answer(question: Question, case: Case, stop: Event) -> Answer:
    if case.obstacle:
        return Answer(case, "infeasible", reasons=[case.obstacle])
    situation = with_changes(question.situation, case.changes)
    result = solve(situation, stop=stop)
    answer = Answer(case, result.status, result.plan)
    if result.status == "infeasible":
        effort = Effort(situation, stop)
        finder = Finder(situation, effort, firm=question.section)
        fix = finder.fix("load") or (None if question.section else finder.last_resort())
        answer = replace(answer, reasons=why(situation, effort).reasons, fix=fix)
    if stop.is_set():  # Half an answer would be ranked too low.
        raise Stopped("Stopped.")
    return answer
