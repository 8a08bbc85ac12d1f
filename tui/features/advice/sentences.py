"""A ranking's order, and what follows from each of its answers, in words."""

from core.advice.rankings.consequences import Consequences, Taking
from core.advice.rankings.questions import Asking, Question
from core.advice.rankings.ranking import Answer, Ranking
from core.plan.concessions import Concession
from core.text import count, listing, sentence
from tui.features.advice.figures import concessions_counted, which_is_better

_MOST_MOVES_NAMED = 3
_NOTHING = "Nothing else"


def order_in_words(question: Question) -> str:
    if question.is_by_likelihood:
        return "Likeliest first"
    if question.asking is Asking.WATCH:
        return "Emptiest first"
    better = which_is_better(question.situation)
    if question.asking is Asking.RISK:
        return f"Costliest first: {better}"
    return f"Best first: {better}"


def why_not(answer: Answer) -> str:
    if answer.reasons:
        return " ".join(answer.reasons)
    if answer.status == "timeout":
        return "Time ran out."
    return "There is no plan."


def about_a_taker(answer: Answer) -> str:
    if answer.fix:
        return sentence(f"Only with a fix: {answer.fix.summary}")
    return why_not(answer)


def what_else_would_move(ranking: Ranking, answer: Answer) -> str:
    """For `who`. The person's own overload and approval are in the reason already."""
    if answer.plan is None:
        return ""
    consequences = Consequences(ranking, answer)
    phrases = _named(consequences.moves, _MOST_MOVES_NAMED)
    for concession in consequences.concessions:
        if not _is_in_the_reason(concession, ranking.question, answer.case.name):
            phrases.append(_briefly(concession))
    words = "; ".join(phrases) or _NOTHING
    if not answer.proven:
        return f"{words} *"
    return words


def what_follows(ranking: Ranking, answer: Answer, brief: bool) -> str:
    if answer.fix:
        return f"Fix: {answer.fix.summary}"
    if answer.plan is None:
        if len(answer.reasons) > 1:
            return "No plan."
        return why_not(answer)

    consequences = Consequences(ranking, answer)
    question = ranking.question
    if not question.situation.is_practical:
        return _without_concessions(consequences) or _NOTHING
    if brief or question.asking is Asking.RISK:
        return _counted(consequences) or _NOTHING
    moves = _named(consequences.moves, _MOST_MOVES_NAMED)
    concessions = [_briefly(concession) for concession in consequences.concessions]
    return "; ".join([*moves, *concessions, *consequences.lost_work]) or _NOTHING


def _without_concessions(consequences: Consequences) -> str:
    question = consequences.ranking.question
    answer = consequences.answer
    assert answer.plan is not None
    others = [name for name in answer.plan.affected if name != answer.case.name]
    if question.asking is Asking.RISK and others:
        return f"Affects {count(len(others), 'other')}"

    moves = ", ".join(_named(consequences.moves, most=1))
    holders = question.situation.after.schedule.get(question.section, ())
    if answer.case.name not in holders:
        return moves
    if moves:
        return f"Keeps it; {moves}"
    return "Keeps it"


def _counted(consequences: Consequences) -> str:
    """`2 moves, 1 overload`."""
    phrases = []
    if consequences.moves:
        phrases.append(count(len(consequences.moves), "move"))
    if consequences.concessions:
        phrases.append(concessions_counted(consequences.concessions))
    if consequences.lost_work and not phrases:
        return "Less work"
    return ", ".join(phrases)


def _named(moves: list[Taking], most: int) -> list[str]:
    """`B to Ann` for each of the first few, and then `2 more`."""
    phrases = [f"{move.section} to {move.taker}" for move in moves[:most]]
    if len(moves) > most:
        phrases.append(f"{len(moves) - most} more")
    return phrases


def _briefly(concession: Concession) -> str:
    if concession.kind == "unapproved":
        return f"{concession.instructor} needs approval for {concession.course}"
    if concession.kind == "unstaffed":
        return f"{listing(concession.sections)} to an outside hire"
    return concession.summary.removesuffix(".")


def _is_in_the_reason(concession: Concession, question: Question, name: str) -> bool:
    if concession.instructor != name:
        return False
    if concession.kind == "unapproved":
        return question.section in concession.sections
    return concession.kind == "overload"
