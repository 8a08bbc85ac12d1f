"""The sentences of a chain. They tell why each section moves; what the plan concedes is left to its headline."""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from core.advice.chains.moves import HandOver
from core.advice.chains.rehearsal import LOST_WORK
from core.plan.breaches import Breach
from core.plan.plan import Plan
from core.rules.catalogue import RULES
from core.rules.rule import Limit
from core.scenario.changes import Change
from core.scenario.situation import Assignment, Situation
from core.scenario.words import load_words
from core.term.records import Section
from core.text import amount, listing, sentence

# Under `practical` these may be conceded, so they are told as what the move avoids.
_AVOIDED = {
    "min_load": "{name} would {then}be under contract",
    "max_load": "{name} would {then}be over contract",
    "qualified": "{name} is not approved for {course}",
    LOST_WORK: "{name} would {then}lose work",
}
_SAVINGS = {  # For each price: how to open a sentence on moves that lower it.
    "swap_penalty": "To keep people with their own courses",
    "take": "To suit people's wishes",
    "new_prep": "To save a new prep",
    "new_day": "To spare someone another day on campus",
    "back_to_back": "To spare someone classes back to back",
    "lost_work": "To make up for lost work",
    "underload": "To bring someone nearer their contract",
    "overload": "To lighten an overload",
    "unapproved": "To do without an approval",
    "unstaffed": "To do without an outside hire",
}


class Purpose(NamedTuple):
    """Of moves that no rule called for."""

    words: str = ""  # That open their first sentence.
    is_optional: bool = False  # They are only there for better times.


def dropped(cause: Change, name: str) -> str:
    if cause.kind == "cancel":
        return f"{cause.section} is cancelled, so {name} loses it."
    return f"{cause.section} is left unstaffed, so {name} loses it."


def retimed(section: Section, name: str) -> str:
    return f"{section.id} moves to {section.meets.label}, and {name} keeps it."


def handed_over(situation: Situation, move: HandOver) -> str:
    """A move with no reason."""
    id = move.sections[0]
    if not move.taker:
        return f"{move.giver} gives up {id}, which {_destination(situation, move)}"
    if not move.giver:
        return f"{id} goes to {move.taker}"
    return f"{move.taker} takes {id} from {move.giver}"


def move_with_reason(situation: Situation, move: HandOver, breach: Breach, cause: Change | None, is_first: bool) -> str:
    """A move and the trouble that it answers. The first in a chain may name the what-if that is its `cause`."""
    id, name = move.sections[0], breach.instructor
    if breach.rule == "staffed" and id not in situation.before.sections:
        return sentence(f"{id} is new and goes to {move.taker}")
    if breach.rule in ("overlap", "min_break", "conflict") and set(breach.sections) == {id}:
        trouble = RULES["co_teaching"].trouble.format(name=name, section=id)
        return sentence(f"{trouble}, so the other {_destination(situation, move)}")

    if not is_first:
        cause = None
    trouble = _trouble(situation, breach, situation.after.sections[id], cause, is_first)
    if cause and cause.kind == "move" and cause.section == id:
        trouble = f"{id} moves to {situation.after.sections[id].meets.label}. {trouble}"

    if breach.rule == "staffed":
        return sentence(f"{trouble} and goes to {move.taker}")
    if breach.rule == "assign" and not move.giver:
        return sentence(trouble)
    subject = "it" if breach.rule in ("assign", "forbid") else id
    if name == move.taker:
        return sentence(f"{trouble}, so takes {subject}{_source(situation, move)}")
    return sentence(f"{trouble}, so {subject} {_destination(situation, move)}")


def further_move(situation: Situation, move: HandOver, breach: Breach) -> str:
    """One more move for the trouble that was just told."""
    id, name = move.sections[0], breach.instructor
    if name == move.taker:
        return sentence(f"{name} also takes {id}{_source(situation, move)}")
    if breach.rule != "away":
        return sentence(f"{name} also gives up {id}, which {_destination(situation, move)}")
    return sentence(f"{id} {_destination(situation, move)}")


def _source(situation: Situation, move: HandOver) -> str:
    if not move.giver:
        return ", which was unstaffed" if move.sections[0] in situation.before.sections else ", which is new"
    published = situation.before.faculty.get(move.giver)
    if published and not published.away and situation.after.faculty[move.giver].away:
        return f" from {move.giver}, who leaves"
    return f" from {move.giver}"


def _destination(situation: Situation, move: HandOver) -> str:
    if move.taker:
        return f"goes to {move.taker}"
    seat = move.seats[0]
    if seat in situation.locks or seat in situation.spare:
        return "is left unstaffed"
    return "goes to an outside hire"


def _trouble(situation: Situation, breach: Breach, section: Section, cause: Change | None, is_first: bool) -> str:
    """The rule's own words for it, with their blanks filled."""
    name = breach.instructor
    if breach.rule == "away" and cause:
        return f"{name} leaves"
    if breach.rule == "max_load" and cause and cause.kind == "release":
        return f"{name} has a course release"
    has_lost_a_section = not is_first or bool(cause and cause.section)
    is_retimed = cause is not None and cause.kind == "move"
    return _template(situation, breach, section).format(
        name=name,
        section=section.id,
        course=section.course,
        others=listing(id for id in breach.sections if id != section.id),
        time="then" if is_retimed else section.meets,
        limit=_limit_words(situation, breach),
        then="" if is_first else "then ",
        still="still " if has_lost_a_section else "",
    )


def _template(situation: Situation, breach: Breach, section: Section) -> str:
    name = breach.instructor
    if breach.rule == "max_load" and name in situation.no_more_work:
        return "{name} will take on no more work"
    is_firm = False
    if breach.rule in ("min_load", "max_load"):
        is_firm = name in situation.held_to_load
    elif breach.rule == "qualified":
        is_firm = situation.barred(name, section.course)
    if situation.is_practical and breach.rule in _AVOIDED and not is_firm:
        return _AVOIDED[breach.rule]
    return RULES[breach.rule].trouble


def _limit_words(situation: Situation, breach: Breach) -> str:
    if breach.rule == "min_load":
        return load_words(situation.whole, situation.load_limits(breach.instructor).low)
    if breach.rule == "max_load":
        return amount(situation.load_limits(breach.instructor).high)
    rule = RULES.get(breach.rule)
    if isinstance(rule, Limit):
        return rule.words(situation.after.faculty[breach.instructor].limits[rule.name])
    return ""


def purpose_of(plan: Plan, trade: Sequence[HandOver]) -> Purpose:
    """What the plan gains by these moves, which it could lawfully do without."""
    without = Plan(plan.situation, _undone(plan.assignment, trade))
    if plan.situation.is_practical:
        savings = Counter({key: without.costs[key] - plan.costs[key] for key in _SAVINGS})
        [(key, saved)] = savings.most_common(1)
        if saved > 0 and without.cost > plan.cost:
            return Purpose(f"{_SAVINGS[key]}, ")
    if plan.measures.preference_change > without.measures.preference_change:
        return Purpose("For better teaching times, ", is_optional=True)
    if plan.measures.swap_penalty < without.measures.swap_penalty:
        return Purpose("To lower the swap penalty, ")
    return Purpose()


def _undone(assignment: Assignment, trade: Sequence[HandOver]) -> Assignment:
    undone = dict(assignment)
    for move in trade:
        for seat in move.seats:
            names = list(undone[seat.section])
            names[seat.place] = move.giver
            undone[seat.section] = tuple(names)
    return undone
