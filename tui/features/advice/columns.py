"""The columns of a ranking, for the app and the command line alike."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple

from core.advice.rankings.questions import Asking, holders_in_words
from core.advice.rankings.ranking import Answer, Ranking
from tui.features.advice.figures import figure_headings, figures
from tui.features.advice.sentences import about_a_taker, further_moves, what_else_would_move, what_follows
from tui.rendering.tables import Row
from tui.rendering.text import QUIET

_FIRST_HEADINGS = {Asking.WHICH: "Section", Asking.WATCH: "Section", Asking.WHEN: "Time"}


class RankingColumn(NamedTuple):
    heading: str
    cell: Callable[[Answer], str]
    style: str = ""
    is_figure: bool = False  # It is aligned on the right.
    is_aside: bool = False  # In a narrow table it goes on a line of its own, below the others.


class RankingTable(NamedTuple):
    headings: tuple[str, ...]
    rows: list[Row]


def columns_of(ranking: Ranking, brief: bool = False) -> list[RankingColumn]:
    """`brief` is for a narrow list, beside which the chosen row is shown in full."""
    question = ranking.question
    first = RankingColumn(_FIRST_HEADINGS.get(question.asking, "Instructor"), lambda answer: answer.case.name)
    if question.is_by_likelihood:
        return [first, *_taker_columns(ranking, brief)]

    has_students = any(case.students for case in question.cases)
    is_crowded = brief and has_students
    columns = [first]
    if question.asking in (Asking.WHICH, Asking.WATCH):
        columns.append(RankingColumn("", _holders, QUIET))
        if not is_crowded:
            columns.append(RankingColumn("", _meets, QUIET, is_aside=True))
    if has_students:
        columns.append(RankingColumn("Students", _enrolled, is_figure=True))
        columns.append(RankingColumn("Other seats", _other_seats))

    measures = _figure_columns(ranking)
    if question.situation.is_practical or is_crowded:  # Under `practical`, the last column says the rest in words.
        measures = measures[:1]
    if is_crowded and (question.situation.is_practical or question.asking is Asking.WATCH):
        measures = []
    follows = RankingColumn("What follows", partial(what_follows, ranking, brief=brief), is_aside=True)
    return [*columns, *measures, follows]


def laid_out(columns: Sequence[RankingColumn], answers: Sequence[Answer]) -> RankingTable:
    """A row for each answer. Those with no plan are dimmed."""
    by_column = [_heading_and_cells(column, answers) for column in columns]
    headings, *lines = zip(*by_column, strict=True)
    styles = tuple(column.style for column in columns)
    rows = []
    for answer, cells in zip(answers, lines, strict=True):
        row = Row(cells, answer, answer.case.name, styles=styles)
        if not answer.outcome:
            row.style = QUIET
        rows.append(row)
    return RankingTable(headings, rows)


def _heading_and_cells(column: RankingColumn, answers: Sequence[Answer]) -> list[str]:
    cells = [column.heading, *map(column.cell, answers)]
    if not column.is_figure:
        return cells
    width = max(map(len, cells))
    return [cell.rjust(width) for cell in cells]


def _taker_columns(ranking: Ranking, brief: bool) -> list[RankingColumn]:
    why = RankingColumn("Why", about_a_taker)
    if brief:
        return [why, RankingColumn("Also", partial(further_moves, ranking))]
    return [why, RankingColumn("What else would move", partial(what_else_would_move, ranking), is_aside=True)]


def _figure_columns(ranking: Ranking) -> list[RankingColumn]:
    def figure(place: int, answer: Answer) -> str:
        return figures(answer.outcome, answer.proven)[place]

    headings = figure_headings(ranking.question.situation)
    return [RankingColumn(heading, partial(figure, place), is_figure=True) for place, heading in enumerate(headings)]


def _holders(answer: Answer) -> str:
    assert answer.case.section is not None
    return holders_in_words(answer.case.section)


def _meets(answer: Answer) -> str:
    assert answer.case.section is not None
    return answer.case.section.meets.label


def _enrolled(answer: Answer) -> str:
    """`3 of 28` if it is cross-listed: the class is not as empty as the section."""
    students = answer.case.students
    if students is None:
        return ""
    if students.cross_listed:
        return f"{students.enrolled} of {students.in_the_class}"
    return str(students.enrolled)


def _other_seats(answer: Answer) -> str:
    students = answer.case.students
    if students is None:
        return ""
    if students.other_sections == 0:
        return "no others"
    if students.seats_elsewhere is None:
        return "not known"
    if students.without_a_seat:
        return f"{students.without_a_seat} too few"
    return f"{students.seats_elsewhere} free"
