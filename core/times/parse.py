"""Read meeting times as people write them."""

import re
import unicodedata
from functools import lru_cache
from typing import NamedTuple

from core.times.days import parse_days
from core.times.week import DAY_MINUTES, Meeting, Meets

_HOUR = 60
_NOON = 12 * _HOUR
_LONGEST_TEXT = 4000
_CLOCK = r"(\d{1,2}?)(?:[:.h]?(\d\d)(?::\d\d)?)?(?!\d) ?(?:([ap])\.? ?m\b\.?|(p|a(?! \d\d?:))\b|h\b|hrs?\b)?"
CLOCK = re.compile(_CLOCK, re.IGNORECASE | re.ASCII)
SPAN = re.compile(
    rf"(?<![\d:]){_CLOCK} ?(?:-+|to|until|till?|bis|tot|à|(?<= )a(?= \d)) ?{_CLOCK}", re.IGNORECASE | re.ASCII
)
_NO_MEETING = re.compile(
    r"\W*(|tb[ad]|arr|(by |to be )?(arranged|arrangement|announced|determined|appointment|appt)|on-?line|web|remote"
    r"|(online\W+)?async(h|hronous)?|does not meet|no (set |meeting )?(time|meeting)s?|none|null|nan|n/?a)\W*",
    re.IGNORECASE,
)
_TIME_WORD = re.compile(r"\b(?:12(?::00)? ?)?(noon|midnight)\b", re.IGNORECASE)
_TIME_OF_WORD = {"noon": "12:00pm", "midnight": "12:00am"}


class TimeSpan(NamedTuple):
    """In minutes after midnight."""

    start: int
    end: int


class _Clock(NamedTuple):
    minutes: int
    says_half: bool  # It has am or pm.
    is_certain: bool  # It says so, or only a 24-hour clock has its hour.
    is_padded: bool  # As in 06:30.


def tidy(text: str) -> str:
    """The text with plain digits, dashes and spaces, and noon as a time."""
    text = unicodedata.normalize("NFKC", text)
    text = re.sub("[\u2010-\u2015\u2212~]", "-", text)
    text = _TIME_WORD.sub(_time_of_word, text)
    return re.sub(r"[^\S\n]+", " ", text).strip()


def _time_of_word(found: re.Match[str]) -> str:
    word = found[1]
    return _TIME_OF_WORD.get(word.lower(), word)


def means_no_meeting(text: str) -> bool:
    return len(text) < 100 and bool(_NO_MEETING.fullmatch(text))


def _clock(hour: str, minute: str | None, half: str | None, short_half: str | None) -> _Clock:
    hours = int(hour)
    minutes = int(minute or 0)
    half = (half or short_half or "").lower()
    is_past_midnight = hours * _HOUR + minutes > DAY_MINUTES
    if minutes >= _HOUR or is_past_midnight or (half == "a" and hours > 12):
        suffix = f"{half}m" if half else ""
        raise ValueError(f"{hour}:{minute or '00'}{suffix} is not a time of day.")
    if half == "a":
        hours %= 12
    elif half == "p" and hours < 12:
        hours += 12
    is_certain = bool(half) or hours == 0 or hours > 12
    return _Clock(hours * _HOUR + minutes, bool(half), is_certain, hour.startswith("0"))


def read_span(found: re.Match[str], guess_pm: bool = False) -> TimeSpan | None:
    """The times of a match of SPAN. None for midnight to midnight, which means no meeting."""
    first = _clock(*found.group(1, 2, 3, 4))
    last = _clock(*found.group(5, 6, 7, 8))
    if first.minutes == last.minutes == 0:
        return None
    start = first.minutes
    end = last.minutes or DAY_MINUTES
    if _starts_after_noon(first, last, guess_pm):
        start += _NOON
    longest = 9 * _HOUR if guess_pm else 6 * _HOUR
    if not last.is_certain and end < start and end + _NOON - start <= longest:  # 12:30-1:20
        end += _NOON
    if not start < end <= DAY_MINUTES:
        raise ValueError(f"'{found[0].strip()}' must end after it starts, on the same day.")
    return TimeSpan(start, end)


def _starts_after_noon(first: _Clock, last: _Clock, guess_pm: bool) -> bool:
    """Whether a start with no am or pm is meant for the afternoon."""
    if first.is_certain:
        return False
    end = last.minutes or DAY_MINUTES
    if last.says_half and first.minutes + _NOON < end:  # 2-3:15pm
        return True
    if not guess_pm or last.is_certain:
        return False
    earliest = 6 * _HOUR if first.is_padded else 7 * _HOUR
    return first.minutes < earliest and first.minutes < end < _NOON  # 1:30-2:20


@lru_cache(maxsize=4096)
def parse_meets(text: str, guess_pm: bool = False) -> Meets:
    """Read `MWF 8:10-9:05; R 2-3:15pm`. Raises ValueError with a sentence for the user.

    Times without am or pm are 24-hour. With `guess_pm`, for typing, `1:30-2:20` is in the afternoon.
    """
    if len(text) > _LONGEST_TEXT:
        raise ValueError(f"A meeting time can have at most {_LONGEST_TEXT:,} characters.")
    meetings = []
    for part in re.split(r"[;\n]", text):
        meetings += _meetings(part.strip(), guess_pm)
    return Meets.of(meetings)


def _meetings(written: str, guess_pm: bool) -> list[Meeting]:
    """Each span of time takes the days before it, or else the last days named. Days may also follow their times."""
    text = tidy(re.sub(r"[][()]", " ", written))
    if means_no_meeting(text):
        return []
    matches = list(SPAN.finditer(text))
    spans = [read_span(match, guess_pm) for match in matches]
    if spans and not any(spans):
        return []
    gaps = _around(matches, text)
    days_lead = bool(gaps[0])
    days_follow = bool(gaps[-1])
    if not spans or days_lead == days_follow or re.search(r"\d", "".join(gaps)):
        raise ValueError(f"'{written[:60]}' is not a meeting time. Write days and times, like MWF 8:10-9:05.")
    if days_follow:
        gaps.reverse()
        spans.reverse()
    meetings = []
    days: tuple[int, ...] = ()
    for gap, span in zip(gaps, spans, strict=False):
        if not days or gap not in ("", "and"):
            days = parse_days(gap, guess_pm)
        if span:
            meetings += [Meeting(day, span.start, span.end) for day in days]
    return meetings


def _around(matches: list[re.Match[str]], text: str) -> list[str]:
    """What stands before, between and after the matches."""
    gaps = []
    place = 0
    for match in matches:
        gaps.append(text[place : match.start()])
        place = match.end()
    gaps.append(text[place:])
    return [gap.strip(" ,/&+|.") for gap in gaps]
