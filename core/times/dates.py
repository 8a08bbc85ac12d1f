"""Read calendar dates as people write them."""

import re
import unicodedata
from collections.abc import Iterable
from datetime import date, timedelta
from functools import lru_cache
from itertools import combinations
from typing import NamedTuple

_MONTHS = "january february march april may june july august september october november december"
_MONTH_OF = {name[:length]: at for at, name in enumerate(_MONTHS.split(), 1) for length in (3, 4, 9)}
_WEEKDAY = re.compile(r"^(mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? ")
_TIME_OF_DAY = re.compile(r"[ t]\d\d?:\d\d(:\d\d(\.\d+)?)? ?([ap]m|z|[+-]\d\d:?\d\d)?$")
_PART = re.compile(r"(\d{1,4})(?:st|nd|rd|th)?|([a-z]+)", re.ASCII)
_RUN_TOGETHER = re.compile(r"((?:19|20)\d\d)(\d\d)(\d\d)", re.ASCII)
_EXCEL_DAYS = re.compile(r"[2-7]\d{4}([.,]\d+)?", re.ASCII)  # A date that lost its format.
_EXCEL_DAY_ZERO = date(1899, 12, 30)
_LEAP_YEAR = 2000  # For dates without a year, so that 29 February is one.
_MOST_RANGES = 200


class _Readings(NamedTuple):
    """What a text means under each order; None where it is then no date."""

    month_first: date | None = None
    day_first: date | None = None

    def under(self, day_first: bool) -> date | None:
        return self.day_first if day_first else self.month_first

    @property
    def dates(self) -> set[date]:
        return {each for each in self if each}


class _Period(NamedTuple):
    first: date
    last: date

    def intersects(self, other: "_Period") -> bool:
        return self.first <= other.last and other.first <= self.last


def _parts(text: str) -> list[str]:
    """The numbers and the month's name, in the order written."""
    text = unicodedata.normalize("NFKC", text).casefold()
    text = " ".join(text.split())
    text = _WEEKDAY.sub("", text)
    text = _TIME_OF_DAY.sub("", text)
    if found := _RUN_TOGETHER.fullmatch(text):
        return list(found.groups())
    if _EXCEL_DAYS.fullmatch(text):
        day = _EXCEL_DAY_ZERO + timedelta(int(text[:5]))
        return str(day).split("-")
    stray = _PART.sub("", text).strip(" ,./-\u2010\u2011\u2013")
    if stray or re.search(r"\d{5}", text):
        return []
    return [number or word for number, word in _PART.findall(text)]


def lacks_year(text: str) -> bool:
    return len(_parts(text)) == 2


def _date(year: str, month: str, day: str) -> date | None:
    if len(year) == 2:
        year = f"20{year}"
    if len(year) != 4:
        return None
    try:
        return date(int(year), _MONTH_OF.get(month) or int(month), int(day))
    except ValueError:
        return None


@lru_cache(maxsize=4096)
def _readings(text: str, year: int | None = None) -> _Readings:
    parts = _parts(text)
    if len(parts) == 2 and year:
        parts.append(str(year))
    if len(parts) != 3:
        return _Readings()
    first, second, third = parts
    if len(first) == 4 and first.isdigit():  # 2026-09-01
        only = _date(first, second, third)
    elif not first.isdigit():  # Sep 1 2026
        only = _date(third, first, second)
    elif not second.isdigit():  # 1 Sep 2026
        only = _date(third, second, first)
    else:
        return _Readings(_date(third, first, second), _date(third, second, first))
    return _Readings(only, only)


def parse_date(text: str, day_first: bool | None = None, year: int | None = None) -> date:
    """Raises ValueError with a sentence for the user, also for `01/02/2026` unless `day_first` settles it."""
    readings = _readings(text, year)
    shown = f"'{text[:60]}'"
    if not readings.dates:
        if not year and _readings(text, _LEAP_YEAR).dates:
            raise ValueError(f"{shown} has no year. Write it like 2026-09-01.")
        raise ValueError(f"{shown} is not a date. Write it like 2026-09-01.")
    if day_first is None:
        if len(readings.dates) > 1:
            raise ValueError(f"{shown} could be read two ways. Write {readings.month_first} or {readings.day_first}.")
        return readings.dates.pop()
    wanted = readings.under(day_first)
    if wanted is None:
        order = "day" if day_first else "month"
        raise ValueError(f"{shown} does not have the {order} first, as others do. Write {readings.dates.pop()}.")
    return wanted


def day_comes_first(texts: Iterable[str]) -> bool | None:
    """Whether one file's dates are day/month/year. None when some could be read both ways and none settles it."""
    readings = [_readings(text, _LEAP_YEAR) for text in set(texts)]
    only_day_first = sum(1 for each in readings if each.day_first and not each.month_first)
    only_month_first = sum(1 for each in readings if each.month_first and not each.day_first)
    if only_day_first or only_month_first:
        return only_day_first > only_month_first
    if any(len(each.dates) > 1 for each in readings):
        return None
    return False


def _periods(texts: list[tuple[str, str]], day_first: bool) -> list[_Period]:
    periods = []
    for first, last in texts:
        start = _readings(first, _LEAP_YEAR).under(day_first)
        end = _readings(last, _LEAP_YEAR).under(day_first)
        periods.append(_Period(start or date.min, end or date.max))
    return periods


def order_of_ranges(ranges: Iterable[tuple[str, str]]) -> bool | None:
    """As `day_comes_first`, for pairs of first and last days, which must also run forwards."""
    texts = list(set(ranges))
    settled = day_comes_first(text for pair in texts for text in pair)
    if settled is not None:
        return settled

    def run_forwards(day_first: bool) -> bool:
        return all(period.first <= period.last for period in _periods(texts, day_first))

    if run_forwards(True) == run_forwards(False):
        return None
    return run_forwards(True)


def order_matters(ranges: Iterable[tuple[str, str]]) -> bool:
    """Whether reading the day first changes which of the ranges intersect."""
    texts = list(set(ranges))
    if len(texts) > _MOST_RANGES:
        return True

    def intersections(day_first: bool) -> list[bool]:
        pairs = combinations(_periods(texts, day_first), 2)
        return [one.intersects(other) for one, other in pairs]

    return intersections(False) != intersections(True)


def season_of(day: date) -> str:
    """The term that begins on this day, in the northern hemisphere: `Fall 2026`."""
    if day.month <= 4:
        return f"Spring {day.year}"
    if day.month <= 7:
        return f"Summer {day.year}"
    return f"Fall {day.year}"
