"""Signs that a sheet's columns were misread, seen in the sections that they make."""

import re
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from core.importer import selecting
from core.importer.checks.candidates import candidates
from core.importer.codes import read_code
from core.importer.columns import shapes
from core.importer.columns.claims import MOST
from core.importer.columns.mapping import ColumnMap
from core.importer.options import Options
from core.importer.rows.entry import NO_COURSE, NOTE, RowEntry
from core.importer.sections.grouping import Group, group_entries
from core.importer.sections.offerings import is_another_class
from core.text import count, listing
from core.times.week import Meets

_ROWS_JUDGED = 600
_SHORTEST_CLASS = 20  # Minutes.
_LONGEST_CLASS = 9 * 60


@dataclass(frozen=True)
class SheetReading:
    """One way to read a sheet."""

    columns: ColumnMap
    entries: list[RowEntry]
    options: Options

    @cached_property
    def live(self) -> list[RowEntry]:
        """The rows to judge it by: the first classes in the wanted subjects."""
        live = [entry for entry in self.entries if not entry.skipped]
        return (selecting.in_subjects(live, self.options.subject) or live)[:_ROWS_JUDGED]

    @cached_property
    def groups(self) -> list[Group]:
        by_term = defaultdict(list)
        for entry in self.live:
            by_term[entry.term].append(entry)
        return [group for entries in by_term.values() for group in group_entries(entries)]

    @cached_property
    def doubts(self) -> list["Doubt"]:
        """But for those about a column that the user chose."""
        found = filter(None, (check(self) for check in _CHECKS))
        return [doubt for doubt in found if doubt.field not in self.options.settled_fields]


class Doubt(NamedTuple):
    kind: str
    field: str
    text: str
    is_grave: bool = True  # It is asked about, unless another reading removes it. Others only prompt that search.
    or_else: str = ""  # Another field whose column could be at fault.


def _values_by(key: Callable[[RowEntry], Hashable], value: str, entries: Iterable[RowEntry]) -> list[list[str]]:
    """For each key that comes more than once, the values of one attribute."""
    found = defaultdict(list)
    for entry in entries:
        if getattr(entry, value):
            found[key(entry)].append(getattr(entry, value))
    return [values for values in found.values() if len(values) > 1]


def _examples(entries: Iterable[RowEntry]) -> str:
    courses = list(dict.fromkeys(entry.course for entry in entries))
    return listing(courses[:3])


def _rows_go_nowhere(reading: SheetReading) -> Doubt | None:
    lost = [entry for entry in reading.entries if entry.skipped in (NOTE, NO_COURSE) and (entry.meets or entry.crn)]
    placed = sum(bool(entry.course) for entry in reading.entries)
    if len(lost) * 4 <= placed:
        return None
    return Doubt("lost", "course", f"No course was found in {count(len(lost), 'row')} of classes.")


def _courses_are_not_codes(reading: SheetReading) -> Doubt | None:
    """Bare numbers such as 01 and 02 number sections or rows, and long ones are the registrar's keys."""
    if len(reading.live) < 3 or reading.columns.of("course")[0].share(shapes.is_whole_code) >= MOST:
        return None
    numbers = [code.number for entry in reading.live if (code := read_code(entry.course))]
    like_labels = sum(bool(re.fullmatch(r"0{0,2}\d|[A-Z]0?\d", number)) for number in numbers)
    like_keys = sum(bool(re.fullmatch(r"\d{5,}", number)) for number in numbers)
    text = f"The courses would be {_examples(reading.live)}."
    if like_labels >= 0.8 * len(reading.live):
        return Doubt("numbers", "course", text)
    all_differ = len({(entry.term, entry.course) for entry in reading.live}) == len(reading.groups)
    if all_differ and like_keys >= 0.8 * len(reading.live):
        return Doubt("numbers", "course", text, is_grave=False)
    return None


def _a_course_has_many_titles(reading: SheetReading) -> Doubt | None:
    """Topics courses do, but they are few."""
    firsts = [group[0] for group in reading.groups]
    titles = _values_by(lambda entry: (entry.term, entry.course, entry.kind), "title", firsts)
    mixed = [some for some in titles if len({title[:6].casefold() for title in some}) > 1]
    if not mixed:
        return None
    has_subjects = all(entry.subject for entry in firsts)
    is_usual = len(mixed) * 2 > len(titles) and len(mixed) > 1
    if has_subjects and not is_usual:
        return None
    first, second, *_ = dict.fromkeys(mixed[0])
    text = f"One course would be both '{first}' and '{second}'."
    are_plain_codes = reading.columns.of("course")[0].share(shapes.is_full_code) >= MOST
    return Doubt("titles", "course", text, is_usual and not are_plain_codes, or_else="subject")


def _a_title_has_many_courses(reading: SheetReading) -> Doubt | None:
    """Where every section is a course of its own, the course column holds CRNs."""
    firsts = [group[0] for group in reading.groups]
    courses = _values_by(lambda entry: (entry.term, entry.title), "course", [each for each in firsts if each.title])
    is_bare = reading.columns.of("course")[0].share(shapes.is_crn) >= MOST
    all_differ = len({(entry.term, entry.course) for entry in firsts}) == len(firsts)
    if not is_bare or not all_differ or sum(map(len, courses)) * 2 < len(firsts) or not courses:
        return None
    return Doubt("numbers", "course", f"{listing(courses[0][:3])} would be different courses with one title.")


def _a_crn_has_many_courses(reading: SheetReading) -> Doubt | None:
    with_crns = [entry for entry in reading.live if entry.crn]
    courses = _values_by(lambda entry: (entry.term, entry.crn), "course", with_crns)
    mixed = sum(len(set(some)) > 1 for some in courses)
    if mixed * 3 <= len({entry.crn for entry in with_crns}):
        return None
    return Doubt("crns", "crn", "One CRN would stand for several courses.", is_grave=False)


def _classes_are_merged(reading: SheetReading) -> Doubt | None:
    merged = [group for group in reading.groups if any(_differs(entry, group[0]) for entry in group[1:])]
    if len(merged) < 2 or len(merged) * 5 < len(reading.groups):
        return None
    group = merged[0]
    rows = listing((str(entry.row) for entry in group), most=3)
    text = f"Rows {rows} would be one section of {group[0].course}, though they look like different classes."
    return Doubt("merged", "section", text, or_else="crn")


def _differs(entry: RowEntry, first: RowEntry) -> bool:
    if entry.continues:
        return False
    counts = {entry.enrolment.enrolled, first.enrolment.enrolled} - {None}
    return is_another_class(entry, first) or (len(counts) > 1 and entry.kind == first.kind and bool(entry.label))


def _hardly_anyone_teaches(reading: SheetReading) -> Doubt | None:
    """While another column is full of names."""
    unstaffed = sum(not entry.cast.teachers for entry in reading.live)
    casts = {entry.cast.teachers for entry in reading.live} - {()}
    has_one_teacher = len(casts) == 1 and len(reading.live) > 1
    is_thin = unstaffed * 2 > len(reading.live) or has_one_teacher
    if not is_thin or not reading.columns.has("instructor"):
        return None
    for column in candidates(reading.columns, "instructor"):
        if column.filled > MOST and column.share(shapes.is_name) > MOST and not column.is_constant:
            return Doubt("unstaffed", "instructor", f"Hardly anyone would teach, though '{column.name}' has names.")
    return None


def time_field(columns: ColumnMap) -> str:
    return next((field for field in ("meets", "time", "start", "day_columns") if columns.has(field)), "meets")


def _times_are_unread(reading: SheetReading) -> Doubt | None:
    unread = [entry for entry in reading.live if entry.has_unread_time]
    timed = sum(bool(entry.meets) for entry in reading.live)
    if len(unread) < 2 or len(unread) * 3 < timed:
        return None
    cause = unread[0].warnings[0].message.partition(". ")[0]
    text = f"The times of {count(len(unread), 'row')} cannot be read. In row {unread[0].row}, {cause}."
    return Doubt("unread", time_field(reading.columns), text, len(unread) > timed, or_else="days")


def _nothing_is_timed(reading: SheetReading) -> Doubt | None:
    """Though the columns for the times have numbers in them."""
    field = time_field(reading.columns)
    cells = [cell for column in reading.columns.of(field) for cell in column.sample]
    with_numbers = sum(bool(re.search("[1-9]", cell)) and "12:00" not in cell for cell in cells)
    if with_numbers < 3 or any(entry.meets or entry.has_unread_time for entry in reading.entries):
        return None
    return Doubt("unread", field, "No section would have a set time.")


def has_odd_length(meets: Meets) -> bool:
    return any(not _SHORTEST_CLASS <= each.end - each.start <= _LONGEST_CLASS for each in meets.meetings)


def _hours_are_odd(reading: SheetReading) -> Doubt | None:
    timed = [entry for entry in reading.live if entry.meets]
    odd = [entry for entry in timed if has_odd_length(entry.meets) or entry.meets.at_night]
    if len(odd) < 2 or len(odd) * 2 <= len(timed):
        return None
    text = f"Most classes would have odd hours, such as {odd[0].course} at {odd[0].meets}."
    return Doubt("hours", time_field(reading.columns), text, or_else="end")


_CHECKS = (
    _rows_go_nowhere,
    _courses_are_not_codes,
    _a_title_has_many_courses,
    _a_course_has_many_titles,
    _a_crn_has_many_courses,
    _classes_are_merged,
    _hardly_anyone_teaches,
    _times_are_unread,
    _nothing_is_timed,
    _hours_are_odd,
)
