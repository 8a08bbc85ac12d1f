"""Give a shrunken program to CBC, as a python-mip model."""

from math import inf
from typing import NamedTuple

import mip
import numpy as np
from mip.cbc import cbc_set_parameter

from core.errors import SolverError
from core.solver import cbc
from core.solver.tuned.matrix import Floats, Matrix
from core.solver.tuned.shrinking import without

CUT_PASSES = 5  # By itself CBC makes up to 100 rounds of cuts, and on these models the later ones add next to nothing.


class Finding(NamedTuple):
    """As a `Verdict`, in the numbering and the costs of the whole matrix."""

    x: Floats | None
    is_proven: bool
    floor: float


def cheapest(
    matrix: Matrix,
    cost: Floats,
    deadline: float,
    *,
    start: Floats | None = None,
    most_nodes: int = mip.INT_MAX,
    is_easy: bool = False,
) -> Finding:
    """CBC's best solution.

    An easy program is one whose relaxation leaves next to nothing open. CBC's preprocessing, cuts and heuristics
    would then take many times as long as the solve.
    """
    rest = without(matrix, matrix.upper == 0)
    model = _model(rest.matrix, cost[rest.columns])
    model.cut_passes = CUT_PASSES
    if start is not None and len(rest.columns):
        model.start = list(zip(model.vars, start[rest.columns].tolist(), strict=True))
    if is_easy:
        model.preprocess = 0
        model.cuts = 0
        cbc_set_parameter(model.solver, "heuristicsOnOff", "off")
        cbc_set_parameter(model.solver, "cgraph", "off")

    verdict = cbc.optimise(model, deadline, most_nodes)
    if verdict.values is None:
        return Finding(None, verdict.is_proven, verdict.floor)
    x = rest.whole(np.array(verdict.values[: len(rest.columns)], dtype=float))
    if not matrix.allows(x):
        raise SolverError(cbc.UNCONFIRMED)
    return Finding(x, verdict.is_proven, verdict.floor)


def _model(matrix: Matrix, cost: Floats) -> mip.Model:
    model = cbc.new_model()
    variables = []
    for lower, upper, price in zip(matrix.lower.tolist(), matrix.upper.tolist(), cost.tolist(), strict=True):
        variables.append(model.add_var(lb=lower, ub=upper, obj=price, var_type=mip.INTEGER))

    rows: list[dict[mip.Var, float]] = [{} for _ in matrix.low]
    for row, column, value in zip(matrix.row.tolist(), matrix.column.tolist(), matrix.value.tolist(), strict=True):
        rows[row][variables[column]] = value

    least, most = matrix.reach()
    is_range = matrix.low != matrix.high
    lows = np.where(is_range & (least >= matrix.low), -inf, matrix.low)  # A side that cannot fail needs no row.
    highs = np.where(is_range & (most <= matrix.high), inf, matrix.high)
    for terms, low, high in zip(rows, lows.tolist(), highs.tolist(), strict=True):
        cbc.add_row(model, terms, low, high)
    return model
