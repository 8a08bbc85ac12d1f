"""The line that says which term and scenario are open."""

from core.files.access import writable
from core.text import count
from core.workspace.places import is_demo
from core.workspace.scenarios import unsaved
from core.workspace.workspace import Workspace


def term_heading(workspace: Workspace, width: int) -> str:
    """The counts are left out where there is no room for them."""
    parts = [workspace.term.name]
    if is_demo(workspace.term.folder):
        parts.append("demo")
    if not writable(workspace.term.folder):
        parts.append("read-only")
    if workspace.draft.scenario:
        edited = " (edited)" if unsaved(workspace) else ""
        parts.append(f"scenario: {workspace.draft.scenario}{edited}")
    else:
        parts.append("scenario: draft")
    heading = " · ".join(parts)
    records = workspace.situation.after
    for size in (count(len(records.sections), "section"), f"{len(records.faculty):,} faculty"):
        longer = f"{heading} · {size}"
        if len(longer) > width - 2:
            break
        heading = longer
    return heading
