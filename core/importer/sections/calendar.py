"""The first and last day of each section, with the year and the order of day and month settled for the whole file."""

import re
from collections.abc import Iterable
from datetime import date
from typing import NamedTuple

from core.errors import Fault, InputError
from core.importer.cells.dates import DateRange, Ranges, are_single_dates, date_range
from core.importer.cells.parts_of_term import half_of, is_half
from core.importer.options import Options
from core.importer.questions import ImportQuestion
from core.text import fold
from core.times.dates import lacks_year, order_matters, order_of_ranges, parse_date

ORDERS = {"month-first": "01/02 is 2 January", "day-first": "01/02 is 1 February"}


class DateSpan(NamedTuple):
    """An end that is None is the term's own."""

    first: date | None = None
    last: date | None = None


class Calendar:
    def __init__(self, ranges: Iterable[DateRange], options: Options, hint: str, file: str) -> None:
        """`hint` is text that may name the year. Raises ImportQuestion if a doubtful order decides a clash."""
        distinct = set(ranges)
        order = options.dates
        self._known: dict[Ranges, DateSpan] = {}
        self.notes: list[Fault] = []
        named = re.search(r"(?<!\d)20\d\d", hint)
        self.year = int(named[0]) if named else date.today().year
        self.lacks_years = any(lacks_year(text) for pair in distinct for text in pair)
        self.is_unused = self.lacks_years and len(distinct) == 1
        self.day_first = order == "day-first" if order else order_of_ranges(distinct)
        self.is_guess = self.day_first is None and not self.is_unused
        if self.is_unused:
            self._note("The dates have no year and are the same for every section, so they are left out.")
        elif self.lacks_years:
            self._note(f"The dates have no year; {self.year} is assumed. Which sections clash does not depend on it.")
        if self.is_guess:
            self._guess_order(distinct, file)
        self.parts = {fold(name): self._given_part(text) for name, text in options.part}
        self.halved: set[str] = set()  # The parts of the term whose dates are a guess.

    def _given_part(self, text: str) -> DateSpan:
        try:
            return self.typed_span(text)
        except ValueError as error:
            raise InputError(Fault(str(error), "--part")) from None

    def typed_span(self, text: str) -> DateSpan:
        """Raises ValueError."""
        ranges = date_range(text)
        if len(ranges) != 1 or are_single_dates(ranges):
            raise ValueError(f"'{text[:40]}' must be two dates, like 2026-08-31 to 2026-10-16.")
        return self._span(ranges[0])

    def _note(self, message: str) -> None:
        self.notes.append(Fault(message))

    def _guess_order(self, ranges: set[DateRange], file: str) -> None:
        example = min(text for pair in ranges for text in pair if text)
        if order_matters(ranges):
            raise ImportQuestion(f"Dates such as {example} could be read two ways.", "dates", ORDERS, file)
        self.day_first = "." in example
        first = "day" if self.day_first else "month"
        self._note(f"Dates such as {example} were read {first} first. No clash depends on it.")

    def span_of(self, ranges: Ranges, session: str) -> DateSpan:
        """The dates of a section in a named part of the term, or in none. Raises ValueError."""
        span = self.span(ranges)
        if not session:
            return span
        if fold(session) in self.parts:
            return self.parts[fold(session)]
        if not is_half(session) or not span.first or not span.last:
            return span
        half = DateSpan(*half_of(session, span.first, span.last))
        if half != span:
            self.halved.add(session)
        return half

    def span(self, ranges: Ranges) -> DateSpan:
        """From the earliest first day to the latest last day. Raises ValueError."""
        if ranges not in self._known:
            self._known[ranges] = self._whole(ranges)
        return self._known[ranges]

    def _whole(self, ranges: Ranges) -> DateSpan:
        if self.is_unused or not ranges:
            return DateSpan()
        spans = [self._span(each) for each in ranges]
        first = min(span.first or date.min for span in spans)
        last = max(span.last or date.max for span in spans)
        whole = DateSpan(first, last)
        if first == date.min:
            whole = whole._replace(first=None)
        if last == date.max:
            whole = whole._replace(last=None)
        return whole

    def _span(self, written: DateRange) -> DateSpan:
        first = self._day(written.first, self.year)
        if first is None:
            return DateSpan(None, self._day(written.last, self.year))
        last = self._day(written.last, first.year)
        if last and last < first and lacks_year(written.last):
            last = self._day(written.last, first.year + 1)
        if last and last < first:
            raise ValueError(f"The last day, {written.last}, is before the first, {written.first}.")
        return DateSpan(first, last)

    def _day(self, text: str, year: int) -> date | None:
        if not text:
            return None
        return parse_date(text, self.day_first, year)
