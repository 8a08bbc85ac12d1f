"""What a plan asks people to agree to: in words, with the what-ifs that grant it and those that refuse it."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass

from core.plan.costs import Charge
from core.scenario.changes import Change
from core.scenario.loads import total_load
from core.scenario.situation import Assignment, Situation
from core.scenario.words import load_words
from core.term.likelihood import likelihoods
from core.text import listing, natural, sentence

KINDS = ("underload", "overload", "unapproved", "unstaffed")


@dataclass(frozen=True)
class Concession:
    kind: str  # One of KINDS.
    summary: str  # A sentence.
    changes: tuple[Change, ...]  # With these, it is no longer a concession.
    refusal: tuple[Change, ...]  # With these, no plan asks for it.
    instructor: str = ""
    course: str = ""
    sections: tuple[str, ...] = ()
    amount: float = 0.0  # The load over or under the contract, or that is left unstaffed.
    phrase: str = ""  # What follows the person's name, in short: `is 1 credit under contract`.


def concessions_for(situation: Situation, assignment: Assignment, charges: list[Charge]) -> tuple[Concession, ...]:
    """In the order of KINDS, and then of names."""
    found = list(_unstaffed(situation, assignment, charges))
    teaching = situation.after.teaching(assignment)
    for charge in charges:
        if charge.key == "unapproved":
            found.append(_unapproved(situation, charge))
        elif charge.key in ("underload", "overload"):
            found.append(_off_contract(situation, charge, total_load(teaching[charge.instructor])))
    found.sort(key=lambda each: (KINDS.index(each.kind), natural(each.summary)))
    return tuple(found)


def _off_contract(situation: Situation, charge: Charge, load: float) -> Concession:
    """The amount is from the contract, although only what goes beyond an agreed load is charged."""
    name = charge.instructor
    person = situation.after.faculty[name]
    load = round(load, 3)
    if charge.key == "overload":
        excess = load - person.max_load
        side = "over"
        granted = Change("load", instructor=name, max_load=load, exception=True)
        refused = Change("limit", instructor=name, max_overload=0.0)
    else:
        excess = person.min_load - load
        side = "under"
        granted = Change("load", instructor=name, min_load=load, exception=True)
        refused = Change("limit", instructor=name, max_underload=0.0)
    phrase = f"is {load_words(situation.whole, excess)} {side} contract"
    return Concession(
        charge.key,
        f"{name} {phrase}.",
        changes=(granted,),
        refusal=(refused,),
        instructor=name,
        amount=round(excess, 3),
        phrase=phrase,
    )


def _unapproved(situation: Situation, charge: Charge) -> Concession:
    name, course = charge.instructor, charge.course
    reason = likelihoods(situation.whole).reason(name, course)
    phrase = f"needs approval for {course}"
    return Concession(
        "unapproved",
        sentence(f"{name} {phrase} ({reason})"),
        changes=(Change("qualify", instructor=name, course=course),),
        refusal=(Change("disqualify", instructor=name, course=course),),
        instructor=name,
        course=course,
        sections=charge.sections,
        phrase=phrase,
    )


def _unstaffed(situation: Situation, assignment: Assignment, charges: list[Charge]) -> Iterator[Concession]:
    """Linked sections go to one hire, so they make one concession."""
    by_class = defaultdict(list)
    for charge in charges:
        if charge.key == "unstaffed":
            section = situation.after.sections[charge.sections[0]]
            by_class[situation.with_its_links(section)[0].id].append(charge)

    for group in by_class.values():
        ids = sorted({charge.sections[0] for charge in group}, key=natural)
        yield Concession(
            "unstaffed",
            _left_for_a_hire(ids, assignment),
            changes=tuple(change for id in ids for change in _opening(situation, id, assignment[id])),
            refusal=tuple(Change("fill", id) for id in ids),
            course=situation.after.sections[ids[0]].course,
            sections=tuple(ids),
            amount=round(sum(charge.amount for charge in group), 3),
        )


def _left_for_a_hire(ids: list[str], assignment: Assignment) -> str:
    if any(name for id in ids for name in assignment[id]):
        return f"A share of {listing(ids)} is left for an outside hire."
    if len(ids) == 1:
        return f"{ids[0]} is left for an outside hire."
    return f"{listing(ids)} are left for an outside hire."


def _opening(situation: Situation, id: str, names: tuple[str, ...]) -> list[Change]:
    """Where there is co-teaching, seat by seat: opening a whole section would change which seats are tied."""
    linked = situation.with_its_links(situation.after.sections[id])
    if all(len(section.holders) == 1 for section in linked):
        return [Change("open", id)]
    return [Change("open", id, seat=seat) for seat, name in enumerate(names, 1) if not name]
