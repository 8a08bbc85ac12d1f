"""The kept copy of the export, brought up to date row by row. What has not changed stays as it was written."""

from dataclasses import replace
from typing import NamedTuple

from core.errors import InputError
from core.files.sheets import Sheet, read_sheets
from core.importer.diff.listing import Listing, read_listing
from core.importer.options import KEPT_EXPORT, Options
from core.importer.rows.entry import ANOTHER_SUBJECT, ANOTHER_TERM, TOTAL, RowEntry
from core.plan.plan import Plan
from core.publish.differences import Difference
from core.publish.exports.as_imported.cells import Cells, RowWriter
from core.publish.exports.selection import Selection
from core.term.records import Records, Section
from core.term.term import Term
from core.text import listing

_LEFT_OUT = (ANOTHER_SUBJECT, ANOTHER_TERM, TOTAL)  # A total may no longer be right.


class UpdatedSheet(NamedTuple):
    rows: list[Cells]
    warnings: list[str]


def has_kept_export(term: Term) -> bool:
    return (term.folder / KEPT_EXPORT).is_file()


def updated_sheet(term: Term, plan: Plan, selection: Selection) -> UpdatedSheet:
    """Raises InputError if the term has no copy of its export."""
    if not has_kept_export(term):
        raise InputError(
            f"This term has no copy of its export, {KEPT_EXPORT}. restaff diff DIR FILE --refresh makes one from FILE."
        )
    after = plan.situation.after
    known = replace(after, sections={**plan.situation.before.sections, **after.sections})
    sheets = read_sheets(term.folder / KEPT_EXPORT)
    sections = {each.now.id: each.now for each in selection.differences(plan) if each.now}
    updater = _Updater(read_listing(known, sheets, Options()), after, sections)
    rows = updater.rows(is_whole=not selection.words)

    warnings = []
    written = replace(sheets[0], rows=[list(row) for row in rows])
    doubtful = _misread(known, sections, written)
    if doubtful:
        warnings.append(f"Check the rows of {listing(doubtful, most=6)}: they do not read back exactly.")
    return UpdatedSheet(rows, warnings)


class _Updater:
    def __init__(self, listed: Listing, records: Records, sections: dict[str, Section]) -> None:
        self.listed = listed
        self.export = listed.export
        self.sections = sections
        self.writer = RowWriter(listed.export, records)
        entries_from = {offering.first.row: offering.entries for offering in self.export.offerings}
        self.entries = {id: entries_from[row] for id, row in listed.rows.items()}
        self.in_place_of: dict[int, list[Cells]] = {}  # For a row's number, the rows that now stand there.

    def rows(self, is_whole: bool) -> list[Cells]:
        for entry in self.export.entries:
            if entry.skipped and is_whole and entry.skipped not in _LEFT_OUT:
                self.in_place_of[entry.row] = [self.writer.cells_of(entry)]
        for id, entries in self.entries.items():
            if id in self.sections:
                self._update(Difference(self.listed.sections[id], self.sections[id]), entries)
        self._spell_out_what_was_inherited()
        for id, section in self.sections.items():
            if id not in self.entries:
                self._add(section)

        rows = [list(row) for row in self.export.sheet.rows[: self.export.columns.first_row]]
        for number in sorted(self.in_place_of):
            rows += self.in_place_of[number]
        return rows

    def _update(self, difference: Difference, entries: list[RowEntry]) -> None:
        assert difference.was
        section = difference.section
        rows = {entry.row: self.writer.cells_of(entry) for entry in entries}
        for row in rows.values():
            if difference.restaffed:
                self.writer.set_people(row, section)
            if section.room and section.room != difference.was.room:
                self.writer.set_room(row, section)
        first = entries[0].row
        if difference.retimed:
            self.in_place_of[first] = self.writer.with_times(rows[first], section)
            return
        kept: list[Cells] = []
        for number, row in rows.items():
            if not (difference.restaffed and row in kept):  # There may have been a row for each co-teacher.
                kept.append(row)
                self.in_place_of[number] = [row]

    def _spell_out_what_was_inherited(self) -> None:
        """A row may leave its course or its instructor to the row above, which may now be gone or say another."""
        writer = self.writer
        named: Cells = []  # The last row that had a course of its own.
        is_above_changed = False
        for id in sorted(self.entries, key=lambda id: self.listed.rows[id]):
            first, *_ = self.entries[id]
            original = writer.cells_of(first)
            rows = self.in_place_of.get(first.row, [])
            has_course = any(original[place] for place in writer.places("course"))
            if has_course:
                named = original
            for row in rows:
                if is_above_changed and named and not has_course:
                    for place in writer.places("course", "subject"):
                        row[place] = named[place]
                if is_above_changed and first.inherits_name:
                    writer.set_people(row, self.sections[id])
            is_above_changed = not rows or self.listed.sections[id].instructors != self.sections[id].instructors

    def _add(self, section: Section) -> None:
        """Under the last section of its course, or else of the sheet."""
        ids = [id for id, listed in self.listed.sections.items() if listed.course == section.course]
        siblings = [entry for id in ids for entry in self.entries[id]]
        row = self.writer.new_row(section, siblings)
        self.writer.set_people(row, section)
        last = max(entry.row for entry in siblings or self.writer.entries)
        self.in_place_of.setdefault(last, []).extend(self.writer.with_times(row, section))


def _misread(known: Records, sections: dict[str, Section], sheet: Sheet) -> list[str]:
    """The sections that an import of the new sheet would not give as they are."""
    if not sections:
        return []
    try:
        read = read_listing(known, [sheet], Options()).sections
    except InputError:
        return list(sections)
    return [id for id, section in sections.items() if Difference(read.get(id), section).kind]
