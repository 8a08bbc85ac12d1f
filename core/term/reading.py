"""Turn a term's files into records, finding every fault on the way."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from math import inf
from typing import Any

from core.errors import Fault, InputError
from core.files.cells import digits
from core.term import doubts
from core.term import layout as layouts
from core.term.layout import Layout
from core.term.records import Person, Records, Section, Settings
from core.term.references import CourseNames, Links, People
from core.term.rows import Resolvers, TableReading, read_records
from core.term.settings import read_settings
from core.term.table import Table, read_table
from core.term.values import quoted
from core.text import count, number


@dataclass
class Reading:
    """All that could be read. The records are whole only when there are no errors."""

    tables: dict[str, Table] = field(default_factory=dict)
    records: Records = field(default_factory=Records)
    errors: list[Fault] = field(default_factory=list)
    warnings: list[Fault] = field(default_factory=list)


def read_term(source: Mapping[str, bytes]) -> Reading:
    toml = read_settings(source.get(layouts.SETTINGS_FILE))
    reading = Reading(errors=toml.errors, warnings=toml.warnings)
    for layout in layouts.layouts_in(toml.settings.format):
        _open_table(reading, layout, source.get(layout.file))
    reading.records = _TermReader(reading).records(toml.settings)
    reading.warnings += doubts.about_records(reading.records)
    reading.errors.sort(key=_place)
    return reading


def _place(fault: Fault) -> tuple[int, int]:
    return layouts.FILES.index(fault.file), fault.row or 0


def _open_table(reading: Reading, layout: Layout, data: bytes | None) -> None:
    if data is None:
        if layout.required:
            reading.errors.append(Fault("This file is missing.", layout.file))
        return
    try:
        reading.tables[layout.name] = read_table(layout, data)
    except InputError as error:
        reading.errors += error.faults


class _TermReader:
    def __init__(self, reading: Reading) -> None:
        self.reading = reading
        self.people = People(reading.tables)
        self.courses = CourseNames(reading.tables)
        self.links = Links(reading.tables)

    def records(self, settings: Settings) -> Records:
        course: Resolvers = {"course": self.courses.course}
        named: Resolvers = {**course, "instructor": self.people.person_or_everyone}
        past: Resolvers = {**course, "instructor": self.people.past_person}
        records = Records(
            faculty={person.name: person for person in self._faculty()},
            courses={each.course: each for each in self._rows(layouts.COURSES, course).records},
            sections={section.id: section for section in self._sections()},
            preferences=tuple(self._rows(layouts.PREFERENCES, named).records),
            conflicts=tuple(self._rows(layouts.CONFLICTS, named).records),
            taught=tuple(self._rows(layouts.TAUGHT, past).records),
            settings=settings,
        )
        if layouts.QUALIFICATIONS.name in self.reading.tables:
            qualifications = self._rows(layouts.QUALIFICATIONS, named).records
            records = replace(records, qualifications=tuple(qualifications))
        return records

    def _faculty(self) -> list[Person]:
        rows = self._rows(layouts.FACULTY, {})
        for person in _with_flawed(rows, stand_in=Person("", 0, inf)):
            self.reading.errors += _person_faults(person)
        return rows.records

    def _sections(self) -> list[Section]:
        resolve: Resolvers = {
            "course": self.courses.course,
            "instructor": self.people.seats,
            "link": self.links.link,
            "crn": digits,
        }
        rows = self._rows(layouts.SECTIONS, resolve)
        for section in _with_flawed(rows, stand_in=Section("", "")):
            self.reading.errors += _section_faults(section)
        return rows.records

    def _rows(self, layout: Layout, resolve: Resolvers) -> TableReading:
        table = self.reading.tables.get(layout.name)
        if table is None:
            return TableReading()
        rows = read_records(table, resolve)
        self.reading.errors += rows.errors
        self.reading.warnings += doubts.about_table(table)
        self.reading.warnings += rows.warnings
        self._warn_of_courses_matched_again(layout, rows)
        return rows

    def _warn_of_courses_matched_again(self, layout: Layout, rows: TableReading) -> None:
        for written, course in self.courses.matched_again.items():
            message = (
                f"{quoted(written)} is read as {quoted(course)}, since a spreadsheet saves both alike. "
                "If they are two courses, list both in courses.csv."
            )
            row = next((record.row for record in rows.records if record.course == course), None)
            self.reading.warnings.append(Fault(message, layout.file, row, "course"))
        self.courses.matched_again.clear()


def _with_flawed(rows: TableReading, stand_in: Any) -> list[Any]:
    """Every row as a record, for the checks between cells. `stand_in` gives the cells that could not be read."""
    return rows.records + [replace(stand_in, **cells) for cells in rows.flawed]


def _person_faults(person: Person) -> Iterator[Fault]:
    if person.min_load > person.max_load:
        message = f"The minimum, {number(person.min_load)}, is above the maximum, {number(person.max_load)}."
        yield Fault(message, layouts.FACULTY.file, person.row, "min_load")


def _section_faults(section: Section) -> Iterator[Fault]:
    def fault(column: str, message: str) -> Fault:
        return Fault(message, layouts.SECTIONS.file, section.row, column)

    names = [name for name in section.instructors if name]
    if len(set(names)) < len(names):
        yield fault("instructor", "One person is listed twice; co-teachers must be different people.")
    if 0 < len(section.share) < len(section.instructors):
        shares = count(len(section.share), "share")
        seats = count(len(section.instructors), "instructor")
        yield fault("share", f"There must be one share for each instructor: {shares} for {seats}.")
    if section.first_day and section.last_day and section.first_day > section.last_day:
        yield fault("last_day", f"The last day, {section.last_day}, is before the first, {section.first_day}.")
