"""Take back the last plan that was applied."""

from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

from core.errors import Fault, InputError
from core.files.disk import digest
from core.publish.history import Entry, files_before, latest_standing, record
from core.term.layout import FILES
from core.term.reading import read_term
from core.term.term import read_source
from core.text import listing


@dataclass(frozen=True, eq=False)
class Rollback:
    """What taking a plan back would do."""

    folder: Path
    entry: Entry
    current: Mapping[str, bytes]
    restored: Mapping[str, bytes]
    discarded: list[str]  # Files with later edits that would be lost.
    kept: list[str]  # Files with later edits that stay as they are.

    @property
    def files(self) -> list[str]:
        """Those that will change."""
        return [name for name in FILES if self.restored.get(name) != self.current.get(name)]

    @property
    def warning(self) -> str:
        """Empty unless later edits would be lost."""
        verb = "was" if len(self.discarded) == 1 else "were"
        words = f"{verb} edited after plan {self.entry.number} was applied. Rolling back would discard those edits."
        return f"{listing(self.discarded)} {words}" if self.discarded else ""

    def roll_back(self, why: str = "", *, discard_edits: bool = False) -> Entry:
        """All or nothing. The new entry keeps a copy of every file as it stood, discarded edits included."""
        if self.discarded and not discard_edits:
            raise InputError(self.warning)
        summary = f"Restored {listing(self.files) or 'no file'}."
        if self.discarded:
            summary += f" Discarded later edits to {listing(self.discarded)}."
        return record(self.folder, self.current, self.restored, why, {"summary": summary, "undoes": self.entry.number})


def prepare_rollback(folder: Path) -> Rollback:
    """Nothing is written. The term's files need not be sound: this may be how they are mended."""
    current = read_source(folder)
    if not (entry := latest_standing(folder)):
        raise InputError(Fault("There is no applied plan to roll back.", str(folder)))
    before = files_before(folder, entry)
    edited = [
        name for name in FILES if digest(current.get(name)) not in (entry.before.get(name), entry.after.get(name))
    ]
    kept = [name for name in edited if entry.before.get(name) == entry.after.get(name)]
    restored = {name: data for name in FILES if (data := (current if name in kept else before).get(name)) is not None}
    if kept and read_term(restored).errors:  # The edits build on the plan, and cannot stand without it.
        kept, restored = [], before
    return Rollback(folder, entry, current, restored, [name for name in edited if name not in kept], kept)
