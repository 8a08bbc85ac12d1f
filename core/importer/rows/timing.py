"""When a row meets, from all its columns of days, times and dates."""

import re
from collections.abc import Iterator
from itertools import zip_longest

from core.errors import Fault, InputError
from core.importer.cells import clocks, dates, days, meetings
from core.importer.cells.dates import Ranges
from core.importer.cells.meetings import Timing
from core.importer.columns.mapping import ColumnMap
from core.importer.columns.words import weekday_of
from core.importer.options import Options
from core.importer.rows.row import ExportRow
from core.times.dates import day_comes_first, parse_date
from core.times.days import SATURDAY, SUNDAY, THURSDAY, TUESDAY
from core.times.week import DAY_MINUTES, DAYS, Meets

FIELDS = "meets days day_columns time start end am_pm minutes dates first_day last_day"
_STAND_INS = {(0, 1), (0, DAY_MINUTES - 1), (0, DAY_MINUTES)}  # Times that some systems give to online classes.
_PADDED_AFTERNOON = re.compile(r"(?<![\d:./-])0[1-5]:?[0-5][05](?![\d/])")
_PADDED_SIX = re.compile(r"(?<![\d:./-])06(?=:?[0-5]\d ?-)")
_SECOND_OF_ITS_LETTER = {TUESDAY: THURSDAY, SATURDAY: SUNDAY}


class TimingReader:
    def __init__(self, columns: ColumnMap, options: Options) -> None:
        self.weekdays = _weekdays(columns)
        self.is_twelve_hour = _is_twelve_hour(columns)
        self.monday = columns.number_of_monday
        self.goes_by_date = columns.goes_by_date
        self.day_first = options.dates == "day-first"
        if self.goes_by_date and not options.dates:
            written = [cell for column in columns.of("dates", "first_day") for cell in column.values]
            self.day_first = bool(day_comes_first(written))
        try:
            self.letters = days.read_day_letters(options.day_letters)
        except ValueError as error:
            raise InputError(Fault(str(error), "--day-letters")) from None

    def read(self, row: ExportRow) -> Timing:
        """Dates beside the times outweigh the date columns."""
        try:
            timings = [meetings.read_meets(cell) for cell in self._cells(row, "meets") if cell]
            timings += map(Timing, self._days_and_times(row))
        except ValueError as error:
            return Timing(ranges=dates_of(row), problem=str(error))
        whole = meetings.combined(timings)
        real = [each for each in whole.meets.meetings if (each.start, each.end) not in _STAND_INS]
        return whole._replace(meets=Meets.of(real), ranges=whole.ranges or dates_of(row))

    def _cells(self, row: ExportRow, field: str) -> list[str]:
        if field == "days" and self.monday is not None:
            return [days.with_day_numbers(cell, self.monday) for cell in row.cells(field)]
        cells = row.cells(field)
        if self.letters:
            cells = [days.with_day_letters(cell, self.letters) for cell in cells]
        return self._unpadded(cells)

    def _unpadded(self, cells: list[str]) -> list[str]:
        """On a 24-hour clock, 06:00 is in the morning. Beside 01:30 and 02:00 it is not."""
        if not self.is_twelve_hour:
            return cells
        return [_PADDED_SIX.sub("6", cell) for cell in cells]

    def _days_and_times(self, row: ExportRow) -> Iterator[Meets]:
        times = self._unpadded(_times(row))
        flags = list(zip(self.weekdays, row.cells("day_columns"), strict=True))
        if not times:  # The times stand under their days.
            for day, cell in flags:
                if days.is_ticked(cell):
                    yield meetings.days_and_times(DAYS[day], cell)
            return
        groups = _flagged_weeks(flags, len(times)) or self._cells(row, "days") or [self._days_of_dates(row)]
        for group, time in zip_longest(groups, times):
            if time is not None:
                yield meetings.days_and_times(groups[-1] if group is None else group, time)
            elif group:  # Further days, at the same time.
                yield meetings.days_and_times(group, times[-1])

    def _days_of_dates(self, row: ExportRow) -> str:
        """In a file with a row for each date. Raises ValueError."""
        if not self.goes_by_date:
            return ""
        weekdays = {parse_date(each.first, self.day_first).weekday() for each in dates_of(row)}
        return " ".join(DAYS[day] for day in sorted(weekdays))


def _is_twelve_hour(columns: ColumnMap) -> bool:
    cells = {cell for column in columns.of("meets", "time", "start") for cell in column.sample}
    return sum(bool(_PADDED_AFTERNOON.search(cell)) for cell in cells) > 1


def dates_of(row: ExportRow) -> Ranges:
    in_columns = dates.date_columns(row.cell("first_day"), row.cell("last_day"))
    return in_columns or dates.date_range(row.cell("dates"))


def _times(row: ExportRow) -> list[str]:
    """A cell of times for each numbered group of columns. Raises ValueError."""
    times = row.cells("time")
    if not times:
        starts = row.cells("start")
        ends = row.cells("end")[: len(starts)]
        for start, end in zip_longest(starts, ends, fillvalue=""):
            times.append(clocks.span_text(start, end, row.cell("minutes")))
    return [clocks.with_half_of_day(time, row.cell("am_pm")) for time in times]


def _flagged_weeks(flags: list[tuple[int, str]], times: int) -> list[str]:
    """Each time may have a week of flags for its own."""
    week = len(DAYS)
    if len(flags) > week:
        week = max(len(flags) // times, 1)
    return [days.flagged_days(flags[at : at + week]) for at in range(0, len(flags), week)]


def _weekdays(columns: ColumnMap) -> list[int]:
    """The day of each day column. In `M T W T F S S`, the second T is Thursday and the second S Sunday."""
    found: list[int] = []
    for column in columns.of("day_columns"):
        day = weekday_of(column.written)
        if day is None:
            raise InputError(Fault(f"'{column.name}' is not a day of the week.", "--column day_columns"))
        if len(column.written) == 1 and day in found and found[-1] >= day:
            day = _SECOND_OF_ITS_LETTER.get(day, day)
        found.append(day)
    return found
