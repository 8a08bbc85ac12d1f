"""Read an export in a term's own words: which of its sections are the term's, and which are new."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass, replace

from core.errors import Fault, InputError
from core.files.identifiers import Respellings, same_identifier
from core.files.sheets import Sheet, read_sheets
from core.importer.codes import loosely
from core.importer.export import Export, read_export
from core.importer.options import KEPT_EXPORT, Options, stored_options
from core.importer.proposal import emails_in, settled_sections
from core.term.records import Records, Section
from core.term.term import Term
from core.text import fold, natural

_HEADER_ROWS = 40


@dataclass(frozen=True)
class Listing:
    """What an export says, with the term's ids and spellings."""

    export: Export
    sections: dict[str, Section]  # Each with its load. A section that the term lacks has an id that it lacks too.
    rows: dict[str, int]  # Each section's first row in the file.
    emails: dict[str, str]
    has_loads: bool

    @property
    def people(self) -> list[str]:
        names = {name for section in self.sections.values() for name in section.instructors}
        return sorted(names - {""}, key=natural)


def people_of(section: Section) -> frozenset[str]:
    return frozenset(section.instructors) - {""}


def fitting(given: Options, stored: Options, sheets: Sequence[Sheet]) -> Options:
    """The given options over an earlier import's, whose sheet and columns hold only where this file has them."""
    cells = {fold(cell) for sheet in sheets for row in sheet.rows[:_HEADER_ROWS] for cell in row}
    columns = []
    for field, header in stored.column:
        is_by_letter = len(header) < 3 or header.endswith(")")
        if is_by_letter or fold(header) in cells:
            columns.append((field, header))
    stored = replace(stored, column=tuple(columns))
    if all(fold(sheet.name) != fold(stored.sheet) for sheet in sheets):
        stored = replace(stored, sheet="")
    return given.over(stored)


def read_listing(records: Records, sheets: Sequence[Sheet], options: Options) -> Listing:
    """Reads the export as the term was imported, but for the given options. Raises InputError."""
    export = read_export(sheets, fitting(options, stored_options(records.settings), sheets), faculty=records.faculty)
    export.spellings.check(options.merge)
    exported, courses = settled_sections(export)
    spelled = {loosely(course): course for course in records.course_names}
    respellings = Respellings(records.course_names)
    for course in courses:
        original = respellings.find(course)
        if original:
            spelled.setdefault(loosely(course), original)
    if records.sections and spelled.keys().isdisjoint(map(loosely, courses)):
        raise InputError(Fault("This file has none of the term's courses. Is it the right one?", export.sheet.file))

    as_exported = Records(exported, courses=courses)
    sections = []
    for section in exported.values():
        course = spelled.get(loosely(section.course), section.course)
        sections.append(replace(section, course=course, load=as_exported.load(section)))
    first_rows = {offering.section.id: offering.entries[0] for offering in export.offerings}
    labelled = {id for id, row in first_rows.items() if row.label}
    ids = _Matcher(records, sections, labelled).ids()
    return Listing(
        export,
        sections={ids[section.id]: replace(section, id=ids[section.id]) for section in sections},
        rows={ids[id]: row.row for id, row in first_rows.items()},
        emails=emails_in(export),
        has_loads=bool(export.columns.places.keys() & {"load", "credits"}),
    )


def read_kept_listing(term: Term) -> Listing | None:
    """The export that the term was made or last refreshed from; None if it keeps no copy that can be read."""
    try:
        return read_listing(term.records, read_sheets(term.folder / KEPT_EXPORT), Options())
    except (InputError, OSError):
        return None


def _have_other_crns(old: Section, new: Section) -> bool:
    return bool(old.crn and new.crn) and not same_identifier(old.crn, new.crn)


class _Matcher:
    """Pairs sections of one course, by the surest evidence first."""

    def __init__(self, records: Records, exported: list[Section], labelled: set[str]) -> None:
        self._records = records
        self._labelled = labelled  # The exported sections whose id is the registrar's, and not just a count.
        self._old = dict(records.sections)
        self._new = {section.id: section for section in exported}
        self._ids: dict[str, str] = {}

    def ids(self) -> dict[str, str]:
        """For each exported section's id, its id in the term."""
        self._match(lambda section: (section.crn, section.id), lambda old, new: bool(new.crn))
        self._match(lambda section: section.crn.lstrip("0"), lambda old, new: bool(new.crn))
        self._match(lambda section: loosely(section.id), self._is_the_labels_class)
        has_the_registrars_ids = any(loosely(new) == loosely(old) for new, old in self._ids.items())
        self._match(lambda section: (section.meets, people_of(section)), Section.runs_with)

        def has_nothing_against(old: Section, new: Section) -> bool:
            has_another_label = has_the_registrars_ids and new.id in self._labelled
            return not has_another_label and not _have_other_crns(old, new)

        self._match(lambda section: section.meets, lambda old, new: bool(new.meets) and has_nothing_against(old, new))
        self._match(people_of, lambda old, new: new.id not in self._labelled and has_nothing_against(old, new))
        self._name_the_new()
        return self._ids

    def _match(self, key: Callable[[Section], Hashable], is_same: Callable[[Section, Section], bool]) -> None:
        waiting = defaultdict(list)
        for old in self._old.values():
            waiting[old.course, key(old)].append(old)
        for new in list(self._new.values()):
            for old in waiting[new.course, key(new)]:
                if old.id in self._old and is_same(old, new):
                    self._ids[new.id] = old.id
                    del self._old[old.id], self._new[new.id]
                    break

    def _is_the_labels_class(self, old: Section, new: Section) -> bool:
        """Under a new CRN, a label may have been reused for another class. A reissued one meets when it did."""
        if new.id not in self._labelled:
            return False
        if not _have_other_crns(old, new):
            return True
        return bool(new.meets) and new.meets == old.meets and old.runs_with(new)

    def _name_the_new(self) -> None:
        """An id that the term has used, even for a section that is now cancelled, gains the CRN or a count."""
        used = {fold(id) for id in self._records.sections}
        taken = used | {fold(id) for id in self._new}
        for section in self._new.values():
            id = section.id
            if fold(id) in used:
                id = f"{section.id}-{section.crn or 2}"
                number = 2
                while fold(id) in taken:
                    id = f"{section.id}-{number}"
                    number += 1
                taken.add(fold(id))
            self._ids[section.id] = id
