"""Take back the last plan that was published."""

from dataclasses import dataclass
from pathlib import Path

from core.errors import Fault, InputError
from core.files.disk import digest
from core.publish.applying import term_after
from core.publish.entry import Entry
from core.publish.history import Source, applied_plan, files_before, files_written, latest_standing, record
from core.publish.rollback.files import LostEdit, Restoration
from core.term.layout import FILES, SETTINGS_FILE
from core.term.settings import read_settings
from core.term.term import parse_term, read_source
from core.term.upgrade import upgraded
from core.text import listing

_MOST_NAMED = 5


@dataclass(frozen=True, eq=False)
class Rollback:
    """What taking a plan back would do."""

    folder: Path
    entry: Entry
    current: Source
    restored: Source
    discarded: list[LostEdit]
    kept: list[str]  # Files with later edits that stay.

    @property
    def files(self) -> list[str]:
        """Those that will change."""
        return [name for name in FILES if self.restored.get(name) != self.current.get(name)]

    @property
    def warning(self) -> str:
        """Empty unless later edits would be lost."""
        if not self.discarded:
            return ""
        return f"Rolling back would discard what was edited after plan {self.entry.number}: {self._losses}."

    @property
    def _losses(self) -> str:
        return listing(map(str, self.discarded), most=_MOST_NAMED)

    def roll_back(self, why: str = "", *, discard_edits: bool = False) -> Entry:
        """All or nothing. The new entry keeps a copy of every file as it stood, discarded edits included."""
        if self.discarded and not discard_edits:
            raise InputError(self.warning)
        summary = f"Restored {listing(self.files) or 'no file'}."
        if self.discarded:
            summary += f" Discarded {self._losses}."
        fields = {"summary": summary, "undoes": self.entry.number}
        return record(self.folder, self.current, self.restored, why, fields)


def prepare_rollback(folder: Path) -> Rollback:
    """Nothing is written. The term's files need not be sound: this may be how they are mended."""
    current = read_source(folder)
    entry = latest_standing(folder)
    if entry is None:
        raise InputError(Fault("There is no applied plan to roll back.", str(folder)))
    before = files_before(folder, entry)
    after = _files_after(folder, entry, before, current)
    if _format(before) < _format(current):
        before, after = upgraded(before), upgraded(after)
    restoration = Restoration(before, after, current)
    kept = [name for name in FILES if restoration.source.get(name) != before.get(name)]
    return Rollback(folder, entry, current, restoration.source, restoration.lost, kept)


def _files_after(folder: Path, entry: Entry, before: Source, current: Source) -> dict[str, bytes]:
    """As the plan left them. Any of which no copy survives is made again from the plan."""
    after: dict[str, bytes] = {}
    for source in (before, current, files_written(folder, entry)):
        for name, data in source.items():
            if digest(data) == entry.after.get(name):
                after[name] = data
    missing = [name for name in FILES if entry.after.get(name) and name not in after]
    if missing:
        remade = term_after(parse_term(folder, before), applied_plan(folder, entry)).source
        after |= {name: remade[name] for name in missing if name in remade}
    return after


def _format(source: Source) -> int:
    return read_settings(source.get(SETTINGS_FILE)).settings.format
