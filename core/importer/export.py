"""Read an export as far as its sections. Both importing and comparing start here."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path

from core.errors import Fault, InputError
from core.files.sheets import Sheet
from core.importer import remarks, selecting
from core.importer.cells.people import NamedTeacher
from core.importer.checks.candidates import candidates, column_question
from core.importer.checks.choosing import best_reading
from core.importer.checks.clashes import ask_about_clashes
from core.importer.checks.doubts import SheetReading
from core.importer.codes import term_in
from core.importer.columns.mapping import ColumnMap
from core.importer.history import PastTerm, past_terms
from core.importer.names import Spellings
from core.importer.options import Options
from core.importer.rows.entry import ANOTHER_SUBJECT, ANOTHER_TERM, HEADERS, RowEntry
from core.importer.rows.plain_sheet import plain_sheet
from core.importer.sections.calendar import Calendar
from core.importer.sections.grouping import group_entries
from core.importer.sections.links import Linking, link_sections
from core.importer.sections.offerings import ExportOffering, make_offerings
from core.text import count, fold


@dataclass(frozen=True)
class Export:
    sheet: Sheet
    columns: ColumnMap
    terms: dict[str, str]  # Every term in the sheet, with its size.
    subjects: dict[str, str]  # Likewise, before any was set aside.
    term: str
    entries: list[RowEntry]  # One for each row under the headers.
    offerings: list[ExportOffering]
    linking: Linking
    duties: list[RowEntry]  # Leaves, releases and other work that is not a class.
    history: list[PastTerm]  # The most recent first.
    spellings: Spellings
    calendar: Calendar
    decisions: list[Fault]  # What was decided on the user's behalf.
    warnings: list[Fault]  # What could not be read, or looks wrong.

    @property
    def notes(self) -> list[Fault]:
        return [*self.decisions, *self.warnings]

    @property
    def merged(self) -> dict[int, str]:
        """Rows that add to a section begun on an earlier row."""
        return {entry.row: each.section.id for each in self.offerings for entry in each.entries[1:]}

    @property
    def skipped(self) -> dict[str, list[int]]:
        """For each reason, its rows."""
        rows = defaultdict(list)
        for number in range(1, self.columns.first_row + 1):
            rows[HEADERS].append(number)
        for entry in self.entries:
            if entry.skipped:
                rows[entry.skipped].append(entry.row)
        return dict(rows)


def read_export(
    sheets: Sequence[Sheet], options: Options, history: Sequence[Sequence[Sheet]] = (), faculty: Iterable[str] = ()
) -> Export:
    """Names are spelled as in `faculty` where they match. Raises ImportQuestion, or another InputError."""
    original = selecting.choose_sheet(sheets, options)
    sheet = plain_sheet(original)
    reading = best_reading(sheet, options)
    columns = reading.columns
    entries = reading.entries

    terms = selecting.terms_in(entries)
    subjects = selecting.subjects_in(entries)
    term = selecting.choose_term(terms, options.term, sheet.file)
    selecting.set_aside(entries, term, options.subject, sheet.file)
    live = [entry for entry in entries if not entry.skipped]
    if not live:
        raise _nothing_to_import(reading)
    _spell_courses_alike(live)
    duties = _own_duties(entries, live, term)

    past = past_terms([entry for entry in entries if entry.skipped == ANOTHER_TERM], history, options)
    past_teachers = _teachers(entry for each in past for entry in each.entries)
    spellings = Spellings(_teachers([*live, *duties]), past_teachers, options.merge, faculty)

    titles = [cell for row in sheet.rows[: columns.first_row] for cell in row]
    hint = " ".join([term, *titles, Path(sheet.file).name])
    calendar = Calendar((each for entry in live for each in entry.ranges), options, hint, sheet.file)
    groups = group_entries(live, rows_are_meetings=options.each_row == "meeting")
    offerings = make_offerings(groups, spellings.of, calendar)
    linking = link_sections(offerings, has_own_links=columns.has("link", "double_booked"))
    ask_about_clashes(sheet, columns, options, offerings, linking.clashes)

    decisions = remarks.decisions(sheet, reading, offerings, spellings, calendar)
    warnings = remarks.about_encodings([sheet, *(book[0] for book in history)])
    warnings += remarks.warnings(sheet, reading, offerings, linking)
    return Export(
        sheet=original,
        columns=columns,
        terms=terms,
        subjects=subjects,
        term=term or term_in(hint),
        entries=entries,
        offerings=offerings,
        linking=linking,
        duties=duties,
        history=past,
        spellings=spellings,
        calendar=calendar,
        decisions=decisions,
        warnings=warnings,
    )


def _teachers(entries: Iterable[RowEntry]) -> list[NamedTeacher]:
    return [teacher for entry in entries for teacher in entry.cast.teachers]


def _own_duties(entries: list[RowEntry], live: list[RowEntry], term: str) -> list[RowEntry]:
    """In a file of several departments, only those of the people who teach in this one."""
    duties = selecting.duties_in(entries, term)
    if not duties or all(entry.skipped != ANOTHER_SUBJECT for entry in entries):
        return duties
    names = {teacher.name for teacher in _teachers(live)}
    return [entry for entry in duties if any(teacher.name in names for teacher in entry.cast.teachers)]


def _nothing_to_import(reading: SheetReading) -> InputError:
    columns = reading.columns
    reasons = Counter(entry.skipped for entry in reading.entries).most_common(3)
    why = "; ".join(f"{count(rows, 'row')}: {reason}" for reason, rows in reasons)
    problem = f"There are no sections to import ({why or 'no rows under the headers'})."
    likely = candidates(columns, "course")
    if not likely or any(entry.course for entry in reading.entries):
        return InputError(Fault(problem, columns.layout.file))
    return column_question(f"{problem} Which column holds the course?", columns, "course", likely)


def _spell_courses_alike(entries: list[RowEntry]) -> None:
    commonest: dict[str, str] = {}
    spelled = {}
    for course, _ in Counter(entry.course for entry in entries).most_common():
        spelled[course] = commonest.setdefault(fold(course), course)
    for entry in entries:
        entry.course = spelled[entry.course]
