"""Read a stretch of the week as people say it: `Tuesday and Thursday mornings`, `Fridays`, `MW after 2pm`."""

import re
from contextlib import suppress

from core.term.values import read_window
from core.times.days import parse_days
from core.times.week import Meets

HINT = "Such as Tuesday and Thursday mornings, Fridays, after 2pm, or MWF 8-10am."
_PARTS_OF_THE_DAY = {"morning": "0:00-12:00", "afternoon": "12:00-17:00", "evening": "17:00-24:00"}
_LONG_MORNING = "0:00-12:30"  # Someone who teaches only mornings can still take the class from 11:00 to 12:15.
_PART = re.compile(r"\b(?:in the )?(morning|afternoon|evening)s?\b")
_BEFORE_OR_AFTER = re.compile(r"\b(before|until|after)\s+(noon|(\d{1,2})(:\d\d)?\s*(?:([ap])\.?m?\.?)?)(?![\w:-])")
_FILLER = re.compile(r"\b(?:only|all day|all|and|or)\b")
_EVERY_DAY = "MTWRFSU"
_FIRST_MORNING_HOUR = 7  # Nobody means 2 in the night.


def read_times(typed: str, long_mornings: bool = False) -> Meets:
    """Semicolons separate several stretches. Raises ValueError."""
    with suppress(ValueError):
        return read_window(typed, guess_pm=True)
    stretches = [_read_stretch(part.strip(), long_mornings) for part in typed.split(";") if part.strip()]
    if not stretches:
        raise ValueError(HINT)
    return Meets.of(meeting for stretch in stretches for meeting in stretch.meetings)


def _read_stretch(typed: str, long_mornings: bool) -> Meets:
    with suppress(ValueError):
        return read_window(typed, guess_pm=True)
    words = typed.lower()
    hours = _PARTS_OF_THE_DAY | {"morning": _LONG_MORNING} if long_mornings else _PARTS_OF_THE_DAY
    spans = [hours[part] for part in _PART.findall(words)]
    limits = [_span_from(found) for found in _BEFORE_OR_AFTER.finditer(words)]
    if spans and limits:
        raise ValueError("Give either a part of the day or its hours, such as MW 10-12.")
    rest = _BEFORE_OR_AFTER.sub("#", _PART.sub("#", words))
    days, _, after_the_hours = _FILLER.sub(" ", rest).partition("#")
    trailing_days = after_the_hours.strip(" ,#")
    days = days.strip(" ,")
    if days and trailing_days:
        raise ValueError("Put a semicolon between days with different hours: Monday mornings; Friday afternoons.")
    if len(limits) > 1:
        raise ValueError("Give the hours, such as MW 10-2.")
    days = days or trailing_days
    try:
        if days:
            parse_days(days)
        elif not (spans or limits):
            raise ValueError
        parts = [f"{days or _EVERY_DAY} {span}" for span in spans or limits or ["0:00-24:00"]]
        return Meets.of(meeting for part in parts for meeting in read_window(part).meetings)
    except ValueError:
        raise ValueError(f"'{typed[:40]}' is not a time of the week. {HINT}") from None


def _span_from(found: re.Match[str]) -> str:
    word, time, hour, minutes, half = found.groups()
    if time == "noon":
        clock = "12:00"
    else:
        is_afternoon = half == "p" or (half is None and int(hour) < _FIRST_MORNING_HOUR)
        hours = int(hour) + 12 if is_afternoon and int(hour) < 12 else int(hour)
        clock = f"{hours}{minutes or ':00'}"
    if word == "after":
        return f"{clock}-24:00"
    return f"0:00-{clock}"
