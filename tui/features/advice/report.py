"""A ranking as the command line prints it."""

from itertools import groupby

from rich.console import Group

from core.advice.phrases import alike
from core.advice.rankings.questions import Asking
from core.advice.rankings.ranking import Answer, Ranking
from core.text import count, listing
from tui.features.advice.figures import UNPROVEN, which_is_better
from tui.features.advice.rows import RankingTable, is_by_likelihood, sole_teacher_rows, why_not
from tui.rendering.tables import Row, heading_row, note, table
from tui.rendering.text import QUIET


def ranking_report(ranking: Ranking) -> Group:
    """The cases that have a plan, those that need a fix, and those that cannot be. For `risk`, the worst are first."""
    question = ranking.question
    title = [note(question.title, "bold"), *map(note, question.notes)]
    parts = [_with_a_plan(ranking), _with_a_fix(ranking), _without(ranking)]
    if question.asking is Asking.RISK:
        parts.reverse()
        parts.append(sole_teacher_rows(question.situation))
    return Group(table(title), *(table([note(), *rows]) for rows in parts if rows))


def _with_a_plan(ranking: Ranking) -> list[Row]:
    answers = [answer for answer in ranking.answers if answer.plan]
    if not answers:
        return []
    columns = RankingTable(ranking)
    rows = [heading_row(*columns.headings()), *map(columns.row, answers)]
    return rows + [note(words, QUIET) for words in _footnotes(ranking, answers)]


def _footnotes(ranking: Ranking, answers: list[Answer]) -> list[str]:
    if is_by_likelihood(ranking.question):
        if all(answer.proven for answer in answers):
            return ["Likeliest first. Each row has its cheapest plan."]
        return [
            "Likeliest first. Every row's plan works; further down, a longer trade may cost less (--prove finds it)."
        ]
    notes = [f"Moves are sections that change hands; {which_is_better(ranking.question.situation)}."]
    if any(answer.case.students for answer in answers):
        notes.append("Other seats are those free in the course's other sections.")
    if not all(answer.proven for answer in answers):
        notes.append(UNPROVEN)
    return notes


def _with_a_fix(ranking: Ranking) -> list[Row]:
    """Each run of rows is followed by the reason that they share."""
    answers = [answer for answer in ranking.answers if answer.fix]
    if not answers:
        return []
    rows = [note("No plan without a fix", "bold")]
    for reason, run in groupby(answers, why_not):
        rows += map(_fix_row, run)
        rows.append(note(reason, QUIET, "  Why: "))
    return rows


def _fix_row(answer: Answer) -> Row:
    assert answer.fix is not None
    students = ""
    if answer.case.students:
        students = count(answer.case.students.enrolled, "student")
    return Row((answer.case.name, students, count(answer.fix.plan.measures.reassigned, "move"), answer.fix.summary))


def _without(ranking: Ranking) -> list[Row]:
    reasons = {answer.case.name: why_not(answer) for answer in ranking.answers if not answer.outcome}
    if not reasons:
        return []
    rows = [note("Not possible", "bold")]
    for reason, names in alike(reasons, reasons.__getitem__):
        rows.append(note(listing(names), prefix="· "))
        rows.append(note(reason, QUIET, "  Why: "))
    return rows
