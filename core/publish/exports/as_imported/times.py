"""Learn from a column's cells how it writes days and times, so as to write another time in the same way."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import product
from statistics import mode
from typing import NamedTuple

from core.times.week import DAY_NAMES, WeeklyTime

_MOST_EXAMPLES = 40
_LEAST_FIT = 0.8  # The share of a column's cells that must show their row's days or times.
_MOST_MISFITS = 0.05  # The share of a day's marks that may be slips.
_DAY_SPELLINGS = (
    "M T W R F S U",
    "M T W R F Sa Su",
    "M T W Th F Sa Su",
    "M T W TH F S SU",
    "M Tu W Th F Sa Su",
    "Mo Tu We Th Fr Sa Su",
    "Mon Tue Wed Thu Fri Sat Sun",
    " ".join(DAY_NAMES),
)
_DAYS = "\0days\0"  # Blanks in a cell's form, marked by a character that no cell holds.
_START = "\0start\0"
_END = "\0end\0"


class TimeExample(NamedTuple):
    time: WeeklyTime
    cell: str


TimeWriter = Callable[[WeeklyTime], str]


@dataclass(frozen=True)
class ClockStyle:
    hour: str  # The hour's format: "d" or "02d".
    minutes: str  # A format for the minutes, with what stands around them.
    noon: str  # What follows an afternoon time. Empty on the 24-hour clock, and "?" if nothing does.
    omits_zero: bool = False  # It writes 11am.

    def write(self, time: int) -> str:
        hour, minute = divmod(time, 60)
        suffix = self.noon.strip("?")
        if hour % 24 < 12:
            suffix = suffix.replace("p", "a").replace("P", "A")
        if self.noon:
            hour = hour % 12 or 12
        if self.omits_zero and not minute:
            return f"{hour:{self.hour}}{suffix}"
        return f"{hour:{self.hour}}{self.minutes.format(minute)}{suffix}"


@dataclass(frozen=True)
class DayStyle:
    spelling: str
    joint: str

    def write(self, days: Sequence[int]) -> str:
        names = self.spelling.split()
        return self.joint.join(names[day] for day in days)


_CLOCKS = [
    ClockStyle(*choices)
    for choices in product(
        ("d", "02d"),
        (":{:02}", ":{:02}:00", "{:02}", ".{:02}"),
        ("", "pm", " pm", "PM", " PM", " p.m.", "p", "?"),
        (False, True),
    )
]
_DAY_STYLES = [DayStyle(*choices) for choices in product(_DAY_SPELLINGS, ("", " ", ",", ", ", "/"))]


def learn_time_column(examples: Sequence[TimeExample], is_known: bool) -> TimeWriter | None:
    """None unless the cells show their days or times. Of a column that `is_known` to, one such cell is enough."""
    distinct = list(dict.fromkeys(examples))
    flag = _learn_day_flag(distinct, is_known)
    if flag:
        return flag
    filled = [example for example in distinct if example.cell]
    one_for_each_days = {example.time.days: example for example in filled}
    shown = list(dict.fromkeys([*one_for_each_days.values(), *filled]))[:_MOST_EXAMPLES]
    if not shown:
        return None
    clock = max(_CLOCKS, key=lambda style: sum(_clock_fit(style, example) for example in shown))
    days = max(_DAY_STYLES, key=lambda style: sum(_day_fit(style, example) for example in shown))
    blanked = [_with_blanks(example, clock, days) for example in shown]
    forms = [form for form in blanked if "\0" in form]
    if not forms or (not is_known and len(forms) < _LEAST_FIT * len(shown)):
        return None
    most_blanks = max(form.count("\0") for form in forms)
    fullest = [form for form in forms if form.count("\0") == most_blanks]
    form = mode(fullest)

    def write(time: WeeklyTime) -> str:
        cell = form.replace(_DAYS, days.write(time.days))
        cell = cell.replace(_START, clock.write(time.start))
        return cell.replace(_END, clock.write(time.end))

    return write


def _day_flag(day: int, mark: str) -> TimeWriter:
    return lambda time: mark if day in time.days else ""


def _learn_day_flag(examples: Sequence[TimeExample], is_known: bool) -> TimeWriter | None:
    """For a column that is marked on one day of the week. Its mark must start as that day does, unless it is known."""
    marks = [example.cell for example in examples if example.cell]
    if len(marks) in (0, len(examples)):
        return None
    mark = mode(marks)
    for day, name in enumerate(DAY_NAMES):
        is_its_mark = is_known or name.casefold().startswith(mark.casefold()) or mark == "R"
        misfits = [time for time, cell in examples if bool(cell) != (day in time.days)]
        if is_its_mark and len(misfits) <= _MOST_MISFITS * len(examples):
            return _day_flag(day, mark)
    return None


def _clock_pattern(text: str) -> str:
    return rf"(?<![\d:]){re.escape(text)}(?![\d:])"


def _day_pattern(text: str) -> str:
    return rf"(?<![A-Za-z.]){re.escape(text)}(?![A-Za-z])"


def _clock_fit(style: ClockStyle, example: TimeExample) -> int:
    """How many of the cell's characters it explains."""
    texts = (style.write(example.time.start), style.write(example.time.end))
    found = [text for text in texts if text in example.cell and len(text) > 2]
    return sum(len(text) for text in found if re.search(_clock_pattern(text), example.cell))


def _day_fit(style: DayStyle, example: TimeExample) -> int:
    text = style.write(example.time.days)
    if text in example.cell and re.search(_day_pattern(text), example.cell):
        return len(text)
    return 0


def _with_blanks(example: TimeExample, clock: ClockStyle, days: DayStyle) -> str:
    time, form = example
    if _clock_fit(clock, example):
        form = re.sub(_clock_pattern(clock.write(time.start)), _START, form, count=1)
        form = re.sub(_clock_pattern(clock.write(time.end)), _END, form, count=1)
    return re.sub(_day_pattern(days.write(time.days)), _DAYS, form, count=1)
