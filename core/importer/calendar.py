"""The first and last day of each section, with the year and the order of day and month settled for the whole file."""

import re
from collections.abc import Iterable
from datetime import date

from core.errors import Fault
from core.importer.meetings import DateRange
from core.importer.options import Question
from core.times.dates import lacks_year, order_matters, order_of_ranges, parse_date

ORDERS = {"month-first": "01/02 is 2 January", "day-first": "01/02 is 1 February"}
Span = tuple[date | None, date | None]


class Calendar:
    def __init__(self, ranges: Iterable[DateRange], order: str, hint: str, file: str) -> None:
        """`hint` is text that may name the year. Raises Question if the order is in doubt and decides a clash."""
        distinct = set(ranges)
        self._known: dict[tuple[DateRange, ...], Span] = {}
        self.notes: list[Fault] = []
        named = re.search(r"(?<!\d)20\d\d", hint)
        self.year = int(named[0]) if named else date.today().year
        yearless = any(lacks_year(text) for pair in distinct for text in pair)
        self.is_unused = yearless and len(distinct) == 1
        self.day_first = order == "day-first" if order else order_of_ranges(distinct)
        self.is_guess = self.day_first is None and not self.is_unused
        if self.is_unused:
            message = "The dates have no year and are the same for every section, so they are left out."
            self.notes.append(Fault(message))
            return
        if yearless:
            message = f"The dates have no year; {self.year} is assumed. Which sections clash does not depend on it."
            self.notes.append(Fault(message))
        if self.day_first is None:
            example = min(text for pair in distinct for text in pair if text)
            if order_matters(distinct):
                raise Question(f"Dates such as {example} could be read two ways.", "dates", ORDERS, file)
            self.day_first = "." in example
            first = "day" if self.day_first else "month"
            self.notes.append(Fault(f"Dates such as {example} were read {first} first. No clash depends on it."))

    def span(self, ranges: tuple[DateRange, ...]) -> Span:
        """From the earliest first day to the latest last day. Raises ValueError."""
        if ranges not in self._known:
            self._known[ranges] = self._whole(ranges)
        return self._known[ranges]

    def _whole(self, ranges: tuple[DateRange, ...]) -> Span:
        spans = [] if self.is_unused else [self._span(*pair) for pair in ranges]
        firsts, lasts = ([day for span in spans if (day := span[end])] for end in (0, 1))
        first = min(firsts) if spans and len(firsts) == len(spans) else None
        return first, max(lasts) if spans and len(lasts) == len(spans) else None

    def _span(self, first: str, last: str) -> Span:
        start = parse_date(first, self.day_first, self.year) if first else None
        end = parse_date(last, self.day_first, start.year if start else self.year) if last else None
        if start and end and end < start and lacks_year(last):
            end = parse_date(last, self.day_first, start.year + 1)
        if start and end and end < start:
            raise ValueError(f"The last day, {last}, is before the first, {first}.")
        return start, end
