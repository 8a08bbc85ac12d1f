"""A ranking as the command line prints it."""

from dataclasses import dataclass
from itertools import groupby

from rich.console import Console, ConsoleOptions, Group, RenderableType, RenderResult

from core.advice.phrases import alike
from core.advice.rankings.questions import Asking
from core.advice.rankings.ranking import Answer, Ranking
from core.advice.rankings.sole_teachers import sole_teachers
from core.plan.headline import headline
from core.text import count, listing
from tui.features.advice.columns import RankingColumn, columns_of, laid_out
from tui.features.advice.figures import UNPROVEN, which_is_better
from tui.features.advice.sentences import why_not
from tui.features.advice.sole_teachers import sole_teacher_table
from tui.rendering.tables import Row, column_sizes, heading_row, note, table, total_width
from tui.rendering.text import QUIET

_INDENT = "    "
_ROOM_FOR_WORDS = 28  # The least in which the last column can be read.
_A_SIMPLE_TRADE = "* This works, but a longer trade may ask less of people. --prove finds the best for every row."


@dataclass(frozen=True)
class RankingReport:
    """The cases that have a plan, those that need a fix, and those that cannot be. For `risk`, the worst are first."""

    ranking: Ranking

    def __rich_console__(self, console: Console, options: ConsoleOptions) -> RenderResult:
        yield _report(self.ranking, options.max_width)


def _report(ranking: Ranking, width: int) -> RenderableType:
    question = ranking.question
    title = [note(question.title, "bold"), *map(note, question.notes)]
    parts = [_with_a_plan(ranking, width), _with_a_fix(ranking), _without(ranking)]
    if question.asking is Asking.RISK:
        parts.reverse()
        parts.append(sole_teacher_table(question.situation, sole_teachers(question.situation)))
    return Group(table(title), *(table([note(), *rows]) for rows in parts if rows))


def _with_a_plan(ranking: Ranking, width: int) -> list[Row]:
    answers = [answer for answer in ranking.answers if answer.plan]
    if not answers:
        return []
    columns = columns_of(ranking)
    headings, rows = laid_out(columns, answers)
    rows.insert(0, heading_row(*headings))
    *sizes, last = column_sizes(rows)
    if total_width([*sizes, min(last, _ROOM_FOR_WORDS)]) > width:
        rows = _on_two_lines(columns, answers)
    return rows + [note(words, QUIET) for words in _footnotes(ranking, answers)]


def _on_two_lines(columns: list[RankingColumn], answers: list[Answer]) -> list[Row]:
    headings, firsts = laid_out([column for column in columns if not column.is_aside], answers)
    rows = [heading_row(*headings), note(columns[-1].heading, "bold", _INDENT)]
    for answer, first in zip(answers, firsts, strict=True):
        asides = [column.cell(answer) for column in columns if column.is_aside]
        rows += [first, note(" · ".join(asides), QUIET, _INDENT)]
    return rows


def _footnotes(ranking: Ranking, answers: list[Answer]) -> list[str]:
    question = ranking.question
    notes = []
    if question.is_by_likelihood:
        notes.append("Likeliest first.")
    elif question.situation.is_practical:
        notes.append("Cost adds up the prices of the moves and concessions: the lower, the better.")
    else:
        notes.append(f"Moves are sections that change hands; {which_is_better(question.situation)}.")
    baseline = ranking.baseline
    if question.situation.is_practical and baseline and (baseline.added or baseline.concessions):
        notes.append(f"Left out, as the best plan has it anyway: {headline(baseline)}")
    if any(answer.case.students for answer in answers):
        notes.append("Other seats are those free in the course's other sections.")
    if any(answer.case.students and answer.case.students.cross_listed for answer in answers):
        notes.append('Students "of" a number share one class with a cross-listed section.')
    unproven = [answer for answer in answers if not answer.proven]
    if any(not answer.solved for answer in unproven):
        notes.append(_A_SIMPLE_TRADE)
    elif unproven:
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
