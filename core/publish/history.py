"""What was published and taken back. Each entry is a numbered folder under `history/`, never changed once written."""

import getpass
import json
from collections.abc import Mapping
from dataclasses import replace
from datetime import datetime
from pathlib import Path
from typing import Any

from core.errors import Fault, InputError
from core.files.disk import digest
from core.files.folder import commit, snapshot
from core.plan.plan import Plan
from core.publish.entry import FOLDER, FORMAT, Entry, damaged, place_of, read_entry
from core.scenario.changes import read_change
from core.scenario.replay import replay_strictly
from core.term.layout import FILES
from core.term.term import parse_term
from core.term.values import read_objective

Source = Mapping[str, bytes]


def read_history(folder: Path) -> list[Entry]:
    """Oldest first."""
    if not folder.is_dir():
        raise InputError(Fault("There is no such folder.", str(folder)))
    numbers = {_note(number): number for number in _numbers(folder)}
    entries = []
    for name, data in snapshot(folder, numbers).items():
        entries.append(read_entry(numbers[name], data, folder / name))
    undone = {entry.undoes: entry.number for entry in entries}
    return [replace(entry, undone_by=undone.get(entry.number)) for entry in entries]


def latest_standing(folder: Path) -> Entry | None:
    """The last plan that was published and not rolled back."""
    for entry in reversed(read_history(folder)):
        if not entry.undoes and not entry.undone_by:
            return entry
    return None


def cancellations(folder: Path) -> dict[str, int]:
    """For each section that a standing plan cancelled, the plan's number. Empty if the history cannot be read."""
    try:
        entries = read_history(folder)
    except (InputError, OSError):
        return {}
    standing = [entry for entry in entries if not entry.undone_by]
    return {section: entry.number for entry in standing for section in entry.cancelled}


def find_entry(folder: Path, number: int) -> Entry:
    """A plan or a rollback."""
    entries = {entry.number: entry for entry in read_history(folder)}
    if number in entries:
        return entries[number]
    known = "None has been applied."
    if entries:
        known = f"The latest entry is {max(entries)}; restaff history lists them."
    raise InputError(Fault(f"There is no applied plan {number}. {known}", str(folder)))


def files_before(folder: Path, entry: Entry) -> dict[str, bytes]:
    """The term's files as they were just before the entry."""
    kept = folder / entry.place / "before"
    source = snapshot(kept, FILES)
    for name in FILES:
        if digest(source.get(name)) != entry.before.get(name):
            raise InputError(Fault("This copy was changed or removed after restaff made it.", str(kept / name)))
    return source


def files_written(folder: Path, entry: Entry) -> dict[str, bytes]:
    """Copies of the files that the entry wrote. The first release kept none."""
    return snapshot(folder / entry.place / "after", FILES)


def applied_plan(folder: Path, entry: Entry) -> Plan:
    """The plan as it was published, without solving again. For a rollback, the plan that it took back."""
    if entry.undoes:
        entry = find_entry(folder, entry.undoes)
    records = parse_term(folder, files_before(folder, entry)).records
    file = folder / _note(entry.number)
    try:
        changes = [read_change(fields) for fields in entry.plan["changes"]]
        situation = replay_strictly(records, changes, str(file))
        situation = situation.solved_with(read_objective(entry.plan["objective"]))
        seats = {section: tuple(names) for section, names in entry.plan["seats"].items()}
    except (ValueError, LookupError, TypeError, AttributeError):
        raise damaged(file) from None
    return Plan(situation, situation.after.schedule | seats)


def record(folder: Path, old: Source, new: Source, why: str, what: dict[str, Any]) -> Entry:
    """Turn the term's files from `old` to `new` and add the entry that says so, all or nothing."""
    number = max(_numbers(folder), default=0) + 1
    place, note = place_of(number), _note(number)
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
    differing = [name for name in FILES if new.get(name) != old.get(name)]
    changed = {name: new.get(name) for name in differing}
    copies = {f"{place}/before/{name}": content for name, content in old.items()}
    copies |= {f"{place}/after/{name}": content for name, content in new.items() if name in changed}
    expected = {name: old.get(name) for name in (*FILES, note)}
    commit(folder, {**copies, note: data, **changed}, expected)
    return read_entry(number, data, folder / note)


def _note(number: int) -> str:
    return f"{place_of(number)}/entry.json"


def _numbers(folder: Path) -> list[int]:
    """A history that cannot be listed is an error, never taken for an empty one."""
    history = folder / FOLDER
    if not history.is_dir():
        return []
    numbered = [place for place in history.iterdir() if place.name.isdecimal()]
    return sorted(int(place.name) for place in numbered if (place / "entry.json").exists())


def _user() -> str:
    try:
        return getpass.getuser()
    except (KeyError, OSError):
        return "someone"
