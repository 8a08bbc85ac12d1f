"""One user's what-ifs and choices for one term, kept in their own folder."""

from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from core.errors import Fault, InputError
from core.files.toml import FORMAT, read_toml
from core.scenario.changes import Change
from core.scenario.replies import Reply, replies_in, reply_tables
from core.scenario.storage import changes_in, scenario_bytes
from core.term.records import Objective
from core.term.values import read_flag, read_number, read_objective

DRAFT_FILE = "draft.toml"
_READERS: dict[str, Callable[[str], Any]] = {
    "scenario": str,
    "saved_digest": str,
    "objective": read_objective,
    "preference_weight": read_number,
    "auto_solve": read_flag,
}


@dataclass(frozen=True)
class Draft:
    changes: tuple[Change, ...] = ()
    scenario: str = ""  # The saved scenario that it was opened from, or last saved as.
    saved_digest: str = ""  # That scenario's changes at the time.
    objective: Objective | None = None  # None: the term's.
    preference_weight: float | None = None
    auto_solve: bool = False
    replies: tuple[Reply, ...] = ()


def draft_bytes(draft: Draft) -> bytes:
    """A scenario file with the user's choices above the changes."""
    choices = {name: getattr(draft, name) for name in _READERS}
    choices = {name: value for name, value in choices.items() if value not in (None, "")}
    return scenario_bytes(draft.changes, format=FORMAT, **choices, **reply_tables(draft.replies))


def read_draft(data: bytes, path: Path) -> Draft:
    found = read_toml(data, str(path))
    try:
        choices = {name: read(str(found[name])) for name, read in _READERS.items() if name in found}
    except ValueError as error:
        raise InputError(Fault(str(error), str(path))) from None
    return Draft(changes_in(found, str(path)), replies=replies_in(found, str(path)), **choices)
