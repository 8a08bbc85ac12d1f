"""Read meeting times as people write them."""

import re
import unicodedata
from functools import lru_cache
from typing import NamedTuple

from core.times.days import parse_days
from core.times.week import DAY_MINUTES, Meeting, Meets

_NOON = DAY_MINUTES // 2
_LONGEST_CLASS = 6 * 60
_LONGEST_TEXT = 4000
_CLOCK = r"(\d{1,2}?)(?:[:.h]?(\d\d)(?::\d\d)?)?(?!\d) ?(?:([ap])\.? ?m\b\.?|([ap])\b|h\b)?"
CLOCK = re.compile(_CLOCK, re.IGNORECASE | re.ASCII)
SPAN = re.compile(rf"(?<![\d:]){_CLOCK} ?(?:-+|to|until) ?{_CLOCK}", re.IGNORECASE | re.ASCII)
_NO_MEETING = re.compile(
    r"\W*(|tb[ad]|arr|(by |to be )?(arranged|arrangement|announced|determined|appointment|appt)|on-?line|web|remote"
    r"|(online\W+)?async(h|hronous)?|does not meet|no (set |meeting )?(time|meeting)s?|none|n/?a)\W*",
    re.IGNORECASE,
)
_TIME_WORDS = {"noon": "12:00pm", "midnight": "12:00am"}


class _Clock(NamedTuple):
    minutes: int
    is_certain: bool  # It says am or pm, or only a 24-hour clock has its hour.
    is_padded: bool


def tidy(text: str) -> str:
    """The text with plain digits, dashes and spaces, and noon as a time."""
    text = re.sub("[\u2010-\u2015\u2212~]", "-", unicodedata.normalize("NFKC", text))
    text = re.sub(r"(?i)\b(?:12(?::00)? ?)?(noon|midnight)\b", lambda found: _time_word(found[1]), text)
    return re.sub(r"[^\S\n]+", " ", text).strip()


def _time_word(word: str) -> str:
    return _TIME_WORDS.get(word.lower(), word)


def means_no_meeting(text: str) -> bool:
    return len(text) < 100 and bool(_NO_MEETING.fullmatch(text))


def _clock(hour: str, minute: str | None, half: str | None, short_half: str | None) -> _Clock:
    hours, minutes, half = int(hour), int(minute or 0), (half or short_half or "").lower()
    if minutes > 59 or hours * 60 + minutes > DAY_MINUTES or (half == "a" and hours > 12):
        raise ValueError(f"{hour}:{minute or '00'}{half and half + 'm'} is not a time of day.")
    if half and hours <= 12:
        hours = hours % 12 + 12 * (half == "p")
    return _Clock(hours * 60 + minutes, bool(half) or not 0 < hours <= 12, hour.startswith("0"))


def read_span(found: re.Match[str], guess_pm: bool = False) -> tuple[int, int] | None:
    """The minutes at which a match of SPAN starts and ends. None for midnight to midnight: no meeting."""
    first, last = _clock(*found.group(1, 2, 3, 4)), _clock(*found.group(5, 6, 7, 8))
    start, end = first.minutes, last.minutes
    if start == end == 0:
        return None
    end = end or DAY_MINUTES
    if not first.is_certain and (found[7] or found[8]) and start + _NOON < end:  # 2-3:15pm
        start += _NOON
    elif guess_pm and not (first.is_certain or last.is_certain) and start < (6 if first.is_padded else 7) * 60:
        start += _NOON if start < end < _NOON else 0  # 1:30-2:20
    if not last.is_certain and end < start and end + _NOON - start <= (9 * 60 if guess_pm else _LONGEST_CLASS):
        end += _NOON  # 12:30-1:20
    if not start < end <= DAY_MINUTES:
        raise ValueError(f"'{found[0].strip()}' must end after it starts, on the same day.")
    return start, end


@lru_cache(maxsize=4096)
def parse_meets(text: str, guess_pm: bool = False) -> Meets:
    """Read `MWF 8:10-9:05; R 2-3:15pm`. Raises ValueError with a sentence for the user.

    Times without am or pm are 24-hour. With `guess_pm`, for typing, `1:30-2:20` is in the afternoon.
    """
    if len(text) > _LONGEST_TEXT:
        raise ValueError(f"A meeting time can have at most {_LONGEST_TEXT:,} characters.")
    return Meets.of(meeting for part in re.split(r"[;\n]", text) for meeting in _meetings(part.strip(), guess_pm))


def _meetings(written: str, guess_pm: bool) -> list[Meeting]:
    """Each span of time takes the days before it, or else the last days named. Days may also follow their times."""
    text = tidy(re.sub(r"[][()]", " ", written))
    if means_no_meeting(text):
        return []
    spans = list(SPAN.finditer(text))
    edges = [0, *(edge for span in spans for edge in span.span()), len(text)]
    gaps = [text[start:end].strip(" ,/&+|.") for start, end in zip(edges[::2], edges[1::2], strict=True)]
    times = [read_span(span, guess_pm) for span in spans]
    if spans and not any(times):
        return []
    if not spans or bool(gaps[0]) == bool(gaps[-1]) or any(re.search(r"\d", gap) for gap in gaps):
        raise ValueError(f"'{written[:60]}' is not a meeting time. Write days and times, like MWF 8:10-9:05.")
    pairs = zip(gaps, times, strict=False) if gaps[0] else zip(gaps[::-1], times[::-1], strict=False)
    meetings = []
    days: tuple[int, ...] = ()
    for gap, time in pairs:
        days = days if days and gap in ("", "and") else parse_days(gap, guess_pm)
        meetings += [Meeting(day, *time) for day in days if time]
    return meetings
