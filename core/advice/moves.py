"""The hand-overs in a plan, and the schedule part way through making them."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from core.plan.breaches import Breach, person_breaches
from core.plan.plan import Plan
from core.scenario.situation import Seat
from core.term.records import Section
from core.text import natural


class Move(NamedTuple):
    """A seat, or linked seats, passing from one person to another; "" is nobody."""

    seats: tuple[Seat, ...]
    giver: str
    taker: str

    @property
    def sections(self) -> tuple[str, ...]:
        return tuple(seat.section for seat in self.seats)


def moves(plan: Plan) -> list[Move]:
    """Every hand-over among the sections that still run."""
    tie_of = {seat: tie for tie in plan.situation.ties for seat in tie}
    together: dict[tuple[object, str, str], list[Seat]] = defaultdict(list)
    schedule = plan.situation.after.schedule
    for section in sorted((id for id, names in schedule.items() if names != plan.assignment[id]), key=natural):
        for place, (giver, taker) in enumerate(zip(schedule[section], plan.assignment[section], strict=True)):
            if giver != taker:
                seat = Seat(section, place)
                together[tie_of.get(seat, seat), giver, taker].append(seat)
    return [Move(tuple(seats), giver, taker) for (_, giver, taker), seats in together.items()]


def trades(moves: Sequence[Move]) -> Iterator[list[Move]]:
    """The moves in groups that share no person and no section, each in an order that can be followed."""
    touching = defaultdict(list)
    for move in moves:
        for part in (move.taker, move.giver, *move.sections):
            touching[part].append(move)
    left = set(moves)
    for first in moves:
        group, agenda = [], [first]
        while agenda:
            if (move := agenda.pop()) in left:
                left.remove(move)
                group.append(move)
                joined = [each for part in (*move.sections, move.taker, move.giver) if part for each in touching[part]]
                agenda += sorted(joined, key=lambda each: each.taker == move.giver)
        if group:
            yield group


class Rehearsal:
    """Starts from the published holders under the scenario's changes, and makes the plan's moves one at a time."""

    def __init__(self, plan: Plan) -> None:
        self.plan, self.after = plan, plan.situation.after
        self.assignment = dict(self.after.schedule)
        self.pending = moves(plan)
        self._held = self.after.teaching(self.assignment)
        self._finally_held = self.after.teaching(plan.assignment)

    def make(self, move: Move) -> None:
        self.pending.remove(move)
        for id, place in move.seats:
            names = self.assignment[id]
            self.assignment[id] = (*names[:place], move.taker, *names[place + 1 :])
        for share in self._shares(move):
            if move.giver:
                self._held[move.giver].remove(share)
            if move.taker:
                self._held[move.taker].append(share)

    def _shares(self, move: Move) -> list[tuple[Section, float]]:
        seats = [(self.after.sections[id], place) for id, place in move.seats]
        return [(section, self.after.load(section) * section.fractions[place]) for section, place in seats]

    def troubles(self, name: str) -> list[Breach]:
        """What is wrong with the person's teaching as it stands."""
        return list(person_breaches(self.plan.situation, self.after.faculty[name], self._held[name])) if name else []

    def remedies(self, breach: Breach) -> Iterator[Move]:
        """The moves still to make that mend the breach, or go towards it."""
        return (move for move in self.pending if self._eases(breach, move))

    def _eases(self, breach: Breach, move: Move) -> bool:
        name = breach.instructor
        if breach.rule in ("staffed", "link", "assign"):
            wanted = {"staffed": not move.giver, "link": True, "assign": move.taker == name}[breach.rule]
            return wanted and not set(move.sections).isdisjoint(breach.sections)
        if name not in (move.giver, move.taker):
            return False
        shares, kept = self._shares(move), [section for section, _ in self._finally_held[name]]
        match breach.rule:
            case "min_load" | "max_load":
                return (move.taker == name) == (breach.rule == "min_load") and any(load for _, load in shares)
            case "one_swap_per_course":
                swaps = [self._swaps(name, section.course) for section, _ in shares]
                return min(swaps) < -1 if move.taker == name else max(swaps) > 1
            case _ if move.giver != name:
                return False
            case "max_preps":
                return not {section.course for section, _ in shares} <= {section.course for section in kept}
            case "max_days":
                days = {day for section in kept for day in section.meets.days}
                return any(not section.meets.days <= days for section, _ in shares)
        return not set(move.sections).isdisjoint(breach.sections)

    def _swaps(self, name: str, course: str) -> int:
        """How many more sections of the course the person has than was published."""
        published = self.plan.situation.before.sections.values()
        was = sum(section.course == course and name in section.instructors for section in published)
        return sum(section.course == course for section, _ in self._held[name]) - was
