"""The engines, run in this process so that a test can turn their knobs."""

import numpy as np

from core.model.building import build_problem
from core.plan.plan import Plan
from core.solver.tuned import search
from core.solver.tuned.handover import cheapest
from core.solver.tuned.matrix import Matrix


def searched(situation, max_moves=None, not_all=(), seconds=60):
    """The proven best plan, or None if there is proven to be none."""
    problem = build_problem(situation, max_moves, not_all)
    found = search.search(lambda news: None, problem, situation.after.settings.objective, seconds)
    assert found.finished
    return None if found.takers is None else Plan(situation, problem.assignment(found.takers))


def solvable(upper, rows):
    found = cheapest(Matrix.of(upper, rows), np.zeros(len(upper)), float("inf"), is_easy=True)
    assert found.is_proven
    return found.x is not None
