"""The cells of an export's rows, by field: who teaches, when, where and for how much."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import chain, repeat, zip_longest
from operator import itemgetter
from typing import TypeVar

from core import limits
from core.errors import Fault, InputError
from core.files.sheets import Sheet
from core.importer import meetings
from core.importer.codes import identifier, read_code, tidy
from core.importer.columns import Columns
from core.importer.meetings import Timing
from core.importer.people import HELPER, Cast, NameReader, Teacher
from core.importer.recognising import weekday_of
from core.term.values import read_number
from core.times.days import SATURDAY, SUNDAY, THURSDAY, TUESDAY
from core.times.parse import means_no_meeting
from core.times.week import DAY_MINUTES, DAYS, Meets

T = TypeVar("T")
_SAYS_CANCELLED = re.compile("cancel+ed|cancel|canc|cncl|cxl")
CANCELLED = re.compile(rf"\W*({_SAYS_CANCELLED.pattern})\b", re.IGNORECASE)
_WAS_CANCELLED = re.compile(  # In free text, where `Cancel Culture` is a title and `cancel if small` a thought.
    rf"^\W*({_SAYS_CANCELLED.pattern})\W*$|^\W*(section |class |course )?cancel+ed\b(?!.*\bif\b)|[-(*:] *cancel+ed\W*$",
    re.IGNORECASE,
)
_INACTIVE = re.compile(r"x|inactive|deleted|dropped|removed|withdrawn|not offered", re.IGNORECASE)
_NO_ROOM = re.compile(r"|tb[ad]( tb[ad])?|none|0|no room.*|general assignment room", re.IGNORECASE)
_STAND_INS = {(0, 1), (0, DAY_MINUTES - 1), (0, DAY_MINUTES)}  # Times that some systems give to online classes.
_AFTER_AMOUNT = re.compile(r"(?<=\d) ?(?:[-–;\n(]|(?![eE][+-]?\d)[A-Za-z])|(?<=\d) (?!\d/)")


def _remembered(*fields: str) -> Callable[[Callable[["Row"], T]], Callable[["Row"], T]]:
    """For a method that depends only on these fields: most rows repeat another's cells, and need no second reading."""

    def decorate(method: Callable[["Row"], T]) -> Callable[["Row"], T]:
        def recall(row: "Row") -> T:
            if method not in row.style.memory:
                places = [place for field in fields for place in row.columns.places.get(field, ())]
                row.style.memory[method] = itemgetter(*places) if places else len, {}
            cells_of, known = row.style.memory[method]
            if (cells := cells_of(row.texts)) not in known:
                known[cells] = method(row)
            return known[cells]  # type: ignore[return-value]

        return recall

    return decorate


def _weekdays(columns: Columns) -> list[int]:
    """The day of each day column. In `M T W T F S S`, the second T is Thursday and the second S Sunday."""
    days: list[int] = []
    for header in columns.named("day_columns"):
        if (day := weekday_of(header)) is None:
            raise InputError(Fault(f"'{header}' is not a day of the week.", "--column day_columns"))
        is_repeated = day in days and header[1:3] == " (" and days[-1] >= day
        days.append({TUESDAY: THURSDAY, SATURDAY: SUNDAY}.get(day, day) if is_repeated else day)
    return days


class _Style:
    """What the rows of one sheet share."""

    def __init__(self, body: list[list[str]], columns: Columns) -> None:
        self.names = NameReader(row[place] for place in columns.places.get("instructor", ()) for row in body)
        self.weekdays = _weekdays(columns)
        statuses = {row[place] for place in columns.places.get("status", ()) for row in body}
        # Beside A for active, C is cancelled and I inactive. Beside O for open, C is closed, and runs.
        self.dead_codes = {"C", "I"} if "A" in statuses and "O" not in statuses else set()
        self.memory: dict[object, tuple[Callable[[list[str]], object], dict[object, object]]] = {}


def rows_of(sheet: Sheet, columns: Columns) -> list["Row"]:
    """The rows under the headers."""
    body = sheet.rows[columns.first_row :]
    style = _Style(body, columns)
    return [Row(texts, columns, style) for texts in body]


@dataclass(slots=True)
class Row:
    texts: list[str]
    columns: Columns
    style: _Style

    def cells(self, field: str) -> list[str]:
        return [self.texts[place] for place in self.columns.places.get(field, ())]

    def cell(self, field: str) -> str:
        return self.texts[places[0]] if (places := self.columns.places.get(field)) else ""

    def label(self) -> str:
        """`01`, also from `31759 (01)` and `MATH101-01`; `01-LEC` without the session after it."""
        label = identifier(self.cell("section"))
        if label.isalnum() and len(label) < 5:
            return label
        if found := re.fullmatch(r"\d{4,} ?\((.+)\)|(\w+-[A-Z]{3}) \w+", label):
            return found[1] or found[2]
        if (code := read_code(label)) and code.subject and code.label:
            return code.label
        return "".join(label.split()) if re.search(r"\w", label) else ""

    def is_cancelled(self) -> bool:
        status = self.cell("status")
        if status and CANCELLED.match(self.columns.named("status")[0]):
            return meetings.is_ticked(status)
        if status in self.style.dead_codes or _INACTIVE.fullmatch(status):
            return True
        if not _SAYS_CANCELLED.search("\n".join(self.texts).lower()):
            return False
        said = map(self.cell, ("status", "instructor", "meets", "days", "time", "start", "room"))
        remarks = (self.cell("course"), self.cell("title"), *self.cells("notes"))
        return any(map(CANCELLED.match, said)) or any(map(_WAS_CANCELLED.search, remarks))

    @_remembered("instructor", "last_name", "first_name", "role", "share", "email", "load")
    def people(self) -> Cast:
        """Everyone in the instructor columns, each with the share and address from the columns beside."""
        names = self.style.names
        pairs = zip_longest(self.cells("last_name"), self.cells("first_name"), fillvalue="")
        casts = [*(names.join(*pair) for pair in pairs), *map(names.read, self.cells("instructor"))]
        for at, role in enumerate(self.cells("role")[: len(casts)]):
            if HELPER.search(role):
                casts[at] = Cast(placeholders=(f"anyone whose role is {tidy(role)}",))
        if len(casts) == 1 and not self.cell("share") and not self.cell("email"):
            return casts[0]
        shares = self.cells("share") or self._own_loads()
        beside = zip(casts, chain(shares, repeat("")), chain(self.cells("email"), repeat("")), strict=False)
        return Cast(
            tuple(teacher for cast, *details in beside for teacher in _detailed(cast.teachers, *details)),
            tuple(name for cast in casts for name in cast.placeholders),
            tuple(name for cast in casts for name in cast.in_doubt),
        )

    def _own_loads(self) -> list[str]:
        """Each instructor's load, where each instructor column has a load column."""
        loads = self.cells("load")
        return loads if 1 < len(loads) == len(self.cells("instructor") or self.cells("last_name")) else []

    @_remembered(
        "meets", "days", "day_columns", "time", "start", "end", "am_pm", "minutes", "dates", "first_day", "last_day"
    )
    def timing(self) -> Timing:
        """Dates beside the times outweigh the date columns. Raises ValueError."""
        timings = [meetings.read_meets(cell) for cell in self.cells("meets") if cell]
        found = [timing.meets for timing in timings] + list(self._days_and_times())
        dated = [timing.ranges for timing in timings if timing.meets]
        return Timing(
            Meets.of(each for meets in found for each in meets.meetings if (each.start, each.end) not in _STAND_INS),
            (sum(dated, ()) if all(dated) else ()) or self.dates(),
        )

    def dates(self) -> tuple[meetings.DateRange, ...]:
        first, last = self.cell("first_day"), self.cell("last_day")
        return meetings.date_columns(first, last) or meetings.date_range(self.cell("dates"))

    def _days_and_times(self) -> Iterator[Meets]:
        ends = zip_longest(self.cells("start"), self.cells("end")[: len(self.cells("start"))], fillvalue="")
        times = self.cells("time") or [meetings.span_text(*pair, self.cell("minutes")) for pair in ends]
        times = [f"{time} {self.cell('am_pm')}".rstrip() if time[-1:].isdigit() else time for time in times]
        flags = tuple(zip(self.style.weekdays, self.cells("day_columns"), strict=True))
        if not times:  # The times stand under their days.
            yield from (meetings.days_and_times(DAYS[day], cell) for day, cell in flags if meetings.is_ticked(cell))
            return
        week = len(flags) // len(times) if len(flags) > len(DAYS) else len(DAYS)  # Each time may have its own flags.
        weeks = [meetings.flagged_days(flags[at : at + week]) for at in range(0, len(flags), max(week, 1))]
        days = weeks or self.cells("days") or [""]
        for at in range(max(len(days), len(times))):
            some_days, time = days[min(at, len(days) - 1)], times[min(at, len(times) - 1)]
            if some_days or at < len(times):
                yield meetings.days_and_times(some_days, time)

    def amount(self, field: str) -> float | None:
        """The least of a range such as `1 - 3`. Raises ValueError."""
        if field == "load" and any(loads := self._own_loads()):
            return min(sum(_amount(cell) or 0.0 for cell in loads), limits.NUMBER)
        return _amount(self.cell(field))

    @_remembered("building", "room")
    def rooms(self) -> tuple[str, ...]:
        buildings = re.split(r";|\n+", self.cell("building"))
        rooms = [room for cell in self.cells("room") for room in re.split(r";|\n+", cell)]
        pairs = zip_longest(map(tidy, buildings), map(identifier, rooms), fillvalue="")
        names = (room if room.startswith(building) else f"{building} {room}".strip() for building, room in pairs)
        return tuple(name for name in names if not _NO_ROOM.fullmatch(name))


@lru_cache(maxsize=1024)
def _amount(text: str) -> float | None:
    return None if means_no_meeting(text) else read_number(_AFTER_AMOUNT.split(text)[0])


def _detailed(teachers: Sequence[Teacher], shares: str, emails: str) -> Sequence[Teacher]:
    """With shares and addresses, if there is one for each."""
    amounts = re.findall(r"\d*\.?\d+", shares[:200])
    if len(amounts) == len(teachers):
        teachers = [each._replace(share=float(part[:8])) for each, part in zip(teachers, amounts, strict=True)]
    addresses = [word for word in re.split(r"[\s,;]+", emails) if "@" in word]
    if len(addresses) == len(teachers):
        teachers = [each._replace(email=word) for each, word in zip(teachers, addresses, strict=True)]
    return teachers
