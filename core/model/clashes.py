"""Which time slots one person cannot combine, as groups of which they take one section at the most.

One row for a group says more to a solver than one row for each pair in it, and there are far fewer.
"""

from collections.abc import Iterable
from functools import cache
from itertools import product

from core.model.problem import Slot

Groups = tuple[frozenset[int], ...]


class Clashes:
    def __init__(self, slots: tuple[Slot, ...]) -> None:
        self.slots = slots
        self.closer_than, self.across = cache(self._closer_than), cache(self._across)

    def _closer_than(self, minutes: int) -> Groups:
        """Any two slots of a group are less than so many minutes apart, and every such pair is in some group.

        Whatever is under way at one moment of one date is a group. Each is then grown as far as it goes.
        """
        moments: set[frozenset[int]] = set()
        for today in range(7):
            spans = [
                (at, start, end + minutes)
                for at, slot in enumerate(self.slots)
                for day, start, end in slot.meets.meetings
                if day == today
            ]
            for now in {start for _, start, _ in spans}:
                moments.add(frozenset([at for at, start, end in spans if start <= now < end]))
        dates = {
            frozenset(at for at, slot in enumerate(self.slots) if slot.first_day <= today <= slot.last_day)
            for today in {slot.first_day for slot in self.slots}
        }
        groups = largest(moment & date for moment in moments for date in dates)
        near: list[set[int]] = [set() for _ in self.slots]
        for group in groups:
            for at in group:
                near[at] |= group
        return largest(_grown(group, near) for group in groups)

    def _across(self, first: frozenset[int], second: frozenset[int]) -> Groups:
        """Groups that hold every pair of one slot from each window, and otherwise only slots that overlap."""
        early, late = (largest(group & window for group in self.closer_than(0)) for window in (first, second))
        return largest(one | other for one in early for other in late)


def are_back_to_back(one: Slot, other: Slot, minutes: int) -> bool:
    """Whether they never overlap, and on some day one starts within so many minutes of the other's end."""
    if one.first_day > other.last_day or other.first_day > one.last_day or one.meets.overlaps(other.meets):
        return False
    for first, second in product(one.meets.meetings, other.meets.meetings):
        if first.day == second.day and max(first.start - second.end, second.start - first.end) <= minutes:
            return True
    return False


def largest(groups: Iterable[frozenset[int]]) -> Groups:
    """The groups that lie within no other, in a fixed order."""
    kept: list[frozenset[int]] = []
    for group in sorted(set(groups), key=lambda group: (-len(group), sorted(group))):
        if group and not any(map(group.issubset, kept)):
            kept.append(group)
    return tuple(kept)


def _grown(group: frozenset[int], near: list[set[int]]) -> frozenset[int]:
    for at in sorted(near[min(group)] - group):
        if group <= near[at]:
            group |= {at}
    return group
