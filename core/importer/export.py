"""Read an export as far as its sections. Both importing and comparing start here."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from core.errors import Fault, InputError
from core.files.sheets import Sheet
from core.importer import selecting
from core.importer.calendar import Calendar
from core.importer.codes import term_in
from core.importer.columns import Columns, find_columns
from core.importer.entries import Entry, read_entries
from core.importer.fields import header_words
from core.importer.history import PastTerm, past_terms
from core.importer.names import Spellings
from core.importer.offerings import Offering, group_entries, make_offering, section_ids
from core.importer.options import Options, Question
from core.text import count, fold


@dataclass(frozen=True)
class Export:
    sheet: Sheet
    columns: Columns
    terms: dict[str, str]  # Every term in the sheet, with its size.
    subjects: dict[str, str]  # Likewise, before any was set aside.
    term: str
    entries: list[Entry]  # One for each row under the headers.
    offerings: list[Offering]
    history: list[PastTerm]  # The most recent first.
    spellings: Spellings
    calendar: Calendar
    notes: list[Fault]  # What was decided on the user's behalf, or could not be read.

    @property
    def merged(self) -> dict[int, str]:
        """Rows that add to a section begun on an earlier row."""
        return {entry.row: each.section.id for each in self.offerings for entry in each.entries[1:]}

    @property
    def skipped(self) -> dict[str, list[int]]:
        """For each reason, its rows."""
        rows = defaultdict(list, {"titles and headers": list(range(1, self.columns.first_row + 1))})
        for entry in self.entries:
            if entry.skipped:
                rows[entry.skipped].append(entry.row)
        return {reason: numbers for reason, numbers in rows.items() if numbers}


def read_export(
    sheets: Sequence[Sheet], options: Options, history: Sequence[Sequence[Sheet]] = (), faculty: Iterable[str] = ()
) -> Export:
    """Names are spelled as in `faculty` where they match. Raises Question, or another InputError."""
    sheet = selecting.choose_sheet(sheets, options)
    columns = find_columns(sheet, options.column)
    selecting.require_columns(columns, options, sheet.file)
    entries = read_entries(sheet, columns, options.only_subject)
    terms, subjects = selecting.terms_in(entries), selecting.subjects_in(entries)
    term = selecting.choose_term(terms, options.term, sheet.file)
    selecting.set_aside(entries, term, options.subject, sheet.file)
    live = [entry for entry in entries if not entry.skipped]
    if not live:
        reasons = Counter(entry.skipped for entry in entries).most_common(3)
        why = "; ".join(f"{count(rows, 'row')}: {reason}" for reason, rows in reasons) or "no rows under the headers"
        problem = f"There are no sections to import ({why})."
        if any(entry.course for entry in entries) or not any(columns.examples):
            raise InputError(Fault(problem, sheet.file))
        raise Question(f"{problem} Which column holds the course?", "column", columns.choices, sheet.file, "course")
    _spell_courses_alike(live)
    past = past_terms([entry for entry in entries if entry.skipped == selecting.ANOTHER_TERM], history, options)
    before = [teacher for each in past for entry in each.entries for teacher in entry.cast.teachers]
    now = [teacher for entry in live for teacher in entry.cast.teachers]
    spellings = Spellings(now, before, options.merge, faculty)
    hint = " ".join([term, *(cell for row in sheet.rows[: columns.first_row] for cell in row), Path(sheet.file).name])
    term = term or term_in(hint)
    calendar = Calendar((pair for entry in live for pair in entry.ranges), options.dates, hint, sheet.file)
    groups = group_entries(live)
    offerings = [
        make_offering(section_id, group, spellings.of, calendar, columns.is_own)
        for section_id, group in zip(section_ids(groups, columns.is_own), groups, strict=True)
    ]
    notes = [*_encoding_notes([sheet, *(book[0] for book in history)]), *_name_notes(live, spellings), *calendar.notes]
    notes += map(Fault, _layout_notes(live, columns))
    notes += [doubt for entry in live for doubt in entry.doubts]
    return Export(sheet, columns, terms, subjects, term, entries, offerings, past, spellings, calendar, notes)


def _spell_courses_alike(entries: list[Entry]) -> None:
    names: dict[str, str] = {}
    commonest_first = Counter(entry.course for entry in entries).most_common()
    spelled = {course: names.setdefault(fold(course), course) for course, _ in commonest_first}
    for entry in entries:
        entry.course = spelled[entry.course]


def _encoding_notes(sheets: list[Sheet]) -> list[Fault]:
    advice = "If that is wrong, name the right one with --encoding, or save the file as CSV UTF-8."
    return [Fault(f"{sheet.doubt} {advice}", Path(sheet.file).name) for sheet in sheets if sheet.doubt]


def _layout_notes(entries: list[Entry], columns: Columns) -> Iterator[str]:
    if inherited := sum(entry.inherits_name for entry in entries):
        yield f"The sheet is listed by person, so {count(inherited, 'row')} took the name above."
    if len({entry.session for entry in entries if entry.meets and not entry.ranges} - {""}) > 1:
        advice = "Sections run all term unless you give them a first_day and a last_day."
        yield f"The file names parts of the term, but not their dates. {advice}"
    used = {place for places in columns.places.values() for place in places}
    for place, header in enumerate(columns.headers):
        if place not in used and len(columns.examples[place]) > 1 and header_words(header) == ("instructor",):
            yield f"The column '{header}' is not used, though it may name instructors."


def _name_notes(entries: list[Entry], spellings: Spellings) -> list[Fault]:
    casts = {entry.cast for entry in entries}
    placeholders = {name for cast in casts for name in cast.placeholders}
    in_doubt = {name for cast in casts for name in cast.in_doubt}
    teachers = {teacher for cast in casts for teacher in cast.teachers}
    respelled = {f"{each.name} as {spellings.of(each)}" for each in teachers if spellings.of(each) != each.name}
    return [
        Fault(f"{heading}: {'; '.join(sorted(names)[:12])}{f'; {len(names) - 12} more' if len(names) > 12 else ''}.")
        for heading, names in (
            ("Not taken for people", placeholders),
            ("Written with question marks, and taken as settled", in_doubt),
            ("Names read as another spelling", respelled),
        )
        if names
    ]
