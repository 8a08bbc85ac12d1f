"""The facts behind the reasons, against every way of filling, or not filling, the seats of a tiny term."""

from itertools import count, product

from hypothesis import given, settings
from hypothesis import strategies as st

from core.advice.effort import Effort
from core.advice.reasons.contradiction import contradiction, irreducible
from core.advice.reasons.words import reasons
from core.plan.breaches import breaches
from tests.brute import Brute
from tests.tiny import tiny_situation


def impossible_situation(seed):
    situations = (tiny_situation(each, sections=3, people=3) for each in count(seed))
    return next(each for each in situations if Brute(each).best() is None)


def breaks(situation, assignment, found, fact):
    if fact.rule == "staffed":
        seats = ((id, place) for id in fact.sections for place, name in enumerate(assignment[id]) if not name)
        return any(situation.locks.get(seat) != "" for seat in seats)
    for breach in found:
        about = [situation.after.sections[id] for id in breach.sections]
        if fact.people and breach.instructor not in fact.people:
            continue
        if breach.rule == "overlap" and fact.rule in ("min_break", "conflict"):
            return True
        if (
            breach.rule == fact.rule
            and (not fact.sections or about[0].id in fact.sections)
            and (not fact.course or about[0].course == fact.course)
            and (fact.rule != "available" or about[0].meets.overlaps(fact.windows[0]))
            and (
                fact.rule != "conflict"
                or all(each.meets.inside(at) for each, at in zip(about, fact.windows, strict=True))
            )
        ):
            return True
    return False


def taken_for_granted(situation, breach):
    if breach.rule == "lock":
        section = situation.after.sections[breach.sections[0]]
        return bool(section.link) and not all(section.holders)
    return breach.rule in ("link", "co_teaching")


def ways_to_break(situation, facts):
    """For each assignment, the facts that it breaks."""
    sections = situation.after.sections
    names = ["", *(name for name, person in situation.after.faculty.items() if not person.away)]
    for seating in product(*(product(names, repeat=len(section.holders)) for section in sections.values())):
        assignment = dict(zip(sections, seating, strict=True))
        found = breaches(situation, assignment)
        if not any(taken_for_granted(situation, breach) for breach in found):
            yield frozenset(fact for fact in facts if breaks(situation, assignment, found, fact))


@settings(max_examples=settings().max_examples // 2)
@given(st.integers(0, 10**9))
def test_the_facts_contradict_and_none_can_be_spared(seed):
    situation = impossible_situation(seed)
    facts = contradiction(situation, Effort(situation))
    ways = set(ways_to_break(situation, facts))
    assert facts
    assert frozenset() not in ways
    assert all({fact} in ways for fact in facts)
    told = " ".join(reasons(situation, facts))
    assert all(name in told for fact in facts for name in (*fact.people, fact.course))


def test_irreducible_prefers_earlier_items():
    def fails(items):
        return {1, 6} <= set(items) or {7, 8} <= set(items)

    assert irreducible(list(range(10)), fails) == [1, 6]
    assert irreducible(list(range(300, -1, -1)), fails) == [8, 7]
