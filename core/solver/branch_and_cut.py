"""CBC's full branch and cut, for a stage that a short search does not settle."""

from math import inf
from time import monotonic

import mip
import numpy as np

from core.errors import SolverError
from core.solver.matrix import Floats, Matrix

_NOTHING = (mip.OptimizationStatus.INFEASIBLE, mip.OptimizationStatus.INT_INFEASIBLE)


def cheapest(matrix: Matrix, cost: Floats, below: float, deadline: float) -> tuple[Floats | None, bool]:
    """The best solution that costs less than `below`, or None; and whether that is proven by the deadline.

    CBC has been seen to call feasible programs infeasible, so that verdict counts only if a second run agrees.
    """
    for second_opinion in (False, True):
        model = _model(matrix, cost, below)
        if second_opinion:
            model.seed, model.clique = 1, 0
        status = model.optimize(max_seconds=max(deadline - monotonic(), 0.01))
        if status in (mip.OptimizationStatus.OPTIMAL, mip.OptimizationStatus.FEASIBLE):
            x = np.array([variable.x for variable in model.vars]).round()
            if not matrix.allows(x):
                break
            return x, status == mip.OptimizationStatus.OPTIMAL
        if monotonic() >= deadline or status == mip.OptimizationStatus.NO_SOLUTION_FOUND:
            return None, False
        if status not in _NOTHING:
            break
        if second_opinion:
            return None, True
    raise SolverError("The solver gave no answer that could be confirmed. This does not mean that there is no plan.")


def _model(matrix: Matrix, cost: Floats, below: float) -> mip.Model:
    model = mip.Model(solver_name=mip.CBC)
    model.verbose, model.threads, model.preprocess = 0, 1, 0
    model.max_mip_gap, model.max_mip_gap_abs, model.integer_tol = 0, 0.5, 1e-9
    variables = [
        model.add_var(lb=lower, ub=upper, obj=each, var_type=mip.INTEGER)
        for lower, upper, each in zip(matrix.lower.tolist(), matrix.upper.tolist(), cost.tolist(), strict=True)
    ]
    rows: list[dict[mip.Var, float]] = [{} for _ in matrix.low]
    for row, column, value in zip(matrix.row.tolist(), matrix.column.tolist(), matrix.value.tolist(), strict=True):
        rows[row][variables[column]] = value
    for terms, low, high in zip(rows, matrix.low.tolist(), matrix.high.tolist(), strict=True):
        for side, sense in [(low, "=")] if low == high else [(low, ">"), (high, "<")]:
            if abs(side) < inf:
                model.add_constr(mip.LinExpr(list(terms), list(terms.values()), -side, sense))
    if below < inf:
        model.cutoff = below - 0.5
    return model
