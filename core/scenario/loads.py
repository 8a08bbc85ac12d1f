"""How much a plan may ask of a person."""

from collections import Counter
from collections.abc import Iterable
from typing import NamedTuple

from core.term.records import Person, Records, Section


class LoadLimits(NamedTuple):
    """A load from `least` to `most` is lawful. Outside `low` to `high` it is a concession."""

    least: float
    low: float
    high: float
    most: float


def firm_limits(person: Person) -> LoadLimits:
    """The contract, stretched to any load that has been agreed, and no further."""
    low, high = person.min_load, person.max_load
    if person.agreed_load is not None:
        low = min(low, person.agreed_load)
        high = max(high, person.agreed_load)
    return LoadLimits(low, low, high, high)


def priced_limits(person: Person, section_worth: float) -> LoadLimits:
    """What `practical` may ask. Both allowances count from the contract, so they never stack on an agreed load."""
    firm = firm_limits(person)
    least = 0.0
    if person.max_underload is not None:
        least = max(person.min_load - person.max_underload, 0.0)

    if person.max_overload is not None:
        most = person.max_load + person.max_overload
    elif firm.high > person.max_load:  # They have agreed to one overload already.
        most = firm.high
    else:
        most = person.max_load + section_worth
    return LoadLimits(min(least, firm.low), firm.low, firm.high, max(most, firm.high))


def commonest_load(loads: Iterable[float]) -> float | None:
    """In hundredths, and leaving out 0. Of two that are as common, the higher."""
    counts = Counter(round(load, 2) for load in loads)
    del counts[0]
    return max(counts, key=lambda load: (counts[load], load), default=None)


def section_worth(records: Records) -> float:
    """The load of the term's usual section: the commonest, of those within a factor of two of its main classes.

    Many departments list more one-credit labs and theses than lectures, and nobody there means those by "a section".
    """
    sections = list(records.sections.values())
    loads = [records.load(section) for section in sections]
    class_loads = [records.load(section) for section in sections if section.meets]
    main = _main_load(class_loads) or _main_load(loads)
    return commonest_load(load for load in loads if main / 2 <= round(load, 2) <= main * 2) or 1.0


def _main_load(loads: list[float]) -> float:
    """The load of the sections that make up the most teaching. Of two that make up as much, the lower."""
    counts = Counter(round(load, 2) for load in loads)
    return max(sorted(counts), key=lambda load: round(load * counts[load], 2), default=0.0)


def total_load(held: Iterable[tuple[Section, float]]) -> float:
    """Of one person's sections, as `Records.teaching` lists them."""
    return sum(load for _, load in held)


def one_course(records: Records, name: str) -> float:
    """What a course release is worth: the usual section if they teach one, else their own usual one."""
    usual = section_worth(records)
    loads = [load for _, load in records.published_teaching.get(name, ())]
    if usual in loads:
        return usual
    return commonest_load(loads) or usual
