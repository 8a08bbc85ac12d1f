"""Find facts that cannot all hold, with none to spare."""

from collections.abc import Callable, Sequence
from math import inf
from typing import TypeVar

from core.advice.effort import Effort
from core.advice.reasons.facts import Fact, load_to_teach, pairing_facts, personal_facts, staffing
from core.advice.reasons.supposition import Supposition
from core.advice.reasons.trial import is_contradictory
from core.plan.breaches import breaches
from core.scenario.situation import Situation
from core.term.records import LOAD_TOLERANCE
from core.text import natural

T = TypeVar("T")
_Test = Callable[[Sequence[Fact]], bool]  # Whether the facts are proven to contradict.
_FIRST_TRY = 32


def contradiction(situation: Situation, effort: Effort) -> list[Fact]:
    """Empty if none is proven. Should time run out on the way, the facts still contradict, but some may be spare.

    It thins out the facts about people first, then those about who may have what, and last the sections.
    """

    def fails(facts: Sequence[Fact]) -> bool:
        return is_contradictory(Supposition(situation, facts), effort)

    if not effort.seconds:
        return []
    staffed = staffing(situation)
    pairings = list(pairing_facts(situation))

    personal: list[Fact] = []
    if not fails([staffed, *pairings]):
        totals = _totals(situation, fails)
        if totals:
            return totals
        personal = [fact for name in _nearest_first(situation) for fact in personal_facts(situation, name)]
        if not fails([staffed, *pairings, *personal]):
            return []
        personal = irreducible(personal, lambda some: fails([staffed, *pairings, *some]))

    # Of someone who is short of teaching, it is briefer to say what they can teach than who can teach each course.
    repertoires = [Fact("qualified", fact.people) for fact in personal if fact.rule == "min_load"]
    pairings = repertoires + _relevant(pairings, Supposition(situation, [staffed, *personal, *pairings]))
    if fails([*personal, *pairings]):
        return personal + _needed(pairings, personal, fails)
    facts = personal + _needed(pairings, [staffed, *personal], fails)

    contested = {section.id for section in Supposition(situation, [staffed, *facts]).contested}
    sections = [id for id in staffed.sections if id in contested]
    if any(fact.rule != "max_load" for fact in personal):  # Otherwise the whole shortfall is the clearer story.
        sections = irreducible(sections, lambda some: fails([Fact("staffed", sections=tuple(some)), *facts]))
    return [Fact("staffed", sections=tuple(sections)), *facts]


def _relevant(pairings: list[Fact], given: Supposition) -> list[Fact]:
    """Without the facts about courses that anyone has room for, or about people who teach none of the others."""
    if given.wanting:
        return pairings
    courses = {section.course for section in given.contested}
    people = {name for course in courses for name in given.teachers(course)}
    found = []
    for fact in pairings:
        if fact.course and fact.course not in courses:
            continue
        if fact.rule != "available" or people.issuperset(fact.people):
            found.append(fact)
    return found


def _needed(candidates: list[Fact], given: list[Fact], fails: _Test) -> list[Fact]:
    """The fewest of the candidates that contradict what is given."""
    if fails(given):
        return []
    return irreducible(candidates, lambda some: fails([*given, *some]))


def irreducible(items: list[T], fails: Callable[[list[T]], bool]) -> list[T]:
    """Of items that fail together, some that still do and from which none can go; earlier ones are preferred.

    This is Junker's QuickXplain, on the shortest start of the list that fails: small trials are quick.
    The empty list must not fail.
    """

    def among(rest: list[T], given: list[T], given_has_grown: bool) -> list[T]:
        """The fewest of the rest that fail together with what is given."""
        if given_has_grown and fails(given):
            return []
        if len(rest) <= 1:
            return rest
        middle = len(rest) // 2
        early, late = rest[:middle], rest[middle:]
        from_late = among(late, given + early, given_has_grown=True)
        from_early = among(early, given + from_late, given_has_grown=bool(from_late))
        return from_early + from_late

    size = _FIRST_TRY
    while size < len(items) and not fails(items[:size]):
        size *= 4
    return among(items[:size], [], given_has_grown=False)


def _totals(situation: Situation, fails: _Test) -> list[Fact]:
    """Too much or too little teaching in the department as a whole; empty if neither."""
    limits = {name: situation.load_limits(name) for name in situation.present}
    tolerance = LOAD_TOLERANCE * len(limits)
    staffed = staffing(situation)
    if load_to_teach(situation, staffed.sections) > sum(each.most for each in limits.values()) + tolerance:
        return [staffed, Fact("max_load", tuple(limits))]
    if load_to_teach(situation, situation.after.sections) >= sum(each.least for each in limits.values()) - tolerance:
        return []
    minimums = Fact("min_load", tuple(name for name, each in limits.items() if each.least))
    left_open = {seat.section for seat, name in situation.locks.items() if not name}
    if not left_open or fails([minimums]):
        return [minimums]
    return [minimums, Fact("lock", sections=tuple(sorted(left_open, key=natural)))]


def _nearest_first(situation: Situation) -> list[str]:
    """Everyone, starting with those in trouble and those who share a troubled course with the fewest others."""
    after = situation.after
    distance: dict[str, float] = dict.fromkeys(after.faculty, inf)
    for breach in breaches(situation, after.schedule):
        if breach.instructor:
            distance[breach.instructor] = 0
        for section in breach.sections:
            teachers = situation.candidates(after.sections[section].course)
            for name in teachers:
                distance[name] = min(distance[name], len(teachers))
    return sorted(distance, key=lambda name: (distance[name], natural(name)))
