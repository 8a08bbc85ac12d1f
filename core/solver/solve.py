"""Solve a situation, and check the answer before anyone sees it."""

from collections.abc import Callable, Collection, Iterable
from math import ceil
from threading import Event
from time import monotonic

from core.errors import SolverError, Stopped
from core.model.building import build_problem
from core.plan.breaches import breaches
from core.plan.plan import Plan, Result, Status
from core.scenario.situation import Situation
from core.solver.processes import Overdue, worker
from core.solver.progress import Progress
from core.text import listing, number

DEFAULT_TIME_LIMIT = 300.0
_GRACE_SECONDS = 0.5
_MEASURES = {
    "score": "the score",
    "swap_penalty": "the swap penalty",
    "reassigned": "the number of sections reassigned",
    "preference_change": "the preference total",
    "new_preps": "the number of new preps",
}


def solve(
    situation: Situation,
    *,
    max_moves: int | None = None,
    not_all: Iterable[Collection[tuple[str, str]]] = (),
    stop: Event | None = None,
    on_plan: Callable[[Result], None] | None = None,
) -> Result:
    """The best plan under the situation's own objective and time limit. Any thread may call this.

    `not_all` lists sets of (section, person) that the plan may not hold in full. `on_plan` is given each better plan
    on the way. Setting `stop` returns the best plan yet as `feasible`, or raises Stopped if there is none.
    """
    settings = situation.after.settings
    limit = settings.time_limit or DEFAULT_TIME_LIMIT
    best, plan, checked = Progress(), None, None

    def result() -> Result:
        nonlocal plan, checked
        if best.takers is not None and best.takers != checked:
            latest, checked = _checked(Plan(situation, problem.assignment(best.takers)), max_moves), best.takers
            # A stand-in may be better than the first plans of the search itself.
            plan = min(latest, plan or latest, key=lambda each: each.measures.rank(settings.objective))
        status: Status = ("optimal" if plan else "infeasible") if best.finished else ("feasible" if plan else "timeout")
        proven = _proven(best) if status == "feasible" else ""
        return Result(status, situation, settings.objective, plan, monotonic() - started, proven, max_moves)

    def on_news(news: Progress) -> None:
        nonlocal best
        best = news
        if on_plan and news.takers is not None:
            on_plan(result())

    with worker(stop) as solver:
        started = monotonic()
        problem = build_problem(situation, max_moves, not_all)
        task = ("core.solver.search:search", problem, settings.objective, started + limit - monotonic())
        try:
            best = solver.run(*task, deadline=started + limit + _GRACE_SECONDS, stop=stop, on_news=on_news)
        except Overdue:
            pass
        except Stopped:
            if best.takers is None:
                raise
    return result()


def _checked(plan: Plan, max_moves: int | None) -> Plan:
    faults = [breach.message for breach in breaches(plan.situation, plan.assignment)]
    if max_moves is not None and plan.measures.reassigned > max_moves:
        faults.append("Too many sections change hands.")
    if faults:
        raise SolverError(f"The solver's answer failed restaff's own check, so it is not shown. {faults[0]}")
    return plan


def _proven(progress: Progress) -> str:
    """What is known about a plan that may not be the best."""
    said = []
    if progress.proven:
        said.append(f"No plan does better on {listing(_MEASURES[name] for name in progress.proven)}.")
    if progress.within and progress.within[1]:
        name, gap = progress.within
        opening = f"Given that, {_MEASURES[name]}" if said else f"This plan keeps every rule, and {_MEASURES[name]}"
        said.append(f"{opening} is within {number(ceil(round(gap * 100, 6)) / 100)} of the best possible.")
    else:
        said.append("The tie-breaks are unproven." if said else "This plan keeps every rule; a better one may exist.")
    return " ".join(said)
