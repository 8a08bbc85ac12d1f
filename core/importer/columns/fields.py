"""The things that an export's columns may hold: the headers that each goes by, and what its cells look like."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

from core.importer.cells import clocks, dates, days, meetings
from core.importer.cells.cancellations import is_dead_status
from core.importer.cells.enrolment import is_count, is_single_count
from core.importer.cells.modes import names_a_mode
from core.importer.cells.parts_of_term import is_plainly_half
from core.importer.columns import shapes
from core.importer.columns.words import header_words

CellTest = Callable[[str], bool]
_ABOUT_OTHERS = "prior previous crosslist combined linked link prerequisite corequisite waitlist"
_NOT_ABOUT_THE_SECTION = "student total generated crosslist linked link instructor job academic"


@dataclass(frozen=True)
class ExportField:
    name: str
    about: str
    headers: str = ""  # Best first.
    fits: CellTest = shapes.anything  # Unless most cells pass, the header is not believed.
    keywords: str = ""  # Words that name the field even among others, as in `Credit Hours Low`.
    unless: str = ""  # Words that make a column something else, whatever its keywords and cells.
    plainly: CellTest | None = None  # If most cells pass, no header is needed.
    repeats: bool = False  # It may come in numbered columns: Days1, Days2.
    gathers: bool = False  # Every column that holds it is used.

    @cached_property
    def ranks(self) -> dict[str, int]:
        """Each header, as its words run together, with its place in the list."""
        keys = ["".join(header_words(header)) for header in self.headers.split(",")]
        return {key: keys.index(key) for key in keys if key}

    @cached_property
    def keyword_set(self) -> frozenset[str]:
        return frozenset(self.keywords.split())

    @cached_property
    def barred(self) -> frozenset[str]:
        return frozenset(self.unless.split())

    @property
    def label(self) -> str:
        """Its name in a sentence."""
        return {"crn": "CRN", "am_pm": "am or pm"}.get(self.name) or self.name.replace("_", " ")


_WHAT = (
    ExportField(
        "course",
        "MATH 101, or just 101",
        "course, course section, section name, catalog number, course number, catalog, subject course, class,"
        "course name, course listing, module, number, course id, class section, class name, section, class number",
        shapes.is_course,
        keywords="course catalog module",
        unless=f"{_ABOUT_OTHERS} room location building level reference type credit unit hour fee capacity enrolled "
        "maximum term year date count attribute offer time start end load overlapping with",
        plainly=shapes.is_whole_code,
    ),
    ExportField(
        "subject",
        "MATH",
        "subject, course subject, subject area, prefix, course prefix, mnemonic, rubric, field study,"
        "subject description, department, discipline, course",
        shapes.is_words,
        keywords="subject prefix",
        unless="college school campus career term level status type component building room instructor name "
        "division group institution method mode",
    ),
    ExportField(
        "section",
        "01 or A",
        "section, section number, class section, course section, seq number, sequence, section id, id, number",
        shapes.is_short,
        unless="credit unit hour year term session level campus room status count period week",
    ),
    ExportField(
        "crn",
        "the registrar's own number",
        "crn, class number, course reference number, call number, synonym, sln, reg number, registration number,"
        "index, index number, unique, unique number, class id, section id, reference number, schedule number",
        shapes.is_identifier,
        keywords="crn",
        unless=f"{_ABOUT_OTHERS} instructor emplid employee staff person room facility phone term year time start "
        "end date fee account catalog",
    ),
    ExportField(
        "title",
        "the course's title",
        "course title, title, short title, long title, class title, section title, course name, class name,"
        "module name, subject name, long name, course, name, section name, description, course description, subject",
        shapes.is_title,
        keywords="title",
        unless=_NOT_ABOUT_THE_SECTION,
    ),
    ExportField("type", "lecture, lab or exam", "meeting type, type, schedule type, component, instructional format"),
    ExportField(
        "mode",
        "online or hybrid",
        "instructional method, instruction mode, delivery mode, delivery method, modality, mode",
        keywords="method modality delivery mode",
        unless="grade grading registration contact crosslist attend",
        plainly=names_a_mode,
        gathers=True,
    ),
    ExportField(
        "status",
        "says what is cancelled",
        "status, section status, class status, st, cancelled, active, offered, change",
        keywords="status cancelled active inactive",
        unless="instructor employee employment staff room student count enrolled deadline fee crosslist",
        plainly=is_dead_status,
        gathers=True,
    ),
    ExportField("notes", "may say cancelled", "notes, comments, remarks", repeats=True),
    ExportField(
        "cross_listing",
        "a group, or other courses",
        "crosslist, crosslist group, crosslist id, crosslist with, crosslist course, overlapping course,"
        "combined section id, combined section, combined with, meets with, also listed as, same as",
    ),
    ExportField(
        "goes_with",
        "its lab or support section",
        "link to, linked section, linked course, linked crn, corequisite, requisite section, associated class",
    ),
)

_WHO = (
    ExportField(
        "instructor",
        "who teaches it",
        "instructor, instructor name, instructor full name, assigned instructor, instructor assigned, emp name,"
        "employee name, taught by, instructor record, staff, staff name, who, person, person name, name, employee",
        shapes.is_person,
        keywords="instructor",
        unless="coordinator advisor owner contact "
        "id type role rank status email note level attribute method mode date assistant ta grader dean chair "
        "by office hour department phone title location building room prior previous year",
        plainly=shapes.is_plainly_person,
        repeats=True,
    ),
    ExportField(
        "last_name",
        "if names are split",
        "instructor last name, instructor last, instructor surname, instructor lname, last name, surname, family name,"
        "last, lname",
        shapes.is_person,
        repeats=True,
    ),
    ExportField(
        "first_name",
        "if names are split",
        "instructor first name, instructor first, instructor fname, first name, given name, first, fname, initials",
        shapes.is_person,
        repeats=True,
    ),
    ExportField(
        "email",
        "the instructor's address",
        "instructor email, email, email address, instructor email address",
        shapes.has_address,
        unless="student assistant ta chair dean department contact by",
        plainly=shapes.is_address,
        repeats=True,
    ),
    ExportField("role", "says who only assists", "instructor role, role", repeats=True),
    ExportField(
        "share",
        "each co-teacher's part",
        "share, percent responsibility, responsibility, percent response, load factor,"
        "instructor load factor, instructor percent, percent",
        shapes.is_amount,
        repeats=True,
    ),
)

_HOW_MUCH = (
    ExportField(
        "load",
        "workload",
        "instructor load, workload, load, teaching load, instructor workload, load hours, workload hours, load credit,"
        "instructor credit, instructor hours, teaching credit, teaching units, wtu, tlc, flc, lhe",
        shapes.is_amount,
        keywords="workload",
        unless=_NOT_ABOUT_THE_SECTION,
        repeats=True,
    ),
    ExportField(
        "credits",
        "the load, if no workload",
        "credit, credit hours, units, minimum credit, minimum units, section credit, course credit, semester hours,"
        "hours, ch, sh, max credit, max units, ects",
        shapes.is_amount,
        keywords="credit unit",
        unless=_NOT_ABOUT_THE_SECTION,
    ),
    ExportField(
        "enrolled",
        "students, or 12/30",
        "enrolled, total enrolled, enrolled total, current enrolled, actual enrolled, enrolled actual, enrolled count,"
        "number enrolled, enrolled capacity, enrolled maximum, enrolled limit, students enrolled, actual, current,"
        "registered, number registered, seats taken, seats filled, used, taken, filled, students, number students,"
        "student count, active student count, active students, headcount, fte count, adds, reg",
        is_count,
        keywords="enrolled registered headcount",
        unless=f"{_ABOUT_OTHERS} maximum minimum capacity limit projected proj expected exp estimated est "
        "last percent date available section status",
    ),
    ExportField(
        "capacity",
        "seats",
        "capacity, enrolled capacity, capacity enrolled, maximum enrolled, enrolled maximum, enrolled limit,"
        "maximum capacity, limit, maximum seats, total seats, seat capacity, maximum size, local maximum, maximum,"
        "seats",
        is_single_count,
        keywords="capacity limit maximum",
        unless=f"{_ABOUT_OTHERS} room facility credit unit hour load percent available reserved",
    ),
    ExportField(
        "seats_left",
        "if students are not counted",
        "seats available, available seats, available capacity, available, seats remaining, remaining, rem, open seats,"
        "availability,"
        "seats open, seats left",
        is_count,
    ),
)

_OTHER_EVENTS = "office updated modified created stamp"
_OTHER_DATES = f"{_OTHER_EVENTS} registration reg enrolled drop add withdraw term time"
_WHEN = (
    ExportField(
        "meets",
        "days and times together",
        "meeting, meeting pattern, days times, meeting days times, meeting time, meeting information, meeting info,"
        "schedule, when, time, days, time slot",
        shapes.is_meets,
        unless=_OTHER_EVENTS,
        plainly=meetings.is_meets,
        repeats=True,
    ),
    ExportField(
        "days",
        "MWF",
        "days, meeting days, days week, class days, meeting pattern, pattern, weekday, dow",
        shapes.is_days,
        keywords="day",
        unless=f"{_OTHER_EVENTS} campus term status grade type level",
        plainly=days.is_days,
        repeats=True,
    ),
    ExportField("day_columns", "a column for each day"),
    ExportField(
        "time",
        "9:00-9:50",
        "time, meeting time, class time, hours, period",
        meetings.is_span,
        unless=_OTHER_EVENTS,
        plainly=shapes.is_plainly_span,
        repeats=True,
    ),
    ExportField(
        "start",
        "9:00",
        "start time, meeting start, start, meeting start time, meeting time start, time start, time",
        clocks.is_clock,
        keywords="start",
        unless=f"{_OTHER_EVENTS} date week end",
        plainly=shapes.is_plainly_clock,
        repeats=True,
    ),
    ExportField(
        "end",
        "9:50",
        "end time, meeting end, end, meeting end time, meeting time end, time end",
        clocks.is_clock,
        keywords="end",
        unless=f"{_OTHER_EVENTS} date week start duration length",
        plainly=shapes.is_plainly_clock,
        repeats=True,
    ),
    ExportField("am_pm", "if apart from the times", "end am pm, am pm", shapes.is_half_of_day, keywords="pm ampm"),
    ExportField(
        "minutes",
        "length, if no end",
        "duration, meeting duration, minutes, length",
        shapes.is_length,
        keywords="duration",
        unless="week term",
    ),
    ExportField(
        "dates",
        "first and last day together",
        "dates, meeting dates, date range, start end dates, part term, session",
        dates.has_date,
        keywords="date",
        unless=f"{_OTHER_EVENTS} registration drop withdraw start end first last census cancelled added run",
    ),
    ExportField(
        "session",
        "a part of the term, by name",
        "part term description, part term, term part, session description, session, ptrm, pot, subterm, half, weeks",
        shapes.has_no_date,
        keywords="session",
        unless="date start end time type day",
        plainly=is_plainly_half,
    ),
    ExportField(
        "first_day",
        "its first date",
        "first day, start date, section start date, class start date, meeting start date, custom start date, start,"
        "date start",
        dates.is_date,
        keywords="start",
        unless=_OTHER_DATES,
    ),
    ExportField(
        "last_day",
        "its last date",
        "last day, end date, section end date, class end date, meeting end date, custom end date, end, date end",
        dates.is_date,
        keywords="end",
        unless=_OTHER_DATES,
    ),
    ExportField(
        "term",
        "Fall 2026",
        "term, semester, academic period, term description, term name, academic term, quarter, strm",
        unless="prior previous last first effective catalog",
        plainly=shapes.is_term_name,
    ),
    ExportField("year", "if apart from the term", "year, academic year", shapes.is_year),
)

_WHERE = (
    ExportField(
        "room",
        "where it meets",
        "building room, room, location, facility id, fac id, facility, room number, room id, room name, classroom,"
        "venue, place, where",
        keywords="room location venue classroom",
        unless="capacity maximum size type attribute feature request requested office seat campus status count",
        repeats=True,
    ),
    ExportField("building", "if apart from the room", "building, building name", keywords="building", unless="room"),
)

OWN_ONLY = ("link", "locked", "optional", "double_booked")
_OWN = tuple(ExportField(name, "in restaff's own files") for name in OWN_ONLY)
FIELDS = {field.name: field for field in (*_WHAT, *_WHO, *_HOW_MUCH, *_WHEN, *_WHERE, *_OWN)}
