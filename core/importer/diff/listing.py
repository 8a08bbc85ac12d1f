"""Read an export in a term's own words: with its options, its spellings and its ids."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace

from core.errors import Fault, InputError
from core.files.identifiers import Respellings
from core.files.sheets import Sheet, read_sheets
from core.importer.codes import loosely
from core.importer.columns.mapping import NAME_FIELDS, TIME_FIELDS
from core.importer.columns.words import header_words
from core.importer.diff.matching import SectionMatcher, people_of
from core.importer.export import Export, read_export
from core.importer.options import KEPT_EXPORT, Options, stored_options
from core.importer.proposal import emails_in, settled_sections
from core.term.records import Records, Section
from core.term.term import Term
from core.text import fold, natural

_HEADER_ROWS = 40
_NO_INSTRUCTORS = ("instructor", "")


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
        names: set[str] = set()
        for section in self.sections.values():
            names |= people_of(section)
        return sorted(names, key=natural)


def inherited_options(records: Records, sheets: Sequence[Sheet]) -> Options:
    """Those of the term's import, whose sheet and columns hold only where this file has them."""
    stored = stored_options(records.settings)
    cells = set()
    for sheet in sheets:
        for row in sheet.rows[:_HEADER_ROWS]:
            cells.update(row)
    headers = set(map(fold, cells))

    columns = []
    for field, header in stored.column:
        is_by_letter = len(header) < 3 or header.endswith(")")
        if is_by_letter or fold(header) in headers:
            columns.append((field, header))
    # A term that was imported blank, and has since been staffed, wants to hear whom a later file names.
    is_staffed = any(map(people_of, records.sections.values()))
    if _NO_INSTRUCTORS in columns and is_staffed and any("instructor" in header_words(cell) for cell in cells):
        columns.remove(_NO_INSTRUCTORS)

    if all(fold(sheet.name) != fold(stored.sheet) for sheet in sheets):
        stored = replace(stored, sheet="")
    return replace(stored, column=tuple(columns))


def read_listing(records: Records, sheets: Sequence[Sheet], options: Options) -> Listing:
    """Reads the export as the term was imported, but for the given options. Raises InputError."""
    export = read_export(sheets, options.over(inherited_options(records, sheets)), faculty=records.faculty)
    export.spellings.check(options.merge)
    exported, courses = settled_sections(export)
    spelled = _terms_spellings(records, courses)
    if records.sections and not spelled:
        raise InputError(Fault("This file has none of the term's courses. Is it the right one?", export.sheet.file))

    as_exported = Records(exported, courses=courses)
    sections = []
    for section in exported.values():
        course = spelled.get(section.course, section.course)
        sections.append(replace(section, course=course, load=as_exported.load(section)))
    labelled = {offering.section.id for offering in export.offerings if offering.first.label}
    ids = SectionMatcher(records, sections, labelled).ids()

    listed = {}
    for section in sections:
        id = ids[section.id]
        listed[id] = replace(section, id=id)
        if id in records.sections:
            listed[id] = _with_what_the_file_lacks(listed[id], records.sections[id], export)
    return Listing(
        export,
        sections=listed,
        rows={ids[each.section.id]: each.first.row for each in export.offerings},
        emails=emails_in(export),
        has_loads=export.columns.has("load", "credits"),
    )


def read_kept_listing(term: Term) -> Listing | None:
    """The export that the term was made or last refreshed from; None if it keeps no copy that can be read."""
    try:
        return read_listing(term.records, read_sheets(term.folder / KEPT_EXPORT), Options())
    except (InputError, OSError):
        return None


def _terms_spellings(records: Records, exported: Collection[str]) -> dict[str, str]:
    """For each exported course that the term has, the term's code for it."""
    known = {loosely(course): course for course in records.course_names}
    respellings = Respellings(records.course_names)
    spelled = {}
    for course in exported:
        own = known.get(loosely(course)) or respellings.find(course)
        if own:
            spelled[course] = own
    return spelled


def _with_what_the_file_lacks(new: Section, old: Section, export: Export) -> Section:
    """A report of enrolments may have no column of people or times. That is no news about them."""
    has_people = export.columns.has(*NAME_FIELDS)
    has_times = export.columns.has(*TIME_FIELDS)
    if not has_people:
        new = replace(new, instructors=old.instructors, share=old.share)
    if not has_times:
        new = replace(new, meets=old.meets)
    if not has_people or not has_times:  # It cannot show cross-listings either, nor which of them carries the load.
        new = replace(new, link=old.link, load=None)
    return new
