"""Answer a question by trying each of its cases."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import partial
from threading import Event

from core.advice.effort import together
from core.advice.rankings.cases import CaseSolver
from core.advice.rankings.questions import Asking, Question
from core.advice.rankings.ranking import Ranking as Ranking
from core.advice.rankings.takers import rank_takers
from core.errors import Stopped
from core.solver.solve import solve


def rank(
    question: Question,
    *,
    prove_all: bool = False,
    stop: Event | None = None,
    on_update: Callable[[Ranking], None] | None = None,
) -> Ranking:
    """Each case gets the whole time limit. Setting `stop` returns those that are finished.

    Every case is solved, except in `who` under `practical`: there only the first few are, unless `prove_all` is set.
    """
    ranking = Ranking(question)
    with suppress(Stopped):
        for ranking in _rankings(question, prove_all, stop or Event()):
            if on_update:
                on_update(ranking)
    return ranking


def _rankings(question: Question, prove_all: bool, stop: Event) -> Iterator[Ranking]:
    """Each is fuller than the last."""
    if not question.cases or stop.is_set():
        return
    baseline = solve(question.situation, stop=stop)
    solver = CaseSolver(question, baseline, stop)
    ranking = Ranking(question, baseline=baseline.plan)
    if question.asking is Asking.WHO and question.situation.is_practical:
        yield from rank_takers(ranking, solver, prove_all, stop)
        return
    for answer in together([partial(solver.answer, case) for case in question.cases], stop):
        ranking = ranking.including([answer])
        yield ranking
