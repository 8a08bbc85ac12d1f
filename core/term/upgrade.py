"""Move a format 1 term to format 2, with nothing of the user's taking on a new meaning."""

from collections.abc import Collection, Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import NamedTuple

from core.errors import InputError
from core.files.cells import clean
from core.files.disk import read_file
from core.files.folder import commit, snapshot
from core.files.lock import OWN_FOLDER
from core.files.lookalikes import lookalikes
from core.term.layout import FILES, LAYOUTS, PRICES_TABLE, RESTAFF_PREFIX, SETTINGS_FILE, TAUGHT, USERS_PREFIX, Layout
from core.term.records import NEWEST_FORMAT, Objective
from core.term.settings import as_format_2, read_settings
from core.term.table import Table, header_key, read_table
from core.term.term import Term, changed_files, parse_term
from core.text import fold

BACKUP = f"{OWN_FOLDER}/format-1"


class Renamed(NamedTuple):
    """Something of the user's whose name means something in format 2."""

    file: str  # That holds the column or table. Empty if a file itself is renamed.
    old: str
    new: str

    def __str__(self) -> str:
        if not self.file:
            return f"Your file {self.old} becomes {self.new}."
        if self.file == SETTINGS_FILE:
            return f"In {self.file}, your {self.old} becomes {self.new}."
        return f"In {self.file}, your column {self.old} becomes {self.new}."


@dataclass(frozen=True, eq=False)
class Upgrade:
    """Checked, and ready to write."""

    old: Term
    new: Term
    renamed: list[Renamed]
    moved: dict[str, bytes] = field(repr=False)  # The content of each renamed file, by its old name.

    @property
    def renamed_files_before(self) -> dict[str, bytes | None]:
        """What is under each old and new name. None is a file that is absent."""
        files: dict[str, bytes | None] = dict(self.moved)
        for each in self.renamed:
            if not each.file:
                files[each.new] = None
        return files

    @property
    def renamed_files_after(self) -> dict[str, bytes | None]:
        files: dict[str, bytes | None] = dict.fromkeys(self.moved)
        for each in self.renamed:
            if not each.file:
                files[each.new] = self.moved[each.old]
        return files

    def apply(self) -> Term:
        """All or nothing. Scenarios, drafts and history need no change. Raises ChangedOnDisk or OSError."""
        files = changed_files(self.old, self.new) | self.renamed_files_after
        for name in FILES:
            files[f"{BACKUP}/{name}"] = self.old.source.get(name)
        commit(self.old.folder, files, self.old.expected | self.renamed_files_before)
        return self.new


def prepare_upgrade(term: Term, objective: Objective | None = None) -> Upgrade:
    """Nothing is written. The term keeps its objective unless one is given."""
    if term.records.settings.format == NEWEST_FORMAT:
        raise InputError(f"This term is already format {NEWEST_FORMAT}.")
    source, renamed = _rewritten(term.source)
    new = parse_term(term.folder, source)
    if replace(new.records, settings=term.records.settings) != term.records:
        raise InputError("This term was not upgraded: its files would not read back the same.")
    if objective is not None:
        new = with_objective(new, objective)

    clashing = list(_files_in_the_way(term.folder))
    taken = {path.name for path in term.folder.iterdir()}
    renamed += [Renamed("", name, _free_name(name, taken)) for name in clashing]
    moved = {name: term.source.get(name) or read_file(term.folder / name) for name in clashing}
    return Upgrade(term, new, renamed, moved)


def with_objective(term: Term, objective: Objective) -> Term:
    settings = replace(term.records.settings, objective=objective)
    return term.revised(replace(term.records, settings=settings))


def upgraded(source: Mapping[str, bytes]) -> dict[str, bytes]:
    """A term's files as the upgrade leaves them. Those of format 2, and any that cannot be read, stay as they are."""
    if read_settings(source.get(SETTINGS_FILE)).settings.format == NEWEST_FORMAT:
        return dict(source)
    files, _ = _rewritten(source)
    return files


def source_before_upgrade(term: Term) -> Mapping[str, bytes]:
    """The format 1 files, if the upgrade is all that has happened to the term since. Otherwise its files."""
    with suppress(InputError, OSError):
        old = snapshot(term.folder / BACKUP, FILES)
        if old and upgraded(old) == term.source:
            return old
    return term.source


def _rewritten(source: Mapping[str, bytes]) -> tuple[dict[str, bytes], list[Renamed]]:
    files = {name: data for name, data in source.items() if name != TAUGHT.file}
    renamed = []
    for layout in LAYOUTS:
        if not layout.format_2_columns or layout.file not in files:
            continue
        with suppress(InputError):
            table = read_table(layout.in_format(1), files[layout.file])
            headers, clashes = _new_headers(layout, table)
            renamed += clashes
            if headers != table.headers:
                files[layout.file] = replace(table, headers=headers).to_bytes()
    with suppress(InputError):
        extras = read_settings(source.get(SETTINGS_FILE)).settings.extras
        keys = {key: _free_name(key, extras) for key in extras if fold(key) == PRICES_TABLE}
        files[SETTINGS_FILE] = as_format_2(source.get(SETTINGS_FILE), keys)
        renamed += [Renamed(SETTINGS_FILE, old, new) for old, new in keys.items()]
    return files, renamed


def _new_headers(layout: Layout, table: Table) -> tuple[tuple[str, ...], list[Renamed]]:
    headers = list(table.headers)
    claimed = {header_key(column.name) for column in layout.format_2_columns}
    renamed = []
    for place, header in table.own_headers.items():
        if header_key(header) in claimed:
            headers[place] = _free_name(clean(header), headers)
            renamed.append(Renamed(layout.file, clean(header), headers[place]))
    for place, name in enumerate(table.frame.columns):
        if name.startswith(RESTAFF_PREFIX):
            headers[place] = name.removeprefix(RESTAFF_PREFIX)
    return tuple(headers), renamed


def _files_in_the_way(folder: Path) -> Iterator[str]:
    """taught.csv, and any file that format 2 would take for a misnamed one."""
    return (fault.file for fault in lookalikes(folder, [TAUGHT.file]))


def _free_name(name: str, taken: Collection[str]) -> str:
    name = USERS_PREFIX + name
    while name in taken:
        name = USERS_PREFIX + name
    return name
