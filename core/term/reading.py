"""Turn a term's frames into records, finding every fault on the way."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Any

import polars as pl

from core.errors import Fault, InputError
from core.files.cells import clean
from core.term import layout as layouts
from core.term.layout import Column, Layout
from core.term.records import EVERYONE, Person, Records, Section, Settings, is_glob
from core.term.settings import read_settings
from core.term.table import Table
from core.term.values import quoted
from core.text import Names, count, did_you_mean, fold, number
from core.times.dates import day_comes_first, parse_date

_PLACEHOLDERS = {"tba", "tbd", "staff"}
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
    settings = Settings()
    for layout in layouts.LAYOUTS:
        reader.open(layout, source.get(layout.file))
    if layouts.SETTINGS_FILE in source:
        settings, errors, warnings = read_settings(source[layouts.SETTINGS_FILE])
        reader.errors += errors
        reader.warnings += warnings
    reader.build(settings)
    reader.errors.sort(key=lambda fault: (layouts.FILES.index(fault.file), fault.row or 0))
    return reader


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
        spellings: dict[str, str] = {}
        for course in [*sorted(self._texts("courses", "course")), *sorted(self._texts("sections", "course"))]:
            spellings.setdefault(fold(course), course)
        self.course_names = Names(spellings.values())
        named = {"instructor": self._instructor, "course": self._course}
        self.records = Records(
            faculty={each.name: each for each in self._rows(layouts.FACULTY, {}, _person_faults)},
            courses={each.course: each for each in self._rows(layouts.COURSES, {"course": self._course})},
            sections={
                each.id: each
                for each in self._rows(layouts.SECTIONS, {**named, "instructor": self._seats}, _section_faults)
            },
            qualifications=tuple(self._rows(layouts.QUALIFICATIONS, named))
            if "qualifications" in self.tables
            else None,
            preferences=tuple(self._rows(layouts.PREFERENCES, named)),
            conflicts=tuple(self._rows(layouts.CONFLICTS, named)),
            settings=settings,
        )

    def _texts(self, table: str, column: str) -> set[str]:
        if table not in self.tables or column not in self.tables[table].frame.columns:
            return set()
        return set(map(clean, self.tables[table].frame[column].unique())) - {""}

    def _course(self, name: str) -> str:
        return name if is_glob(name) else self.course_names.find(name) or name

    def _instructor(self, name: str) -> str:
        return name if name == EVERYONE else self._person(name)

    def _person(self, name: str) -> str:
        found = self.people.find(name)
        if found is None and "faculty" in self.tables:
            self.unknown += 1
            hint = did_you_mean(name, self.people.known) if self.unknown <= _MOST_HINTS else ""
            raise ValueError(f"{quoted(name)} is not in faculty.csv.{hint}")
        return found or name

    def _seats(self, names: tuple[str, ...]) -> tuple[str, ...]:
        empty = [not name or (name.casefold() in _PLACEHOLDERS and not self.people.find(name)) for name in names]
        seats = tuple("" if nobody else self._person(name) for name, nobody in zip(names, empty, strict=True))
        return seats if len(seats) > 1 or any(seats) else ()

    def _date_order(self, table: Table) -> bool:
        day_first = day_comes_first(self._texts("sections", "first_day") | self._texts("sections", "last_day"))
        if day_first is None:
            message = "Dates such as 01/02/2026 were read month first. Write 2026-01-02 to leave no doubt."
            self.warnings.append(Fault(message, table.layout.file))
        return bool(day_first)

    def _rows(
        self,
        layout: Layout,
        resolve: Mapping[str, Callable[[Any], Any]],
        faults_of: Callable[[Any], list[tuple[str, str]]] = lambda record: [],
    ) -> list[Any]:
        """A record for each sound row. Each distinct cell of a column is read once."""
        if (table := self.tables.get(layout.name)) is None:
            return []
        columns = [column for column in layout.columns if column.name in table.frame.columns]
        if layout is layouts.SECTIONS:
            read_date = partial(parse_date, day_first=self._date_order(table))
            columns = [replace(each, read=read_date) if each.read is parse_date else each for each in columns]
        meanings = [
            {cell: _value(column, cell, resolve.get(column.name)) for cell in sorted(table.frame[column.name].unique())}
            for column in columns
        ]
        attributes = [column.attribute(layout.record) for column in columns]
        self._find_spills(table)
        used = pl.any_horizontal(pl.all().str.contains(r"[^\s\u200b\ufeff]")).alias("used")
        records: list[Any] = []
        seen: dict[str, int] = {}
        cells = table.frame.select(used, *(column.name for column in columns)).iter_rows()
        for row, (is_used, *texts) in enumerate(cells, table.first_row):
            if not is_used:
                continue
            found, faults = {}, []
            for column, attribute, meaning, text in zip(columns, attributes, meanings, texts, strict=True):
                if isinstance(value := meaning[text], ValueError):
                    faults.append((column.name, str(value)))
                elif value is not None:
                    found[attribute] = value
            if layout.key in found and (first := seen.setdefault(found[layout.key], row)) != row:
                faults.append((layout.key, f"{quoted(found[layout.key])} is already in row {first}."))
            if not faults:
                records.append(layout.record(**found, row=row))
                faults = faults_of(records[-1])
            self.errors += [Fault(message, layout.file, row, name) for name, message in faults]
        return records

    def _find_spills(self, table: Table) -> None:
        """A cell past the last header usually means an unquoted comma, which shifts the cells after it."""
        last = max(place for place, header in enumerate(table.headers) if header.strip())
        if spare := table.frame.columns[last + 1 :]:
            spilled = table.frame.select(pl.any_horizontal(pl.col(spare).str.strip_chars() != "")).to_series()
            message = (
                "This row has more cells than there are headers. Give the column a header, "
                f"or put quotes round a value that holds '{table.dialect.delimiter}'."
            )
            self.errors += [Fault(message, table.layout.file, table.first_row + at) for at in spilled.arg_true()]


def _value(column: Column, cell: str, resolve: Callable[[Any], Any] | None) -> Any:
    """The cell's value, None if it is empty, or the ValueError that says what is wrong."""
    if not (text := clean(cell)):
        return ValueError("This cannot be empty.") if column.filled else None
    try:
        return resolve(column.read(text)) if resolve else column.read(text)
    except ValueError as error:
        return error


def _person_faults(person: Person) -> list[tuple[str, str]]:
    if person.min_load > person.max_load:
        return [
            ("min_load", f"The minimum, {number(person.min_load)}, is above the maximum, {number(person.max_load)}.")
        ]
    return []


def _section_faults(section: Section) -> list[tuple[str, str]]:
    faults = []
    names = [name for name in section.instructors if name]
    if len(set(names)) < len(names):
        faults.append(("instructor", "One person is listed twice; co-teachers must be different people."))
    if 0 < len(section.share) < len(section.instructors):
        shares, seats = count(len(section.share), "share"), count(len(section.instructors), "instructor")
        faults.append(("share", f"There must be one share for each instructor: {shares} for {seats}."))
    if section.first_day and section.last_day and section.first_day > section.last_day:
        faults.append(("last_day", f"The last day, {section.last_day}, is before the first, {section.first_day}."))
    return faults
