"""Sections and a week in the schedule's own short form, such as `TR 13:00-14:15`, for templates that prefer it."""

from collections import defaultdict
from typing import Any

from core.publish.differences import Difference, share_of, staff
from core.publish.emails.words.phrasebook import partners
from core.term.records import Records, Section
from core.times.week import DAY_NAMES, clock


def section_values(section: Section, records: Records, reader: str, note: str = "") -> dict[str, str]:
    """With no `reader`, its line leaves out the room, the dates and the co-teachers."""
    title = records.title(section.course)
    parts = [section.id, title, section.meets.label]
    if not title and section.course.replace(" ", "") not in section.id.replace(" ", ""):
        parts[1] = section.course
    if reader:
        parts += _details(section, records, reader)
    line = _joined(parts)
    if note:
        line += f" ({note})"
    return {
        "id": section.id,
        "crn": section.crn,
        "course": section.course,
        "title": title,
        "meets": section.meets.label,
        "room": section.room,
        "note": note,
        "line": line,
    }


def alteration(was: Section, now: Section, reader: str) -> str:
    """How a section that the reader keeps differs for them."""
    notes = []
    if was.meets != now.meets:
        notes.append(f"was {was.meets.label}")
    if share_of(was, reader) != share_of(now, reader):
        notes.append(f"your share is {share_of(now, reader):.0%}, and was {share_of(was, reader):.0%}")
    if partners(was, reader) != partners(now, reader):
        notes.append(f"was {partners(was, reader) or 'without a co-teacher'}")
    return "; ".join(notes)


def week(sections: list[Section], records: Records, reader: str) -> list[dict[str, Any]]:
    meetings = []
    untimed = []
    for section in sections:
        what = _joined([section.id, *_details(section, records, reader)])
        meetings += [(meeting, what) for meeting in section.meets.meetings]
        if not section.meets:
            untimed.append(what)
    classes = defaultdict(list)
    for meeting, what in sorted(meetings):
        classes[DAY_NAMES[meeting.day]].append(f"{clock(meeting.start)}-{clock(meeting.end)} {what}")
    if untimed:
        classes["No set time"] = untimed
    return [{"day": day, "classes": lines} for day, lines in classes.items()]


def summary_line(difference: Difference) -> str:
    section, was = difference.section, difference.was
    heading = f"{section.id}, {section.meets.label}"
    if was is None:
        return f"{heading}: added ({staff(section)})"
    if difference.now is None:
        return f"{heading}: cancelled (was {staff(section)})"
    if difference.retimed:
        heading += f" (was {was.meets.label})"
    if difference.restaffed:
        return f"{heading}: from {staff(was)} to {staff(section)}"
    return f"{heading}: stays with {staff(section)}"


def _details(section: Section, records: Records, reader: str) -> list[str]:
    return [section.room, records.dates(section), partners(section, reader)]


def _joined(parts: list[str]) -> str:
    return ", ".join(part for part in parts if part)
