"""The public functions. They take and give plain data, in the shapes of the scenario file and of the JSON."""

from collections.abc import Iterable, Mapping
from os import PathLike
from typing import Any

import polars as pl

from core.advice.alternatives import Alternatives
from core.advice.alternatives import alternatives as next_best
from core.advice.diagnosis import Diagnosis, diagnose
from core.errors import InputError
from core.plan.document import plan_fields
from core.plan.plan import Result, Swap
from core.scenario import storage
from core.scenario.replay import replay_strictly
from core.solver import solve as solver
from core.solver.attempt import ENGINES
from core.term.term import Term, load_term
from core.term.values import read_objective, read_seconds
from core.text import listing

__all__ = ["advice_on", "load_scenario", "load_term", "result_fields", "solve", "swap_table"]

CUT_SHORT = "Time ran out on the alternatives. There may be more."


def load_scenario(file: str | PathLike[str]) -> list[dict[str, Any]]:
    """A scenario file's changes. Raises InputError with every fault."""
    return [change.as_dict() for change in storage.load_scenario(file)]


def solve(
    term: Term,
    changes: Iterable[Mapping[str, Any]] = (),
    *,
    objective: str | None = None,
    max_moves: int | None = None,
    alternatives: int = 0,
    time_limit: float | None = None,
    engine: str = "tuned",
) -> dict[str, Any]:
    """What `restaff solve --format json` prints. Raises InputError for a bad change, SolverError for a crash."""
    try:
        goal = None if objective is None else read_objective(objective)
        limit = None if time_limit is None else read_seconds(str(time_limit))
    except ValueError as error:
        raise InputError(str(error)) from None
    if min(max_moves or 0, alternatives) < 0:
        raise InputError("max_moves and alternatives cannot be negative.")
    if engine not in ENGINES:
        raise InputError(f"The engine must be {listing(ENGINES, 'or')}, not '{engine}'.")
    scenario = {"change": [dict(each) for each in changes]}
    situation = replay_strictly(term.records, storage.changes_in(scenario, file=""))
    result = solver.solve(situation.solved_with(goal, limit), max_moves=max_moves, engine=engine)
    return result_fields(result, *advice_on(result, alternatives))


def swap_table(result: Mapping[str, Any]) -> pl.DataFrame:
    """A result's, or an alternative's, removed and added sections as one table."""
    rows = []
    for side in ("removed", "added"):
        rows += [{"side": side} | swap for swap in result[side]]
    columns = ("side", *Swap._fields)
    return pl.DataFrame(rows, schema=dict.fromkeys(columns, pl.String))


def advice_on(result: Result, alternatives: int = 0) -> tuple[Alternatives, Diagnosis | None]:
    """The next-best plans if there is a plan; reasons and fixes if there can be none."""
    if result.status == "infeasible":
        return Alternatives([]), diagnose(result.situation, max_moves=result.max_moves)
    return next_best(result, alternatives), None


def result_fields(result: Result, others: Alternatives, diagnosis: Diagnosis | None) -> dict[str, Any]:
    reasons: list[str] = []
    fixes = []
    if diagnosis:
        reasons = list(diagnosis.reasons)
        for fix in diagnosis.fixes:
            changes = [change.as_dict() for change in fix.changes]
            fixes.append({"summary": fix.summary, "changes": changes})
    return {
        "status": result.status,
        "objective": result.objective,
        "seconds": round(result.situation.seconds + result.seconds, 4),
        **plan_fields(result.plan),
        "alternatives": [plan_fields(plan) for plan in others.plans],
        "reasons": reasons,
        "fixes": fixes,
        "notes": _notes(result, others),
    }


def _notes(result: Result, others: Alternatives) -> list[str]:
    notes: list[str] = []
    if result.plan:
        notes += result.plan.notes
    if result.proven:
        notes.append(result.proven)
    if others.cut_short:
        notes.append(CUT_SHORT)
    return notes
