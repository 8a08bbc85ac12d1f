"""Rankings and the trade-off as the JSON that programs read."""

from typing import Any

from core.advice.fixes.fix import Fix
from core.advice.rankings.enrolment import Students
from core.advice.rankings.questions import Asking, Question
from core.advice.rankings.ranking import Answer, Ranking
from core.advice.rankings.sole_teachers import sole_teachers
from core.advice.tradeoff import Tradeoff
from core.plan.document import plan_fields
from core.plan.plan import Plan


def ranking_fields(ranking: Ranking) -> dict[str, Any]:
    question = ranking.question
    fields = {
        "complete": ranking.complete,
        "ranking": [_answer_fields(question, answer) for answer in ranking.answers],
    }
    if question.asking is Asking.RISK:
        fields["sole_teachers"] = [each._asdict() for each in sole_teachers(question.situation)]
    return fields


def tradeoff_fields(tradeoff: Tradeoff) -> dict[str, Any]:
    plans = [{"status": result.status, **plan_fields(result.plan)} for result in tradeoff.results]
    return {"complete": tradeoff.tried == tradeoff.limits, "status": tradeoff.status, "plans": plans}


def _answer_fields(question: Question, answer: Answer) -> dict[str, Any]:
    fields = {
        "name": answer.case.name,
        "changes": [change.as_dict() for change in answer.case.changes],
        "status": answer.status,
        **_brief(answer.plan),
        "reasons": answer.reasons,
        "fix": _fix_fields(answer.fix),
    }
    if question.asking in (Asking.WHICH, Asking.WATCH):
        fields |= _student_fields(answer.case.students)
    if question.is_by_likelihood:
        fields |= {"likelihood": None, "outside_hire": answer.case.is_hire}
        if answer.fit and not answer.case.is_hire:
            fields["likelihood"] = answer.fit.likelihood
    return fields


def _fix_fields(fix: Fix | None) -> dict[str, Any] | None:
    if fix is None:
        return None
    return {"summary": fix.summary, "changes": [change.as_dict() for change in fix.changes], **_brief(fix.plan)}


def _student_fields(students: Students | None) -> dict[str, int | None]:
    if students is None:
        return {"enrolled": None, "seats_elsewhere": None, "without_a_seat": None}
    return {
        "enrolled": students.enrolled,
        "seats_elsewhere": students.seats_elsewhere,
        "without_a_seat": students.without_a_seat,
    }


def _brief(plan: Plan | None) -> dict[str, Any]:
    """Without the assignment, which would repeat the whole term for every case."""
    fields = plan_fields(plan)
    del fields["assignment"]
    return fields
