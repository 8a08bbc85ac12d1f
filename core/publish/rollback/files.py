"""A term's files with one plan undone."""

from dataclasses import dataclass, fields, replace

from core.errors import Fault, InputError
from core.publish.history import Source
from core.publish.rollback.cells import Reversal
from core.publish.rollback.renames import find_renames
from core.publish.rollback.versions import Version
from core.term.layout import FILES, QUALIFICATIONS, SETTINGS_FILE, Layout, layouts_in
from core.term.reading import read_term
from core.term.records import Settings
from core.term.settings import read_settings, rewrite_settings


@dataclass(frozen=True)
class LostEdit:
    file: str
    what: str = ""  # Empty: every later edit to the file.

    def __str__(self) -> str:
        if self.what:
            return f"{self.what} in {self.file}"
        return f"every later edit to {self.file}"


class Restoration:
    """`before` and `after` are the files on either side of the plan, in the same format as those of `now`."""

    def __init__(self, before: Source, after: Source, now: Source) -> None:
        self.before = before
        self.after = after
        self.now = now
        self.source = dict(now)
        self.lost: list[LostEdit] = []
        self._layouts = layouts_in(read_settings(before.get(SETTINGS_FILE)).settings.format)
        if now == after:
            self.source = dict(before)
            return
        self._undo_tables()
        self._undo_settings()
        self._mend()

    def _undo_tables(self) -> None:
        before = self._versions(self.before)
        after = self._versions(self.after)
        now = self._versions(self.now)
        renames = find_renames(after, now)
        for layout in self._layouts:
            file = layout.file
            if self.before.get(file) == self.after.get(file):
                continue
            old = renames.applied_to(before[layout.name])
            is_as_published = self.now.get(file) == self.after.get(file)
            has_no_renames = old.rows == before[layout.name].rows
            if is_as_published and has_no_renames:
                self._restore(file)
            elif layout.name == QUALIFICATIONS.name and file not in self.before:
                self._restore(file)  # Any rows left in it would mean that nobody else can teach.
            elif file not in self.now or not _is_readable(layout, self.now):
                self._restore(file)
            else:
                reversal = Reversal(old, renames.applied_to(after[layout.name]), now[layout.name])
                self.source[file] = reversal.result.as_bytes()
                self.lost += [LostEdit(file, what) for what in reversal.lost]

    def _versions(self, source: Source) -> dict[str, Version]:
        """A file that cannot be read has no rows."""
        versions = {}
        for layout in self._layouts:
            try:
                versions[layout.name] = Version.read(layout, source.get(layout.file))
            except InputError:
                versions[layout.name] = Version.read(layout, None)
        return versions

    def _undo_settings(self) -> None:
        if self.before.get(SETTINGS_FILE) == self.after.get(SETTINGS_FILE):
            return
        data = self.now.get(SETTINGS_FILE)
        reading = read_settings(data)
        if data == self.after.get(SETTINGS_FILE) or reading.errors:
            self._restore(SETTINGS_FILE)
            return
        old = read_settings(self.before.get(SETTINGS_FILE)).settings
        planned = read_settings(self.after.get(SETTINGS_FILE)).settings
        restored = reading.settings
        for setting in fields(Settings):
            if getattr(old, setting.name) != getattr(planned, setting.name):
                restored = replace(restored, **{setting.name: getattr(old, setting.name)})
        self.source[SETTINGS_FILE] = rewrite_settings(data, reading.settings, restored)

    def _mend(self) -> None:
        """A later edit may be faulty, or need the plan, as a new hire's times do. Discard as little as will do."""
        for discard in (self._drop_faulty_rows, self._restore_faulty_files, self._restore_every_file):
            errors = read_term(self.source).errors
            if not errors:
                return
            discard(errors)

    def _drop_faulty_rows(self, errors: list[Fault]) -> None:
        for layout in self._layouts:
            faulty = {fault.row for fault in errors if fault.file == layout.file}
            if layout.required or not faulty or not _is_readable(layout, self.source):
                continue
            version = Version.read(layout, self.source.get(layout.file))
            sound = []
            for number, row in enumerate(version.rows, version.table.first_row):
                if number in faulty:
                    self.lost.append(LostEdit(layout.file, f"the row for {version.name_of(row)}"))
                else:
                    sound.append(row)
            self.source[layout.file] = version.with_rows(sound).as_bytes()

    def _restore_faulty_files(self, errors: list[Fault]) -> None:
        for file in dict.fromkeys(fault.file for fault in errors):
            self._restore(file)

    def _restore_every_file(self, errors: list[Fault]) -> None:
        for file in FILES:
            self._restore(file)

    def _restore(self, file: str) -> None:
        """Byte for byte."""
        self.lost = [edit for edit in self.lost if edit.file != file]
        known_versions = (self.before.get(file), self.after.get(file))
        if self.now.get(file) not in known_versions:
            self.lost.append(LostEdit(file))
        self.source.pop(file, None)
        if file in self.before:
            self.source[file] = self.before[file]


def _is_readable(layout: Layout, source: Source) -> bool:
    try:
        Version.read(layout, source.get(layout.file))
    except InputError:
        return False
    return True
