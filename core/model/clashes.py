"""Which time slots one person cannot combine, as groups of which they take one section at the most.

One row for a group says more to a solver than one row for each pair in it, and there are far fewer.
"""

from collections import defaultdict
from collections.abc import Iterable
from functools import cache
from itertools import product

from core.model.problem import Slot

Groups = tuple[frozenset[int], ...]


class Clashes:
    def __init__(self, slots: tuple[Slot, ...]) -> None:
        self.slots = slots
        self.closer_than = cache(self._closer_than)
        self.across = cache(self._across)

    def _closer_than(self, minutes: int) -> Groups:
        """Any two slots of a group are less than so many minutes apart, and every such pair is in some group.

        Whatever is under way at one moment of one date is a group. Each is then grown as far as it goes.
        """
        pairs = product(self._at_one_moment(minutes), self._on_one_date())
        groups = largest(moment & date for moment, date in pairs)
        near: list[set[int]] = [set() for _ in self.slots]
        for group in groups:
            for at in group:
                near[at] |= group
        return largest(_grown(group, near) for group in groups)

    def _at_one_moment(self, minutes: int) -> set[frozenset[int]]:
        """What is under way whenever something starts, if each meeting ran on for so many minutes."""
        by_day = defaultdict(list)
        for at, slot in enumerate(self.slots):
            for day, start, end in slot.meets.meetings:
                by_day[day].append((at, start, end + minutes))
        groups = set()
        for spans in by_day.values():
            for now in {start for _, start, _ in spans}:
                under_way = [at for at, start, end in spans if start <= now < end]
                groups.add(frozenset(under_way))
        return groups

    def _on_one_date(self) -> set[frozenset[int]]:
        """What is running whenever something begins."""
        groups = set()
        for today in {slot.first_day for slot in self.slots}:
            running = [at for at, slot in enumerate(self.slots) if slot.first_day <= today <= slot.last_day]
            groups.add(frozenset(running))
        return groups

    def _across(self, first: frozenset[int], second: frozenset[int]) -> Groups:
        """Groups that hold every pair of one slot from each window, and otherwise only slots that overlap."""
        overlapping = self.closer_than(0)
        in_first = largest(group & first for group in overlapping)
        in_second = largest(group & second for group in overlapping)
        return largest(one | other for one, other in product(in_first, in_second))


def are_back_to_back(one: Slot, other: Slot, minutes: int) -> bool:
    """Whether they never overlap, and on some day one starts within so many minutes of the other's end."""
    share_dates = one.first_day <= other.last_day and other.first_day <= one.last_day
    if not share_dates or one.meets.overlaps(other.meets):
        return False
    for first, second in product(one.meets.meetings, other.meets.meetings):
        gap = max(first.start - second.end, second.start - first.end)
        if first.day == second.day and gap <= minutes:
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
