"""Answer a question by trying each of its cases."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import partial
from threading import Event

from core.advice.effort import together
from core.advice.rankings.cases import CaseSolver, with_its_baseline
from core.advice.rankings.questions import Question
from core.advice.rankings.ranking import Answer, Ranking
from core.advice.rankings.takers import Takers, rank_takers
from core.errors import Stopped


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


def with_one_solved(ranking: Ranking, answer: Answer, stop: Event) -> Ranking:
    """The ranking, once the solver has seen an answer that was only a simple trade. The order stays as it is."""
    try:
        solved = CaseSolver(ranking, stop).answer(answer.case)
    except Stopped:
        return ranking
    return ranking.including([Takers(ranking).improved(answer, solved)])


def _rankings(question: Question, prove_all: bool, stop: Event) -> Iterator[Ranking]:
    """Each is fuller than the last."""
    if not question.cases or stop.is_set():
        return
    if question.is_by_likelihood:
        yield from rank_takers(question, prove_all, stop)
        return
    ranking = with_its_baseline(question, stop)
    solver = CaseSolver(ranking, stop)
    jobs = [partial(solver.answer, case) for case in question.cases]
    for answer in together(jobs, stop):
        ranking = ranking.including([answer])
        yield ranking
