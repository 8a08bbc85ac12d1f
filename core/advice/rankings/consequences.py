"""What one case of a question brings about, leaving out what the best plan does anyway."""

from dataclasses import dataclass
from typing import NamedTuple

from core.advice.alternatives import newcomers
from core.advice.rankings.ranking import Answer, Ranking
from core.plan.concessions import Concession
from core.plan.plan import Plan
from core.text import natural


class Taking(NamedTuple):
    section: str
    taker: str


class LessWork(NamedTuple):
    instructor: str
    load_left: float


@dataclass(frozen=True)
class Consequences:
    """Of an answer that has a plan, be it with a fix."""

    ranking: Ranking
    answer: Answer

    @property
    def _plan(self) -> Plan:
        assert self.answer.outcome is not None
        return self.answer.outcome

    @property
    def moves(self) -> list[Taking]:
        """Besides the one that is asked about. The person's own sections come first."""
        name = self.answer.case.name
        question = self.ranking.question
        moves = newcomers(self._plan) - {(id, name) for id in question.going_together}
        if self.ranking.baseline:
            moves -= newcomers(self.ranking.baseline)
        published = question.situation.before.schedule

        def order(move: Taking) -> tuple[object, ...]:
            was_theirs = name in published.get(move.section, ())
            return move.section != question.section, not was_theirs, natural(move.section), move.taker

        return sorted((Taking(*move) for move in moves), key=order)

    @property
    def concessions(self) -> list[Concession]:
        anyway = set()
        if self.ranking.baseline:
            anyway = {concession.summary for concession in self.ranking.baseline.concessions}
        return [concession for concession in self._plan.concessions if concession.summary not in anyway]

    @property
    def lost_work(self) -> list[LessWork]:
        """Each person who teaches less, but stays within their contract. It may well mean less pay."""
        situation = self._plan.situation
        under_contract = {each.instructor for each in self._plan.concessions if each.kind == "underload"}
        anyway = _work_lost(self.ranking.baseline)
        found = []
        for name, lost in _work_lost(self._plan).items():
            if name not in under_contract and lost > anyway.get(name, 0):
                found.append(LessWork(name, round(situation.work_at_stake(name) - lost, 2)))
        return sorted(found, key=lambda each: natural(each.instructor))


def _work_lost(plan: Plan | None) -> dict[str, float]:
    if plan is None:
        return {}
    return {charge.instructor: charge.amount for charge in plan.charges if charge.key == "lost_work"}
