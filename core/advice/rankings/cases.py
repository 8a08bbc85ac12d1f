"""Solve one case of a question. Only the departments that it touches are solved; the others stay as in the baseline."""

from dataclasses import replace
from threading import Event

from core.advice.diagnosis import diagnose_briefly
from core.advice.rankings.questions import Case, Question
from core.advice.rankings.ranking import Answer, Ranking
from core.errors import Stopped
from core.plan.plan import Plan
from core.scenario.changes import Change
from core.scenario.parts import Part, departments, narrowed, rejoined
from core.scenario.replay import with_changes
from core.scenario.situation import Situation
from core.solver.solve import solve


def with_its_baseline(question: Question, stop: Event) -> Ranking:
    """A ranking with no answers yet. Raises Stopped."""
    baseline = solve(question.situation, stop=stop)
    return Ranking(question, baseline=baseline.plan, baseline_is_best=baseline.status == "optimal")


class CaseSolver:
    """Until the ranking has a baseline, each case is solved on the whole term. Any thread may call `answer`."""

    def __init__(self, ranking: Ranking, stop: Event) -> None:
        self._question = ranking.question
        self._baseline = ranking.baseline
        self._stop = stop
        self._departments: list[Part] = []
        if ranking.baseline_is_best:  # Otherwise what is wrong or unproven elsewhere bears on every case.
            self._departments = departments(self._question.situation)

    def answer(self, case: Case) -> Answer:
        """Raises Stopped: half an answer would be ranked too low."""
        if case.obstacle:
            return Answer(case, "infeasible", reasons=[case.obstacle])
        touched = self._touched_by(case)
        answer = self._solved(case, with_changes(touched, case.changes))
        if self._stop.is_set():
            raise Stopped("Stopped.")
        if touched is self._question.situation:
            return answer
        return self._for_the_whole_term(answer)

    def _solved(self, case: Case, situation: Situation) -> Answer:
        result = solve(situation, stop=self._stop)
        if result.status != "infeasible":
            return Answer(case, result.status, result.plan)
        diagnosis = diagnose_briefly(situation, self._stop, firm=self._question.section)
        return Answer(case, result.status, reasons=diagnosis.reasons, fix=next(iter(diagnosis.fixes), None))

    def _touched_by(self, case: Case) -> Situation:
        whole = self._question.situation
        people = {change.instructor for change in case.changes}
        courses = {self._course_of(change) for change in case.changes} - {""}
        touched = [part for part in self._departments if part.people & people or part.courses & courses]
        if not touched or not courses <= {course for part in touched for course in part.courses}:
            return whole
        return narrowed(whole, *touched)

    def _course_of(self, change: Change) -> str:
        section = self._question.situation.after.sections.get(change.section)
        if section:
            return section.course
        return change.course

    def _for_the_whole_term(self, answer: Answer) -> Answer:
        if answer.plan:
            return replace(answer, plan=self._widened(answer.plan, answer.changes))
        if answer.fix:
            return replace(answer, fix=replace(answer.fix, plan=self._widened(answer.fix.plan, answer.changes)))
        return answer

    def _widened(self, plan: Plan, changes: tuple[Change, ...]) -> Plan:
        assert self._baseline is not None
        whole = with_changes(self._question.situation, changes)
        return Plan(whole, rejoined(whole, [self._baseline.assignment, plan.assignment]))
