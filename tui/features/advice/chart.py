"""The trade-off as a bar chart, for the app and the command line alike."""

from rich.console import RenderableType

from core.advice.tradeoff import Tradeoff, merit
from core.scenario.situation import Situation
from tui.features.advice.figures import UNPROVEN, concessions_counted, figures
from tui.rendering.tables import Row, heading_row, note, table

NO_CHART = {
    "infeasible": "There is no plan to chart. Solve to see why, and what would work.",
    "timeout": "Time ran out before any plan was found. There may still be one: allow more time.",
}
_LONGEST_BAR = 36


def chart_title(situation: Situation) -> str:
    return f"{_sought(situation)} for each number of moves"


def chart_headings(situation: Situation) -> tuple[str, ...]:
    if situation.is_practical:
        return "Moves", "Cost", "Preps", "Concessions"
    return "Moves", "Score", "Preps", ""


def chart_rows(tradeoff: Tradeoff) -> list[Row]:
    """A row for each result, with a bar that grows with the score, or with the concessions that it needs."""
    rows = []
    for result, plan in zip(tradeoff.results, tradeoff.plans, strict=True):
        first, moves, preps = figures(plan, result.status == "optimal")
        last = _bar(merit(plan), tradeoff)
        if plan.situation.is_practical:
            last = concessions_counted(plan.concessions) or "none"
        rows.append(Row((moves, first, preps, last), result, moves))
    return rows


def chart_note(tradeoff: Tradeoff) -> str:
    if tradeoff.tried < tradeoff.limits:
        return f"Stopped after {tradeoff.tried} of {tradeoff.limits}."
    if any(result.status != "optimal" for result in tradeoff.results):
        return UNPROVEN
    if len(tradeoff.results) == 1:
        return f"Nothing to trade: the plan with the fewest moves also has {_sought(tradeoff.plans[0].situation)}."
    return "A number of moves that is not listed does no better than the row above it."


def chart_report(situation: Situation, tradeoff: Tradeoff) -> RenderableType:
    title = note(chart_title(situation).capitalize(), "bold")
    return table([title, note(), heading_row(*chart_headings(situation)), *chart_rows(tradeoff)])


def _sought(situation: Situation) -> str:
    if situation.is_practical:
        return "the lowest cost"
    return "the best score"


def _bar(score: float, tradeoff: Tradeoff) -> str:
    lowest, highest = merit(tradeoff.plans[0]), merit(tradeoff.plans[-1])
    if lowest == highest:
        return "█"
    part = (score - lowest) / (highest - lowest)
    return "█" * (1 + round(part * (_LONGEST_BAR - 1)))
