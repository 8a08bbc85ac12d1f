"""How much a plan may ask of a person."""

from collections.abc import Iterable
from typing import NamedTuple

from core.term.records import Person, Records, Section
from core.term.worth import commonest_load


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


def total_load(held: Iterable[tuple[Section, float]]) -> float:
    """Of one person's sections, as `Records.teaching` lists them."""
    return sum(load for _, load in held)


def one_course(records: Records, name: str) -> float:
    """What a course release is worth: the usual section if they teach one, else their own usual one."""
    usual = records.section_worth
    loads = [load for _, load in records.published_teaching.get(name, ())]
    if usual in loads:
        return usual
    return commonest_load(loads) or usual
