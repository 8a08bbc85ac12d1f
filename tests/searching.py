"""The solver's search, run in this process so that a test can turn its knobs."""

from core.model.building import build_problem
from core.plan.plan import Plan
from core.solver.descent import Descent
from core.solver.matrix import Matrix
from core.solver.search import search
from core.solver.stages import Stage


def searched(situation, max_moves=None, not_all=(), seconds=60):
    """The proven best plan, or None if there is proven to be none."""
    problem = build_problem(situation, max_moves, not_all)
    found = search(lambda news: None, problem, situation.after.settings.objective, seconds)
    assert found.finished
    return None if found.takers is None else Plan(situation, problem.assignment(found.takers))


def solvable(upper, rows):
    descent = Descent(Matrix.of(upper, rows), [Stage("nothing", {})])
    assert descent.run()
    return descent.best is not None
