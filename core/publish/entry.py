"""One entry of the history, and its `entry.json`."""

import json
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from datetime import datetime
from pathlib import Path
from typing import Any

from core.errors import Fault, InputError
from core.plan.document import plan_fields
from core.plan.plan import Plan, Swap
from core.plan.words import upheaval
from core.scenario.replies import Reply, replies_in, reply_tables
from core.scenario.words import describe
from core.text import count
from core.times.parse import parse_meets

FOLDER = "history"
FORMAT = 1


@dataclass(frozen=True)
class Entry:
    """A plan that was published, or the rollback of one."""

    number: int
    who: str
    when: datetime
    why: str
    summary: str
    before: Mapping[str, str | None]  # Each of the term's files: its SHA-256, or None where it was absent.
    after: Mapping[str, str | None]
    undoes: int | None = None
    changes: tuple[str, ...] = ()
    removed: tuple[Swap, ...] = ()
    added: tuple[Swap, ...] = ()
    cancelled: tuple[str, ...] = ()
    concessions: tuple[str, ...] = ()
    not_agreed: tuple[str, ...] = ()
    replies: tuple[Reply, ...] = ()
    plan: Mapping[str, Any] = field(default_factory=dict)  # What `applied_plan` needs.
    undone_by: int | None = None

    @property
    def place(self) -> str:
        return place_of(self.number)

    @property
    def heading(self) -> str:
        opening = f"{self.when:%Y-%m-%d %H:%M}  {self.who}"
        if self.undoes:
            return f"{opening} rolled back plan {self.undoes}"
        if self.undone_by:
            return f"{opening} published a plan (rolled back by {self.undone_by})"
        return f"{opening} published a plan"


def place_of(number: int) -> str:
    return f"{FOLDER}/{number:04}"


def plan_record(plan: Plan, replies: Iterable[Reply], not_agreed: Iterable[str]) -> dict[str, Any]:
    """A plan's part of `entry.json`: in words for reading, and exactly for making it again."""
    situation = plan.situation
    fields = plan_fields(plan)
    unchanged = situation.after.schedule
    return {
        "summary": f"{count(len(situation.active), 'what-if')}; {upheaval(plan)}.",
        "changes": [describe(change, situation.before) for change in situation.active],
        "removed": fields["removed"],
        "added": fields["added"],
        "cancelled": [id for id in situation.before.sections if id not in plan.assignment],
        "concessions": [concession.summary for concession in plan.concessions],
        "not_agreed": list(not_agreed),
        **reply_tables(replies),
        "plan": {
            "objective": situation.after.settings.objective,
            "changes": [change.as_dict() for change in situation.active],
            "seats": {id: names for id, names in plan.assignment.items() if names != unchanged[id]},
        },
    }


def read_entry(number: int, data: bytes, file: Path) -> Entry:
    try:
        found = json.loads(data)
        if found["format"] > FORMAT:
            raise InputError(Fault("This was written by a newer restaff. Upgrade restaff.", str(file)))
        return Entry(
            number=number,
            who=str(found["who"]),
            when=datetime.fromisoformat(found["when"]),
            why=str(found["why"]),
            summary=str(found["summary"]),
            before=dict(found["before"]),
            after=dict(found["after"]),
            undoes=int(found["undoes"]) if "undoes" in found else None,
            changes=_texts(found, "changes"),
            removed=_swaps(found, "removed"),
            added=_swaps(found, "added"),
            cancelled=_texts(found, "cancelled"),
            concessions=_texts(found, "concessions"),
            not_agreed=_texts(found, "not_agreed"),
            replies=replies_in(found, str(file)),
            plan=found.get("plan", {}),
        )
    except (ValueError, LookupError, TypeError, AttributeError, RecursionError):
        raise damaged(file) from None


def damaged(file: Path) -> InputError:
    return InputError(Fault("This entry is damaged. Restore it, or move its folder out of the history.", str(file)))


def _texts(found: Mapping[str, Any], key: str) -> tuple[str, ...]:
    return tuple(str(each) for each in found.get(key, ()))


def _swaps(found: Mapping[str, Any], key: str) -> tuple[Swap, ...]:
    swaps = []
    for row in found.get(key, ()):
        meets = parse_meets(row["meets"])
        swaps.append(Swap(row["section"], row["course"], row["instructor"], meets))
    return tuple(swaps)
