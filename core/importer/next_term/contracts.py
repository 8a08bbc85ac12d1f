"""People's standing contracts: as they were before a term's plans granted leave, releases and overloads."""

from dataclasses import dataclass, replace

from core.errors import InputError
from core.publish.history import applied_plan, read_history
from core.term.records import Person
from core.term.term import Term

_FOR_ONE_TERM = ("leave", "release", "load")


@dataclass
class StandingContracts:
    faculty: dict[str, Person]  # Whoever was away still is, and no load is agreed outside a contract.
    notes: list[str]


def standing_contracts(old: Term) -> StandingContracts:
    faculty = {name: replace(person, agreed_load=None) for name, person in old.records.faculty.items()}
    notes = []
    try:
        _take_back_plans(old, faculty)
    except (InputError, OSError):
        notes.append("The earlier term's history cannot be read, so check for releases and overloads in its contracts.")

    for name, person in old.records.faculty.items():
        standing = faculty[name].contract
        if person.contract != standing and not person.away:
            notes.append(f"{name} has a contract of {standing} again. A plan had made it {person.contract}.")
        elif person.agreed_load is not None:
            notes.append(f"{name} had agreed to a load outside the contract of {standing}. That has ended.")
    return StandingContracts(faculty, notes)


def _take_back_plans(old: Term, faculty: dict[str, Person]) -> None:
    """From the last plan to the first. A contract that someone has corrected since a plan stays as corrected."""
    for entry in reversed(read_history(old.folder)):
        kinds = {change.get("kind") for change in entry.plan.get("changes", ())}
        if entry.undone_by or kinds.isdisjoint(_FOR_ONE_TERM):
            continue
        situation = applied_plan(old.folder, entry).situation
        for name, before in situation.before.faculty.items():
            if name in faculty and faculty[name].contract == situation.after.faculty[name].contract:
                faculty[name] = replace(faculty[name], min_load=before.min_load, max_load=before.max_load)
