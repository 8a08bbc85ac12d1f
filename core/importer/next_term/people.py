"""The new term's faculty: who is back, who is new, and who is missing."""

from dataclasses import dataclass, field, replace

from core.scenario.loads import total_load
from core.term.records import Person, Records
from core.text import amount, count, listing

_UNSTAFFED_SHARE = 1 / 3  # With more sections unstaffed, the schedule is yet to be made, and omits people who are here.


@dataclass
class Roster:
    faculty: dict[str, Person] = field(default_factory=dict)
    new: list[str] = field(default_factory=list)  # In the export, and not in the earlier term.
    missing: list[str] = field(default_factory=list)  # The other way round.
    notes: list[str] = field(default_factory=list)


def is_yet_to_be_staffed(records: Records) -> bool:
    unstaffed = sum(1 for section in records.sections.values() if not any(section.instructors))
    return unstaffed > _UNSTAFFED_SHARE * len(records.sections)


def roster(new: Records, old: Records, standing: dict[str, Person]) -> Roster:
    """`new` has the export's people with guessed contracts, and `standing` the earlier term's."""
    found = Roster()
    is_unfinished = is_yet_to_be_staffed(new)
    for name, person in standing.items():
        if name in new.faculty:
            found.faculty[name] = _returning(found, person, new.faculty[name])
        else:
            found.missing.append(name)
            found.faculty[name] = replace(person, away=not (is_unfinished and _may_be_back(found, person, old)))
    for name, person in new.faculty.items():
        if name not in standing:
            found.new.append(name)
            load = total_load(new.published_teaching[name])
            found.faculty[name] = person if person.accepts(load) else replace(person, min_load=0.0, max_load=load)
    _agree_to_the_loads(found, new, is_unfinished)
    return found


def _returning(found: Roster, person: Person, exported: Person) -> Person:
    back = replace(person, away=exported.away, email=person.email or exported.email)
    if not person.away or exported.away:
        return back
    if person.max_load:
        found.notes.append(f"{person.name} was away, and is back with a contract of {person.contract}.")
        return back
    found.notes.append(f"{person.name} was away, and is back. The contract of {exported.contract} is a guess.")
    return replace(back, min_load=exported.min_load, max_load=exported.max_load)


def _may_be_back(found: Roster, person: Person, old: Records) -> bool:
    """One term's absence ends with it. Someone who did not teach in the term before either has probably gone."""
    if not person.away:
        return True
    if not person.max_load:
        found.notes.append(f"{person.name} stays away, having no contract. If they are back, give them one.")
        return False
    terms = {row.term for row in old.taught if row.instructor == person.name}
    if terms and old.past_terms and old.past_terms[0] not in terms:
        found.notes.append(f"{person.name} stays away, having not taught for two terms.")
        return False
    found.notes.append(f"{person.name} was away, and is counted as back. If not, mark them as away.")
    return True


def _agree_to_the_loads(found: Roster, new: Records, is_unfinished: bool) -> None:
    """What the export gives people is settled. Where it is outside a contract, it is this term's exception."""
    outside = []
    for name, held in new.published_teaching.items():
        person, load = found.faculty[name], round(total_load(held), 3)
        may_yet_get_more = is_unfinished and load < person.min_load
        if not person.away and not person.accepts(load) and not may_yet_get_more:
            found.faculty[name] = replace(person, agreed_load=load)
            outside.append(f"{name} ({amount(load)}, not {person.contract})")
    if outside:
        people = count(len(outside), "person", "people")
        found.notes.append(
            f"Outside their contracts, and taken as agreed for this term: {people}. {listing(outside, most=8)}."
        )
