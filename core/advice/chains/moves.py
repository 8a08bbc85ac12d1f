"""The hand-overs in a plan."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from core.plan.plan import Plan
from core.scenario.seats import Seat
from core.text import natural


class HandOver(NamedTuple):
    """A seat, or linked seats, passing from one person to another; "" is nobody."""

    seats: tuple[Seat, ...]
    giver: str
    taker: str

    @property
    def sections(self) -> tuple[str, ...]:
        return tuple(seat.section for seat in self.seats)


def moves(plan: Plan) -> list[HandOver]:
    """Every hand-over among the sections that still run."""
    published = plan.situation.after.schedule
    changed = [id for id, names in published.items() if names != plan.assignment[id]]
    tie_of = {seat: tie for tie in plan.situation.ties for seat in tie}

    seats_by_hand_over: dict[tuple[object, str, str], list[Seat]] = defaultdict(list)
    for id in sorted(changed, key=natural):
        for place, giver in enumerate(published[id]):
            seat, taker = Seat(id, place), plan.assignment[id][place]
            if giver != taker:
                seats_by_hand_over[tie_of.get(seat, seat), giver, taker].append(seat)
    return [HandOver(tuple(seats), giver, taker) for (_, giver, taker), seats in seats_by_hand_over.items()]


def trades(moves: Sequence[HandOver]) -> Iterator[list[HandOver]]:
    """The moves in groups that share no person and no section, each in an order that can be followed."""
    moves_with = defaultdict(list)
    for move in moves:
        for name in _names_in(move):
            moves_with[name].append(move)

    left = set(moves)
    for first in moves:
        group, agenda = [], [first]
        while agenda:
            move = agenda.pop()
            if move not in left:
                continue
            left.remove(move)
            group.append(move)
            joined = [other for name in _names_in(move) for other in moves_with[name]]
            agenda += sorted(joined, key=lambda other: other.taker == move.giver)  # Next: what the giver gets instead.
        if group:
            yield group


def _names_in(move: HandOver) -> list[str]:
    """Of its sections and its people."""
    return [name for name in (*move.sections, move.taker, move.giver) if name]
