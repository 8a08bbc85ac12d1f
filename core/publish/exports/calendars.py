"""Teaching as an iCalendar file: one weekly event for each of a section's meeting times.

Times have no zone, so a calendar shows them as they are written, before and after the clocks change.
"""

from collections import Counter
from collections.abc import Iterable
from datetime import UTC, date, datetime, time, timedelta
from typing import NamedTuple
from uuid import NAMESPACE_OID, uuid5

import icalendar

from core.errors import Fault, InputError
from core.publish.differences import staff
from core.publish.settings import CALENDAR, date_setting
from core.term.records import Section
from core.term.term import Term
from core.text import plain

_WEEKDAYS = ("MO", "TU", "WE", "TH", "FR", "SA", "SU")


class TermDates(NamedTuple):
    first_day: date | None = None
    last_day: date | None = None


class NoTermDates(InputError):
    def __init__(self) -> None:
        super().__init__("A calendar needs the term's first and last day of classes.")


def term_dates(term: Term, given: TermDates | None = None) -> TermDates:
    """Those given, else those of term.toml, else those that most sections have."""
    given = given or TermDates()
    sections = term.records.sections.values()
    spans = Counter(TermDates(section.first_day, section.last_day) for section in sections)
    usual = TermDates()
    for span, sharing in spans.items():
        if 2 * sharing > len(sections):
            usual = span
    first = given.first_day or date_setting(term, CALENDAR, "first_day") or usual.first_day
    last = given.last_day or date_setting(term, CALENDAR, "last_day") or usual.last_day
    if first and last and last < first:
        raise InputError(Fault(f"The term's last day, {last}, is before its first, {first}.", column="last_day"))
    return TermDates(first, last)


def as_calendar(term: Term, sections: Iterable[Section], dates: TermDates, instructor: str = "") -> bytes:
    """A section with no set time has no event. Raises NoTermDates."""
    calendar = icalendar.Calendar()
    calendar.add("prodid", "-//restaff//teaching schedule//EN")
    calendar.add("version", "2.0")
    calendar.add("x-wr-calname", plain(": ".join(name for name in (term.name, instructor) if name)))
    for section in sections:
        for event in _events(term, section, dates, instructor):
            calendar.add_component(event)
    data: bytes = calendar.to_ical()
    return data


def _span(section: Section, dates: TermDates) -> TermDates:
    return TermDates(section.first_day or dates.first_day, section.last_day or dates.last_day)


def _events(term: Term, section: Section, dates: TermDates, instructor: str) -> list[icalendar.Event]:
    if not section.meets:
        return []
    first, last = _span(section, dates)
    if first is None or last is None:
        raise NoTermDates
    events = []
    for place, (days, start, end) in enumerate(section.meets.weekly_times()):
        wait = min((day - first.weekday()) % 7 for day in days)
        midnight = datetime.combine(first + timedelta(days=wait), time())
        if midnight.date() > last:
            continue
        event = _described(term, section)
        # The same section keeps its UID, so that importing a newer file updates the event.
        identity = plain(f"{term.name}/{first.year}/{instructor}/{section.id}/{place}")
        event.add("uid", str(uuid5(NAMESPACE_OID, identity)))
        event.add("dtstart", midnight + timedelta(minutes=start))
        event.add("dtend", midnight + timedelta(minutes=end))
        until = datetime.combine(last, time(23, 59, 59))
        weekdays = [_WEEKDAYS[day] for day in days]
        event.add("rrule", {"freq": "weekly", "byday": weekdays, "until": until})
        events.append(event)
    return events


def _described(term: Term, section: Section) -> icalendar.Event:
    event = icalendar.Event()
    event.add("dtstamp", datetime.now(UTC).replace(microsecond=0))
    event.add("summary", plain(f"{section.id} {term.records.title(section.course)}".strip()))
    lines = [f"Instructor: {staff(section)}"]
    if section.crn:
        lines.append(f"CRN: {section.crn}")
    if section.mode == "hybrid":
        lines.append("Hybrid: partly online")
    event.add("description", "\n".join(plain(line) for line in lines))
    if section.mode == "online":
        event.add("location", "Online")
    elif section.room:
        event.add("location", plain(section.room))
    return event
