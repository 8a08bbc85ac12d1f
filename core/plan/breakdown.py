"""Why a plan costs what it does, line by line and in words."""

from typing import NamedTuple

from core.plan.costs import KEYS, Charge, total
from core.plan.plan import Plan
from core.scenario.words import load_words
from core.text import count, listing, natural
from core.times.week import DAY_NAMES


class CostLine(NamedTuple):
    words: str
    price: float  # Lower is better. Only a better time, under `balanced`, is below 0.


def breakdown(plan: Plan) -> list[CostLine]:
    """The lines add up to what the objective puts first: the cost, the swap penalty, or the score turned round."""
    situation = plan.situation
    if not situation.is_practical:
        return _swap_lines(plan) + _time_lines(plan)
    charges = [charge for charge in plan.charges if charge.ticks]
    charges.sort(key=_by_person)
    return [CostLine(_words(plan, charge), total(situation, [charge])) for charge in charges]


def _by_person(charge: Charge) -> tuple[object, ...]:
    """Outside hires come last."""
    about = (charge.course, charge.sections, charge.amount)
    return (not charge.instructor, natural(charge.instructor), KEYS.index(charge.key), about)


def _swap_lines(plan: Plan) -> list[CostLine]:
    lines = []
    for (name, course), gained in sorted(plan.sections_gained.items()):
        if gained:
            lines.append(CostLine(_swapped(name, course, gained), abs(gained) * plan.situation.penalty(name, course)))
    return lines


def _time_lines(plan: Plan) -> list[CostLine]:
    after = plan.situation.after
    if after.settings.objective != "balanced":
        return []
    lines = []
    for name in plan.affected:
        gained = [after.preference(name, swap.meets) for swap in plan.added if swap.instructor == name]
        lost = [after.preference(name, swap.meets) for swap in plan.removed if swap.instructor == name]
        price = round(after.settings.preference_weight * (sum(lost) - sum(gained)), 6)
        if price > 0:
            lines.append(CostLine(f"{name} has fewer classes, or times that they like less", price))
        elif price < 0:
            lines.append(CostLine(f"{name} has more classes, or times that they like more", price))
    return lines


def _swapped(name: str, course: str, gained: int) -> str:
    if gained > 0:
        return f"{name} has {count(gained, 'more section')} of {course}"
    return f"{name} has {count(-gained, 'section')} fewer of {course}"


def _words(plan: Plan, charge: Charge) -> str:
    situation = plan.situation
    name, course, sections = charge.instructor, charge.course, listing(charge.sections)
    match charge.key:
        case "swap_penalty":
            return f"{_swapped(name, course, int(charge.amount))} (swap penalty)"
        case "take":
            return f"{name} takes on {sections}"
        case "new_prep" if (name, course) in plan.familiar_preps:
            return f"{name} adds {course}, having taught it before"
        case "new_prep":
            return f"{name} must prepare {course}"
        case "new_day":
            return f"{name} must now come in on {DAY_NAMES[int(charge.amount)]}s"
        case "back_to_back":
            return f"{name} has {sections} back to back"
        case "lost_work":
            return f"{name} loses {load_words(situation.whole, charge.amount)} of work"
        case "underload":
            return f"{name} falls {load_words(situation.whole, charge.amount)} short"
        case "overload":
            return f"{name} takes an overload of {load_words(situation.whole, charge.amount)}"
        case "unapproved":
            return f"{name} is not yet approved for {course}"
    return f"{sections} needs an outside hire"
