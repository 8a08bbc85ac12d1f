"""Times that a survey gives loosely, as a part of the day or only a start, spelled out with both ends."""

import re
from collections import Counter

from core.term.records import Records
from core.times.parse import SPAN
from core.times.week import DAY_MINUTES, Meeting, Meets

_PARTS_OF_THE_DAY = {
    "early morning": "6:00am-9:00am",
    "late morning": "10:00am-12:00pm",
    "early afternoon": "12:00pm-2:00pm",
    "late afternoon": "3:00pm-5:00pm",
    "morning": "6:00am-12:00pm",
    "afternoon": "12:00pm-5:00pm",
    "evening": "5:00pm-11:00pm",
    "night": "5:00pm-11:00pm",
}
_USUAL_MINUTES = 50
_PART = re.compile(rf"\b({'|'.join(_PARTS_OF_THE_DAY)})s?\b", re.IGNORECASE)
_CLOCK = r"\d\d?(?::\d\d)? ?[ap]\.?m\b\.?|\d\d:\d\d"
_BEFORE = re.compile(rf"\bbefore ({_CLOCK})", re.IGNORECASE)
_AFTER = re.compile(rf"\bafter ({_CLOCK})", re.IGNORECASE)
_START = re.compile(r"(?<![\d:])(\d\d?:\d\d(?: ?[ap]\.?m\b\.?)?|\d\d? ?[ap]\.?m\b\.?)(?=\W*$)", re.IGNORECASE)


def names_a_part_of_the_day(text: str) -> bool:
    """One that does not also give its hours."""
    return len(SPAN.findall(with_hours(text))) > len(SPAN.findall(text))


def with_hours(text: str) -> str:
    """`MWF mornings` as `MWF 6:00am-12:00pm`, and `after 3pm` as `3pm-11:00pm`."""
    text = re.sub(r"(?i)(?<=before )noon\b|(?<=after )noon\b", "12pm", text)
    text = _BEFORE.sub(r"6:00am-\1", text)
    text = _AFTER.sub(r"\1-11:00pm", text)
    return _PART.sub(_hours_of, text)


def _hours_of(part: re.Match[str]) -> str:
    """Empty if the same item of the list gives its own hours, as `Morning (8-11)` does."""
    before = re.split("[,;]", part.string[: part.start()])[-1]
    after = re.split("[,;]", part.string[part.end() :])[0]
    if SPAN.search(before) or SPAN.search(after):
        return ""
    return _PARTS_OF_THE_DAY[part[1].casefold()]


def with_an_end(header: str) -> str:
    """A header that ends in a start time, with a stand-in for the end. Empty for any other."""
    if SPAN.search(header) or not _START.search(header):
        return ""
    return _START.sub(lambda start: _one_minute_from(start[1]), header)


def _one_minute_from(clock: str) -> str:
    found = re.fullmatch(r"(\d+)(?::(\d\d))?(.*)", clock)
    assert found
    hour, minute, half = found.groups(default="00")
    return f"{hour}:{minute}{half}-{hour}:{int(minute) + 1:02}{half}"


def as_long_as_a_class(start: Meets, records: Records) -> Meets:
    """The slot from this start: as long as the term's classes that begin then, or else as most on those days."""
    days = {meeting.day for meeting in start.meetings}
    begins = start.meetings[0].start
    on_those_days: list[Meeting] = []
    for section in records.sections.values():
        if {meeting.day for meeting in section.meets.meetings} == days:
            on_those_days += section.meets.meetings
    begin_then = [meeting for meeting in on_those_days if meeting.start == begins]
    lengths = Counter(meeting.end - meeting.start for meeting in begin_then or on_those_days)
    length = _USUAL_MINUTES
    if lengths:
        length = max(sorted(lengths), key=lengths.__getitem__)
    return Meets.of(Meeting(day, begins, min(begins + length, DAY_MINUTES)) for day in days)
