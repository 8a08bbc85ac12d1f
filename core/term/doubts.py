"""What is odd about a term's files, but does not stop it from opening."""

import re
from collections.abc import Iterator
from difflib import SequenceMatcher, get_close_matches
from itertools import islice
from statistics import mode

from core.errors import Fault
from core.files.cells import clean
from core.files.identifiers import looks_rewritten
from core.term.layout import CONFLICTS, PREFERENCES, RESTAFF_PREFIX, SECTIONS, TAUGHT, USERS_PREFIX
from core.term.records import Records, Section
from core.term.table import Table
from core.term.values import quoted
from core.text import count, did_you_mean, fold
from core.times.week import DAWN, Meets

_NEAR_HEADER = 0.85
_NEAR_NAME = 0.85
_MOST_STRANGERS = 200  # Each is compared with every colleague.
_MOST_UNLISTED = 10
_IDENTIFIERS = ("id", "course", "room", "crn")
_YEAR = r"^\s*(1[,.]?9[4-9]\d|2[,.]?0[0-4]\d)\s*$"
_MAY_BE_REWRITTEN = r"^\s*(\d+[-/.,E]|[A-Za-z]{3}-\d)"  # A quick first sieve.


def about_table(table: Table) -> Iterator[Fault]:
    file = table.layout.file
    if table.was_empty:
        yield Fault("The file is empty.", file)
    if table.dialect.doubt:
        yield Fault(f"{table.dialect.doubt} If that is wrong, save it as CSV UTF-8.", file)
    yield from _near_headers(table)
    if table.layout.name == SECTIONS.name:
        yield from _rewritten_identifiers(table)
    if "seniority" in table.frame:
        yield from _years_as_seniority(table)


def about_records(records: Records) -> Iterator[Fault]:
    yield from _night_hours(records)
    yield from _unlisted_courses(records)


def about_past_names(records: Records) -> Iterator[Fault]:
    """A stranger in taught.csv has usually left. One who is nearly a colleague is probably misspelt."""
    colleagues = {spelling: name for name in records.faculty for spelling in _word_orders(name)}
    strangers: dict[str, int | None] = {}
    for each in records.taught:
        if each.instructor not in records.faculty:
            strangers.setdefault(each.instructor, each.row)
    for name, row in islice(strangers.items(), _MOST_STRANGERS):
        close = get_close_matches(" ".join(_words(name)), colleagues, n=1, cutoff=_NEAR_NAME)
        if close:
            colleague = colleagues[close[0]]
            message = f"{quoted(name)} is not in faculty.csv, so this counts for nobody. Did you mean {colleague}?"
            yield Fault(message, TAUGHT.file, row, "instructor")


def _words(name: str) -> list[str]:
    return re.findall(r"\w+", name[:100].casefold())


def _word_orders(name: str) -> Iterator[str]:
    """`ann oak` and `oak ann`."""
    words = _words(name)
    for first in range(len(words)):
        yield " ".join(words[first:] + words[:first])


def _near_headers(table: Table) -> Iterator[Fault]:
    absent = [column.name for column in table.layout.columns if column.name not in table.frame]
    absent = [name for name in absent if not name.startswith(RESTAFF_PREFIX)]
    for header in map(clean, table.own_headers.values()):
        near = [name for name in absent if _resembles(header, name)]
        if near and not header.startswith(USERS_PREFIX):
            message = f"This column is kept, but not used. Did you mean {near[0]}?"
            yield Fault(message, table.layout.file, column=header)


def _resembles(header: str, name: str) -> bool:
    """By difflib, because rapidfuzz's import would delay the first screen of any term that has a column of its own."""
    spellings = [fold(each[:100]).replace("_", "") for each in (header, name)]
    short, long = sorted(spellings, key=len)
    if len(short) > 3 and short in long:
        return True
    return SequenceMatcher(None, short, long).ratio() >= _NEAR_HEADER


def _rewritten_identifiers(table: Table) -> Iterator[Fault]:
    """One warning for each column."""
    for name in _IDENTIFIERS:
        if name not in table.frame:
            continue
        cells = table.frame[name]
        suspects = cells.str.contains(_MAY_BE_REWRITTEN).arg_true()
        places = [place for place in suspects if looks_rewritten(clean(cells[place]))]
        if not places:
            continue
        message = f"A spreadsheet seems to have turned this into a date or a number: {quoted(clean(cells[places[0]]))}."
        if len(places) > 1:
            message += f" The same goes for {count(len(places) - 1, 'more row')}."
        message += " Format the column as text, and type it again."
        yield Fault(message, table.layout.file, table.first_row + places[0], name)


def _years_as_seniority(table: Table) -> Iterator[Fault]:
    """A year of hire would rank everyone the wrong way round."""
    cells = table.frame["seniority"]
    places = cells.str.contains(_YEAR).arg_true()
    if len(places):
        year = quoted(clean(cells[places[0]]))
        message = f"{year} looks like a year. The highest number is the most senior, so write years of service."
        yield Fault(message, table.layout.file, table.first_row + places[0], "seniority")


def _night_hours(records: Records) -> Iterator[Fault]:
    def fault(meets: Meets, file: str, row: int | None, column: str) -> Fault:
        return Fault(f"{meets} is in the night, since times are 24-hour. For the afternoon, add pm.", file, row, column)

    for section in records.sections.values():
        if section.meets.at_night:
            yield fault(section.meets, SECTIONS.file, section.row, "meets")
    for preference in records.preferences:
        if _is_night_window(preference.when):
            yield fault(preference.when, PREFERENCES.file, preference.row, "when")
    for conflict in records.conflicts:
        for column, window in (("first", conflict.first), ("second", conflict.second)):
            if _is_night_window(window):
                yield fault(window, CONFLICTS.file, conflict.row, column)


def _is_night_window(window: Meets) -> bool:
    """One that runs from midnight, or on into the afternoon, is meant as it is written."""
    return any(60 <= meeting.start < DAWN and meeting.end < 12 * 60 for meeting in window.meetings)


def _unlisted_courses(records: Records) -> Iterator[Fault]:
    """Where loads are credit hours, a course that falls back to the default of 1 is probably misspelt."""
    listed = [section for section in records.sections.values() if section.course in records.courses]
    if not records.courses or (listed and mode(map(records.load, listed)) == 1):
        return
    if all(course.load == 1 for course in records.courses.values()):
        return
    unlisted: dict[str, Section] = {}
    for section in records.sections.values():
        if section.load is None and section.course not in records.courses:
            unlisted.setdefault(section.course, section)
    idle = records.courses.keys() - {section.course for section in listed}
    for section in list(unlisted.values())[:_MOST_UNLISTED]:
        message = f"{quoted(section.course)} is not in courses.csv, so it counts as a load of 1."
        yield Fault(message + did_you_mean(section.course, idle), SECTIONS.file, section.row, "course")
