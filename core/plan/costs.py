"""What `practical` charges for an assignment. Nothing here is shared with the integer program.

A price counts to a thousandth and a load to a hundredth. Each charge is then a whole number of ticks, so that two
plans which cost the same compare as equal.
"""

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import fields
from itertools import combinations
from math import ceil
from typing import NamedTuple

from core.plan.breaches import Held, shortest_gap
from core.scenario.loads import total_load
from core.scenario.situation import Assignment, Seat, Situation
from core.term.likelihood import likelihoods
from core.term.prices import BACK_TO_BACK_MINUTES, LEAST_LIKING, Prices
from core.term.records import LOAD_TOLERANCE, Section

KEYS = ("swap_penalty", *(field.name for field in fields(Prices)))


class Charge(NamedTuple):
    """One line of a plan's bill."""

    key: str
    ticks: int
    instructor: str = ""
    course: str = ""
    sections: tuple[str, ...] = ()
    amount: float = 0.0  # A load; for `swap_penalty` the sections gained, or lost if negative; for `new_day` the day.


def total(situation: Situation, charges: Iterable[Charge]) -> float:
    return sum(charge.ticks for charge in charges) / _ticks(situation, 1.0)


def plan_charges(situation: Situation, assignment: Assignment) -> list[Charge]:
    charges = []
    for name, held in situation.after.teaching(assignment).items():
        charges += person_charges(situation, name, held)
    for section in situation.after.sections.values():
        charges += open_seat_charges(situation, section, assignment[section.id])
    return charges


def open_seat_charges(situation: Situation, section: Section, names: tuple[str, ...]) -> Iterator[Charge]:
    """A seat that is optional, or that the files or a what-if keep open, is free."""
    for place, name in enumerate(names):
        if name:
            continue
        seat = Seat(section.id, place)
        if seat not in situation.locks and seat not in situation.spare:
            ticks = _ticks(situation, situation.after.settings.prices.unstaffed)
            load = situation.after.load(section) * section.fractions[place]
            yield Charge("unstaffed", ticks, course=section.course, sections=(section.id,), amount=load)


def person_cost(situation: Situation, name: str, held: Held) -> float:
    return total(situation, person_charges(situation, name, held))


def person_charges(situation: Situation, name: str, held: Held) -> list[Charge]:
    """For one person holding these sections. A plan costs the sum of these and of its open seats."""
    before = [section for section, _ in situation.before.published_teaching.get(name, ())]
    after = [section for section, _ in held]
    charges = [*_unapproved(situation, name, after), *_load_charges(situation, name, total_load(held))]
    if before != after:
        for find in (_swap_penalty, _take, _new_prep, _new_day, _back_to_back):
            charges += find(situation, name, before, after)
    return charges


def _ticks(situation: Situation, price: float) -> int:
    return round(price * 1000) * round(situation.section_worth * 100)


def _swap_penalty(situation: Situation, name: str, before: list[Section], after: list[Section]) -> Iterator[Charge]:
    swaps = Counter(section.course for section in after)
    swaps.subtract(section.course for section in before)
    for course, gained in swaps.items():
        if gained:
            ticks = abs(gained) * _ticks(situation, situation.penalty(name, course))
            yield Charge("swap_penalty", ticks, name, course, amount=gained)


def _take(situation: Situation, name: str, before: list[Section], after: list[Section]) -> Iterator[Charge]:
    had = {section.id for section in before}
    for section in after:
        if section.id not in had:
            liking = situation.after.preference(name, section.meets) * situation.abilities.score(name, section.course)
            price = situation.after.settings.prices.take / max(liking, LEAST_LIKING)
            yield Charge("take", _ticks(situation, price), name, section.course, (section.id,))


def _new_prep(situation: Situation, name: str, before: list[Section], after: list[Section]) -> Iterator[Charge]:
    new = {section.course for section in after} - {section.course for section in before}
    for course in sorted(new):
        yield Charge("new_prep", _ticks(situation, situation.after.settings.prices.new_prep), name, course)


def _new_day(situation: Situation, name: str, before: list[Section], after: list[Section]) -> Iterator[Charge]:
    if not before:
        return
    for day in sorted(_days(after) - _days(before)):
        yield Charge("new_day", _ticks(situation, situation.after.settings.prices.new_day), name, amount=day)


def _days(sections: list[Section]) -> set[int]:
    return {day for section in sections for day in section.meets.days}


def _back_to_back(situation: Situation, name: str, before: list[Section], after: list[Section]) -> Iterator[Charge]:
    if situation.after.faculty[name].back_to_back != "avoid":
        return
    for pair in sorted(_close_pairs(after) - _close_pairs(before)):
        ticks = _ticks(situation, situation.after.settings.prices.back_to_back)
        yield Charge("back_to_back", ticks, name, sections=pair)


def _close_pairs(sections: list[Section]) -> set[tuple[str, ...]]:
    pairs = set()
    for one, other in combinations(sections, 2):
        gap = shortest_gap(one, other)
        if gap is not None and 0 <= gap <= BACK_TO_BACK_MINUTES:
            pairs.add(tuple(sorted((one.id, other.id))))
    return pairs


def _unapproved(situation: Situation, name: str, after: list[Section]) -> Iterator[Charge]:
    courses = {section.course for section in after if not situation.can_teach(name, section.course)}
    least, most = situation.after.settings.prices.unapproved
    for course in sorted(courses):
        price = most - (most - least) * likelihoods(situation.whole).of(name, course)
        ids = tuple(section.id for section in after if section.course == course)
        yield Charge("unapproved", _ticks(situation, price), name, course, ids)


def _load_charges(situation: Situation, name: str, load: float) -> Iterator[Charge]:
    prices = situation.after.settings.prices
    limits = situation.load_limits(name)
    lost_work = prices.lost_work * (1 + situation.seniority(name))
    for key, price, excess in (
        ("lost_work", lost_work, situation.work_at_stake(name) - load),
        ("underload", prices.underload, limits.low - load),
        ("overload", prices.overload, load - limits.high),
    ):
        if excess > LOAD_TOLERANCE:
            hundredths = ceil((excess - LOAD_TOLERANCE) * 100)
            yield Charge(key, round(price * 1000) * hundredths, name, amount=hundredths / 100)
