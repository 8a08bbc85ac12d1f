"""Which jobs one person cannot combine, as groups of which they take one at the most."""

from collections.abc import Iterable, Iterator
from functools import lru_cache

from core.model.problem import Slot


def members(bits: int) -> Iterator[int]:
    """The places of the ones in a bit set."""
    while bits:
        lowest = bits & -bits
        yield lowest.bit_length() - 1
        bits ^= lowest


def largest(groups: Iterable[int]) -> list[int]:
    """The bit sets that lie within no other."""
    kept: list[int] = []
    for group in sorted(set(groups) - {0}, key=lambda bits: (-bits.bit_count(), bits)):
        for other in kept:
            if group & other == group:
                break
        else:
            kept.append(group)
    return kept


@lru_cache(maxsize=32)
def clashing(slots: tuple[Slot, ...], minutes: int) -> list[frozenset[int]]:
    """Groups of slots, any two of which are less than so many minutes apart. Every such pair is in some group.

    Whatever is under way at one moment is a group. Each is then grown as far as it goes, which tightens the program.
    """
    spans = [
        (at, meeting.day, meeting.start, meeting.end + minutes)
        for at, slot in enumerate(slots)
        for meeting in slot.meets.meetings
    ]
    moments = {
        sum({1 << at for at, day, start, end in spans if day == today and start <= now < end})
        for today, now in {(day, start) for _, day, start, _ in spans}
    }
    dates = {
        sum(1 << at for at, slot in enumerate(slots) if slot.first_day <= today <= slot.last_day)
        for today in {slot.first_day for slot in slots}
    }
    groups = largest(moment & date for moment in moments for date in dates)
    near = [0] * len(slots)
    for group in groups:
        for at in members(group):
            near[at] |= group
    return [frozenset(members(group)) for group in largest(_grown(group, near) for group in groups)]


def _grown(group: int, near: list[int]) -> int:
    for at, others in enumerate(near):
        if others & group == group:
            group |= 1 << at
    return group
