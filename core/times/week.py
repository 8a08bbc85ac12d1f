"""A weekly pattern of meetings, and how two patterns relate."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

DAYS = "MTWRFSU"
DAY_NAMES = ("Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday")
DAY_MINUTES = 24 * 60
DAWN = 6 * 60


class Meeting(NamedTuple):
    """Monday is day 0. Times are minutes after midnight; the end minute is free again."""

    day: int
    start: int
    end: int


class WeeklyTime(NamedTuple):
    """One time of day, on some days."""

    days: tuple[int, ...]
    start: int
    end: int

    @property
    def letters(self) -> str:
        return "".join(DAYS[day] for day in self.days)

    def __str__(self) -> str:
        return f"{self.letters} {clock(self.start)}-{clock(self.end)}"


def clock(minutes: int) -> str:
    return f"{minutes // 60}:{minutes % 60:02}"


@dataclass(frozen=True, order=True)
class Meets:
    """Every meeting in a week, in order. Empty, and false, for an online or arranged section."""

    meetings: tuple[Meeting, ...] = ()

    @classmethod
    def of(cls, meetings: Iterable[Meeting]) -> "Meets":
        return cls(tuple(sorted(set(meetings))))

    def __bool__(self) -> bool:
        return bool(self.meetings)

    def __str__(self) -> str:
        return self._written

    @cached_property
    def _written(self) -> str:
        return "; ".join(map(str, self.weekly_times()))

    def weekly_times(self) -> list[WeeklyTime]:
        """The meetings, gathered by their time of day."""
        days_at = defaultdict(list)
        for day, start, end in self.meetings:
            days_at[start, end].append(day)
        return [WeeklyTime(tuple(days), start, end) for (start, end), days in days_at.items()]

    @property
    def label(self) -> str:
        """For reading: never empty."""
        return str(self) or "no set time"

    @cached_property
    def minutes(self) -> int:
        """One bit for each minute of the week that is taken."""
        bits = 0
        for day, start, end in self.meetings:
            bits |= ((1 << (end - start)) - 1) << (day * DAY_MINUTES + start)
        return bits

    @cached_property
    def days(self) -> frozenset[int]:
        return frozenset(meeting.day for meeting in self.meetings)

    @property
    def at_night(self) -> bool:
        """Whether it starts before dawn. `TR 2:00-3:15` does, and that is seldom what its writer meant."""
        return any(meeting.start < DAWN for meeting in self.meetings)

    def overlaps(self, other: "Meets") -> bool:
        return bool(self.minutes & other.minutes)

    def without(self, other: "Meets") -> "Meets":
        """What is left of these times when the others are cut out."""
        pieces = list(self.meetings)
        for cut in other.meetings:
            other_days = [piece for piece in pieces if piece.day != cut.day]
            that_day = [piece for piece in pieces if piece.day == cut.day]
            earlier = [Meeting(cut.day, piece.start, min(piece.end, cut.start)) for piece in that_day]
            later = [Meeting(cut.day, max(piece.start, cut.end), piece.end) for piece in that_day]
            pieces = other_days + [piece for piece in earlier + later if piece.start < piece.end]
        return Meets.of(pieces)

    def inside(self, window: "Meets") -> bool:
        """Whether it meets, and only ever within the window."""
        return bool(self) and self.minutes & window.minutes == self.minutes


WHOLE_WEEK = Meets.of(Meeting(day, 0, DAY_MINUTES) for day in range(len(DAYS)))
