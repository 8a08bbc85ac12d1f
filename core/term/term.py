"""A term as it stands in its folder: load it, revise it, save it."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from os import PathLike
from pathlib import Path

import polars as pl

from core.errors import Fault, InputError
from core.files.folder import commit, snapshot
from core.files.lookalikes import lookalikes
from core.term.formats import require_format
from core.term.frames import Frames
from core.term.layout import FILES, SECTIONS, SETTINGS_FILE, layouts_in
from core.term.reading import read_term
from core.term.records import Records
from core.term.settings import read_settings, rewrite_settings
from core.term.table import Table, blank_table
from core.term.writing import rewritten_file


@dataclass(frozen=True, eq=False)
class Term:
    """Immutable: the files' bytes, their cells as written, and the records that those hold.

    `sections`, `faculty`, `assignment` and `loads` are public. Each is a copy, which its caller may change.
    """

    folder: Path
    source: Mapping[str, bytes] = field(default_factory=dict, repr=False)
    tables: Mapping[str, Table] = field(default_factory=dict, repr=False)
    records: Records = field(default_factory=Records, repr=False)
    warnings: tuple[Fault, ...] = field(default=(), repr=False)

    @property
    def name(self) -> str:
        return self.records.settings.name or self.folder.resolve().name

    @cached_property
    def frames(self) -> Frames:
        return Frames(self.records)

    @property
    def sections(self) -> pl.DataFrame:
        return self.frames.sections.clone()

    @property
    def faculty(self) -> pl.DataFrame:
        return self.frames.faculty.clone()

    @property
    def assignment(self) -> pl.DataFrame:
        return self.frames.assignment.clone()

    @property
    def loads(self) -> pl.DataFrame:
        return self.frames.loads.clone()

    @property
    def expected(self) -> dict[str, bytes | None]:
        """What the folder holds unless someone has changed it."""
        return {file: self.source.get(file) for file in FILES}

    def revised(self, records: Records) -> "Term":
        """The term with these records, checked like any other. Nothing is written; `Term(folder)` is a blank start."""
        if self.source and records.settings.format != self.records.settings.format:
            raise InputError("Only restaff upgrade changes a term's format.")
        require_format(records)
        source = dict(self.source)
        for layout in layouts_in(records.settings.format):
            old, new = layout.rows_of(self.records), layout.rows_of(records)
            if new is None:
                source.pop(layout.file, None)
            elif new != old or (layout.required and layout.file not in source):
                table = self.tables.get(layout.name) or blank_table(layout)
                source[layout.file] = rewritten_file(table, old or [], new)
        if records.settings != self.records.settings or not self.source:
            source[SETTINGS_FILE] = rewrite_settings(source.get(SETTINGS_FILE), self.records.settings, records.settings)
        return parse_term(self.folder, source)


def parse_term(folder: Path, source: Mapping[str, bytes]) -> Term:
    reading = read_term(source)
    if reading.errors:
        raise InputError(reading.errors)
    return Term(folder, source, reading.tables, reading.records, tuple(reading.warnings))


def read_source(folder: Path) -> dict[str, bytes]:
    """The bytes of a term's files."""
    if not folder.exists():
        raise InputError(Fault("There is no such folder.", str(folder)))
    if not folder.is_dir():
        problem = "This is a file, and a term is a folder. To make a term from it, use restaff import."
        raise InputError(Fault(problem, str(folder)))
    source = snapshot(folder, FILES)
    format = read_settings(source.get(SETTINGS_FILE)).settings.format
    meaningful = [*(layout.file for layout in layouts_in(format)), SETTINGS_FILE]
    misnamed = list(lookalikes(folder, [file for file in meaningful if file not in source]))
    if misnamed:
        raise InputError(misnamed)
    return source


def holds_term(folder: Path) -> bool:
    return (folder / SECTIONS.file).exists() or (folder / SETTINGS_FILE).exists()


def load_term(folder: str | PathLike[str]) -> Term:
    """Read a term's folder. Raises InputError with every fault in its files."""
    return parse_term(Path(folder), read_source(Path(folder)))


def changed_files(old: Term, new: Term) -> dict[str, bytes | None]:
    """None is a file to delete."""
    return {file: data for file, data in new.expected.items() if data != old.source.get(file)}


def save_term(old: Term, new: Term, also: Mapping[str, bytes | None] | None = None) -> None:
    """Write what differs, and any further files, all or nothing. Raises ChangedOnDisk unless `old` is still there."""
    files = changed_files(old, new)
    files.update(also or {})
    commit(old.folder, files, old.expected)
