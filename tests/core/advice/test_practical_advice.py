"""Reasons, fixes and chains under `practical`, where it takes refusals to leave no plan."""

from itertools import count

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from core.advice.chains import chains
from core.advice.chains.comparison import compared
from core.advice.diagnosis import diagnose
from core.plan.plan import Plan
from core.scenario.replay import with_changes
from tests.brute import Brute
from tests.terms import change, situation
from tests.tiny import tiny_practical

FILES = {
    "sections": """
        id,course,meets,instructor
        A,ART 1,M 9:00-10:00,Ann
        B,ART 1,T 9:00-10:00,Bo
        C,ART 1,W 9:00-10:00,Bo
        """,
    "faculty": "name,min_load,max_load\nAnn,1,1\nBo,2,2\n",
    "term": 'format = 2\nobjective = "practical"',
}
BO_LEAVES = change("leave", instructor="Bo")
NO_HIRE_FOR_B = change("fill", section="B")
NO_HIRE_FOR_C = change("fill", section="C")


def art(*changes, **files):
    return situation(*changes, **FILES | files)


def plan_of(given, **takers):
    return Plan(given, given.after.schedule | {id: (name,) for id, name in takers.items()})


@settings(max_examples=settings().max_examples // 4)
@given(st.integers(0, 10**9))
def test_each_fix_gives_the_best_plan_that_it_allows(seed):
    situations = (tiny_practical(each, sections=4) for each in count(seed))
    impossible = next(each for each in situations if Brute(each).best() is None)
    diagnosis = diagnose(impossible)
    assert diagnosis.fixes
    for fix in diagnosis.fixes:
        brute = Brute(with_changes(impossible, fix.changes))
        assert fix.plan.assignment in list(brute.plans())
        assert brute.rank(fix.plan.assignment) == brute.best()


@pytest.mark.parametrize(
    ("changes", "reasons", "fixes"),
    [
        (
            [BO_LEAVES, NO_HIRE_FOR_B, NO_HIRE_FOR_C, change("fill", section="A")],
            [
                "A, B and C must be staffed without an outside hire.",
                "That is 3 sections, but Ann can teach only 2, even with an overload.",
            ],
            {"Overload Ann by 2 sections", "Leave B for an outside hire after all"},
        ),
        (
            [BO_LEAVES, NO_HIRE_FOR_B, change("lock", section="A"), change("limit", instructor="Ann", max_overload=0)],
            [
                "B must be staffed without an outside hire.",
                "A is locked to Ann.",
                "Ann can teach at most 1 section, with no overload.",
            ],
            {"Overload Ann by 1 section after all", "Leave B for an outside hire after all"},
        ),
        (
            [BO_LEAVES, NO_HIRE_FOR_B, change("only", instructor="Ann", when="MWF 8:00-12:00")],
            ["B (T 9:00-10:00) must be staffed without an outside hire.", "Ann can teach only MWF 8:00-12:00."],
            {"Ask Ann to be available T 9:00-10:00", "Leave B for an outside hire after all"},
        ),
    ],
    ids=["too much", "overload refused", "only some times"],
)
def test_refusals_are_named_in_the_reasons_and_fixes(changes, reasons, fixes):
    diagnosis = diagnose(art(*changes))
    assert diagnosis.reasons == reasons
    assert {fix.summary.replace("Leave C", "Leave B") for fix in diagnosis.fixes} == fixes


@pytest.mark.parametrize("objective", ["practical", "minimal"])
@pytest.mark.parametrize(("link", "is_offered"), [("pair (guess)", True), ("pair", False)])
def test_only_a_guessed_link_is_offered_for_undoing(objective, link, is_offered):
    sections = f"id,course,meets,instructor,link\nB,ART 1,T 9:00-10:00,Bo,{link}\nC,ART 2,W 9:00-10:00,Bo,{link}"
    faculty = "name,min_load,max_load,max_overload\nAnn,0,1,0\nBo,2,2,0\nCy,0,1,0"
    impossible = art(BO_LEAVES, NO_HIRE_FOR_B, NO_HIRE_FOR_C, sections=sections, faculty=faculty)
    diagnosis = diagnose(impossible.solved_with(objective))
    unlinking = [fix for fix in diagnosis.fixes if fix.changes[0].kind == "unlink"]
    assert "B and C are linked, so they go to one person." in diagnosis.reasons
    assert len(unlinking) == is_offered
    for fix in unlinking:
        assert fix.summary == "Unlink B from C (the import guessed the link)"
        assert set(fix.plan.assignment.values()) == {("Ann",), ("Cy",)}


def test_a_lock_is_released_for_a_colleague_and_not_for_a_hire():
    sections = "id,course,meets,instructor,locked\nA,ART 1,M 9:00-10:00,Ann,yes\nB,ART 1,M 9:00-10:00,Bo,"
    impossible = art(change("assign", section="B", instructor="Ann"), sections=sections)
    fixes = {fix.summary: fix.plan.assignment for fix in diagnose(impossible).fixes}
    assert fixes["Release the lock on A"] == {"A": ("Bo",), "B": ("Ann",)}


def test_a_release_is_told_as_one():
    [chain] = chains(plan_of(art(change("release", instructor="Bo", load=2)), B="Ann", C=""))
    assert chain.text == "Bo has a course release, so B goes to Ann. Bo also gives up C, which goes to an outside hire."


def test_freeing_an_hour_widens_the_only_times():
    only = change("only", instructor="Ann", when="MWF 8:00-12:00")
    fix = diagnose(art(BO_LEAVES, NO_HIRE_FOR_B, only)).fixes[0]
    assert fix.changes == (change("only", instructor="Ann", when="MWF 8:00-12:00; T 9:00-10:00"),)


def test_a_leaver_is_named_once():
    [chain] = chains(plan_of(art(BO_LEAVES), B="Ann", C=""))
    assert chain.text == "Bo leaves, so B goes to Ann. C goes to an outside hire."


def test_a_move_that_avoids_a_concession_says_so():
    given = art(change("cancel", section="A"), faculty="name,min_load,max_load\nAnn,1,1\nBo,0,2\n")
    [chain] = chains(plan_of(given, B="Ann"))
    assert chain.text == "A is cancelled, so Ann loses it. Ann would be under contract, so takes B from Bo."


def test_another_plan_is_compared_by_where_its_cost_goes():
    given = art(BO_LEAVES, term=FILES["term"] + "\n[prices]\nunstaffed = 10\noverload = 3\ntake = 1\nnew_day = 0")
    chosen = plan_of(given, B="Ann", C="")
    assert compared(plan_of(given, B="", C=""), chosen) == (
        "That costs 22 instead of 17: more for outside hires, less for overloads and changes of course."
    )
    assert compared(plan_of(given, B="", C="Ann"), chosen) == "That is just as good, so either would do."
