"""What each row is: a section of some course, more about the one above, or no class at all."""

import re

from core.importer import codes
from core.importer.codes import Code, identifier, read_code, tidy
from core.importer.columns.mapping import ColumnMap
from core.importer.columns.shapes import is_section_code
from core.importer.rows.entry import DUTY, NO_COURSE, NOTE, TOTAL, RowEntry
from core.importer.rows.row import ExportRow

_LEAVE = r"sabbatical|on leave|leave of absence|(parental|medical|family|research|study|unpaid) leave"
_RELEASE = (
    r"reassigned time|release time|(chair|course|admin\w*|research|director)('s)? (release|reduction)|buy-?out"
    r"|(dep(artmen)?t\.?|program) (chair|director|coordinator)"
)
_IS_LEAVE = re.compile(rf"\b({_LEAVE})\b|^leave[ \d]*$", re.IGNORECASE)
_IS_DUTY = re.compile(rf"\b({_LEAVE}|{_RELEASE})\b|^(release|leave|chair|advising)[ \d]*$", re.IGNORECASE)
_PART_OF_COURSE = re.compile(r"(r|l|d|rec|lab|disc?|recitation|laboratory|discussion|tutorial)\.?", re.IGNORECASE)
_TOTAL = re.compile(r"(grand |sub)?totals?\b", re.IGNORECASE)


class CourseReader:
    """Reads downwards, since a row may leave its course or subject to the rows above."""

    def __init__(self, body: list[ExportRow], columns: ColumnMap, subject: str) -> None:
        """`subject` is for courses that have none."""
        self.body = body
        self.columns = columns
        self.given_subject = subject
        cells = [cell for column in columns.of("course") for cell in column.cells if cell]
        self.has_codes = sum(read_code(cell) is not None for cell in cells) * 4 >= len(cells)
        has_labels = any(column.share(is_section_code) > 0.5 for column in columns.of("course"))
        self.has_keys = has_labels or columns.has("section", "crn")
        self.has_crns_for_courses = self._has_crns_for(cells)
        self.is_by_person = False
        self.code: Code | None = None  # The course that was named last.
        self.above: RowEntry | None = None  # The row just above, if it has a course.

    def _has_crns_for(self, cells: list[str]) -> bool:
        """Whether the course column has headings such as `GEO 101 - Rocks`, each over its sections' CRNs."""
        numbers = [cell for cell in cells if cell.isdigit()]
        if not numbers or self.columns.has("crn", "subject"):
            return False
        heading = read_code(cells[0])
        if not heading or not heading.subject or not heading.title or heading.number in numbers:
            return False
        return len(set(numbers)) == len(numbers) and min(map(len, numbers)) > 3

    def place(self, row: ExportRow, entry: RowEntry) -> str:
        """Give the entry its course, or else give the reason why the row is not a class."""
        text = identifier(row.cell("course")).strip("-. ")
        code = self._code_in(text)
        is_timed = bool(entry.meets) or entry.has_unread_time
        if not is_timed and (reason := _not_a_class(row, entry, code)):
            return reason
        if not text:
            return self._place_under_course(row, entry, is_timed)
        says_more = is_timed or bool(entry.cast.teachers or entry.crn)
        if self.has_crns_for_courses and text.isdigit():
            code = self.code
            entry.crn = text
        if code:
            self.code = code if code.subject else Code(self._subject(row), code.number, code.label, code.title)
            if says_more or self._is_bare_section(row, entry, self.code):
                return _name_course(row, entry, self.code)
        elif self.code and says_more and _PART_OF_COURSE.fullmatch(text):
            return _name_course(row, entry, Code(self.code.subject, self.code.number + text[0].upper()))
        elif is_timed or (says_more and (entry.label or codes.mentions(text))):
            return _name_course(row, entry, Code(self._subject(row), text))
        elif entry.cast.teachers and entry.workload:
            return DUTY
        return NOTE

    def _code_in(self, text: str) -> Code | None:
        """In a file whose courses go by their titles, any words are a course."""
        if self.has_codes or not text or _TOTAL.match(text):
            return read_code(text)
        return Code("", text)

    def _place_under_course(self, row: ExportRow, entry: RowEntry, is_timed: bool) -> str:
        """A row with no course is another section of the course above, or more about the section above."""
        is_keyed = bool(entry.crn or entry.label)
        if not is_timed and not is_keyed:
            if not entry.cast.teachers:
                return NOTE
            if row.has("load", "credits"):
                return DUTY
            if not self.above or self.is_by_person or row.has("title"):
                return NO_COURSE
        if not self.code:
            return NO_COURSE
        if self.above and self.has_keys and not is_keyed:
            return _continue(entry, self.above.continues or self.above)
        if is_timed or entry.crn or entry.cast.teachers or self.above:
            return _name_course(row, entry, self.code._replace(label=""))
        return NO_COURSE

    def _is_bare_section(self, row: ExportRow, entry: RowEntry, code: Code) -> bool:
        """Whether a row with no time, person or CRN is still a section, and not a heading over others."""
        if entry.label or code.label or row.has("instructor", "meets", "days", "time", "start"):
            return True
        next_place = row.number - self.columns.first_row
        below = self.body[next_place : next_place + 1]
        heads_a_group = any(any(each.texts) and not each.cell("course") for each in below)
        return not self.has_keys and not heads_a_group and bool(code.subject) and not code.title

    def _subject(self, row: ExportRow) -> str:
        if "subject" not in row.places:
            return self.given_subject
        subject = codes.subject_code(row.cell("subject"))
        if not subject and self.code:
            return self.code.subject
        return subject


def _not_a_class(row: ExportRow, entry: RowEntry, code: Code | None) -> str:
    """Why a row with no time is plainly no class; nothing if it may be one."""
    texts = row.texts
    if code:
        texts = [row.cell("course"), row.cell("title")]
    if any(map(_IS_DUTY.search, texts)):
        entry.is_leave = any(map(_IS_LEAVE.search, texts))
        return DUTY
    if not code and any(map(_TOTAL.match, texts)):
        return TOTAL
    return ""


def _continue(entry: RowEntry, first: RowEntry) -> str:
    entry.continues = first
    entry.course = first.course
    entry.subject = first.subject
    entry.subject_cell = first.subject_cell
    return first.skipped


def _name_course(row: ExportRow, entry: RowEntry, code: Code) -> str:
    number = code.number
    has_two_labels = entry.label and entry.label.casefold() != code.label.casefold()
    if code.label.isalpha() and has_two_labels:  # BIO 101 LAB, section 1
        number = f"{number} {code.label}"
    entry.course = codes.course_name(code.subject, number)
    entry.subject = code.subject
    entry.subject_cell = tidy(row.cell("subject"))
    entry.label = entry.label or code.label
    entry.title = code.title
    return "" if entry.course else NO_COURSE
