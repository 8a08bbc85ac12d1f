"""Turn a term's files into records, finding every fault on the way."""

import re
from collections import Counter
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from math import inf
from typing import Any

from core.errors import Fault, InputError
from core.files.cells import clean, digits
from core.term import layout as layouts
from core.term.layout import Layout
from core.term.records import EVERYONE, Person, Records, Section, Settings, is_glob
from core.term.rows import Resolvers, read_records
from core.term.settings import read_settings
from core.term.table import Table
from core.term.values import PLACEHOLDERS, quoted
from core.text import Names, count, did_you_mean, fold, number
from core.times.week import DAWN, Meets

_MOST_HINTS = 50  # Looking for a close name is slow; a file this wrong has a simpler cause.


@dataclass
class Reading:
    """All that could be read. The records are whole only when there are no errors."""

    tables: dict[str, Table] = field(default_factory=dict)
    records: Records = field(default_factory=Records)
    errors: list[Fault] = field(default_factory=list)
    warnings: list[Fault] = field(default_factory=list)


def read_term(source: Mapping[str, bytes]) -> Reading:
    reader = _Reader()
    toml = read_settings(source.get(layouts.SETTINGS_FILE))
    reader.errors += toml.errors
    reader.warnings += toml.warnings
    for layout in layouts.layouts_in(toml.settings.format):
        reader.open(layout, source.get(layout.file))
    reader.build(toml.settings)
    reader.warnings += _night_hours(reader.records)
    reader.errors.sort(key=lambda fault: (layouts.FILES.index(fault.file), fault.row or 0))
    return reader


def _spelling_key(name: str) -> str:
    """The same for spellings that differ in case, spacing, a word processor's dashes or a final full stop."""
    return re.sub("[\u2010-\u2015]", "-", fold(name)).replace("’", "'").removesuffix(".")


class _Reader(Reading):
    unknown = 0

    def open(self, layout: Layout, data: bytes | None) -> None:
        if data is None:
            if layout.required:
                self.errors.append(Fault("This file is missing.", layout.file))
            return
        try:
            self.tables[layout.name] = Table.read(layout, data)
        except InputError as error:
            self.errors += error.faults

    def build(self, settings: Settings) -> None:
        self.people = Names(self._texts("faculty", "name"))
        keys = Counter(map(_spelling_key, self.people.known))
        self.respelled = {key: name for name in self.people.known if keys[key := _spelling_key(name)] == 1}
        courses = _spellings(self._texts("sections", "course")) | _spellings(self._texts("courses", "course"))
        links = _spellings(self._texts("sections", "link"))
        course: Resolvers = {"course": lambda name: name if is_glob(name) else courses.get(_spelling_key(name), name)}
        named = {**course, "instructor": self._instructor}
        staffed = {**course, "instructor": self._seats, "link": lambda name: links.get(_spelling_key(name), name)}
        self.records = Records(
            faculty={each.name: each for each in self._rows(layouts.FACULTY, {})},
            courses={each.course: each for each in self._rows(layouts.COURSES, course)},
            sections={each.id: each for each in self._rows(layouts.SECTIONS, {**staffed, "crn": digits})},
            preferences=tuple(self._rows(layouts.PREFERENCES, named)),
            conflicts=tuple(self._rows(layouts.CONFLICTS, named)),
            settings=settings,
            taught=tuple(self._rows(layouts.TAUGHT, {**course, "instructor": self._past_instructor})),
        )
        if "qualifications" in self.tables:
            self.records = replace(self.records, qualifications=tuple(self._rows(layouts.QUALIFICATIONS, named)))

    def _rows(self, layout: Layout, resolve: Resolvers) -> list[Any]:
        if layout.name not in self.tables:
            return []
        rows = read_records(self.tables[layout.name], resolve)
        self.errors += rows.errors
        self.warnings += rows.warnings
        if layout.name in _ROW_CHECKS:
            blank, faults_of = _ROW_CHECKS[layout.name]
            for record in (*rows.records, *(replace(blank, **cells) for cells in rows.flawed)):
                self.errors += faults_of(record)
        return rows.records

    def _texts(self, table: str, column: str) -> Counter[str]:
        if table not in self.tables or column not in self.tables[table].frame:
            return Counter()
        texts: Counter[str] = Counter()
        for cell, times in Counter(self.tables[table].frame[column].to_list()).items():
            texts[clean(cell)] += times
        del texts[""]
        return texts

    def _instructor(self, name: str) -> str:
        return name if name == EVERYONE else self._person(name)

    def _past_instructor(self, name: str) -> str:
        """Someone who taught before may since have left."""
        return self.people.find(name) or self.respelled.get(_spelling_key(name), name)

    def _person(self, name: str) -> str:
        found = self.people.find(name) or self.respelled.get(_spelling_key(name))
        if found is None and "faculty" in self.tables:
            self.unknown += 1
            hint = did_you_mean(name, self.people.known) if self.unknown <= _MOST_HINTS else ""
            raise ValueError(f"{quoted(name)} is not in faculty.csv.{hint}")
        return found or name

    def _seats(self, names: tuple[str, ...]) -> tuple[str, ...]:
        empty = [not name or (name.casefold() in PLACEHOLDERS and not self.people.find(name)) for name in names]
        seats = tuple("" if nobody else self._person(name) for name, nobody in zip(names, empty, strict=True))
        return seats if len(seats) > 1 or any(seats) else ()


def _spellings(names: Counter[str]) -> dict[str, str]:
    """The commonest spelling of each name."""
    return {_spelling_key(name): name for name in sorted(names, key=lambda name: (-names[name], name), reverse=True)}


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
        shares, seats = count(len(section.share), "share"), count(len(section.instructors), "instructor")
        yield fault("share", f"There must be one share for each instructor: {shares} for {seats}.")
    if section.first_day and section.last_day and section.first_day > section.last_day:
        yield fault("last_day", f"The last day, {section.last_day}, is before the first, {section.first_day}.")


_ROW_CHECKS: dict[str, tuple[Any, Callable[[Any], Iterator[Fault]]]] = {
    "faculty": (Person("", 0, inf), _person_faults),
    "sections": (Section("", ""), _section_faults),
}
"""The faults that lie between a row's cells, and a record that stands in for the cells that could not be read."""


def _is_night_window(window: Meets) -> bool:
    """One that runs from midnight, or on into the afternoon, is meant as it is written."""
    return any(60 <= start < DAWN and end < 12 * 60 for _, start, end in window.meetings)


def _night_hours(records: Records) -> Iterator[Fault]:
    places = [
        (layouts.SECTIONS, "meets", records.sections.values()),
        (layouts.PREFERENCES, "when", records.preferences),
    ]
    places += [(layouts.CONFLICTS, column, records.conflicts) for column in ("first", "second")]
    for layout, column, rows in places:
        for record in rows:
            meets = getattr(record, column)
            if meets.at_night if layout is layouts.SECTIONS else _is_night_window(meets):
                message = f"{meets} is in the night, since times are 24-hour. For the afternoon, add pm."
                yield Fault(message, layout.file, record.row, column)
