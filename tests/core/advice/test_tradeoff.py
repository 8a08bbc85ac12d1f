from hypothesis import given, settings
from hypothesis import strategies as st

from core.advice.tradeoff import tradeoff
from tests.brute import Brute
from tests.tiny import tiny_practical, tiny_situation


@settings(max_examples=settings().max_examples // 2)
@given(st.integers(0, 10**9), st.sampled_from([None, None, 2]))
def test_the_chart_has_each_number_of_moves_that_raises_the_score(seed, max_moves):
    given = tiny_situation(seed, sections=5)
    brute = Brute(given)
    measures = [brute.measures(plan) for plan in brute.plans(max_moves)]
    expected = []
    for moves in sorted({each.reassigned for each in measures}):
        score = max(each.score for each in measures if each.reassigned == moves)
        if not expected or score > expected[-1][1]:
            expected.append((moves, score))
    chart = tradeoff(given.solved_with("minimal"), max_moves=max_moves)
    found = [brute.measures(plan.assignment) for plan in chart.plans]
    assert [(each.reassigned, each.score) for each in found] == expected
    assert chart.status == ("optimal" if expected else "infeasible")
    assert chart.tried == chart.limits


@settings(max_examples=settings().max_examples // 2)
@given(st.integers(0, 10**9))
def test_under_practical_it_has_each_number_of_moves_that_lowers_the_cost(seed):
    given = tiny_practical(seed, sections=4)
    brute = Brute(given)
    expected = []
    for moves, cost in sorted((brute.reassigned(plan), brute.cost(plan)) for plan in brute.plans()):
        if not expected or cost < expected[-1][1]:
            expected.append((moves, cost))
    found = [plan.assignment for plan in tradeoff(given).plans]
    assert [(brute.reassigned(plan), brute.cost(plan)) for plan in found] == expected
