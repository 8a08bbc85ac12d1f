"""Named scenarios: the term's shared ones, and those that only this user has."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from datetime import datetime
from pathlib import Path

from core.errors import Fault, InputError
from core.files.access import writable
from core.files.disk import digest, read_file
from core.files.folder import commit
from core.scenario.changes import Change
from core.scenario.replies import Reply, load_replies, reply_tables
from core.scenario.storage import FOLDER, load_scenario, saved_scenarios, scenario_bytes, scenario_path
from core.workspace.workspace import Workspace


@dataclass(frozen=True)
class Saved:
    name: str
    path: Path
    shared: bool
    changes: tuple[Change, ...] = ()
    fault: str = ""  # Why it cannot be read.
    replies: tuple[Reply, ...] = ()


def list_saved(workspace: Workspace) -> list[Saved]:
    shared = [_saved(name, path, shared=True) for name, path in saved_scenarios(workspace.term.folder).items()]
    own = [_saved(name, path, shared=False) for name, path in saved_scenarios(workspace.own).items()]
    return shared + own


def _saved(name: str, path: Path, shared: bool) -> Saved:
    try:
        return Saved(name, path, shared, load_scenario(path), replies=load_replies(path))
    except InputError as error:
        return Saved(name, path, shared, fault=error.faults[0].message)


def _digest(changes: Iterable[Change], replies: Iterable[Reply]) -> str:
    content = [*(change.as_dict() for change in changes), *reply_tables(replies).values()]
    return digest(repr(content).encode()) or ""


def unsaved(workspace: Workspace) -> bool:
    """Whether the draft holds work that no scenario file does."""
    draft = workspace.draft
    if not draft.scenario:
        return bool(draft.changes or draft.replies)
    return _digest(draft.changes, draft.replies) != draft.saved_digest


def _write(path: Path, data: bytes | None, was: bytes | None) -> None:
    name = f"{FOLDER}/{path.name}"
    commit(path.parent.parent, {name: data}, {name: was})


def _place(workspace: Workspace, name: str) -> Path:
    """In the term's folder, unless that is read-only."""
    if writable(workspace.term.folder):
        return scenario_path(workspace.term.folder, name)
    return scenario_path(workspace.own, name)


def save_copy(workspace: Workspace, name: str, changes: Iterable[Change], replies: Iterable[Reply] = ()) -> Path:
    path = _place(workspace, name)
    if path.exists():
        raise InputError(Fault(f"There is already a scenario called {path.stem}. Choose another name.", column="name"))
    _write(path, scenario_bytes(changes, **reply_tables(replies)), None)
    return path


def save_draft(workspace: Workspace, name: str) -> Path:
    """Only the scenario that the draft came from is overwritten, and only if nobody has changed it since."""
    path, draft = _place(workspace, name), workspace.draft
    if path.exists() and path.stem == draft.scenario:
        was = read_file(path)
        if _digest(load_scenario(path), load_replies(path)) != draft.saved_digest:
            message = f"Someone changed {path.stem} after you opened it. Save yours under another name."
            raise InputError(Fault(message, column="name"))
        if unsaved(workspace):
            _write(path, scenario_bytes(draft.changes, **reply_tables(draft.replies)), was)
    else:
        save_copy(workspace, name, draft.changes, draft.replies)
    workspace.choose(replace(draft, scenario=path.stem, saved_digest=_digest(draft.changes, draft.replies)))
    return path


def switch(workspace: Workspace, saved: Saved | None) -> str | None:
    """Work on a saved scenario, or on an empty one. Unsaved work is first saved privately; gives that name."""
    if saved and saved.fault:
        raise InputError(Fault(saved.fault, str(saved.path)))
    kept = _keep_unsaved_work(workspace)
    draft = replace(workspace.draft, changes=(), replies=(), scenario="", saved_digest="")
    if saved:
        known = _digest(saved.changes, saved.replies)
        draft = replace(draft, changes=saved.changes, replies=saved.replies, scenario=saved.name, saved_digest=known)
    workspace.edit(draft, f"the switch to {draft.scenario or 'an empty draft'}")
    return kept


def _keep_unsaved_work(workspace: Workspace) -> str | None:
    draft = workspace.draft
    if not unsaved(workspace):
        return None
    if any(saved.changes == draft.changes and saved.replies == draft.replies for saved in list_saved(workspace)):
        return None
    name = f"{draft.scenario or 'draft'}-{datetime.now():%b%d-%H%M%S}"
    while scenario_path(workspace.own, name).exists():
        name += "b"
    path = scenario_path(workspace.own, name)
    _write(path, scenario_bytes(draft.changes, **reply_tables(draft.replies)), None)
    return path.stem


def delete(saved: Saved) -> bytes:
    """Gives what `restore` needs to bring it back."""
    data = read_file(saved.path)
    _write(saved.path, None, data)
    return data


def restore(saved: Saved, data: bytes) -> None:
    _write(saved.path, data, None)
