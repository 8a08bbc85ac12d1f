"""The figures by which plans are compared, as the columns of a table."""

from collections import Counter
from collections.abc import Iterable

from core.plan.concessions import Concession
from core.plan.plan import Plan
from core.scenario.situation import Situation
from core.text import amount, count

UNPROVEN = "* Time ran out: a better plan may exist."
LEGEND = (
    "Cost adds up the prices of a plan's moves and concessions. Score is the gain in teaching times less the swap "
    "penalty, so 0 means that the two cancel out. Moves are sections that change hands; staffing an open section is "
    "not one. Preps are courses new to someone."
)
_FIRST_HEADINGS = {"balanced": "Score", "minimal": "Penalty", "practical": "Cost"}
_BETTER = {"balanced": "a higher score", "minimal": "a lower penalty", "practical": "a lower cost"}
_CONCESSIONS = {"unstaffed": "hire", "overload": "overload", "underload": "underload", "unapproved": "approval"}


def figure_headings(situation: Situation) -> tuple[str, ...]:
    """The measures by which the objective ranks plans, in its own order."""
    return _FIRST_HEADINGS[situation.after.settings.objective], "Moves", "Preps"


def which_is_better(situation: Situation) -> str:
    return f"{_BETTER[situation.after.settings.objective]} is better"


def figures(plan: Plan | None, proven: bool = True) -> tuple[str, ...]:
    """Right-aligned under `figure_headings`."""
    if plan is None:
        return "", "", ""
    measures = plan.measures
    first = _first_figure(plan)
    if not proven:
        first = f"*{first.strip()}"
    cells = (first, str(measures.reassigned), str(measures.new_preps))
    headings = figure_headings(plan.situation)
    return tuple(cell.rjust(len(heading)) for cell, heading in zip(cells, headings, strict=True))


def _first_figure(plan: Plan) -> str:
    if plan.situation.is_practical:
        return f"{plan.measures.cost:5.2f}"  # Costs are seldom whole, and so their points line up.
    if plan.situation.after.settings.objective == "minimal":
        return amount(plan.measures.swap_penalty)
    return amount(plan.measures.score)


def concessions_counted(concessions: Iterable[Concession]) -> str:
    """`1 hire, 2 overloads`; nothing if there are none."""
    counts = Counter(concession.kind for concession in concessions)
    return ", ".join(count(counts[kind], noun) for kind, noun in _CONCESSIONS.items() if counts[kind])
