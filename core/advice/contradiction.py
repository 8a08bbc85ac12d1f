"""Find facts that cannot all hold, with none to spare."""

from collections.abc import Callable, Sequence
from math import inf
from typing import TypeVar

from core.advice.effort import Effort
from core.advice.facts import Fact, Supposition, bars, limits, present, staffing
from core.plan.breaches import breaches
from core.scenario.situation import Situation
from core.term.records import LOAD_TOLERANCE
from core.text import natural

T = TypeVar("T")
_FIRST_TRY = 32


def contradiction(situation: Situation, effort: Effort) -> list[Fact]:
    """Empty if none is proven. Should time run out on the way, the facts still contradict, but some may be spare."""

    def fails(facts: Sequence[Fact]) -> bool:
        return Supposition(situation, facts).contradictory(effort)

    if not effort.seconds:
        return []
    staffed, barred = staffing(situation), list(bars(situation))
    if fails([staffed, *barred]):
        limiting = []
    elif totals := _totals(situation, fails):
        return totals
    else:
        limiting = [fact for name in _nearest_first(situation) for fact in limits(situation, name)]
        if not fails([staffed, *barred, *limiting]):
            return []
        limiting = irreducible(limiting, lambda some: fails([staffed, *barred, *some]))

    barred = _bearing(Supposition(situation, [staffed, *limiting, *barred]), barred)
    # Of someone who is short of teaching, it is briefer to say what they can teach than who can teach each course.
    barred[:0] = [Fact("qualified", fact.people) for fact in limiting if fact.rule == "min_load"]
    if fails([*limiting, *barred]):
        return limiting + _needed(barred, limiting, fails)
    facts = limiting + _needed(barred, [staffed, *limiting], fails)
    contested = {section.id for section in Supposition(situation, [staffed, *facts]).contested}
    sections = [id for id in staffed.sections if id in contested]
    if any(fact.rule != "max_load" for fact in limiting):  # Otherwise the whole shortfall is the clearer story.
        sections = irreducible(sections, lambda some: fails([Fact("staffed", sections=tuple(some)), *facts]))
    return [Fact("staffed", sections=tuple(sections)), *facts]


def _bearing(given: Supposition, barred: list[Fact]) -> list[Fact]:
    """Without the facts about courses that anyone has room for, or about people who teach none of the others."""
    if given.wanting:
        return list(barred)
    courses = {section.course for section in given.contested}
    people = {name for course in courses for name in given.teachers(course)}
    return [
        fact
        for fact in barred
        if fact.course in ("", *courses) and (fact.rule != "available" or people.issuperset(fact.people))
    ]


def _needed(candidates: list[Fact], given: list[Fact], fails: Callable[[Sequence[Fact]], bool]) -> list[Fact]:
    return [] if fails(given) else irreducible(candidates, lambda some: fails([*given, *some]))


def irreducible(items: list[T], fails: Callable[[list[T]], bool]) -> list[T]:
    """Of items that fail together, some that still do and from which none can go; earlier ones are preferred.

    This is Junker's QuickXplain, on the shortest start of the list that fails: small trials are quick.
    The empty list must not fail.
    """

    def among(given: list[T], rest: list[T], grown: bool) -> list[T]:
        if grown and fails(given):
            return []
        if len(rest) <= 1:
            return rest
        early, late = rest[: len(rest) // 2], rest[len(rest) // 2 :]
        from_late = among(given + early, late, True)
        return among(given + from_late, early, bool(from_late)) + from_late

    size = _FIRST_TRY
    while size < len(items) and not fails(items[:size]):
        size *= 4
    return among([], items[:size], False)


def _spare_capacity(situation: Situation) -> tuple[float, float]:
    """How far the load to be taught is below all the maximums together, and above all the minimums."""
    after = situation.after
    people = [after.faculty[name] for name in present(situation)]
    load = sum(
        after.load(section) * fraction
        for section in after.sections.values()
        for name, fraction in zip(section.holders, section.fractions, strict=True)
        if name or not section.locked
    )
    tolerance = LOAD_TOLERANCE * len(people)
    return sum(each.max_load for each in people) + tolerance - load, load + tolerance - sum(
        each.min_load for each in people
    )


def _totals(situation: Situation, fails: Callable[[Sequence[Fact]], bool]) -> list[Fact]:
    """Too much or too little teaching in the department as a whole."""
    after, people = situation.after, present(situation)
    room, surplus = _spare_capacity(situation)
    if room < 0:
        return [staffing(situation), Fact("max_load", tuple(people))]
    if surplus >= 0:
        return []
    minimums = Fact("min_load", tuple(name for name in people if after.faculty[name].min_load))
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
            teachers = situation.abilities.teachers[after.sections[section].course]
            distance |= {name: min(distance[name], len(teachers)) for name in teachers}
    return sorted(distance, key=lambda name: (distance[name], natural(name)))
