"""Read every row of a sheet, from the top down."""

import re

from core.errors import Fault, InputError
from core.files.sheets import Sheet
from core.importer import codes
from core.importer.cells import days, meetings
from core.importer.cells.cancellations import speaks_of_cancelling
from core.importer.cells.enrolment import Enrolment, read_enrolment
from core.importer.cells.meetings import Timing
from core.importer.cells.modes import overall_mode
from core.importer.codes import identifier, shortened, tidy
from core.importer.columns.mapping import ColumnMap
from core.importer.columns.shapes import is_cut_off
from core.importer.options import Options
from core.importer.rows import staffing, timing, venue
from core.importer.rows.courses import CourseReader
from core.importer.rows.entry import BLANK, CANCELLED, DUTY, EXAM, HEADERS_AGAIN, NOBODY, STRUCK, RowEntry
from core.importer.rows.own import read_own_row
from core.importer.rows.plain_sheet import standing_rows, struck_rows
from core.importer.rows.row import ExportRow, Remembered
from core.importer.rows.statuses import StatusReader
from core.text import listing

_TERM_HEADING = re.compile(rf"(?i){codes.SEASON}([ ,-]*20\d\d\b.{{0,20}})?:?")
_PAGE_NUMBER = re.compile(r"(?i)page:? \d{1,2}( of \d+)?")
_DOUBTED = re.compile(r"\d\w?\?")
_DITTO = {'"', "''", "”", "〃"}
_SHARES_A_CLASS = re.compile(r"(?i)cross|x-?list|combined|meets with|same as|taught with")


def read_entries(sheet: Sheet, columns: ColumnMap, options: Options) -> list[RowEntry]:
    """An entry for each row under the headers. Raises InputError."""
    reader = _EntryReader(sheet, columns, options)
    return [reader.read(row) for row in reader.body]


class _EntryReader:
    def __init__(self, sheet: Sheet, columns: ColumnMap, options: Options) -> None:
        self.file = sheet.file
        self.columns = columns
        self.struck = struck_rows(sheet, columns.places.get("course", ()))
        rows = standing_rows(sheet, keep=self.struck)
        self.titles = rows[: columns.first_row]
        numbered = enumerate(rows[columns.first_row :], columns.first_row + 1)
        self.body = [ExportRow(number, texts, columns.places) for number, texts in numbered]

        self.timing = Remembered(timing.TimingReader(columns, options).read, columns, timing.FIELDS)
        self.staffing = Remembered(staffing.StaffingReader(columns).read, columns, staffing.FIELDS)
        self.venue = Remembered(venue.VenueReader(columns).read, columns, venue.FIELDS)
        self.mode_of_times = Remembered(venue.mode_of_times, columns, venue.TIME_FIELDS)
        self.enrolment = Remembered(_enrolment, columns, "enrolled capacity seats_left")
        self.statuses = StatusReader(columns, options)
        self.courses = CourseReader(self.body, columns, options.only_subject)
        self.courses.is_by_person = self._is_by_person()
        self.term_headings = self._term_headings()
        self.exam_flags = [column.place for column in columns.layout.columns if column.words == ("is", "exam")]
        self.has_remarks = columns.has("cross_listing", "notes")

        # What the rows above leave to those below.
        self.term = ""
        self.session = ""
        self.person = NOBODY
        self.last_texts: list[str] = []

    def _is_by_person(self) -> bool:
        """Whether the sheet is a list of people, each named once in the first column, with their classes below."""
        places = self.columns.places
        if places.get("instructor", ())[:1] != min(places.values())[:1]:
            return False
        names = [row.cell("instructor") for row in self.body if self.staffing(row).cast.teachers]
        nameless = sum(row.has("course") and not row.has("instructor") for row in self.body)
        return len(set(names)) == len(names) and nameless * 2 >= len(names) > 1

    def _term_headings(self) -> dict[int, str]:
        """Where rows such as `Spring 2027` divide a sheet with no term column: each term, by its first row."""
        if self.columns.has("term"):
            return {}
        last_class = next((row.number for row in reversed(self.body) if row.has("course")), 0)
        headings = {}
        for row in self.body:
            stands_alone = row.texts.count("") == len(row.texts) - 1
            if stands_alone and row.number < last_class and _TERM_HEADING.fullmatch(max(row.texts)):
                headings[row.number] = max(row.texts)
        if headings:
            title = " ".join(cell for row in self.titles for cell in row)
            headings.setdefault(self.columns.first_row + 1, codes.term_in(title) or "unnamed")
        return headings

    def read(self, row: ExportRow) -> RowEntry:
        entry = RowEntry(row.number)
        if heading := self.term_headings.get(row.number):
            self.term = codes.term_in(heading) or heading
            self.session = heading if "session" in heading.lower() else ""
        if not any(row.texts):
            entry.skipped = BLANK
            self.courses.above = None
            self.person = NOBODY
        elif self._repeats_the_top(row):
            entry.skipped = HEADERS_AGAIN
        elif self.columns.is_own:
            self._read_own(row, entry)
        else:
            self._fill_dittos(row)
            self._read(row, entry)
            self.courses.above = entry if entry.course else None
        return entry

    def _repeats_the_top(self, row: ExportRow) -> bool:
        """As each page of a printed report does, with a new page number."""
        if row.texts in self.titles:
            return True
        is_sparse = row.texts.count("") * 2 > len(row.texts)
        return is_sparse and any(map(_PAGE_NUMBER.fullmatch, row.texts))

    def _read_own(self, row: ExportRow, entry: RowEntry) -> None:
        try:
            read_own_row(row, entry)
        except ValueError as error:
            raise InputError(Fault(str(error), self.file, row.number)) from None

    def _fill_dittos(self, row: ExportRow) -> None:
        if self.last_texts and not _DITTO.isdisjoint(row.texts):
            pairs = zip(row.texts, self.last_texts, strict=True)
            row.texts = [above if cell in _DITTO else cell for cell, above in pairs]
        self.last_texts = row.texts

    def _read(self, row: ExportRow, entry: RowEntry) -> None:
        staff = self.staffing(row)
        entry.cast, entry.workload, entry.credits, problems = staff
        when = self.timing(row)
        entry.meets = when.meets
        entry.ranges = when.ranges
        entry.has_unread_time = bool(when.problem)
        entry.crn = codes.crn(row.cell("crn"))
        entry.label = codes.section_label(row.cell("section"))
        entry.skipped = self.courses.place(row, entry)
        if self.courses.is_by_person:
            self._inherit_name(row, entry)
        if entry.course or entry.skipped == DUTY:
            entry.term = self._term(row)
        if entry.course:
            self._read_details(row, entry, when)
            _warn(row, entry, when, problems)
            entry.skipped = self._why_it_does_not_run(row) or entry.skipped

    def _inherit_name(self, row: ExportRow, entry: RowEntry) -> None:
        if row.has("instructor"):
            self.person = entry.cast
        elif self.person.teachers:
            entry.cast = self.person
            entry.inherits_name = True

    def _term(self, row: ExportRow) -> str:
        term = identifier(row.cell("term"))
        if term.isalpha():
            term = f"{term} {identifier(row.cell('year'))}".strip()
        self.term = term or self.term
        return self.term

    def _read_details(self, row: ExportRow, entry: RowEntry, when: Timing) -> None:
        where = self.venue(row)
        entry.rooms = where.rooms or when.places
        entry.mode = where.mode
        if mode := self.mode_of_times(row):
            entry.mode = overall_mode([where.mode, mode])
        entry.title = " ".join(row.cell("title").split()) or entry.title
        entry.session = row.cell("session") or self.session
        entry.kind = row.cell("type")
        entry.enrolment = self.enrolment(row)
        if self.has_remarks:
            remarks = filter(_SHARES_A_CLASS.search, row.cells("notes"))
            entry.cross_listing = tidy(row.cell("cross_listing") or " ".join(remarks))

    def _why_it_does_not_run(self, row: ExportRow) -> str:
        if row.number in self.struck:
            return STRUCK
        if self.statuses.is_cancelled(row):
            return CANCELLED
        if any(meetings.EXAM.search(kind) for kind in row.cells("type")):
            return EXAM
        for place in self.exam_flags:
            if days.is_ticked(row.texts[place]):
                return EXAM
        return ""


def _enrolment(row: ExportRow) -> Enrolment:
    return read_enrolment(row.cell("enrolled"), row.cell("capacity"), row.cell("seats_left"))


def _warn(row: ExportRow, entry: RowEntry, when: Timing, problems: list[str]) -> None:
    if when.problem:
        entry.warn(f"{when.problem} It has no set time for now.")
    elif not entry.meets and days.is_days(row.cell("days")):
        entry.warn(f"{entry.course} has days but no times, so it has no set time for now.")
    if when.left_out:
        dates = listing(dict.fromkeys(each.first for each in when.left_out), most=2)
        entry.warn(f"{entry.course} also meets on {dates}, which is left out of its weekly times.")
    if "?" in row.cell("section") or _DOUBTED.search(row.cell("course")):
        entry.warn(f"{entry.course} has question marks, and is taken to run.")
    for cell in [*row.cells("meets"), *row.cells("instructor")]:
        if is_cut_off(cell):
            entry.warn(f"A cell of {entry.course} is cut off, so a meeting or a person may be missing.")
    for remark in filter(speaks_of_cancelling, filter(None, row.cells("notes"))):
        entry.warn(f"{entry.course} is taken to run, though its note says '{shortened(tidy(remark), 40)}'.")
    for problem in problems:
        entry.warn(problem)
