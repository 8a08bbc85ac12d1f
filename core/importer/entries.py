"""What each row of an export is: a section, more about the one above, or no class at all."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import zip_longest

from core.errors import Fault, InputError
from core.files.cells import digits
from core.files.sheets import Sheet
from core.importer import codes, meetings
from core.importer.codes import Code, identifier, read_code, tidy
from core.importer.columns import Columns
from core.importer.enrolment import Enrolment, read_enrolment
from core.importer.meetings import DateRange
from core.importer.people import Cast, Teacher
from core.importer.row import CANCELLED, Row, rows_of
from core.term import values
from core.text import fold
from core.times.parse import parse_meets
from core.times.week import Meets

_RELEASE = re.compile(
    r"\b(sabbatical|reassigned time|release time|(chair|course|admin\w*|research|director)('s)? (release|reduction)"
    r"|on leave|leave of absence|(parental|medical|family|research) leave|buy-?out)\b|^(release|leave|chair)[ \d]*$",
    re.IGNORECASE,
)
_PART_OF_COURSE = re.compile(r"(r|l|d|rec|lab|disc?|recitation|laboratory|discussion|tutorial)\.?", re.IGNORECASE)
_TOTAL = re.compile(r"(grand |sub)?totals?\b", re.IGNORECASE)
_TERM = re.compile(rf"(?i){codes.SEASON}([ ,-]*20\d\d\b.{{0,20}})?:?")
_DOUBTED = re.compile(r"\d\w?\?")
_DITTO = {'"', "''", "”", "〃"}
_NIGHT = parse_meets("MTWRFSU 0:00-5:00")
_NOTE = "a heading or a note"
_NO_COURSE = "names no course"
_NOBODY, _UNTIMED, _UNCOUNTED = Cast(), Meets(), Enrolment()


@dataclass(slots=True)
class Entry:
    """One row. `skipped` is why it makes no section; the other fields may then be empty."""

    row: int
    skipped: str = ""
    term: str = ""
    subjects: tuple[str, ...] = ()  # The course's prefix, and what the subject column says.
    course: str = ""
    label: str = ""
    crn: str = ""
    title: str = ""
    cast: Cast = _NOBODY
    meets: Meets = _UNTIMED
    ranges: tuple[DateRange, ...] = ()
    rooms: tuple[str, ...] = ()
    workload: float | None = None
    credits: float | None = None
    enrolment: Enrolment = _UNCOUNTED
    cross_listing: str = ""
    session: str = ""
    kind: str = ""  # Lecture, lab and so on.
    link: str = ""
    locked: bool = False
    continues: "Entry | None" = None  # The row above, to which this one adds a meeting or a person.
    doubts: list[Fault] = field(default_factory=list)
    inherits_name: bool = False  # Its instructor heads a group of rows.

    def doubt(self, message: str) -> None:
        self.doubts.append(Fault(message, row=self.row))


def read_entries(sheet: Sheet, columns: Columns, subject: str = "") -> list[Entry]:
    """An entry for each row under the headers. `subject` is for courses that have none."""
    return list(_Reader(sheet, columns, subject).entries())


class _Reader:
    """Reads downwards, since a row may leave its course, subject, term or instructor to the rows above."""

    def __init__(self, sheet: Sheet, columns: Columns, subject: str) -> None:
        self.sheet, self.columns, self.subject = sheet, columns, subject
        self.body = rows_of(sheet, columns)
        courses = [cell for row in self.body if (cell := row.cell("course"))]
        self.has_codes = sum(read_code(cell) is not None for cell in courses) * 4 >= len(courses)
        self.has_keys = "section" in columns.places or "crn" in columns.places
        self.is_by_person = self._is_by_person()
        self.code: Code | None = None
        self.above: Entry | None = None
        self.has_crns_for_courses = self._has_crns_for(courses)
        self.term_headings = self._term_headings()
        self.term = self.session = ""
        self.person = Cast()

    def _is_by_person(self) -> bool:
        """Whether the sheet is a list of people, each named once in the first column, with their classes below."""
        places = self.columns.places
        if places.get("instructor", ())[:1] != min(places.values())[:1]:
            return False
        names = [row.cell("instructor") for row in self.body if row.people().teachers]
        nameless = sum(bool(row.cell("course")) and not row.cell("instructor") for row in self.body)
        return len(set(names)) == len(names) and nameless * 2 >= len(names) > 1

    def _has_crns_for(self, courses: list[str]) -> bool:
        """Whether the course column has headings such as `GEO 101 - Rocks`, each over its sections' CRNs."""
        numbers = [cell for cell in courses if cell.isdigit()]
        if not numbers or not self.columns.places.keys().isdisjoint(("crn", "subject")):
            return False
        is_headed = (code := read_code(courses[0])) and code.subject and code.title and code.number not in numbers
        return bool(is_headed) and len(set(numbers)) == len(numbers) and min(map(len, numbers)) > 3

    def _term_headings(self) -> dict[int, str]:
        """Where rows such as `Spring 2027` divide a sheet with no term column: each term, by its first row."""
        first = self.columns.first_row + 1
        last = max((at for at, row in enumerate(self.body) if row.cell("course")), default=0)
        rows = enumerate([] if "term" in self.columns.places else self.body[:last], first)
        alone = {at: max(row.texts) for at, row in rows if row.texts.count("") == len(row.texts) - 1}
        terms = {at: text for at, text in alone.items() if _TERM.fullmatch(text)}
        titles = " ".join(cell for row in self.sheet.rows[: first - 1] for cell in row)
        return terms and {first: codes.term_in(titles) or "unnamed"} | terms

    def entries(self) -> Iterator[Entry]:
        headers = self.sheet.rows[self.columns.first_row - 1] if self.columns.first_row else None
        last: list[str] = []
        for number, row in enumerate(self.body, self.columns.first_row + 1):
            entry = Entry(number)
            if heading := self.term_headings.get(number):
                self.term = codes.term_in(heading) or heading
                self.session = heading if "session" in heading.lower() else ""
            if not any(row.texts):
                entry.skipped, self.above, self.person = "blank", None, Cast()
            elif row.texts == headers:
                entry.skipped = "the headers again"
            elif self.columns.is_own:
                _read_own(row, entry, self.sheet.file)
            else:
                if last and not _DITTO.isdisjoint(row.texts):
                    row.texts = [old if cell in _DITTO else cell for cell, old in zip(row.texts, last, strict=True)]
                self._read(row, entry)
                last, self.above = row.texts, entry if entry.course else None
            yield entry

    def _read(self, row: Row, entry: Entry) -> None:
        entry.cast = row.people()
        entry.crn = codes.crn(row.cell("crn"))
        entry.label = row.label()
        self.person = entry.cast if row.cell("instructor") else self.person
        try:
            entry.meets, entry.ranges = row.timing()
        except ValueError as error:
            entry.doubt(f"{error} It has no set time for now.")
        entry.skipped = self._place(row, entry)
        if entry.course:
            self._read_details(row, entry)

    def _read_details(self, row: Row, entry: Entry) -> None:
        term = tidy(row.cell("term"))
        self.term = f"{term} {identifier(row.cell('year'))}".strip() if term.isalpha() else term or self.term
        entry.term, entry.title = self.term, " ".join(row.cell("title").split()) or entry.title
        entry.cross_listing, entry.rooms = tidy(row.cell("cross_listing")), row.rooms()
        entry.session, entry.kind = row.cell("session") or self.session, row.cell("type")
        if self.is_by_person and self.person.teachers and not row.cell("instructor"):
            entry.cast, entry.inherits_name = self.person, True
        if not entry.meets and not entry.doubts and meetings.is_days(row.cell("days")):
            entry.doubt(f"{entry.course} has days but no times, so it has no set time for now.")
        if entry.meets.minutes & _NIGHT.minutes:
            entry.doubt(f"{entry.course} meets in the night ({entry.meets}). Is am written for pm?")
        if "?" in row.cell("section") or _DOUBTED.search(row.cell("course")):
            entry.doubt(f"{entry.course} has question marks, and is taken to run.")
        entry.workload, entry.credits = _amount(row, "load", entry), _amount(row, "credits", entry)
        entry.enrolment = read_enrolment(row.cell("enrolled"), row.cell("capacity"), row.cell("seats_left"))
        if row.is_cancelled():
            entry.skipped = "cancelled"
        elif meetings.EXAM.search(entry.kind):
            entry.skipped = "an exam"

    def _place(self, row: Row, entry: Entry) -> str:
        """Give the entry its course, or else give the reason why the row is not a class."""
        text = identifier(row.cell("course")).strip("-. ")
        code = read_code(text) if self.has_codes or not text or _TOTAL.match(text) else Code("", text)
        is_timed = bool(entry.meets or entry.doubts)
        if not is_timed and any(map(_RELEASE.search, (text, row.cell("title")) if code else row.texts)):
            return "a leave or a release, not a class"
        if not is_timed and not code and any(map(_TOTAL.match, row.texts)):
            return "a total"
        if not text:
            return self._place_under_course(row, entry, is_timed)
        says_more = is_timed or entry.cast.teachers or entry.crn
        if self.has_crns_for_courses and text.isdigit():
            code, entry.crn = self.code, text
        if code:
            code = self.code = code if code.subject else Code(self._subject(row), *code[1:])
            return _name_course(row, entry, code) if says_more or self._is_bare_section(row, entry, code) else _NOTE
        if self.code and says_more and _PART_OF_COURSE.fullmatch(text):
            return _name_course(row, entry, Code(self.code.subject, self.code.number + text[0].upper()))
        if is_timed or (says_more and (entry.label or codes.mentions(text))):
            return _name_course(row, entry, Code(self._subject(row), text))
        return _NOTE

    def _place_under_course(self, row: Row, entry: Entry, is_timed: bool) -> str:
        """A row with no course is another section of the course above, or more about the section above."""
        is_keyed = entry.crn or entry.label
        if not (is_timed or is_keyed or entry.cast.teachers):
            return _NOTE
        has_own_work = any(map(row.cell, ("title", "load", "credits")))
        if not self.code or not (is_timed or is_keyed or (self.above and not has_own_work and not self.is_by_person)):
            return _NO_COURSE
        if self.above and self.has_keys and not is_keyed:
            above = entry.continues = self.above.continues or self.above
            entry.course, entry.subjects = above.course, above.subjects
            return above.skipped
        if is_timed or entry.crn or entry.cast.teachers or self.above:
            return _name_course(row, entry, self.code._replace(label=""))
        return _NO_COURSE

    def _is_bare_section(self, row: Row, entry: Entry, code: Code) -> bool:
        """Whether a row with no time, person or CRN is still a section, and not a heading over others."""
        if entry.label or code.label or any(map(row.cell, ("instructor", "meets", "days", "time", "start"))):
            return True
        below = self.body[(at := entry.row - self.columns.first_row) : at + 1]
        heads_a_group = any(any(each.texts) and not each.cell("course") for each in below)
        return not self.has_keys and not heads_a_group and bool(code.subject) and not code.title

    def _subject(self, row: Row) -> str:
        if "subject" not in self.columns.places:
            return self.subject
        return codes.subject_code(row.cell("subject")) or (self.code.subject if self.code else "")


def _name_course(row: Row, entry: Entry, code: Code) -> str:
    is_part = code.label.isalpha() and entry.label and entry.label.casefold() != code.label.casefold()  # BIO 101 LAB
    entry.course = codes.course_name(code.subject, f"{code.number} {code.label}" if is_part else code.number)
    entry.subjects = (code.subject, tidy(row.cell("subject")))
    entry.label, entry.title = entry.label or code.label, code.title
    return "" if entry.course else _NO_COURSE


def _amount(row: Row, field: str, entry: Entry) -> float | None:
    try:
        return row.amount(field)
    except ValueError as error:
        entry.doubt(f"In {row.columns.named(field)[0]}, {error} It is left out.")
        return None


def _read_own(row: Row, entry: Entry, file: str) -> None:
    """A row of restaff's own, whose cells mean just what they do in sections.csv."""
    if not row.cell("section") or not row.cell("course"):
        entry.skipped = _NOTE
        return
    entry.label, entry.course, entry.crn = row.cell("section"), row.cell("course"), digits(row.cell("crn"))
    entry.skipped = "cancelled" if CANCELLED.match(row.cell("status")) else ""
    entry.subjects = (code.subject if (code := read_code(entry.course)) else "",)
    entry.title, entry.link, entry.rooms = row.cell("title"), row.cell("link"), (row.cell("room"),)
    entry.ranges, entry.workload = row.dates(), _amount(row, "load", entry)
    entry.enrolment = read_enrolment(row.cell("enrolled"), row.cell("capacity"), "")
    try:
        entry.meets = parse_meets(row.cell("meets"))
        entry.locked = values.read_flag(row.cell("locked") or "no")
        shares = values.read_shares(row.cell("share")) if row.cell("share") else ()
        names = [
            "" if name.casefold() in values.PLACEHOLDERS else name for name in values.read_seats(row.cell("instructor"))
        ]
        people = [fold(values.read_name(name)) for name in names if name]
        if len(set(people)) < len(people) or 0 < len(shares) < len(names):
            raise ValueError("Each instructor must be listed once, and have a share if any has.")
    except ValueError as error:
        raise InputError(Fault(str(error), file, entry.row)) from None
    entry.cast = Cast(tuple(Teacher(name or "", share) for name, share in zip_longest(names, shares)))
