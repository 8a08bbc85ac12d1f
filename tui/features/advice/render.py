"""Rankings and the trade-off as rows of text, for the app and the command line alike."""

from collections.abc import Iterator
from itertools import groupby

from rich.console import Group, RenderableType

from core.advice.answers import Answer, Ranking
from core.advice.phrases import alike
from core.advice.questions import sole_teachers
from core.advice.tradeoff import Tradeoff
from core.plan.plan import Plan
from core.scenario.situation import Situation
from core.text import amount, count, listing
from tui.rendering.tables import Row, note, table
from tui.rendering.text import QUIET

UNPROVEN = "* Time ran out: a better plan may exist."
LEGEND = (
    "Score is the gain in teaching times less the swap penalty, so 0 means that the two cancel out. Moves are "
    "sections that change hands; staffing an open section is not one. Preps are courses new to someone."
)
CHART_HEADINGS = ("Moves", "Score", "Preps", "")
NO_CHART = {
    "infeasible": "There is no plan to chart. Solve to see why, and what would work.",
    "timeout": "Time ran out before any plan was found. There may still be one: allow more time.",
}
_BAR = 36


def figure_headings(situation: Situation) -> tuple[str, ...]:
    """The measures by which the objective ranks plans, in its own order."""
    return ("Score" if situation.after.settings.objective == "balanced" else "Penalty", "Moves", "Preps")


def which_is_better(situation: Situation) -> str:
    return "a higher score is better" if figure_headings(situation)[0] == "Score" else "a lower penalty is better"


def figures(plan: Plan | None, proven: bool = True) -> tuple[str, ...]:
    """Right-aligned under `figure_headings`."""
    if plan is None:
        return "", "", ""
    measures = plan.measures
    heading = figure_headings(plan.situation)[0]
    first = amount(measures.score if heading == "Score" else measures.swap_penalty)
    return f"{'' if proven else '*'}{first}".rjust(len(heading)), f"{measures.reassigned:5}", f"{measures.new_preps:5}"


def why_not(answer: Answer) -> str:
    return " ".join(answer.reasons) or ("Time ran out." if answer.status == "timeout" else "There is no plan.")


def _consequence(ranking: Ranking, answer: Answer) -> str:
    if answer.fix:
        return f"Fix: {answer.fix.summary}"
    if answer.plan is None:
        return why_not(answer) if len(answer.reasons) < 2 else "No plan."
    displaced = ranking.displaced(answer)
    if ranking.question.worst_first:
        others = [name for name in answer.plan.affected if name != answer.case.name]
        return f"Affects {count(len(others), 'other')}" if others else "Nothing else"
    moves = ", ".join(f"{section} to {taker}" for section, taker in displaced[:1])
    moves += f", {len(displaced) - 1} more" * (len(displaced) > 1)
    if answer.case.name in ranking.question.situation.after.schedule.get(ranking.question.section, ()):
        return f"Keeps it; {moves}" if moves else "Keeps it"
    return moves or "Nothing else"


def ranking_headings(ranking: Ranking) -> tuple[str, ...]:
    return ranking.question.heading, "", "", *figure_headings(ranking.question.situation), "What follows"


def answer_row(ranking: Ranking, answer: Answer) -> Row:
    case = answer.case
    cells = case.name, *case.details, *figures(answer.outcome, answer.proven), _consequence(ranking, answer)
    return Row(cells, answer, case.name, "" if answer.outcome else QUIET, ("", QUIET, QUIET))


def sole_teacher_rows(situation: Situation) -> Iterator[Row]:
    sole = sole_teachers(situation)
    yield from (note(f"Only {name} can teach {listing(courses)}.") for name, courses in alike(sole, sole.get))
    if not sole:
        yield note("No course depends on one person.")


def _with_a_plan(ranking: Ranking) -> Iterator[Row]:
    if answers := [answer for answer in ranking.answers if answer.plan]:
        yield from (note(), Row(ranking_headings(ranking), style="bold"))
        yield from (answer_row(ranking, answer) for answer in answers)
        yield note(f"Moves are sections that change hands; {which_is_better(ranking.question.situation)}.", QUIET)
        if not all(answer.proven for answer in answers):
            yield note(UNPROVEN, QUIET)


def _with_a_fix(ranking: Ranking) -> Iterator[Row]:
    """Each run of rows is followed by the reason that they share."""
    if fixed := [(answer, answer.fix) for answer in ranking.answers if answer.fix]:
        yield from (note(), note("No plan without a fix", "bold"))
    for reason, run in groupby(fixed, lambda each: why_not(each[0])):
        for answer, fix in run:
            yield Row((answer.case.name, count(fix.plan.measures.reassigned, "move"), fix.summary))
        yield note(reason, QUIET, "  Why: ")


def _without(ranking: Ranking) -> Iterator[Row]:
    barred = {answer.case.name: why_not(answer) for answer in ranking.answers if not answer.outcome}
    if barred:
        yield from (note(), note("Not possible", "bold"))
    for reason, names in alike(barred, barred.__getitem__):
        yield from (note(listing(names), prefix="· "), note(reason, QUIET, "  Why: "))


def ranking_report(ranking: Ranking) -> Group:
    """The cases that have a plan, those that need a fix, and those that cannot be."""
    question = ranking.question
    parts = [table(part(ranking)) for part in (_with_a_plan, _with_a_fix, _without)]
    title = table([note(question.title, "bold"), *map(note, question.notes)])
    return Group(title, *(reversed(parts) if question.worst_first else parts))


def chart_rows(tradeoff: Tradeoff) -> Iterator[Row]:
    """A row for each result, with a bar that grows with the score."""
    scores = [plan.measures.score for plan in tradeoff.plans]
    for result, plan in zip(tradeoff.results, tradeoff.plans, strict=True):
        score, moves, preps = figures(plan, result.status == "optimal")
        part = (plan.measures.score - scores[0]) / ((scores[-1] - scores[0]) or 1)
        yield Row((moves, score, preps, "█" * (1 + round(part * (_BAR - 1)))), result, moves)


def chart_note(tradeoff: Tradeoff) -> str:
    if tradeoff.tried < tradeoff.limits:
        return f"Stopped after {tradeoff.tried} of {tradeoff.limits}."
    if any(result.status != "optimal" for result in tradeoff.results):
        return UNPROVEN
    if len(tradeoff.results) == 1:
        return "Nothing to trade: the plan with the fewest moves also has the best score."
    return "A number of moves that is not listed does no better than the row above it."


def tradeoff_report(tradeoff: Tradeoff) -> RenderableType:
    title = note("The best score for each number of moves", "bold")
    return table([title, note(), Row(CHART_HEADINGS, style="bold"), *chart_rows(tradeoff)])
