"""The sentences of a chain."""

from collections import Counter
from collections.abc import Sequence

from core.advice.moves import Move
from core.advice.phrases import in_sections, sections
from core.plan.breaches import Breach
from core.plan.plan import Plan
from core.scenario.changes import Change
from core.scenario.situation import Situation
from core.term.records import Section
from core.text import amount, count, listing, sentence


def tell_drop(cause: Change, name: str) -> str:
    return f"{cause.section} is {'cancelled' if cause.kind == 'cancel' else 'left unstaffed'}, so {name} loses it."


def tell_new_time(section: Section, name: str) -> str:
    return f"{section.id} moves to {section.meets.label}, and {name} keeps it."


def handed_over(move: Move) -> str:
    if not move.giver:
        return f"{move.sections[0]} goes to {move.taker}"
    return f"{move.taker} takes {move.sections[0]} from {move.giver}"


def tell_move(situation: Situation, breach: Breach, move: Move, cause: Change | None, first: bool) -> str:
    """A move and the broken rule that it answers. `first` is for the breach that starts a chain."""
    section, name = move.sections[0], breach.instructor
    published = situation.before.faculty.get(move.giver)
    leaving = published and situation.after.faculty[move.giver].away and not published.away
    source = move.giver and f" from {move.giver}{', who leaves' if leaving else ''}"
    if breach.rule == "staffed":
        state = "is new" if section not in situation.before.sections else "needs an instructor"
        return sentence(f"{section} {state} and goes to {move.taker}")
    if breach.rule == "assign":
        return sentence(f"{name} must teach {section}" + (source and f", so takes it{source}"))
    if breach.rule in ("overlap", "min_break", "conflict") and set(breach.sections) == {section}:
        return sentence(f"{name} can have only one share of {section}, so the other goes to {move.taker}")
    why = _why(situation, breach, section, cause if first else None, "" if first else "then ")
    if first and cause and cause.kind == "move" and cause.section == section:
        why = f"{section} moves to {situation.after.sections[section].meets.label}. {why}"
    if name == move.taker:
        return sentence(f"{why}, so takes {section}{source}")
    return sentence(f"{why}, so {'it' if breach.rule == 'forbid' else section} goes to {move.taker}")


def _why(situation: Situation, breach: Breach, id: str, cause: Change | None, then: str) -> str:
    name, section = breach.instructor, situation.after.sections[id]
    others = listing(each for each in breach.sections if each != id)
    if breach.rule == "link":
        return f"{others} is linked to {id}"
    person = situation.after.faculty[name]
    counted = in_sections(situation.after)
    least = sections(person.min_load) if counted else f"a load of {amount(person.min_load)}"
    why = {
        "away": f"{name} {'leaves' if cause else 'is not teaching this term'}",
        "qualified": f"{name} cannot teach {section.course}",
        "available": f"{name} is unavailable {'then' if cause and cause.kind == 'move' else section.meets}",
        "forbid": f"{name} must not teach {id}",
        "min_load": f"{name} must {'still ' * bool(then or (cause and cause.section))}teach {least}",
        "max_load": f"{name} is {then}over their maximum of {amount(person.max_load)}",
        "max_preps": f"{name} {then}has more than {count(person.max_preps or 0, 'prep')}",
        "max_days": f"{name} {then}teaches more than {count(person.max_days or 0, 'day')} a week",
        "overlap": f"{name} cannot teach {others} and {id} at once",
        "min_break": f"{name} needs a longer break between {others} and {id}",
        "conflict": f"A conflict rule keeps {name} from having both {others} and {id}",
        "one_swap_per_course": f"{name} may gain or lose only one section of {section.course}",
    }
    return why[breach.rule]


def tell_gain(plan: Plan, group: Sequence[Move]) -> tuple[str, bool]:
    """How to open a sentence on moves that no rule called for, and whether they are only there for better times."""
    situation, after = plan.situation, plan.situation.after
    gain = 0.0
    people = {name for move in group for name in (move.giver, move.taker)}
    swaps = Counter((swap.instructor, swap.course) for swap in plan.added if swap.instructor in people)
    swaps.subtract((swap.instructor, swap.course) for swap in plan.removed if swap.instructor in people)
    undone = swaps.copy()
    for move in group:
        for section in (after.sections[id] for id in move.sections):
            for name, sign in ((move.taker, 1), (move.giver, -1)):
                gain += sign * after.preference(name, section.meets)
                undone[name, section.course] -= sign
    saved = sum(situation.penalty(*pair) * (abs(change) - abs(swaps[pair])) for pair, change in undone.items())
    if round(gain, 6) > 0:
        return "For better teaching times, ", True
    return "To lower the swap penalty, " if round(saved, 6) > 0 else "", False
