"""When a row meets, from whichever columns say so."""

import re
from collections.abc import Iterable, Iterator
from functools import lru_cache
from typing import NamedTuple

from core.importer.cells.dates import DATE, Ranges, all_or_none, are_single_dates, date_range
from core.importer.cells.days import ASIDE, day_text, in_english, is_days
from core.importer.cells.lists import pieces
from core.times.parse import SPAN, means_no_meeting, parse_meets, read_span, tidy
from core.times.week import Meeting, Meets

EXAM = re.compile(r"\b(exams?|examination|finals?|finl|midterms?)\b", re.IGNORECASE)
_LEADING_WORDS = re.compile(r" *(?:\w+ \d\w* )?(?:(?!mon|tue|wed|thu|fri)[a-z]{3,}:? ){0,3}", re.IGNORECASE)
# Where the dash is missing between two times: `9:00 AM 9:50 AM`, `9:00 9:50`.
_UNJOINED = re.compile(
    r"(?:(?<=\d[AP]M)|(?<=\d [AP]M)) ?(?=\d\d?:\d\d ?[AP]M(?! ?-))|(?<=:\d\d)[ /](?=\d\d?:\d\d$)", re.IGNORECASE
)
_TIME_OF_DAY = re.compile(r"\d:\d\d|\d ?[ap]\.?m", re.IGNORECASE)
_NEXT_DATES = re.compile(r"(?<=[\w,]) (?=\d\d/\d\d/\d{2,4} ?- ?\d\d/\d\d/\d{2,4} \w)")
_TIMESTAMP = re.compile(r"\d{4}-\d\d-\d\dT")
_LONGEST_PLACE = 50
_DAY_JOINTS = (r";|\n+", r"[/|]", r"&|\band\b", ",", " ")


class Timing(NamedTuple):
    meets: Meets = Meets()
    ranges: Ranges = ()  # Empty unless every meeting has dates.
    places: tuple[str, ...] = ()  # What follows the times, which is usually the room.
    left_out: Ranges = ()  # Meetings on single dates, beside weekly ones.
    problem: str = ""  # Why the times could not be read.


def combined(timings: Iterable[Timing]) -> Timing:
    """A section's meetings as one. Beside weekly meetings, one on a single date would block every week."""
    timings = list(timings)
    if len(timings) == 1 and timings[0].meets:
        return timings[0]
    timed = [timing for timing in timings if timing.meets]
    weekly = [timing for timing in timed if not are_single_dates(timing.ranges)]
    kept = weekly or timed
    left_out = [each for timing in timings for each in timing.left_out]
    left_out += [each for timing in timed if timing not in kept for each in timing.ranges]
    return Timing(
        meets=Meets.of(meeting for timing in kept for meeting in timing.meets.meetings),
        ranges=all_or_none([timing.ranges for timing in kept]),
        places=tuple(place for timing in kept for place in timing.places),
        left_out=tuple(left_out),
    )


def is_meets(cell: str) -> bool:
    if _TIMESTAMP.match(cell):  # Its T is no Tuesday.
        return False
    try:
        return bool(read_meets(cell).meets)
    except ValueError:
        return False


def is_span(cell: str) -> bool:
    found = SPAN.match(_UNJOINED.sub("-", tidy(cell[:100])))
    if not found or len(found[0]) <= 2 or DATE.match(cell):
        return False
    try:
        read_span(found, True)
    except ValueError:
        return False
    return True


@lru_cache(maxsize=4096)
def read_meets(cell: str) -> Timing:
    """Days and times in one cell, among dates, rooms and remarks. Raises ValueError."""
    timings = []
    days_above = ""
    for piece in pieces(_on_own_lines(cell)):
        if EXAM.search(piece):
            continue
        text = DATE.sub(" ", _UNJOINED.sub("-", piece))
        text = ASIDE.sub(" ", in_english(text)).lstrip(" -")
        if spans := list(SPAN.finditer(text)):
            meets = _among_words(f"{days_above} {text[: spans[-1].end()]}", text)
            timings.append(Timing(meets, date_range(piece), _place_after(spans, text)))
            days_above = ""
        elif is_days(text):  # The times are on the next line.
            days_above += f" {text}"
        elif _TIME_OF_DAY.search(text) or is_days(re.split(r"\d", text)[0]):
            parse_meets(text, True)  # For its error.
    return combined(timings)


def _on_own_lines(cell: str) -> str:
    """Where each meeting begins with its dates, the line breaks between them may have been lost."""
    if not DATE.match(cell):
        return cell
    return _NEXT_DATES.sub("\n", cell)


def _place_after(spans: list[re.Match[str]], text: str) -> tuple[str, ...]:
    times = [span for span in spans if _TIME_OF_DAY.search(span[0])] or spans
    rest = " ".join(text[times[-1].end() :].split()).strip(" ,|-()@")
    rest = rest.removeprefix("in ")
    if not re.search(r"\d", rest) or len(rest) > _LONGEST_PLACE or _TIME_OF_DAY.search(rest):
        return ()
    return (rest,)


def _among_words(up_to_times: str, whole: str) -> Meets:
    """Raises ValueError."""
    for text in _trimmings(up_to_times, whole):
        if meets := _parsed(text):
            return meets
    days_follow = SPAN.match(up_to_times.strip())
    return parse_meets(whole if days_follow else up_to_times, True)  # For its error.


def _trimmings(up_to_times: str, whole: str) -> Iterator[str]:
    """The text, then without what looks like times in a room's name, or words such as `SCI 101 LEC` before the days."""
    yield up_to_times
    first = SPAN.search(up_to_times)
    if first and not _TIME_OF_DAY.search(up_to_times[first.end() :]):
        up_to_times = up_to_times[: first.end()]
        yield up_to_times
    yield whole.strip(" |-")
    if lead := _LEADING_WORDS.match(up_to_times):
        for dropped, word in enumerate(lead[0].split(), 1):
            if not is_days(word):
                yield up_to_times.split(maxsplit=dropped)[-1]
    yield _only_days_and_times(up_to_times)


def _only_days_and_times(text: str) -> str:
    """Several meetings without the rooms between them. Nothing unless days stand just before every time."""
    spans = [span for span in SPAN.finditer(text) if _TIME_OF_DAY.search(span[0])]
    if len(spans) < 2:
        return ""
    meetings = []
    start = 0
    for span in spans:
        after_room = re.split(r"\d\w?\)?[,; ]", text[start : span.start()])[-1]
        if not is_days(after_room):
            return ""
        meetings.append(f"{after_room} {span[0]}")
        start = span.end()
    return ";".join(meetings)


def _parsed(text: str) -> Meets:
    """Empty if it cannot be read."""
    try:
        return parse_meets(text, True)
    except ValueError:
        return Meets()


@lru_cache(maxsize=4096)
def days_and_times(days: str, times: str) -> Meets:
    """A cell of days and a cell of times, which may be lists in step: `R; T` with two times. Raises ValueError."""
    spans = [span for piece in pieces(_UNJOINED.sub("-", times)) for span in _spans_in(piece)]
    if not re.search("[1-9]", "".join(spans)):
        return Meets()
    meetings: list[Meeting] = []
    for group, span in _paired(day_text(days), spans):
        meetings += _together(group, span).meetings
    return Meets.of(meetings)


def _paired(days: str, spans: list[str]) -> list[tuple[str, str]]:
    """Each span of time with its days."""
    if len(spans) > 1:
        for joint in _DAY_JOINTS:
            groups = re.split(joint, tidy(days))
            if len(groups) == len(spans):
                return list(zip(groups, spans, strict=True))
    groups = [piece for piece in pieces(days) if not means_no_meeting(piece)] or [""]
    if len(groups) > 1 and len(spans) > 1:
        raise ValueError(f"'{days[:60]}' and '{'; '.join(spans)[:60]}' are lists of different lengths.")
    return [(group, span) for group in groups for span in spans]


def _spans_in(piece: str) -> list[str]:
    """Each span of a list such as `9-10 / 1-2`, but the piece whole if it has words between its spans."""
    found = list(SPAN.finditer(piece))
    if not found:
        return [piece]
    between = SPAN.sub("", piece[: found[-1].end()])
    if between.replace("and", "").strip(" ,/|&"):
        return [piece]
    return [span[0] for span in found]


def _together(days: str, span: str) -> Meets:
    if not re.search(r"\d", span):
        return Meets()
    if means_no_meeting(days):
        days = ""
    try:
        return parse_meets(f"{days} {span}", True)
    except ValueError:
        if is_meets(span):  # A time that names its own days.
            return read_meets(span).meets
        raise
