"""Times and dates written out, for reading."""

from collections.abc import Iterable
from datetime import date

from core.text import listing
from core.times.week import DAY_NAMES, Meets, clock

_HALF_DAY = 12 * 60
_SHORTEST_RUN = 4  # Of days, to be called "Monday to Thursday".


def meets_in_words(meets: Meets, hours: int) -> str:
    """`hours` is 12 or 24."""
    patterns = []
    for days, start, end in meets.weekly_times():
        patterns.append(f"{days_in_words(days)}, {_span(start, end, hours)}")
    return ", and ".join(patterns)


def days_in_words(days: Iterable[int]) -> str:
    ordered = sorted(days)
    names = [DAY_NAMES[day] for day in ordered]
    is_a_run = ordered[-1] - ordered[0] == len(ordered) - 1
    if is_a_run and len(ordered) >= _SHORTEST_RUN:
        return f"{names[0]} to {names[-1]}"
    return listing(names)


def date_in_words(day: date) -> str:
    return f"{day:%B} {day.day}"


def dates_in_words(first: date | None, last: date | None) -> str:
    if first and first == last:
        return f"on {date_in_words(first)} only"
    ends = []
    if first:
        ends.append(f"from {date_in_words(first)}")
    if last:
        ends.append(f"until {date_in_words(last)}")
    return " ".join(ends)


def _span(start: int, end: int, hours: int) -> str:
    if hours == 24:
        return f"{clock(start)}–{clock(end)}"
    if _half(start) == _half(end):
        return f"{_on_the_dial(start)}–{_on_the_dial(end)} {_half(end)}"
    return f"{_on_the_dial(start)} {_half(start)}–{_on_the_dial(end)} {_half(end)}"


def _on_the_dial(minutes: int) -> str:
    hour, minute = divmod(minutes, 60)
    return f"{hour % 12 or 12}:{minute:02}"


def _half(minutes: int) -> str:
    if _HALF_DAY <= minutes < 2 * _HALF_DAY:
        return "pm"
    return "am"
