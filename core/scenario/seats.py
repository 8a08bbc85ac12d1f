"""Seats: which must go to one person, and which may stay empty."""

from collections import defaultdict
from collections.abc import Collection, Mapping
from typing import NamedTuple

from core.term.records import Records, Section

Assignment = Mapping[str, tuple[str, ...]]
"""For every section that runs, who has each seat; "" for a seat that stays open."""


class Seat(NamedTuple):
    section: str
    place: int


Tie = tuple[Seat, ...]
"""Linked seats, which go to one person."""

_Label = str | Seat  # Who has a seat now. An empty seat is its own label.


def seats_of(section: Section) -> list[Seat]:
    return [Seat(section.id, place) for place in range(len(section.holders))]


def share_of(records: Records, seat: Seat) -> tuple[Section, float]:
    """The seat's section, and the load that its holder carries for it."""
    section = records.sections[seat.section]
    return section, records.load(section) * section.fractions[seat.place]


def link_groups(records: Records) -> dict[str, list[Section]]:
    """The sections that share each link."""
    groups = defaultdict(list)
    for section in records.sections.values():
        if section.link:
            groups[section.link].append(section)
    return dict(groups)


def spare_seats(records: Records) -> frozenset[Seat]:
    """The seats of optional sections that nobody has, or whose holder is away."""
    spare = set()
    for section in records.sections.values():
        if not section.optional:
            continue
        for place, name in enumerate(section.holders):
            if not name or records.faculty[name].away:
                spare.add(Seat(section.id, place))
    return frozenset(spare)


def ties_in(group: list[Section], closed: Collection[Seat]) -> list[Tie]:
    """The ties among the sections of one link. A closed seat stays empty, so it is in none.

    Seats that one person holds now stay together. A section that this leaves apart follows the one with most seats.
    """
    labels = {section.id: _labels(section, closed) for section in group}
    ties: dict[_Label, list[Seat]] = defaultdict(list)
    for seats in labels.values():
        for seat, label in seats.items():
            ties[label].append(seat)

    largest, *others = sorted(labels, key=lambda section: (-len(labels[section]), section))
    joined = _connected(largest, labels, ties)
    for section in others:
        if section in joined:
            continue
        joined |= _connected(section, labels, ties)
        for leader, follower in zip(labels[largest].values(), labels[section].values(), strict=False):
            ties[leader] += ties.pop(follower)
    return [tuple(sorted(tie)) for tie in ties.values() if len(tie) > 1]


def _labels(section: Section, closed: Collection[Seat]) -> dict[Seat, _Label]:
    seats = zip(seats_of(section), section.holders, strict=True)
    return {seat: name or seat for seat, name in seats if seat not in closed}


def _connected(start: str, labels: Mapping[str, dict[Seat, _Label]], ties: Mapping[_Label, list[Seat]]) -> set[str]:
    """The sections that can be reached from this one through shared holders."""
    reached = {start}
    waiting = [start]
    while waiting:
        for label in labels[waiting.pop()].values():
            for seat in ties[label]:
                if seat.section not in reached:
                    reached.add(seat.section)
                    waiting.append(seat.section)
    return reached
