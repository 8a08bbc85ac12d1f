"""What each row of an export says, and why some rows say nothing."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import zip_longest

from core.errors import Fault, InputError
from core.files.cells import digits
from core.files.sheets import Sheet
from core.importer import codes, meetings
from core.importer.codes import Code, identifier, read_code, tidy
from core.importer.columns import Columns, weekday_of
from core.importer.meetings import DateRange
from core.importer.people import Cast, NameReader, Teacher
from core.term import values
from core.times.parse import means_no_meeting, parse_meets
from core.times.week import DAYS, Meets

_RELEASE = re.compile(
    r"\b(sabbatical|reassigned time|release time|(chair|course|admin\w*|research|director)('s)? (release|reduction)"
    r"|on leave|leave of absence|(parental|medical|family|research) leave|buy-?out)\b|^(release|leave|chair)$",
    re.IGNORECASE,
)
_CANCELLED = re.compile(r"\W*(cancel+ed|cancel|canc|cncl|cxl)\b", re.IGNORECASE)
_INACTIVE = re.compile(r"x|inactive|deleted|dropped|removed|withdrawn|not offered", re.IGNORECASE)
_PART_OF_COURSE = re.compile(r"(r|l|d|rec|lab|disc?|recitation|laboratory|discussion|tutorial)\.?", re.IGNORECASE)
_TOTAL = re.compile(r"(grand |sub)?totals?\b", re.IGNORECASE)
_DITTO = {'"', "''", "”", "〃"}
_NO_ROOM = re.compile(r"no room.*|general assignment room|0", re.IGNORECASE)


@dataclass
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
    cast: Cast = field(default_factory=Cast)
    meets: Meets = field(default_factory=Meets)
    ranges: tuple[DateRange, ...] = ()
    rooms: tuple[str, ...] = ()
    workload: float | None = None
    credits: float | None = None
    cross_listing: str = ""
    link: str = ""
    locked: bool = False
    continues: "Entry | None" = None  # The row above, to which this one adds a meeting or a person.
    doubts: list[Fault] = field(default_factory=list)


def read_entries(sheet: Sheet, columns: Columns, subject: str = "") -> list[Entry]:
    """An entry for each row under the headers. `subject` is for courses that have none."""
    return list(_Reader(sheet, columns, subject).entries())


class _Reader:
    def __init__(self, sheet: Sheet, columns: Columns, subject: str) -> None:
        self.sheet, self.columns, self.places, self.subject = sheet, columns, columns.places, subject
        self.body = sheet.rows[columns.first_row :]
        self.names = NameReader(row[place] for place in self.places.get("instructor", ()) for row in self.body)
        courses = [row[self.places["course"][0]] for row in self.body]
        self.has_codes = sum(read_code(cell) is not None for cell in courses) * 4 >= sum(map(bool, courses))
        self.has_keys = "section" in self.places or "crn" in self.places
        self.weekdays = self._weekdays()
        self.row: list[str] = []
        self.code: Code | None = None  # The course of the rows above.
        self.above: Entry | None = None
        self.term = ""

    def cells(self, name: str) -> list[str]:
        return [self.row[place] for place in self.places.get(name, ())]

    def cell(self, name: str) -> str:
        return self.row[self.places[name][0]] if name in self.places else ""

    def entries(self) -> Iterator[Entry]:
        headers = self.sheet.rows[self.columns.first_row - 1] if self.columns.first_row else None
        last: list[str] = []
        for number, row in enumerate(self.body, self.columns.first_row + 1):
            entry = Entry(number)
            if not any(row):
                entry.skipped, self.above = "blank", None
            elif row == headers:
                entry.skipped = "the headers again"
            else:
                if last and not _DITTO.isdisjoint(row):
                    row = [old if cell in _DITTO else cell for cell, old in zip(row, last, strict=True)]
                self.row = last = row
                self._read_own(entry) if self.columns.is_own else self._read(entry)
                self.above = entry if entry.course else None
            yield entry

    def _read(self, entry: Entry) -> None:
        entry.cast = self._cast()
        entry.crn = codes.crn(self.cell("crn"))
        entry.label = self._label(entry.crn)
        self._read_meetings(entry)
        entry.skipped = self._read_course(entry)
        if not entry.course:
            return
        term = tidy(self.cell("term"))
        self.term = f"{term} {identifier(self.cell('year'))}".strip() if term.isalpha() else term or self.term
        entry.term = self.term
        entry.title = tidy(self.cell("title")) or entry.title
        entry.workload, entry.credits = self._amount(entry, "load"), self._amount(entry, "credits")
        entry.cross_listing = tidy(self.cell("cross_listing"))
        entry.rooms = self._rooms()
        if "?" in self.cell("section") + self.cell("course"):
            entry.doubts.append(Fault(f"{entry.course} has question marks, and is taken to run.", row=entry.row))
        if self._is_cancelled(entry):
            entry.skipped = "cancelled"
        elif meetings.EXAM.search(self.cell("type")):
            entry.skipped = "an exam"

    def _read_course(self, entry: Entry) -> str:
        """Fill in the course, which may come from the rows above. Gives the reason if the row is not a class."""
        text = identifier(self.cell("course"))
        code = read_code(text) if self.has_codes or _TOTAL.match(text) else Code("", text) if text else None
        is_timed = bool(entry.meets or entry.doubts)
        has_substance = is_timed or entry.cast.teachers or entry.crn
        if not is_timed and any(map(_RELEASE.search, self.row if code is None else (text, self.cell("title")))):
            return "a leave or a release, not a class"
        if not is_timed and code is None and any(map(_TOTAL.match, self.row)):
            return "a total"
        if code:
            code = code._replace(subject=code.subject or self._subject())
            self.code = code
            if not has_substance and not self._is_bare_section(entry, code):
                return "a heading or a note"
        elif text and self.code and _PART_OF_COURSE.fullmatch(text) and has_substance:
            code = Code(self.code.subject, self.code.number + text[0].upper())
        elif text and (is_timed or (has_substance and entry.label)):
            code = Code(self._subject(), text)
        elif text or not self.code or not (has_substance or entry.label):
            return "names no course" if has_substance and not text else "a heading or a note"
        elif self.above and self.has_keys and not entry.crn and not entry.label:
            above = entry.continues = self.above.continues or self.above
            entry.course, entry.subjects = above.course, above.subjects
            return above.skipped
        elif is_timed or entry.crn or (entry.label and entry.cast.teachers) or self.above:
            code = self.code._replace(label="")
        else:
            return "names no course"
        entry.course = codes.course_name(code.subject, code.number)
        entry.subjects = (code.subject, tidy(self.cell("subject")))
        entry.label, entry.title = entry.label or code.label, code.title
        return "" if entry.course else "names no course"

    def _is_bare_section(self, entry: Entry, code: Code) -> bool:
        """Whether a row with no time, person or CRN is still a section: it has a label, or says TBA."""
        details = [cell for name in ("instructor", "meets", "days", "time", "start") for cell in self.cells(name)]
        if entry.label or code.label or any(details):
            return True
        below = self.sheet.rows[entry.row : entry.row + 1]
        heads_a_group = any(any(row) and not row[self.places["course"][0]] for row in below)
        return not self.has_keys and not heads_a_group and bool(code.subject) and not code.title

    def _subject(self) -> str:
        if "subject" not in self.places:
            return self.subject
        return codes.subject_code(self.cell("subject")) or (self.code.subject if self.code else "")

    def _label(self, crn: str) -> str:
        label = identifier(self.cell("section"))
        if found := re.fullmatch(rf"{re.escape(crn)} ?\((.+)\)", label) if crn and "(" in label else None:
            return found[1]
        if len(label) > 6 and (code := read_code(label)) and code.subject and code.label:
            return code.label
        return label if re.search(r"\w", label) else ""

    def _is_cancelled(self, entry: Entry) -> bool:
        status = self.cell("status")
        if status and _CANCELLED.match(self.columns.named("status")[0]):
            return meetings.is_ticked(status)
        said = [status, entry.title, *(self.cell(name) for name in ("instructor", "meets", "days", "time", "room"))]
        return bool(_INACTIVE.fullmatch(status)) or any(map(_CANCELLED.match, said))

    def _cast(self) -> Cast:
        """Everyone in the row's instructor columns, each with the share and address from the columns beside."""
        pairs = zip_longest(self.cells("last_name"), self.cells("first_name"), fillvalue="")
        casts = [*map(self.names.read, self.cells("instructor")), *(self.names.join(*pair) for pair in pairs)]
        teachers: list[Teacher] = []
        for cast, shares, emails in zip_longest(casts, self.cells("share"), self.cells("email")):
            found = cast.teachers if cast else ()
            amounts = re.findall(r"\d*\.?\d+", (shares or "")[:200])
            if len(amounts) == len(found):
                found = tuple(each._replace(share=float(part[:8])) for each, part in zip(found, amounts, strict=True))
            addresses = [word for word in re.split(r"[\s,;]+", emails or "") if "@" in word]
            if len(addresses) == len(found):
                found = tuple(each._replace(email=word) for each, word in zip(found, addresses, strict=True))
            teachers += found
        return Cast(tuple(teachers), sum((c.placeholders for c in casts), ()), sum((c.in_doubt for c in casts), ()))

    def _weekdays(self) -> list[int]:
        """The day of each day column. In `M T W T F S S`, the second T is Thursday and the second S Sunday."""
        days: list[int] = []
        for header in self.columns.named("day_columns"):
            if (day := weekday_of(header)) is None:
                raise InputError(Fault(f"'{header}' is not a day of the week.", "--column day_columns"))
            days.append({1: 3, 5: 6}.get(day, day) if day in days and header[1:3] == " (" else day)
        return days

    def _read_meetings(self, entry: Entry) -> None:
        try:
            timings = [meetings.read_meets(cell) for cell in self.cells("meets") if cell]
            found = [timing.meets for timing in timings] + list(self._days_and_times())
        except ValueError as error:
            entry.doubts.append(Fault(f"{error} It has no set time for now.", self.sheet.file, entry.row))
            timings, found = [], []
        entry.meets = found[0] if len(found) == 1 else Meets.of(each for meets in found for each in meets.meetings)
        dated = [timing.ranges for timing in timings if timing.meets]
        entry.ranges = (
            (sum(dated, ()) if all(dated) else ())
            or meetings.date_columns(self.cell("first_day"), self.cell("last_day"))
            or meetings.date_range(self.cell("dates"))
        )

    def _days_and_times(self) -> Iterator[Meets]:
        ends = zip_longest(self.cells("start"), self.cells("end")[: len(self.cells("start"))], fillvalue="")
        times = self.cells("time") or [meetings.span_text(*pair, self.cell("minutes")) for pair in ends]
        flags = tuple(zip(self.weekdays, self.cells("day_columns"), strict=True))
        if not times:  # The times stand under their days.
            yield from (meetings.days_and_times(DAYS[day], cell) for day, cell in flags if meetings.is_ticked(cell))
            return
        days = [meetings.flagged_days(flags)] if flags else self.cells("days") or [""]
        for at in range(max(len(days), len(times))):
            some_days, time = days[min(at, len(days) - 1)], times[min(at, len(times) - 1)]
            if some_days or at < len(times):
                yield meetings.days_and_times(some_days, time)

    def _amount(self, entry: Entry, name: str) -> float | None:
        """The least of a range such as `1 - 3`."""
        if not (text := self.cell(name)) or means_no_meeting(text):
            return None
        try:
            return values.read_number(re.split(r"(?<=\d) ?(?:[-–;\n(]|(?![eE][+-])[A-Za-z])|(?<=\d) (?!\d/)", text)[0])
        except ValueError as error:
            column = self.columns.named(name)[0]
            entry.doubts.append(Fault(f"{error} It is left out.", self.sheet.file, entry.row, column))
            return None

    def _rooms(self) -> tuple[str, ...]:
        buildings = re.split(r";|\n+", self.cell("building"))
        rooms = [room for cell in self.cells("room") for room in re.split(r";|\n+", cell)]
        pairs = zip_longest(map(tidy, buildings), map(identifier, rooms), fillvalue="")
        names = (room if room.startswith(building) else f"{building} {room}".strip() for building, room in pairs)
        return tuple(name for name in names if not _NO_ROOM.fullmatch(name) and not _is_tba(name))

    def _read_own(self, entry: Entry) -> None:
        """A row of restaff's own, whose cells mean just what they do in sections.csv."""
        entry.label, entry.course, entry.crn = self.cell("section"), self.cell("course"), digits(self.cell("crn"))
        if not entry.label or not entry.course:
            entry.skipped, entry.course = "a heading or a note", ""
            return
        entry.skipped = "cancelled" if _CANCELLED.match(self.cell("status")) else ""
        entry.subjects = ((read_code(entry.course) or Code("", "")).subject,)
        entry.title, entry.link, entry.rooms = self.cell("title"), self.cell("link"), (self.cell("room"),)
        entry.ranges = meetings.date_columns(self.cell("first_day"), self.cell("last_day"))
        entry.workload = self._amount(entry, "load")
        try:
            entry.meets = parse_meets(self.cell("meets"))
            entry.locked = values.read_flag(self.cell("locked") or "no")
            shares = values.read_shares(self.cell("share")) if self.cell("share") else ()
            seats = zip_longest(values.read_seats(self.cell("instructor")), shares)
        except ValueError as error:
            raise InputError(Fault(str(error), self.sheet.file, entry.row)) from None
        entry.cast = Cast(tuple(Teacher("" if _is_tba(name or "") else name, share) for name, share in seats))


def _is_tba(text: str) -> bool:
    return text.casefold() in ("", "tba", "tbd", "staff", "tba tba", "none")
