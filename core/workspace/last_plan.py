"""The plan that the user last saw. People may have been asked about it, so it is not changed without need."""

import json
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace

from core.errors import InputError
from core.files.disk import digest, read_file, write_file
from core.files.toml import FORMAT
from core.plan.breaches import breaches
from core.plan.plan import Plan, Result
from core.scenario.situation import Situation
from core.term.upgrade import source_before_upgrade
from core.workspace.workspace import Workspace

_FILE = "plan.json"


def moves_of(plan: Plan | None) -> frozenset[tuple[str, str]]:
    """(section, the person who gains it)."""
    if plan is None:
        return frozenset()
    return frozenset((swap.section, swap.instructor) for swap in plan.added)


def _question(workspace: Workspace, source: Mapping[str, bytes]) -> str | None:
    """Stands for the term's files, the what-ifs and the objective together."""
    files = sorted(source.items())
    changes = [change.as_dict() for change in workspace.situation.active]
    settings = workspace.situation.after.settings
    return digest(repr((files, changes, settings.objective, settings.preference_weight)).encode())


def store(workspace: Workspace, result: Result, origin: str) -> None:
    """`origin` says how the plan was picked, if it was not the solver's first choice."""
    if result.plan is None:
        return
    unchanged = result.plan.situation.after.schedule
    fields = {
        "format": FORMAT,
        "question": _question(workspace, workspace.term.source),
        "status": result.status,
        "proven": result.proven,
        "origin": origin,
        "seats": {id: names for id, names in result.plan.assignment.items() if names != unchanged[id]},
    }
    with suppress(OSError):  # The draft, which matters more, reports a full disk.
        write_file(workspace.own / _FILE, json.dumps(fields).encode())


def recall(workspace: Workspace) -> tuple[Result, str] | None:
    """The stored result and its origin, if nothing has changed since and the plan passes the check again."""
    situation = workspace.situation
    try:
        stored = json.loads(read_file(workspace.own / _FILE))
        sources = (workspace.term.source, source_before_upgrade(workspace.term))
        questions = [_question(workspace, source) for source in sources]
        if stored["format"] != FORMAT or stored["question"] not in questions:
            return None
        seats = {id: tuple(names) for id, names in stored["seats"].items()}
        plan = Plan(situation, situation.after.schedule | seats)
        if breaches(situation, plan.assignment):
            return None
        objective = situation.after.settings.objective
        return Result(stored["status"], situation, objective, plan, proven=stored["proven"]), stored["origin"]
    except (InputError, ValueError, LookupError, TypeError, AttributeError):
        return None  # Absent or damaged. The plan can be solved again.


def restated(result: Result, situation: Situation) -> Result:
    """The same plan, for a situation that differs in nothing that bears on it."""
    plan = Plan(situation, result.plan.assignment) if result.plan else None
    return replace(result, situation=situation, plan=plan)
