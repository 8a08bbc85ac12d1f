"""A section's meetings, gathered by their time of day."""

from collections import defaultdict
from typing import NamedTuple

from core.times.week import Meets


class WeeklyTime(NamedTuple):
    days: tuple[int, ...]
    start: int
    end: int


def weekly_times(meets: Meets) -> list[WeeklyTime]:
    days_of = defaultdict(list)
    for day, start, end in meets.meetings:
        days_of[start, end].append(day)
    return [WeeklyTime(tuple(days), start, end) for (start, end), days in days_of.items()]
