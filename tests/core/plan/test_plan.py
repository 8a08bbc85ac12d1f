from itertools import islice

import pytest

from core.plan.breaches import breaches
from core.plan.plan import Measures, Plan
from tests.brute import Brute
from tests.terms import change, situation
from tests.tiny import tiny_situation

ART = {
    "sections": "id,course,meets,instructor,share\nA,ART 1,M 9:00-9:50,Ann\nB,ART 2,T 9:00-9:50,Bob; Cy,60; 40",
    "faculty": "name,min_load,max_load,swap_penalty\nAnn,0,2,1\nBob,0,2,2\nCy,0,2,4",
}


def test_the_check_and_the_measures_agree_with_brute_force():
    verdicts = set()
    for seed in range(40):
        case = tiny_situation(seed, sections=4)
        brute = Brute(case)
        lawful = list(brute.plans())
        for assignment in [*islice(brute.assignments(), 0, None, 7), *lawful[:5]]:
            verdicts.add(assignment in lawful)
            assert (not breaches(case, assignment)) == (assignment in lawful), seed
            assert Plan(case, assignment).measures == pytest.approx(brute.measures(assignment), abs=1e-6), seed
    assert verdicts == {True, False}


def test_a_cancelled_section_counts_as_lost_but_not_as_reassigned():
    plan = Plan(situation(change("cancel", section="A"), **ART), {"B": ("Bob", "Cy")})
    assert plan.measures == Measures(-2, -1, 1, 0, 0)
    assert ([swap.section for swap in plan.removed], plan.added) == (["A"], ())


def test_a_section_left_open_is_not_reassigned():
    plan = Plan(situation(change("open", section="A"), **ART), {"A": ("",), "B": ("Bob", "Cy")})
    assert plan.measures == Measures(-2, -1, 1, 0, 0)


def test_a_new_time_is_on_both_sides_of_the_table():
    plan = Plan(situation(change("move", section="A", meets="F 9:00-9:50"), **ART), {"A": ("Ann",), "B": ("Bob", "Cy")})
    assert [str(swap.meets) for swap in plan.removed + plan.added] == ["M 9:00-9:50", "F 9:00-9:50"]
    assert plan.measures == Measures(0, 0, 0, 0, 0)


def test_co_teachers_who_trade_unequal_shares_are_reassigned():
    assert Plan(situation(**ART), {"A": ("Ann",), "B": ("Cy", "Bob")}).measures == Measures(0, 0, 0, 1, 0)


def test_a_course_not_held_before_is_a_new_prep():
    plan = Plan(situation(**ART), {"A": ("Cy",), "B": ("Bob", "Cy")})
    assert (plan.measures, plan.new_preps, plan.affected) == (
        Measures(-5, 0, 5, 1, 1),
        (("Cy", "ART 1"),),
        ["Ann", "Cy"],
    )


def test_a_new_time_in_the_night_or_in_a_taken_room_is_noted():
    def notes(meets):
        given = situation(
            change("move", section="A", meets=meets),
            sections="id,course,meets,instructor,room\nA,ART 1,M 9:00-9:50,Ann,Loft\nB,ART 1,T 9:00-9:50,Bo,Loft",
            faculty="name,min_load,max_load\nAnn,0,1\nBo,0,1",
        )
        return Plan(given, given.after.schedule).notes

    assert notes("T 10:00-10:50") == []
    assert notes("T 9:30-10:20") == ["A may need another room: at that time Loft is used by B."]
    assert notes("T 1:30-2:45") == ["A meets T 1:30-2:45, which is in the night. For the afternoon, add pm."]
