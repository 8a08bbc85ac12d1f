"""The dates in an export's cells, as they are written. What they mean is settled for the whole file at once."""

import re
from contextlib import suppress
from functools import lru_cache
from typing import NamedTuple

from core.importer.cells.lists import LONGEST, pieces
from core.times.dates import parse_date
from core.times.parse import means_no_meeting, tidy

_MONTH = r"(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]{0,6}\.?"
DATE = re.compile(
    rf"(?<![\w:])(?:\d{{4}}[-/.]\d\d?[-/.]\d\d?|\d\d?/\d\d?(?:/\d{{2,4}})?|\d\d?\.\d\d?\.\d{{2,4}}|\d\d?-\d\d?-\d{{4}}"
    rf"|\d\d?[- ]{_MONTH}[- ]\d{{2,4}}|{_MONTH} \d\d?(?:,? \d{{4}})?)(?![\d:])",
    re.IGNORECASE,
)
_LEAP_YEAR = 2000


class DateRange(NamedTuple):
    first: str
    last: str


Ranges = tuple[DateRange, ...]


def are_single_dates(ranges: Ranges) -> bool:
    """As an exam's or a field trip's are."""
    return bool(ranges) and all(each.first == each.last for each in ranges)


def is_date(cell: str) -> bool:
    for day_first in (False, True):
        with suppress(ValueError):
            parse_date(pieces(cell)[0], day_first, _LEAP_YEAR)
            return True
    return False


def is_dates(cell: str) -> bool:
    return len(DATE.findall(tidy(cell[:LONGEST]))) > 1


def has_date(cell: str) -> bool:
    return bool(DATE.search(cell[:LONGEST]))


@lru_cache(maxsize=4096)
def date_range(cell: str) -> Ranges:
    """Each range of dates in a cell. A single date is a range of one day."""
    ranges = []
    for piece in pieces(cell):
        if dates := DATE.findall(piece):
            ranges.append(DateRange(dates[0], dates[-1]))
    return tuple(ranges)


@lru_cache(maxsize=4096)
def date_columns(first: str, last: str) -> Ranges:
    ranges = map(DateRange, _dates_or_blanks(first), _dates_or_blanks(last))
    return tuple(each for each in ranges if any(each))


def _dates_or_blanks(cell: str) -> list[str]:
    return ["" if means_no_meeting(piece) else piece for piece in pieces(cell)]


def all_or_none(ranges: list[Ranges]) -> Ranges:
    """The dates of several meetings. If one of them has none, it runs all term, and so does its section."""
    if not all(ranges):
        return ()
    return tuple(each for some in ranges for each in some)
