"""The things that an export's columns may hold: the headers that each goes by, and what its cells look like."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache, cached_property, lru_cache

from core.importer import enrolment, meetings
from core.importer.codes import identifier, read_code, tidy

_WORDS = {
    "number": "# no nbr num numb nr",
    "meeting": "mtg meet meets",
    "course": "crse crs",
    "subject": "subj",
    "section": "sect sec sctn",
    "instructor": "instr inst teacher professor prof lecturer faculty",
    "catalog": "ctlg cat catalogue catlg",
    "class": "cls",
    "building": "bldg",
    "room": "rm",
    "hour": "hr hrs",
    "credit": "cr cred",
    "pattern": "pat ptrn patt",
    "sequence": "seq",
    "facility": "facil",
    "start": "begin beg starting beginning from",
    "end": "ending stop finish until to",
    "date": "dt",
    "description": "desc descr",
    "department": "dept",
    "minimum": "min low",
    "maximum": "max",
    "enrolled": "enrollment enrolment enroll enrol enrl enr enrld enrlmt enrollments",
    "capacity": "cap",
    "available": "avail avl",
    "total": "tot",
    "percent": "% pct percentage",
    "crosslist": "xl xlist xlst crosslisting crosslisted crosslistings xlisted",
    "": "code cd all of the and s primary secondary second 2nd co additional other display ind flag "
    "ssbsect ssrmeet ssr stnd",
}
_WORD_FOR = {short: word for word, shorts in _WORDS.items() for short in shorts.split()}


@cache
def _vocabulary() -> set[str]:
    words = {word for field in _FIELDS for word in re.findall(r"\w+", field.headers)} | _WORD_FOR.keys()
    return {word for word in words if len(word) > 2} | {"exam", "final"}


@lru_cache(maxsize=4096)
def _parted(text: str) -> tuple[str, ...]:
    """`facultyload` as two words; nothing unless all its parts are known."""
    if text in _vocabulary() or text.removesuffix("s") in _vocabulary():
        return (text,)
    cuts = (at for at in range(len(text) - 3, 2, -1) if text[:at] in _vocabulary())
    return next(((text[:at], *rest) for at in cuts if (rest := _parted(text[at:]))), ())


@lru_cache(maxsize=4096)
def header_words(header: str) -> tuple[str, ...]:
    """`Mtg Start2` is (meeting, start): abbreviations spelled out, with no plurals, filler or numbering."""
    text = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", tidy(header)[:100]).casefold()
    text = re.sub(r"\b(cross|x)[ _-]list", r"\1list", re.sub(r"#? ?\d+$|[ _][a-d]$", "", text))
    parts = (part for word in re.findall(r"2nd|[^\W\d_]+|[#%]", text) for part in _parted(word) or [word])
    words = (_WORD_FOR.get(word, word) for word in parts)
    singular = (re.sub(r"(?<=..[^su])s$", "", word) for word in words if word)
    return tuple(_WORD_FOR.get(word) or word for word in singular)


def _matches(pattern: str) -> Callable[[str], bool]:
    return lambda cell: bool(re.fullmatch(pattern, identifier(cell)))


def _is_words(cell: str) -> bool:
    return bool(re.search(r"[^\W\d_]{2}", cell)) and not read_code(cell)


def _is_person(cell: str) -> bool:
    return bool(re.search(r"[^\W\d_]", cell)) and not re.search(r"\d", re.split(r"[(\[<@;\n]", cell)[0][1:3])


_is_amount = _matches(r"\d*[.,]?\d+.{0,20}")


@dataclass(frozen=True)
class Field:
    name: str
    about: str
    headers: str  # Best first.
    fits: Callable[[str], bool] = lambda cell: True
    repeats: bool = False  # It may come in numbered columns: Days1, Days2.

    @cached_property
    def ranks(self) -> dict[str, int]:
        keys = ["".join(header_words(header)) for header in self.headers.split(",")]
        return {key: keys.index(key) for key in keys}


_FIELDS = (
    Field(
        "course",
        "MATH 101, or just 101",
        "course, course section, section name, catalog number, course number, catalog, subject course, class,"
        "course name, course listing, module, number, course id, class section, class name, section, class number",
        lambda cell: read_code(cell) is not None,
    ),
    Field(
        "subject",
        "MATH",
        "subject, course subject, subject area, prefix, course prefix, subject description, department, discipline,"
        "course",
        _is_words,
    ),
    Field(
        "section",
        "01 or A",
        "section, section number, class section, course section, seq number, sequence, section id, id, number",
        lambda cell: len(cell) < 30,
    ),
    Field(
        "crn",
        "the registrar's own number",
        "crn, class number, course reference number, call number, synonym, sln, reg number, registration number,"
        "index, index number, unique, unique number, class id, section id, reference number, schedule number",
        _matches(r"[\w,. -]{0,12}\d[\w-]{0,8}"),
    ),
    Field(
        "title",
        "the course's title",
        "course title, title, short title, long title, class title, section title, course name, class name,"
        "description, course description, course, name",
        _is_words,
    ),
    Field(
        "instructor",
        "who teaches it",
        "instructor, instructor name, instructor full name, assigned instructor, instructor assigned, emp name,"
        "employee name, taught by, instructor record, staff, who, person, name, employee",
        _is_person,
        repeats=True,
    ),
    Field(
        "last_name",
        "if names are split",
        "instructor last name, instructor last, last name, surname, family name, last, lname",
        _is_person,
        True,
    ),
    Field(
        "first_name",
        "if names are split",
        "instructor first name, instructor first, first name, given name, first, fname, initials",
        _is_person,
        True,
    ),
    Field(
        "email",
        "the instructor's address",
        "instructor email, email, email address, instructor email address",
        lambda cell: "@" in cell,
        True,
    ),
    Field("role", "says who only assists", "instructor role, role", repeats=True),
    Field(
        "share",
        "each co-teacher's part",
        "share, percent responsibility, responsibility, percent response, load factor,"
        "instructor load factor, instructor percent, percent",
        _is_amount,
        repeats=True,
    ),
    Field(
        "load",
        "workload",
        "instructor load, workload, load, teaching load, instructor workload, load hours, workload hours, load credit,"
        "instructor credit, instructor hours, teaching credit, teaching units, wtu, tlc, flc, lhe",
        _is_amount,
        repeats=True,
    ),
    Field(
        "credits",
        "the load, if no workload",
        "credit, credit hours, units, minimum credit, minimum units, section credit, course credit, semester hours,"
        "hours, ch, sh, max credit, max units",
        _is_amount,
    ),
    Field(
        "meets",
        "days and times together",
        "meeting, meeting pattern, days times, meeting days times, meeting time, meeting information, meeting info,"
        "schedule, when, time, days, time slot",
        meetings.is_meets,
        repeats=True,
    ),
    Field(
        "days",
        "MWF",
        "days, meeting days, days week, class days, meeting pattern, pattern, weekday, dow",
        meetings.is_days,
        True,
    ),
    Field("day_columns", "a column for each day", ""),
    Field("time", "9:00-9:50", "time, meeting time, class time, hours, period", meetings.is_span, True),
    Field(
        "start",
        "9:00",
        "start time, meeting start, start, meeting start time, meeting time start, time start, time",
        meetings.is_clock,
        True,
    ),
    Field(
        "end",
        "9:50",
        "end time, meeting end, end, meeting end time, meeting time end, time end",
        meetings.is_clock,
        True,
    ),
    Field("am_pm", "if apart from the times", "end am pm, am pm", _matches(r"(?i)[ap]\.?m?\.?")),
    Field("minutes", "length, if no end", "duration, meeting duration, minutes, length", _is_amount),
    Field(
        "dates",
        "first and last day together",
        "dates, meeting dates, date range, start end dates, part term, session",
        meetings.is_dates,
    ),
    Field(
        "session", "a part of the term, by name", "part term, session, ptrm", lambda cell: not meetings.is_dates(cell)
    ),
    Field(
        "first_day",
        "its first date",
        "first day, start date, section start date, class start date, meeting start date, custom start date, start",
        meetings.is_date,
    ),
    Field(
        "last_day",
        "its last date",
        "last day, end date, section end date, class end date, meeting end date, custom end date, end",
        meetings.is_date,
    ),
    Field(
        "room",
        "where it meets",
        "building room, room, location, facility id, fac id, facility, room number, classroom, where",
        repeats=True,
    ),
    Field("building", "if apart from the room", "building"),
    Field(
        "term",
        "Fall 2026",
        "term, semester, academic period, term description, term name, academic term, quarter, strm",
    ),
    Field("year", "if apart from the term", "year, academic year", _matches(r"\d{4}.{0,5}")),
    Field(
        "status",
        "says what is cancelled",
        "status, section status, class status, class stat, ssts, cancelled, canceled, change",
    ),
    Field("notes", "may say cancelled", "notes, comments, remarks", repeats=True),
    Field("type", "says what is an exam", "meeting type, type, schedule type, component"),
    Field(
        "cross_listing",
        "a group, or other courses",
        "crosslist, crosslist group, crosslist id, crosslist with, crosslist course, overlapping course,"
        "combined section id, combined section, combined with, meets with",
    ),
    Field(
        "enrolled",
        "students, or 12/30",
        "enrolled, total enrolled, enrolled total, current enrolled, actual enrolled, enrolled actual,"
        "section enrolled,"
        "course enrolled, class enrolled, enrolled count, number enrolled, enrolled capacity, enrolled maximum,"
        "enrolled limit, students enrolled, actual, act, registered, number registered, seats taken, seats filled,"
        "used, taken, filled, students, number students, student count, active students, headcount, reg",
        enrolment.is_count,
    ),
    Field(
        "capacity",
        "seats",
        "capacity, enrolled capacity, capacity enrolled, maximum enrolled, enrolled maximum, enrolled limit,"
        "section capacity, class capacity, course capacity, course maximum enrolled, maximum capacity, class limit,"
        "limit, maximum seats, total seats, seat capacity, maximum size, local maximum, maximum, seats, class size,"
        "size",
        lambda cell: enrolment.is_count(cell) and "/" not in cell,
    ),
    Field(
        "seats_left",
        "if students are not counted",
        "seats available, available seats, available capacity, available, seats remaining, remaining, rem, open seats,"
        "seats open, seats left",
        enrolment.is_count,
    ),
    Field("link", "in restaff's own files", ""),
    Field("locked", "in restaff's own files", ""),
)
FIELDS = {field.name: field for field in _FIELDS}
