"""The plan that the user last saw. People may have been asked about it, so it is not changed without need."""

import json
from contextlib import suppress
from dataclasses import replace

from core.errors import InputError
from core.files.disk import digest, read_file, write_file
from core.files.toml import FORMAT
from core.plan.breaches import breaches
from core.plan.plan import Plan, Result
from core.scenario.situation import Situation
from core.workspace.workspace import Workspace

_FILE = "plan.json"


def moves_of(plan: Plan | None) -> frozenset[tuple[str, str]]:
    """(section, the person who gains it)."""
    return frozenset((swap.section, swap.instructor) for swap in (plan.added if plan else ()))


def _question(workspace: Workspace) -> str | None:
    """Stands for the term's files, the changes and the objective together."""
    settings, changes = workspace.situation.after.settings, [each.as_dict() for each in workspace.situation.active]
    return digest(
        repr((sorted(workspace.term.source.items()), changes, settings.objective, settings.preference_weight)).encode()
    )


def store(workspace: Workspace, result: Result, origin: str) -> None:
    """`origin` says how the plan was picked, if it was not the solver's first choice."""
    if plan := result.plan:
        unchanged = plan.situation.after.schedule
        seats = {id: names for id, names in plan.assignment.items() if names != unchanged[id]}
        fields = {"format": FORMAT, "question": _question(workspace), "status": result.status, "proven": result.proven}
        with suppress(OSError):  # The draft, which matters more, reports a full disk.
            write_file(workspace.own / _FILE, json.dumps(fields | {"origin": origin, "seats": seats}).encode())


def recall(workspace: Workspace) -> tuple[Result, str] | None:
    """The stored result and its origin, if nothing has changed since and the plan passes the check again."""
    situation = workspace.situation
    with suppress(InputError, ValueError, LookupError, TypeError, AttributeError):
        found = json.loads(read_file(workspace.own / _FILE))
        if (found["format"], found["question"]) == (FORMAT, _question(workspace)):
            plan = Plan(
                situation, situation.after.schedule | {id: tuple(names) for id, names in found["seats"].items()}
            )
            if not breaches(situation, plan.assignment):
                objective = situation.after.settings.objective
                return Result(found["status"], situation, objective, plan, proven=found["proven"]), found["origin"]
    return None


def restated(result: Result, situation: Situation) -> Result:
    """The same plan, for a situation that differs in nothing that bears on it."""
    return replace(result, situation=situation, plan=result.plan and Plan(situation, result.plan.assignment))
