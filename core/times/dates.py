"""Read calendar dates as people write them."""

import re
import unicodedata
from collections.abc import Iterable
from contextlib import suppress
from datetime import date, timedelta
from functools import lru_cache
from itertools import combinations

_MONTHS = "january february march april may june july august september october november december"
_MONTH_OF = {name[:length]: at for at, name in enumerate(_MONTHS.split(), 1) for length in (3, 4, 9)}
_WEEKDAY = re.compile(r"^(mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? ")
_TIME_OF_DAY = re.compile(r"[ t]\d\d?:\d\d(:\d\d(\.\d+)?)? ?([ap]m|z|[+-]\d\d:?\d\d)?$")
_PART = re.compile(r"(\d{1,4})(?:st|nd|rd|th)?|([a-z]+)", re.ASCII)
_EXCEL_DAY_ZERO = date(1899, 12, 30)
_MOST_RANGES = 200

Range = tuple[date, date]


def _parts(text: str) -> list[str]:
    """The numbers and the month's name, in the order written."""
    text = _TIME_OF_DAY.sub("", _WEEKDAY.sub("", " ".join(unicodedata.normalize("NFKC", text).casefold().split())))
    if found := re.fullmatch(r"((?:19|20)\d\d)(\d\d)(\d\d)", text, re.ASCII):
        return list(found.groups())
    if re.fullmatch(r"[2-7]\d{4}([.,]\d+)?", text, re.ASCII):  # A date that lost its format in Excel.
        return str(_EXCEL_DAY_ZERO + timedelta(int(text[:5]))).split("-")
    if re.search(r"\d{5}", text) or _PART.sub("", text).strip(" ,./-\u2010\u2011\u2013"):
        return []
    return [number or word for number, word in _PART.findall(text)]


def lacks_year(text: str) -> bool:
    return len(_parts(text)) == 2


@lru_cache(maxsize=4096)
def _readings(text: str, year: int | None = None) -> dict[bool, date]:
    """What the text means if the day comes first (True), and if the month does."""
    parts = _parts(text)
    if len(parts) == 2 and year:
        parts.append(str(year))
    if len(parts) != 3:
        return {}
    first, second, third = parts
    orders = {True: (third, second, first), False: (third, first, second)}
    if len(first) == 4 and first.isdigit():
        orders = dict.fromkeys(orders, (first, second, third))
    elif not (first + second).isdigit():
        orders = dict.fromkeys(orders, orders[first.isdigit()])
    found = {}
    for day_first, (years, month, day) in orders.items():
        with suppress(ValueError):
            if len(years) in (2, 4):
                whole_year = int(years) + (2000 if len(years) == 2 else 0)
                found[day_first] = date(whole_year, _MONTH_OF.get(month) or int(month), int(day))
    return found


def parse_date(text: str, day_first: bool | None = None, year: int | None = None) -> date:
    """Raises ValueError with a sentence for the user, also for `01/02/2026` unless `day_first` settles it."""
    readings, shown = _readings(text, year), f"'{text[:60]}'"
    if not readings:
        problem = "has no year" if _readings(text, 2000) and not year else "is not a date"
        raise ValueError(f"{shown} {problem}. Write it like 2026-09-01.")
    if day_first is None:
        if len(set(readings.values())) > 1:
            raise ValueError(f"{shown} could be read two ways. Write {readings[False]} or {readings[True]}.")
        return next(iter(readings.values()))
    if day_first not in readings:
        order = "day" if day_first else "month"
        raise ValueError(f"{shown} does not have the {order} first, as others do. Write {readings[not day_first]}.")
    return readings[day_first]


def day_comes_first(texts: Iterable[str]) -> bool | None:
    """Whether one file's dates are day/month/year. None when some could be read both ways and none settles it."""
    readings = [_readings(text, 2000) for text in set(texts)]
    if votes := [True in each for each in readings if len(each) == 1]:
        return sum(votes) * 2 > len(votes)
    return None if any(len(set(each.values())) > 1 for each in readings) else False


def _ranges(texts: list[tuple[str, str]], day_first: bool) -> list[Range]:
    return [
        (_readings(first, 2000).get(day_first, date.min), _readings(last, 2000).get(day_first, date.max))
        for first, last in texts
    ]


def order_of_ranges(ranges: Iterable[tuple[str, str]]) -> bool | None:
    """As `day_comes_first`, for pairs of first and last days, which must also run forwards."""
    texts = list(set(ranges))
    day_first = day_comes_first(text for pair in texts for text in pair)
    forwards = [order for order in (False, True) if all(first <= last for first, last in _ranges(texts, order))]
    return forwards[0] if day_first is None and len(forwards) == 1 else day_first


def order_matters(ranges: Iterable[tuple[str, str]]) -> bool:
    """Whether reading the day first changes which of the ranges intersect."""
    texts = list(set(ranges))

    def intersections(day_first: bool) -> list[bool]:
        pairs = combinations(_ranges(texts, day_first), 2)
        return [one[0] <= other[1] and other[0] <= one[1] for one, other in pairs]

    return len(texts) > _MOST_RANGES or intersections(False) != intersections(True)
