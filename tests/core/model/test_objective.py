from dataclasses import replace

import pytest

from benchmarks.dense import best_score, in_the_paper
from benchmarks.terms import generate
from core.scenario.changes import Change
from core.scenario.replay import replay, replay_strictly
from tests.searching import searched
from tests.terms import change, situation

PAIR = {
    "sections": "id,course,meets,instructor\nA,ART 1,M 9:00-9:50,Ann\nB,ART 1,T 9:00-9:50,Bob",
    "faculty": "name,min_load,max_load\nAnn,1,1\nBob,1,1",
}


@pytest.mark.parametrize("objective", ["balanced", "minimal"])
def test_a_free_trade_is_not_made_for_nothing(objective):
    assert searched(situation(**PAIR).solved_with(objective)).reassigned == ()


def test_only_balanced_moves_people_to_better_times():
    case = situation(change("prefer", instructor="Ann", when="T 9:00-9:50", score=1.000001), **PAIR)
    assert searched(case).reassigned == ("A", "B")
    assert searched(case.solved_with("minimal")).reassigned == ()


@pytest.mark.parametrize("objective", ["balanced", "minimal"])
def test_the_last_tie_break_is_new_preps(objective):
    for new, taker in (("ART 1", "Ann"), ("ART 2", "Bob")):
        case = situation(
            change("add", section="C", course=new),
            sections="id,course,meets,instructor\nA,ART 1,,Ann\nB,ART 2,,Bob",
            faculty="name,min_load,max_load\nAnn,1,2\nBob,1,2",
        )
        assert searched(case.solved_with(objective)).assignment["C"] == (taker,)


@pytest.mark.parametrize(("score", "moved"), [(4.000003, ()), (4.000004, ("A",))])
def test_the_twelfth_decimal_of_the_score_counts(score, moved):
    """0.333333 times 3.000003 is a trillionth short of the two penalties of a half."""
    case = situation(
        sections="id,course,meets,instructor\nA,ART 1,M 9:00-9:50,Ann",
        faculty="name,min_load,max_load,swap_penalty\nAnn,0,1,0.5\nBob,0,1,0.5",
        preferences=f"instructor,when,score\nBob,M 9:00-9:50,{score}",
        term="preference_weight = 0.333333",
    )
    assert searched(case).reassigned == moved


@pytest.mark.parametrize("kind", ["flat", "uneven", "credits"])
@pytest.mark.parametrize("capped", [False, True])
def test_the_score_is_that_of_the_papers_own_model(kind, capped):
    scores = []
    for seed in range(2):
        records, changes = generate(14, kind, seed)
        records = replace(records, settings=replace(records.settings, one_swap_per_course=capped))
        hire = Change("hire", instructor="Newcomer", max_load=12, courses=("D0 *",))
        case = replay_strictly(records, [*changes, hire])
        plan = searched(case)
        assert in_the_paper(case)
        assert best_score(case) == (("optimal", plan.measures.score) if plan else ("infeasible", None))
        scores += [plan.measures.score] if plan else []
    assert scores or capped


def test_the_paper_cannot_state_links_or_limits():
    assert not in_the_paper(replay(*generate(57, "imported")))
