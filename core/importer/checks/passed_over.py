"""Columns that were not used, though they say something that the sections lack."""

import re
from collections.abc import Iterator

from core.files.sheets import Sheet
from core.importer.cells import days, meetings
from core.importer.checks.candidates import answer, as_it_is
from core.importer.checks.doubts import SheetReading, time_field
from core.importer.columns import shapes
from core.importer.columns.claims import MOST, NEARLY_ALL
from core.importer.columns.fields import FIELDS
from core.importer.columns.mapping import ColumnMap
from core.importer.columns.profile import ColumnProfile
from core.importer.names import name_words
from core.importer.questions import ColumnAnswer, ColumnQuestion
from core.importer.sections.grouping import Group

_HOUR_AND_MINUTE = re.compile(r"(?<![\d:])(\d\d?):?(\d\d)(?::00)?(?![\d/])")
_RARE = 0.03  # Of the sections. Fewer than that differ by slips, not by a kind of meeting.
_HALF_DAY = 12 * 60
_STATUS_CODES = {"A", "C", "X", "I"}


def ask_about_unused_columns(sheet: Sheet, reading: SheetReading) -> None:
    """Raises ColumnQuestion."""
    settled = reading.options.settled_fields
    if settled.isdisjoint(("meets", "time", "start", "day_columns")):
        _ask_about_times(sheet, reading)
    if "status" not in settled and not reading.columns.has("status"):
        _ask_about_status(reading.columns)


def _ask_about_status(columns: ColumnMap) -> None:
    for column in columns.unused:
        is_mostly_active = column.counts["A"] > MOST * len(column.sample)
        if is_mostly_active and {"A"} < column.values <= _STATUS_CODES:
            text = f"Does the column '{column.name}' say which sections are cancelled?"
            answers = [answer("status", column), as_it_is(columns, "status", "they all run")]
            raise ColumnQuestion(text, answers, columns.layout.file)


def _ask_about_times(sheet: Sheet, reading: SheetReading) -> None:
    columns = reading.columns
    unused = [column for column in columns.unused if FIELDS["meets"].barred.isdisjoint(column.words)]
    further = [column for column in unused if _field_for(column) and _has_further_times(sheet, reading, column)]
    if not further:
        return
    first = further[0]
    further += [column for column in unused if column.share(days.is_days) >= NEARLY_ALL][:1]
    present = [(field, name) for field in _TIME_FIELDS for name in columns.named(field)]
    added = tuple(_as_fields(further))
    answers = [
        ColumnAnswer("Use it too", f"further meetings: {first.examples}", (*present, *added)),
        ColumnAnswer("Use it instead", "it has all the meetings", added),
        as_it_is(columns, time_field(columns), "leave it out")._replace(label="Leave it out"),
    ]
    text = f"The column '{first.name}' has times that the sections lack."
    raise ColumnQuestion(text, answers, columns.layout.file)


_TIME_FIELDS = ("meets", "days", "time", "start", "end")


def _field_for(column: ColumnProfile) -> str:
    if column.share(shapes.is_timestamp) >= MOST:
        return ""
    tests = {"meets": meetings.is_meets, "time": shapes.is_plainly_span, "start": shapes.is_plainly_clock}
    return next((field for field, test in tests.items() if column.share(test) >= NEARLY_ALL), "")


def _as_fields(columns: list[ColumnProfile]) -> Iterator[tuple[str, str]]:
    """Clock times come in pairs: a start, then an end."""
    awaits_end = False
    for column in columns:
        field = _field_for(column) or "days"
        if field == "start":
            field = "end" if awaits_end else "start"
            awaits_end = not awaits_end
        yield field, column.name


def _has_further_times(sheet: Sheet, reading: SheetReading, column: ColumnProfile) -> bool:
    """A column that only repeats the sections' times in another form has none. One with no hours holds lengths."""
    if not {"duration", "length", "hour"}.isdisjoint(column.words):
        return False
    filled = 0
    further = 0
    for group in reading.groups:
        cells = [sheet.rows[entry.row - 1][column.place] for entry in group]
        if any(cells) and not any(entry.warnings for entry in group):
            filled += 1
            further += not _times_in(cells) <= _times_of(group)
    return further > _RARE * filled


def _times_in(cells: list[str]) -> set[int]:
    """Minutes on a 12-hour clock, since am and pm are not always written."""
    times = set()
    for cell in cells:
        if meetings.is_meets(cell):
            for meeting in meetings.read_meets(cell).meets.meetings:
                times |= {meeting.start, meeting.end}
        elif meetings.is_span(cell) or shapes.is_plainly_clock(cell):
            clock_times = _HOUR_AND_MINUTE.findall(re.sub(r"^\d{4}-\d\d-\d\d|^0[.,]\d+", "", cell))
            times |= {int(hour) * 60 + int(minute) for hour, minute in clock_times}
    return {time % _HALF_DAY for time in times} - {0, 1, _HALF_DAY - 1}


def _times_of(group: Group) -> set[int]:
    meetings_of_rows = [meeting for entry in group for meeting in entry.meets.meetings]
    return {time % _HALF_DAY for meeting in meetings_of_rows for time in (meeting.start, meeting.end)}


def unused_name_columns(sheet: Sheet, reading: SheetReading) -> Iterator[ColumnProfile]:
    """Those that name someone whom the row lacks, and are not headed as assistants or the like."""
    for column in reading.columns.unused:
        if not _holds_names(column, reading):
            continue
        for entry in reading.live:
            named = {word for teacher in entry.cast.teachers for word in name_words(teacher.name)}
            cell = sheet.rows[entry.row - 1][column.place]
            if cell in column.counts and shapes.is_name(cell) and named.isdisjoint(name_words(cell)):
                yield column
                break


def _holds_names(column: ColumnProfile, reading: SheetReading) -> bool:
    if column.is_constant or not FIELDS["instructor"].barred.isdisjoint(column.words):
        return False
    if column.share(shapes.is_name) < MOST:
        return False
    teachers = {teacher.name for entry in reading.live for teacher in entry.cast.teachers}
    names_teachers = any(name in cell for cell in column.counts for name in teachers)
    return names_teachers or "instructor" in column.words
