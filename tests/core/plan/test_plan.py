from itertools import islice

import pytest

from core.plan.breaches import breaches
from core.plan.breakdown import breakdown
from core.plan.plan import Measures, Plan
from core.plan.words import upheaval
from core.term.records import OBJECTIVES
from tests.brute import Brute
from tests.terms import change, situation
from tests.tiny import tiny_practical, tiny_situation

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


def test_the_swap_table_and_the_loads_are_frames():
    plan = Plan(situation(**ART), {"A": ("Cy",), "B": ("Bob", "Cy")})
    assert plan.swaps.select("side", "section", "instructor").rows() == [("removed", "A", "Ann"), ("added", "A", "Cy")]
    assert plan.loads.select("name", "was", "load").rows() == [("Ann", 1, 0), ("Bob", 0.6, 0.6), ("Cy", 0.4, 1.4)]


@pytest.mark.parametrize("objective", OBJECTIVES)
def test_the_breakdown_adds_up_to_the_first_measure(objective):
    for seed in range(12):
        case = tiny_practical(seed, sections=4).solved_with(objective)
        for assignment in islice(Brute(case).plans(), 3):
            plan = Plan(case, assignment)
            first, *_ = plan.measures.rank(objective)
            assert sum(line.price for line in breakdown(plan)) == pytest.approx(first, abs=1e-4)


@pytest.mark.parametrize(
    ("taught", "summary", "line"),
    [
        ("Bob,ART 1", "2 new preps", "Ann must prepare ART 1"),
        ("Ann,ART 1", "2 new preps (1 taught before)", "Ann adds ART 1, having taught it before"),
        ("Ann,ART 1\nAnn,ART 2", "2 new preps (taught before)", "Ann adds ART 2, having taught it before"),
    ],
)
def test_a_new_prep_that_was_taught_before_says_so(taught, summary, line):
    blank = situation(
        sections="id,course,meets,instructor\nA,ART 1,M 9:00-9:50,\nB,ART 2,T 9:00-9:50,",
        faculty=ART["faculty"],
        taught=f"instructor,course\n{taught}",
        term='format = 2\nobjective = "practical"',
    )
    plan = Plan(blank, {"A": ("Ann",), "B": ("Ann",)})
    assert upheaval(plan).endswith(summary)
    assert line in [each.words for each in breakdown(plan)]
