"""Advice as the JSON that programs read."""

from typing import Any

from core.advice.answers import Answer, Ranking
from core.advice.tradeoff import Tradeoff
from core.plan.document import plan_fields
from core.plan.plan import Plan


def _brief(plan: Plan | None) -> dict[str, Any]:
    """Without the assignment, which would repeat the whole term for every case."""
    return {name: value for name, value in plan_fields(plan).items() if name != "assignment"}


def _answer_fields(answer: Answer) -> dict[str, Any]:
    fix = answer.fix and {
        "summary": answer.fix.summary,
        "changes": [change.as_dict() for change in answer.fix.changes],
        **_brief(answer.fix.plan),
    }
    return {
        "name": answer.case.name,
        "changes": [change.as_dict() for change in answer.case.changes],
        "status": answer.status,
        **_brief(answer.plan),
        "reasons": answer.reasons,
        "fix": fix,
    }


def ranking_fields(ranking: Ranking) -> dict[str, Any]:
    return {"complete": ranking.complete, "ranking": [_answer_fields(answer) for answer in ranking.answers]}


def tradeoff_fields(tradeoff: Tradeoff) -> dict[str, Any]:
    plans = [{"status": result.status, **plan_fields(result.plan)} for result in tradeoff.results]
    return {"complete": tradeoff.tried == tradeoff.limits, "status": tradeoff.status, "plans": plans}
