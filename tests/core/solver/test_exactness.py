"""The search against brute force and against HiGHS, with each of its tuned paths forced on in turn.

SEEDS=3000 pytest tests/core/solver/test_exactness.py is the long run.
"""

import os
from dataclasses import replace
from functools import cache
from itertools import permutations
from random import Random

import pytest

from benchmarks.blank import one_day, rubbed_out
from benchmarks.peers import Highs, solve_with
from benchmarks.terms import generate
from core.plan.breaches import breaches
from core.scenario.replay import replay
from core.solver import stages
from core.solver.tuned import blank, clp, mixes, priorities, relaxation, settling
from tests.brute import Brute
from tests.searching import searched
from tests.terms import change, situation
from tests.tiny import tiny_practical, tiny_situation

SEEDS = int(os.environ.get("SEEDS", 40))
OBJECTIVES = ("balanced", "minimal")


def in_trouble(*arguments, **named):
    raise relaxation.NoRelaxation


PATHS = {
    "as shipped": [],
    "plain, as when the linear solver is missing": [(clp, "library", lambda: None)],
    "every mix listed": [(mixes, "count_ranges", lambda mixes: None)],
    "no mix listed": [(mixes, "MOST_MIXES", 0)],
    "a shortlist at once": [(settling, "FIRST_SHORTLIST", 1)],
    "cbc after the first relaxation": [(priorities, "MOST_RELAXATIONS", 0)],
    "no relaxation": [(relaxation.LinearRelaxation, "solve", in_trouble)],
    "as a blank term": [(blank, "is_blank", lambda problem: True), (blank, "LEAST_UNUSED", 0)],
    "no rays": [(clp.Simplex, "ray", lambda self: None)],
    "a few digits at a time": [(stages, "LARGEST_BITS", 12), (stages, "COARSE_BITS", 8)],
}


@pytest.fixture(params=PATHS)
def path(request, monkeypatch):
    for knob in PATHS[request.param]:
        monkeypatch.setattr(*knob)


@cache
def tiny(seed):
    """A situation, its extra limits, the brute force for it, every lawful plan, and the rank of the best."""
    random = Random(seed)
    case = tiny_situation(seed, sections=5 + seed % 2).solved_with(OBJECTIVES[seed // 2 % 2])
    if seed % 5 == 4:
        case = tiny_practical(seed)
    brute, max_moves, not_all = Brute(case), random.choice([None, None, None, 1, 2]), []
    plans = list(brute.plans(max_moves))
    if plans and random.random() < 0.3:
        held = [(id, name) for id, names in min(plans, key=brute.rank).items() for name in names if name]
        not_all = [[pair for pair in held if random.random() < 0.7]]
        plans = list(brute.plans(max_moves, not_all))
    return case, (max_moves, not_all), brute, plans, min(map(brute.rank, plans), default=None)


def test_against_brute_force(path):
    outcomes = set()
    for seed in range(SEEDS):
        case, limits, brute, plans, best = tiny(seed)
        plan = searched(case, *limits)
        assert (plan and brute.rank(plan.assignment)) == best, seed
        assert plan is None or plan.assignment in plans, seed
        outcomes.add(plan is None)
    assert outcomes == {True, False}


def test_among_equal_plans_the_most_familiar_is_taken(path):
    chosen = 0
    for seed in range(4 * SEEDS):
        case, limits, brute, plans, best = tiny(seed)
        has_co_teachers = any(len(section.holders) > 1 for section in case.after.sections.values())
        if plans and not has_co_teachers and not case.is_practical:  # Those have other wishes among equal plans.
            ties = [set(plan.items()) for plan in plans if brute.rank(plan) == best]
            earlier = set(Random(seed).choice(plans).items())
            familiar = frozenset((id, name) for id, (name,) in earlier if name)
            plan = set(searched(replace(case, familiar=familiar), *limits).assignment.items())
            assert plan in ties and len(plan & earlier) == max(len(tie & earlier) for tie in ties), seed
            chosen += len(ties) > 1
    assert chosen


@pytest.mark.parametrize("names", list(permutations(["Ann", "Bob", "Cy"])))
def test_a_co_teacher_who_stays_keeps_their_share(names):
    stays, leaves, other = names
    case = situation(
        change("leave", instructor=leaves),
        sections=f"id,course,meets,instructor,share\nA,ART 1,,{stays}; {leaves},80; 20",
        faculty="name,min_load,max_load\nAnn,0,2\nBob,0,2\nCy,0,2",
    )
    assert searched(case).assignment == {"A": (stays, other)}


@cache
def larger(seed):
    """Too large for brute force, and so large enough to need branching."""
    kind = ("credits", "imported")[seed // 2 % 2]
    case = (
        replay(*generate(15, kind, seed))
        if seed % 2
        else tiny_situation(seed, sections=14, people=8, odd_numbers=False)
    )
    case = case.solved_with(OBJECTIVES[seed // 4 % 2])
    return case, solve_with(Highs, case)


def test_against_highs(path):
    for seed in range(SEEDS // 5):
        case, theirs = larger(seed)
        plan, objective = searched(case), theirs.objective
        assert theirs.status == ("optimal" if plan else "infeasible"), seed
        if plan:
            assert not breaches(case, plan.assignment), seed
            assert plan.measures.rank(objective) == theirs.plan.measures.rank(objective), seed


@pytest.mark.parametrize("objective", [*OBJECTIVES, "practical"])
def test_blank_terms_against_highs(objective):
    outcomes = set()
    for seed in range(SEEDS // 10):
        records, _ = generate(12, ("imported", "flat", "credits")[seed % 3], seed)
        case = replay(rubbed_out(records)).solved_with(objective)
        plan, theirs = searched(case), solve_with(Highs, case)
        assert theirs.status == ("optimal" if plan else "infeasible"), seed
        if plan:
            assert plan.measures.rank(objective) == pytest.approx(theirs.plan.measures.rank(objective)), seed
        outcomes.add(theirs.status)
    assert "optimal" in outcomes


def test_shifts_on_one_day_go_to_as_few_people_as_can_be():
    assert searched(replay(*one_day(60))).measures.new_preps == 20


def test_keeping_a_lecture_and_its_lab_is_not_losing_one_of_them(path):
    case = situation(
        sections="""
            id,course,meets,instructor,link,load
            A,ART 1,,Ann,pair,3
            B,ART 1L,,Ann,pair,2
            C,ART 2,,Bob,,3
            D,ART 3,,Bob,,2
            """,
        faculty="name,min_load,max_load\nAnn,5,5\nBob,5,5",
    )
    plan = searched(case)
    assert not any(plan.measures)


def test_an_earlier_solve_never_changes_a_plan(path):
    cases = [larger(seed)[0] for seed in (1, 3)]
    plans = [(plan := searched(case)) and plan.assignment for case in [*cases, *reversed(cases)]]
    assert any(plans)
    assert plans == plans[::-1]
