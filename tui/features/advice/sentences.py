"""A ranking's order, and what follows from each of its answers, in words."""

from core.advice.rankings.consequences import Consequences, LessWork, Taking
from core.advice.rankings.questions import Asking, Question
from core.advice.rankings.ranking import Answer, Ranking
from core.plan.concessions import Concession
from core.scenario.words import load_words
from core.term.records import Records
from core.text import count, listing, sentence
from tui.features.advice.figures import concessions_counted, which_is_better

_MOST_MOVES_NAMED = 3
_NOTHING = "Nothing else"


def order_in_words(question: Question) -> str:
    if question.is_by_likelihood:
        return "Likeliest first"
    if question.asking is Asking.WATCH:
        return "Emptiest first"
    if question.asking is Asking.WHICH and question.situation.is_practical:
        return "Least upheaval first, and then the emptiest"
    if question.asking is Asking.RISK and question.situation.is_practical:
        return "Costliest first"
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


def further_moves(ranking: Ranking, answer: Answer) -> str:
    """For `who`, in a word or two. In a trade, the holder gets one of the person's sections in return."""
    if answer.outcome is None:
        return ""
    moves = Consequences(ranking, answer).moves
    if not moves:
        return ""
    published = ranking.question.situation.after.schedule
    goes_to_the_holder = moves[0].taker in published[ranking.question.section]
    if len(moves) == 1 and goes_to_the_holder and answer.case.name in published[moves[0].section]:
        return "a trade"
    return count(len(moves), "move")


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
    if question.asking is Asking.RISK:
        return _counted(consequences) or _NOTHING
    if brief:
        return _for_the_holder(consequences) or _counted(consequences) or _NOTHING
    moves = _named(consequences.moves, _MOST_MOVES_NAMED)
    concessions = [_briefly(concession) for concession in consequences.concessions]
    records = question.situation.whole
    lost_work = [f"{each.instructor} {_drops(records, each)}" for each in consequences.lost_work]
    return "; ".join([*moves, *concessions, *lost_work]) or _NOTHING


def _for_the_holder(consequences: Consequences) -> str:
    """If a cancellation touches only the person whom the row names, what it does to them."""
    section = consequences.answer.case.section
    if section is None or len(section.holders) > 1 or consequences.moves:
        return ""
    records = consequences.ranking.question.situation.whole
    concessions, lost_work = consequences.concessions, consequences.lost_work
    touched = [each.instructor for each in concessions] + [each.instructor for each in lost_work]
    if touched != list(section.holders):
        return ""
    if lost_work:
        return _drops(records, lost_work[0]).capitalize()
    if concessions[0].kind == "underload":
        return f"{load_words(records, concessions[0].amount)} short"
    return ""


def _drops(records: Records, less: LessWork) -> str:
    if less.load_left > 0:
        return f"drops to {load_words(records, less.load_left)}"
    return "has no class left"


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
        return "Less work for someone"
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
