"""What was published and taken back. Each entry is a numbered folder under `history/`, never changed once written."""

import getpass
import json
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from datetime import datetime
from pathlib import Path
from typing import Any

from core.errors import Fault, InputError
from core.files.disk import digest
from core.files.folder import commit, snapshot
from core.plan.document import plan_fields
from core.plan.plan import Plan, Swap
from core.plan.words import upheaval
from core.scenario.changes import read_change
from core.scenario.replay import replay_strictly
from core.scenario.words import describe
from core.term.layout import FILES
from core.term.term import parse_term
from core.term.values import read_objective
from core.text import count
from core.times.parse import parse_meets

FOLDER = "history"
FORMAT = 1


@dataclass(frozen=True)
class Entry:
    """A plan that was applied, or the rollback of one."""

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
    plan: Mapping[str, Any] = field(default_factory=dict)  # What `applied_plan` needs.
    undone_by: int | None = None

    @property
    def place(self) -> str:
        return _place(self.number)

    @property
    def heading(self) -> str:
        undone = f" (rolled back by {self.undone_by})" if self.undone_by else ""
        action = f"rolled back plan {self.undoes}" if self.undoes else "published a plan"
        return f"{self.when:%Y-%m-%d %H:%M}  {self.who} {action}{undone}"


def read_history(folder: Path) -> list[Entry]:
    """Oldest first."""
    if not folder.is_dir():
        raise InputError(Fault("There is no such folder.", str(folder)))
    names = {f"{_place(number)}/entry.json": number for number in _numbers(folder)}
    entries = [_entry(names[name], data, folder / name) for name, data in snapshot(folder, names).items()]
    undone = {entry.undoes: entry.number for entry in entries}
    return [replace(entry, undone_by=undone.get(entry.number)) for entry in entries]


def latest_standing(folder: Path) -> Entry | None:
    """The last plan that was applied and not rolled back."""
    return next((entry for entry in reversed(read_history(folder)) if not entry.undoes and not entry.undone_by), None)


def cancellations(folder: Path) -> dict[str, int]:
    """For each section that a standing plan cancelled, the plan's number. Empty if the history cannot be read."""
    try:
        entries = read_history(folder)
    except (InputError, OSError):
        return {}
    return {section: entry.number for entry in entries if not entry.undone_by for section in entry.cancelled}


def find_applied(folder: Path, number: int) -> Entry:
    plans = {entry.number: entry for entry in read_history(folder) if not entry.undoes}
    if number not in plans:
        known = f"The latest is {max(plans)}; restaff history lists them." if plans else "None has been applied."
        raise InputError(Fault(f"There is no applied plan {number}. {known}", str(folder)))
    return plans[number]


def files_before(folder: Path, entry: Entry) -> dict[str, bytes]:
    """The term's files as they were just before the entry."""
    kept = folder / entry.place / "before"
    source = snapshot(kept, FILES)
    for name in FILES:
        if digest(source.get(name)) != entry.before.get(name):
            raise InputError(Fault("This copy was changed or removed after restaff made it.", str(kept / name)))
    return source


def applied_plan(folder: Path, entry: Entry) -> Plan:
    """The plan as it was applied, without solving again."""
    records = parse_term(folder, files_before(folder, entry)).records
    file = folder / entry.place / "entry.json"
    try:
        situation = replay_strictly(records, map(read_change, entry.plan["changes"]), str(file))
        situation = situation.solved_with(read_objective(entry.plan["objective"]))
        seats = {section: tuple(names) for section, names in entry.plan["seats"].items()}
    except (ValueError, LookupError, TypeError, AttributeError):
        raise _damaged(file) from None
    return Plan(situation, situation.after.schedule | seats)


def plan_record(plan: Plan) -> dict[str, Any]:
    """A plan for `record`: in words for reading, and exactly for making it again."""
    situation, fields = plan.situation, plan_fields(plan)
    return {
        "summary": f"{count(len(situation.active), 'change')}; {upheaval(plan)}.",
        "changes": [describe(change, situation.before) for change in situation.active],
        "removed": fields["removed"],
        "added": fields["added"],
        "cancelled": [id for id in situation.before.sections if id not in plan.assignment],
        "plan": {
            "objective": situation.after.settings.objective,
            "changes": [change.as_dict() for change in situation.active],
            "seats": {id: names for id, names in plan.assignment.items() if names != situation.after.schedule[id]},
        },
    }


def record(folder: Path, old: Mapping[str, bytes], new: Mapping[str, bytes], why: str, what: dict[str, Any]) -> Entry:
    """Turn the term's files from `old` to `new` and add the entry that says so, all or nothing."""
    number = max(_numbers(folder), default=0) + 1
    note = f"{_place(number)}/entry.json"
    fields = {
        "format": FORMAT,
        "who": _user(),
        "when": datetime.now().astimezone().isoformat(timespec="seconds"),
        "why": why.strip(),
        **what,
        "before": {name: digest(old.get(name)) for name in FILES},
        "after": {name: digest(new.get(name)) for name in FILES},
    }
    data = json.dumps(fields, indent=1, ensure_ascii=False).encode(errors="replace") + b"\n"
    copies = {f"{_place(number)}/before/{name}": content for name, content in old.items()}
    changed = {name: new.get(name) for name in FILES if new.get(name) != old.get(name)}
    commit(folder, {**copies, note: data, **changed}, {name: old.get(name) for name in (*FILES, note)})
    return _entry(number, data, folder / note)


def _place(number: int) -> str:
    return f"{FOLDER}/{number:04}"


def _numbers(folder: Path) -> list[int]:
    """A history that cannot be listed is an error, never taken for an empty one."""
    places = list((folder / FOLDER).iterdir()) if (folder / FOLDER).is_dir() else []
    return sorted(int(place.name) for place in places if place.name.isdecimal() and (place / "entry.json").exists())


def _user() -> str:
    try:
        return getpass.getuser()
    except (KeyError, OSError):
        return "someone"


def _entry(number: int, data: bytes, file: Path) -> Entry:
    try:
        found = json.loads(data)
        if found["format"] > FORMAT:
            raise InputError(Fault("This was written by a newer restaff. Upgrade restaff.", str(file)))
        return Entry(
            number,
            str(found["who"]),
            datetime.fromisoformat(found["when"]),
            str(found["why"]),
            str(found["summary"]),
            dict(found["before"]),
            dict(found["after"]),
            int(found["undoes"]) if "undoes" in found else None,
            tuple(map(str, found.get("changes", ()))),
            tuple(map(_swap, found.get("removed", ()))),
            tuple(map(_swap, found.get("added", ()))),
            tuple(map(str, found.get("cancelled", ()))),
            found.get("plan", {}),
        )
    except (ValueError, LookupError, TypeError, AttributeError, RecursionError):
        raise _damaged(file) from None


def _swap(fields: Mapping[str, str]) -> Swap:
    return Swap(fields["section"], fields["course"], fields["instructor"], parse_meets(fields["meets"]))


def _damaged(file: Path) -> InputError:
    return InputError(Fault("This entry is damaged. Restore it, or move its folder out of the history.", str(file)))
