"""`practical` on tiny random terms: the model, the evaluator and brute force agree, and the promises hold."""

from pathlib import Path
from random import Random

import pytest

from core.model.building import build_problem
from core.model.ceiling import under_ceiling
from core.plan.breaches import breaches
from core.plan.checkup import published_breaches
from core.plan.plan import Plan
from core.plan.standing import standing_plan
from core.scenario.changes import Change
from core.scenario.replay import replay, with_changes
from core.term.fresh import fresh_files
from core.term.term import parse_term
from tests.brute import Brute
from tests.searching import searched
from tests.tiny import tiny_practical, tiny_situation

SEEDS = range(40)


def case_for(seed):
    """One in four is in format 1."""
    if seed % 4 == 0:
        return tiny_situation(seed, sections=5).solved_with("practical")
    return tiny_practical(seed)


def check_against_brute_force(case, plan):
    brute = Brute(case)
    best = brute.best()
    if plan is None:
        assert best is None
        return
    assert breaches(case, plan.assignment) == []
    assert brute.rank(plan.assignment) == pytest.approx(best, abs=1e-9)
    assert plan.measures.rank("practical") == pytest.approx(best, abs=1e-6)
    assert sum(plan.costs.values()) == pytest.approx(plan.cost)


def check_the_ceiling(case, plan):
    standing = standing_plan(case)
    if standing:
        assert standing.assignment in list(Brute(case).plans())
        assert standing.cost >= plan.cost
    problem = under_ceiling(build_problem(case), plan.cost)
    for teacher in problem.teachers:
        offered = {problem.sections[at].id for job in teacher.options for at in problem.jobs[job].sections}
        assert {id for id, names in plan.assignment.items() if teacher.name in names} <= offered


def check_the_evaluator(case, seed):
    brute = Brute(case)
    lawful = list(brute.plans())
    tried = list(brute.assignments())
    for assignment in Random(seed).sample(tried, min(len(tried), 15)):
        assert (not breaches(case, assignment)) == (assignment in lawful)
        assert Plan(case, assignment).cost == pytest.approx(brute.cost(assignment), abs=1e-9)


def check_the_concessions(case, plan):
    granted = [change for concession in plan.concessions for change in concession.changes]
    assigned = [Change("assign", swap.section, swap.instructor) for swap in plan.added]
    walled = with_changes(case, granted + assigned).solved_with("minimal")
    assert walled.skipped.keys() == case.skipped.keys()
    assert breaches(walled, plan.assignment) == []
    assert Plan(with_changes(case, granted), plan.assignment).concessions == ()
    for concession in plan.concessions:
        assert breaches(with_changes(case, concession.refusal), plan.assignment)


def check_publishing(case, plan):
    published = parse_term(Path("unsaved"), fresh_files(plan.settled())).records
    assert published_breaches(published) == []
    for name, person in case.after.faculty.items():
        assert published.faculty[name].contract == person.contract
    later = searched(replay(published).solved_with("practical"))
    assert (later.assignment, later.concessions, later.cost) == (plan.assignment, (), 0)


@pytest.mark.parametrize("seed", SEEDS)
def test_a_tiny_term(seed):
    case = case_for(seed)
    plan = searched(case)
    check_against_brute_force(case, plan)
    check_the_evaluator(case, seed)
    if plan:
        check_the_ceiling(case, plan)
        check_the_concessions(case, plan)
        check_publishing(case, plan)
