"""The what-ifs that would make an assignment lawful, worked out from the rules that it breaks."""

from collections.abc import Iterable
from math import ceil
from operator import attrgetter
from typing import Any, NamedTuple

from core.advice.phrases import few
from core.plan.breaches import Breach, Held, breaches
from core.rules import remedies
from core.rules.catalogue import RULES
from core.rules.remedies import Remedy
from core.rules.rule import Limit
from core.scenario.changes import Change
from core.scenario.loads import total_load
from core.scenario.replay import with_changes
from core.scenario.situation import Assignment, Situation
from core.scenario.words import load_words
from core.term.records import EVERYONE, LOAD_TOLERANCE, Preference, Records, Section
from core.text import natural
from core.times.week import WHOLE_WEEK, Meets


class Relaxation(NamedTuple):
    """One rule relaxed for one person or section. A fix is a few of these."""

    remedy: Remedy
    changes: tuple[Change, ...]
    subject: str  # With `extent`, it goes into the remedy's phrase: `Ann` and `by 1 section`, or `Ann` and a course.
    extent: str = ""
    size: int = 1  # In sections' worth.


def changes_of(relaxations: Iterable[Relaxation]) -> tuple[Change, ...]:
    return tuple(change for relaxation in relaxations for change in relaxation.changes)


def relaxations_for(
    situation: Situation, assignment: Assignment, given: Iterable[Relaxation] = ()
) -> list[Relaxation] | None:
    """Those given, and all others that the assignment needs. None if it breaks a rule that nothing can relax."""
    found = [*given, *_left_open(situation, assignment)]
    while True:
        relaxed = with_changes(situation, changes_of(found))
        broken = breaches(relaxed, assignment)
        if not broken:
            return found
        new: list[Relaxation] = []
        for breach in _one_of_each(broken):
            relaxation = _relaxation(relaxed, assignment, breach)
            if relaxation and relaxation not in found + new:
                new.append(relaxation)
        if not new:
            return None
        found += new


def _one_of_each(broken: list[Breach]) -> list[Breach]:
    """The first for each rule and person. Relaxing the rule for it may well settle the rest."""
    first: dict[tuple[str, str], Breach] = {}
    for breach in broken:
        first.setdefault((breach.rule, breach.instructor), breach)
    return list(first.values())


def _left_open(situation: Situation, assignment: Assignment) -> list[Relaxation]:
    """For the sections that should have an instructor, and have none at all."""
    in_breach: set[str] = set()
    for breach in breaches(situation, assignment):
        if breach.rule in ("staffed", "lock"):
            in_breach.update(breach.sections)

    relaxations = []
    for id in sorted(in_breach, key=natural):
        if not any(assignment[id]):
            change = Change("open", section=id)
            relaxations.append(Relaxation(remedies.LEAVE_OPEN, (change,), id))
    return relaxations


def _relaxation(situation: Situation, assignment: Assignment, breach: Breach) -> Relaxation | None:
    """The remedy that the rule's record names, applied to this breach."""
    rule = RULES[breach.rule]
    name = breach.instructor
    if rule.remedy is None:
        return None
    if isinstance(rule, Limit):
        return _new_limit(name, situation.after.teaching(assignment)[name], rule)
    if rule.remedy in (remedies.OVERLOAD, remedies.UNDERLOAD):
        return _new_load(situation, name, situation.after.teaching(assignment)[name], rule.remedy)
    if rule.name == "one_swap_per_course":
        return Relaxation(remedies.EASE_A_LIMIT, (Change("uncap"),), "more than one swap a course")
    if not breach.sections:
        return None

    section = situation.after.sections[breach.sections[0]]
    match rule.remedy:
        case remedies.QUALIFY:
            change = Change("qualify", instructor=name, course=section.course)
            return Relaxation(remedies.QUALIFY, (change,), name, section.course)
        case remedies.FREE_AN_HOUR:
            return _freed_hour(situation, name, section.meets)
        case remedies.UNLOCK:
            return _released_lock(section)
        case remedies.UNPIN:
            return _withdrawn_pin(breach)
        case remedies.UNLINK if section.has_guessed_link:
            return _undone_link(situation, section)
    return None


def _undone_link(situation: Situation, section: Section) -> Relaxation:
    ids = [each.id for each in situation.with_its_links(section)]
    first, *others = sorted(ids, key=natural)
    change = Change("unlink", section=first)
    return Relaxation(remedies.UNLINK, (change,), f"{first} from {few(others, most=2)}")


def _new_load(situation: Situation, name: str, held: Held, remedy: Remedy) -> Relaxation:
    """Under `practical` it is an exception for this term, as a concession is. Otherwise the contract changes."""
    after = situation.after
    person = after.faculty[name]
    load = round(total_load(held), 3)
    if remedy == remedies.UNDERLOAD:
        difference = person.min_load - load
        change = Change("load", instructor=name, min_load=load, exception=situation.is_practical)
    elif name in situation.no_more_work and load <= person.max_load + LOAD_TOLERANCE:
        change = Change("load", instructor=name, max_load=person.max_load)
        return Relaxation(remedies.UNPIN, (change,), f"ask {name} to take more work after all")
    else:
        difference = load - person.max_load
        change = Change("load", instructor=name, max_load=load, exception=situation.is_practical)
    extent = f"by {load_words(situation.whole, difference)}"
    return Relaxation(remedy, (change,), name, extent, _sections_worth(after, difference))


def _sections_worth(records: Records, load: float) -> int:
    """How many of the largest sections it would take to make up the load."""
    largest = max(map(records.load, records.sections.values()), default=0)
    if not largest:
        return 1
    return max(1, ceil(load / largest - 0.01))


def _new_limit(name: str, held: Held, limit: Limit) -> Relaxation:
    value = limit.measure([section for section, _ in held])
    fields: dict[str, Any] = {limit.name: value}
    change = Change("limit", instructor=name, **fields)
    return Relaxation(remedies.EASE_A_LIMIT, (change,), name, limit.words(value))


def _released_lock(section: Section) -> Relaxation:
    if any(section.holders):
        return Relaxation(remedies.UNLOCK, (Change("unlock", section=section.id),), section.id)
    return Relaxation(remedies.FILL, (Change("fill", section=section.id),), section.id)


def _withdrawn_pin(breach: Breach) -> Relaxation:
    name, id = breach.instructor, breach.sections[0]
    change = Change("unpin", section=id, instructor=name)
    if breach.rule == "assign":
        return Relaxation(remedies.UNPIN, (change,), f"stop requiring {name} to teach {id}")
    return Relaxation(remedies.UNPIN, (change,), f"let {name} teach {id} after all")


def _freed_hour(situation: Situation, name: str, meets: Meets) -> Relaxation:
    """Free just this hour, in each block of unavailable time that it touches."""
    unavailable = [row for row in situation.after.preferences_of(name) if not row.score]
    blocks = [row for row in unavailable if row.when.overlaps(meets)]
    blocks.sort(key=attrgetter("instructor", "when"))

    changes = []
    for block in blocks:
        changes += _shortened(situation, block, meets)
    is_everyones = any(block.instructor == EVERYONE for block in blocks)
    subject = EVERYONE if is_everyones else name
    return Relaxation(remedies.FREE_AN_HOUR, tuple(dict.fromkeys(changes)), subject, str(meets))


def _shortened(situation: Situation, block: Preference, meets: Meets) -> list[Change]:
    """The block is lifted, and the rest of it put back. One that an `only` what-if made takes just a wider `only`."""
    name = block.instructor
    rest = block.when.without(meets)
    theirs = [change for change in situation.active if change.kind == "only" and change.instructor == name]
    if theirs and WHOLE_WEEK.without(theirs[-1].when or Meets()) == block.when:
        return [Change("only", instructor=name, when=WHOLE_WEEK.without(rest))]

    changes = [Change("prefer", instructor=name, when=block.when, score=1)]
    if rest:
        changes.append(Change("prefer", instructor=name, when=rest, score=0))
    return changes
