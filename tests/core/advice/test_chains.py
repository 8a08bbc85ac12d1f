from itertools import count
from random import Random

from hypothesis import example, given
from hypothesis import strategies as st

from core.advice.chains import chains
from core.plan.breaches import breaches
from core.plan.plan import Plan
from core.scenario.replay import replay
from tests.brute import Brute
from tests.terms import change, situation
from tests.tiny import tiny_situation

SECTIONS = """
    id,course,meets,instructor
    A,ART 1,M 9:00-10:00,Ann
    B,ART 1,T 9:00-10:00,Bo
    C,ART 1,W 9:00-10:00,Cy
    """
FACULTY = "name,min_load,max_load\nAnn,1,1\nBo,1,1\nCy,0,2\n"


def told(*changes, takers, **files):
    given = situation(*changes, **{"sections": SECTIONS, "faculty": FACULTY} | files)
    plan = Plan(given, given.after.schedule | {id: (name,) for id, name in takers.items()})
    assert not breaches(given, plan.assignment)
    return [(chain.cause and chain.cause.kind, chain.optional, chain.text) for chain in chains(plan)]


def test_a_cancellation_pulls_sections_along():
    text = (
        "A is cancelled, so Ann loses it. Ann must still teach 1 section, so takes B from Bo. "
        "Bo must still teach 1 section, so takes C from Cy."
    )
    assert told(change("cancel", section="A"), takers={"B": "Ann", "C": "Bo"}) == [("cancel", False, text)]


def test_a_leaver_pushes_sections_along():
    text = "Ann leaves, so A goes to Bo. Bo is then over their maximum of 1, so B goes to Cy."
    assert told(change("leave", instructor="Ann"), takers={"A": "Bo", "B": "Cy"}) == [("leave", False, text)]


def test_a_new_time_that_its_instructor_cannot_make():
    text = "C moves to F 9:00-10:00. Cy is unavailable then, so C goes to Di."
    assert told(
        change("move", section="C", meets="F 9:00-10:00"),
        takers={"C": "Di"},
        faculty=FACULTY + "Di,0,1\n",
        preferences="instructor,when,score\nCy,F 8:00-12:00,0\n",
    ) == [("move", False, text)]


def test_a_change_is_not_blamed_for_a_fault_in_the_files():
    assert told(
        change("move", section="C", meets="F 9:00-10:00"),
        takers={"C": "Di"},
        faculty=FACULTY + "Di,0,1\n",
        qualifications="instructor,course\nAnn,*\nBo,*\nDi,*\n",
    ) == [(None, False, "Cy cannot teach ART 1, so C goes to Di.")]


def test_a_trade_for_better_times_is_optional_and_has_no_cause():
    assert told(
        change("cancel", section="C"),
        takers={"A": "Bo", "B": "Ann"},
        preferences="instructor,when,score\nBo,M 9:00-10:00,3\n",
    ) == [
        ("cancel", False, "C is cancelled, so Cy loses it."),
        (None, True, "For better teaching times, Bo takes A from Ann. Ann takes B from Bo."),
    ]


def test_a_pointless_trade_is_given_no_reason():
    assert told(takers={"A": "Bo", "B": "Ann"}) == [(None, False, "Bo takes A from Ann. Ann takes B from Bo.")]


def in_their_seats(section, names):
    """Co-teachers who only change places have not moved, and the solver leaves them where they are."""
    was = list(zip(section.holders, section.fractions, strict=True))
    now = list(zip(names, section.fractions, strict=True))
    return all(new == old or new not in was for old, new in zip(was, now, strict=True))


def broken(situation, changes):
    then = replay(situation.before, changes)
    return {(each.rule, each.instructor, frozenset(each.sections)) for each in breaches(then, then.after.schedule)}


@given(st.integers(0, 10**9))
@example(243)  # One seat of a section must change hands, and the other need not.
@example(4096)  # Co-teachers trade shares of a section that has a new time.
def test_chains_tell_all_of_any_lawful_plan_and_nothing_untrue(seed):
    situations = (tiny_situation(each, sections=4) for each in count(seed))
    given, plans = next((each, plans) for each in situations if (plans := [*Brute(each).plans()]))
    seated = [
        plan for plan in plans if all(in_their_seats(each, plan[each.id]) for each in given.after.sections.values())
    ]
    for assignment in Random(seed).sample(seated, min(len(seated), 5)):
        plan = Plan(given, assignment)
        found = chains(plan)
        steps = [step for chain in found for step in chain.steps]
        assert sorted((each.section, each.giver) for each in steps if each.giver) == sorted(
            (each.section, each.instructor) for each in plan.removed
        )
        assert sorted((each.section, each.taker) for each in steps if each.taker) == sorted(
            (each.section, each.instructor) for each in plan.added
        )
        for chain in found:
            if chain.optional:
                back = {(step.section, step.taker): step.giver for step in chain.steps}
                undone = {id: tuple(back.get((id, name), name) for name in names) for id, names in assignment.items()}
                assert undone in plans
                assert Plan(given, undone).measures.preference_change < plan.measures.preference_change
            if chain.cause and any(step.taker not in ("", step.giver) for step in chain.steps):
                places = [at for at, each in enumerate(given.active) if each == chain.cause]
                assert any(broken(given, given.active[: at + 1]) - broken(given, given.active[:at]) for at in places)


def test_co_teachers_who_trade_shares():
    given = situation(
        change("load", instructor="Ann", max_load=0.5),
        sections="id,course,meets,instructor,share\nA,ART 1,M 9:00-10:00,Ann; Bo,80; 20",
        faculty="name,min_load,max_load\nAnn,0,1\nBo,0,1",
    )
    assert [chain.text for chain in chains(Plan(given, {"A": ("Bo", "Ann")}))] == [
        "Ann is over their maximum of 0.5, so A goes to Bo. Bo can have only one share of A, so the other goes to Ann."
    ]
