"""Rankings and the trade-off as rich renderables, for the app and the command line alike."""

from collections.abc import Iterator, Sequence

from rich.console import Group, RenderableType
from rich.table import Table
from rich.text import Text

from core.advice.answers import Answer, Ranking
from core.advice.phrases import alike, few
from core.advice.questions import sole_teachers
from core.advice.tradeoff import Tradeoff
from core.plan.plan import Plan
from core.scenario.situation import Situation
from core.text import amount, listing
from tui.text import QUIET, text

UNPROVEN = "* Time ran out: a better plan may exist."
_BAR = 36


def figure_headings(situation: Situation) -> tuple[str, ...]:
    """The measures by which the objective ranks plans, in its own order."""
    return ("Score" if situation.after.settings.objective == "balanced" else "Penalty", "Moves", "New preps")


def figures(plan: Plan | None, proven: bool = True) -> list[Text]:
    if plan is None:
        return [Text("")] * 3
    measures = plan.measures
    first = measures.score if plan.situation.after.settings.objective == "balanced" else measures.swap_penalty
    cells = (amount(first) + ("" if proven else "*"), measures.reassigned, measures.new_preps)
    return [Text(str(cell), justify="right") for cell in cells]


def is_proven(answer: Answer) -> bool:
    return answer.fix.proven if answer.fix else answer.status != "feasible"


def consequence(ranking: Ranking, answer: Answer) -> str:
    """What the case brings about, or what stands in its way."""
    if answer.fix:
        return answer.fix.summary
    if answer.plan is None:
        return why_not(answer)
    moves = listing((f"{section} to {taker}" for section, taker in ranking.displaced(answer)), most=3)
    if answer.case.name in ranking.question.situation.after.schedule.get(ranking.question.section, ()):
        return f"Keeps it; {moves}" if moves else "Keeps it"
    return moves or "Nothing else moves"


def why_not(answer: Answer) -> str:
    return " ".join(answer.reasons) or ("Time ran out." if answer.status == "timeout" else "There is no plan.")


def _table(*headings: str, right: Sequence[str] = ()) -> Table:
    table = Table(box=None, padding=(0, 2, 0, 0), pad_edge=False, header_style="bold", show_header=any(headings))
    for heading in headings:
        table.add_column(heading, justify="right" if heading in right else "left", overflow="fold")
    return table


def _name(answer: Answer) -> Text:
    return text(answer.case.name)


def _plans(ranking: Ranking, answers: list[Answer]) -> Table:
    measures = figure_headings(ranking.question.situation)
    detailed = any(answer.case.detail for answer in answers)
    table = _table(ranking.question.heading, *[""] * detailed, *measures, "What follows", right=measures)
    for column in table.columns[:-1]:
        column.no_wrap = True
    for answer in answers:
        about = [text(answer.case.detail, QUIET)] * detailed
        table.add_row(
            _name(answer), *about, *figures(answer.plan, is_proven(answer)), text(consequence(ranking, answer))
        )
    return table


def _by_reason(answers: list[Answer]) -> Iterator[tuple[str, list[Answer]]]:
    for reason in dict.fromkeys(map(why_not, answers)):
        yield reason, [answer for answer in answers if why_not(answer) == reason]


def _fixed(answers: list[Answer]) -> Iterator[RenderableType]:
    for reason, group in _by_reason(answers):
        table = _table("", "", "")
        table.columns[0].no_wrap = table.columns[1].no_wrap = True
        for answer in group:
            if answer.fix:
                moves = answer.fix.plan.measures.reassigned
                table.add_row(
                    Text.assemble("  ", _name(answer)),
                    text(f"{moves} move{'s' * (moves != 1)}", QUIET),
                    text(answer.fix.summary),
                )
        yield text(reason)
        yield table


def _barred(answers: list[Answer]) -> Iterator[Text]:
    for reason, group in _by_reason(answers):
        yield text(f"{listing(answer.case.name for answer in group)}: {reason}")


def ranking_report(ranking: Ranking) -> Group:
    """The cases that have a plan, those that need a fix, and those that cannot be."""
    question, answers = ranking.question, ranking.answers
    planned = [answer for answer in answers if answer.plan]
    fixed = [answer for answer in answers if answer.fix]
    barred = [answer for answer in answers if not answer.outcome]
    parts: list[list[RenderableType]] = []
    if planned:
        parts.append([_plans(ranking, planned), *[text(UNPROVEN, QUIET)] * (not all(map(is_proven, planned)))])
    if fixed:
        parts.append([text("No plan without a fix", "bold"), *_fixed(fixed)])
    if barred:
        parts.append([text("No plan", "bold"), *_barred(barred)])
    ordered = reversed(parts) if question.worst_first else parts
    return Group(
        text(question.title, "bold"), *map(text, question.notes), *(each for part in ordered for each in ("", *part))
    )


def sole_teachers_report(situation: Situation) -> Group:
    sole = sole_teachers(situation)
    if not sole:
        return Group(text("No course depends on one person."))
    table = _table("", "")
    for name, courses in alike(sole, sole.__getitem__):
        table.add_row(text(f"  {name}"), text(few(courses, most=len(courses))))
    return Group(text("Courses that only one person can teach", "bold"), table)


def chart_rows(tradeoff: Tradeoff) -> list[list[Text]]:
    """Moves, score, new preps and a bar that grows with the score."""
    scores = [plan.measures.score for plan in tradeoff.plans]
    rows = []
    for result, plan in zip(tradeoff.results, tradeoff.plans, strict=True):
        score, moves, preps = figures(plan, result.status == "optimal")
        part = (plan.measures.score - scores[0]) / ((scores[-1] - scores[0]) or 1)
        rows.append([moves, score, preps, Text("█" * (1 + round(part * (_BAR - 1))))])
    return rows


def chart_note(tradeoff: Tradeoff) -> str:
    if len(tradeoff.results) == 1 and tradeoff.tried == tradeoff.limits:
        return "There is nothing to trade: the plan with the fewest moves also has the best score."
    return "A number of moves that is not listed does no better than the row above it."


def tradeoff_report(tradeoff: Tradeoff) -> Group:
    headings = ("Moves", "Score", "New preps")
    table = _table(*headings, "", right=headings)
    for row in chart_rows(tradeoff):
        table.add_row(*row)
    unproven = [text(UNPROVEN, QUIET)] * any(result.status != "optimal" for result in tradeoff.results)
    return Group(text("The best score for each number of moves", "bold"), "", table, *unproven)
