from dataclasses import replace
from itertools import count
from threading import Event

from hypothesis import given, settings
from hypothesis import strategies as st

from core.advice.alternatives import NextPlans, alternatives, differences
from core.plan.plan import Plan
from core.solver.solve import solve
from tests.brute import Brute
from tests.terms import change, situation
from tests.tiny import tiny_practical, tiny_situation

TERM = {
    "sections": "id,course,meets,instructor\nA,ART 1,,Ann\nB,ART 1,,Bo\nC,ART 1,,Cy\n",
    "faculty": "name,min_load,max_load\nAnn,0,1\nBo,1,2\nCy,1,2\n",
}


def moves(situation, assignment):
    published = situation.before.schedule
    return {
        (id, name) for id, names in assignment.items() for name in names if name not in ("", *published.get(id, ()))
    }


@settings(max_examples=settings().max_examples // 2)
@given(st.integers(0, 10**9), st.sampled_from(["balanced", "minimal"]), st.sampled_from([None, 2]))
def test_each_is_the_best_that_is_not_an_earlier_plan_plus_more_moves(seed, objective, max_moves):
    situations = (tiny_situation(each, sections=4).solved_with(objective) for each in count(seed))
    given = next(each for each in situations if Brute(each).best(max_moves) is not None)
    brute, result = Brute(given), solve(given, max_moves=max_moves)
    left = list(brute.plans(max_moves))
    found = [result.plan, *alternatives(result, 4).plans]
    for plan in found:
        assert plan.assignment in left
        assert brute.rank(plan.assignment) == min(map(brute.rank, left))
        left = [each for each in left if not moves(given, each) >= moves(given, plan.assignment)]
    assert len(found) == 5 or not left


@settings(max_examples=settings().max_examples // 2)
@given(st.integers(0, 10**9))
def test_under_practical_a_plan_that_spares_a_concession_is_an_alternative_too(seed):
    situations = (tiny_practical(each, sections=3, people=3) for each in count(seed))
    given = next(each for each in situations if Brute(each).best() is not None)
    brute, result = Brute(given), solve(given)

    def asks(assignment):
        return moves(given, assignment) | {each.refusal for each in Plan(given, assignment).concessions}

    left = list(brute.plans())
    found = [result.plan, *alternatives(result, 3).plans]
    for plan in found:
        assert plan.assignment in left
        assert brute.rank(plan.assignment) == min(map(brute.rank, left))
        left = [each for each in left if not asks(each) >= asks(plan.assignment)]
    assert len(found) == 4 or not left


def test_a_pointless_trade_is_skipped():
    result = solve(situation(change("leave", instructor="Ann"), **TERM))
    seen = []
    found = NextPlans(result).more(9, on_plan=seen.append).plans
    assert [differences(plan, result.plan) for plan in found] == [["A"]]
    assert seen == found


def test_carrying_on_and_stopping():
    result = solve(situation(change("leave", instructor="Ann"), **TERM))
    stop = Event()
    stop.set()
    next_plans = NextPlans(result)
    assert next_plans.more(1, stop) == ([], True)
    assert len(next_plans.more(1).plans) == 1
    assert next_plans.more(1) == ([], False)
    assert alternatives(replace(result, situation=result.situation.solved_with(time_limit=1e-6)), 1) == ([], True)
