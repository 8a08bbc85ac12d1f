"""Edits that can be taken back."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from core.term.term import Term
from core.workspace.draft import Draft


@dataclass(frozen=True)
class Moment:
    """How things stand on one side of an edit."""

    draft: Draft
    term: Term | None = None  # Only if the edit wrote the term's files.
    other_files: Mapping[str, bytes | None] = field(default_factory=dict)  # That it wrote too. None: absent.


@dataclass(frozen=True)
class UndoStep:
    label: str
    before: Moment
    after: Moment

    def reversed(self) -> "UndoStep":
        return UndoStep(self.label, self.after, self.before)
