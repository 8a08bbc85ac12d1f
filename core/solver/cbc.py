"""Solve one integer program. Only the solver's own process may import this."""

from collections.abc import Sequence
from dataclasses import replace
from math import ceil, inf
from typing import NamedTuple

import numpy as np

from core.model.program import Row, Terms
from core.solver.matrix import Floats, Matrix, vector
from core.solver.native import branch, relax


class Answer(NamedTuple):
    """Proven with no values means infeasible."""

    values: list[int] | None
    proven: bool


def minimise(upper: Sequence[int], rows: Sequence[Row], cost: Terms, deadline: float = inf) -> Answer:
    """Solve an integer program exactly, or as far as the `monotonic` deadline allows."""
    x, proven, _ = narrow(Matrix.of(upper, rows), vector(cost, len(upper)), deadline)
    return Answer(None if x is None else x.astype(int).tolist(), proven)


def narrow(whole: Matrix, costs: Floats, deadline: float) -> tuple[Floats | None, bool, Matrix]:
    """The best solution, whether it is proven, and a program that allows only such solutions."""
    matrix, free = whole.free_part()
    cost, found = costs[free], whole.lower.copy()
    if not free.any():
        return (found if whole.allows(found) else None), True, whole
    if (relaxed := relax(matrix, cost)) is None:
        x, proven = branch(matrix, cost, deadline)
        near = matrix
    else:
        price = np.where(np.where(relaxed[1] > 0, matrix.low > -inf, matrix.high < inf), relaxed[1], 0)
        reduced = cost - np.bincount(matrix.column, matrix.value * price[matrix.row], len(cost))
        sides = np.where(price > 0, matrix.low, np.where(price < 0, matrix.high, 0))
        bound = price @ sides + reduced @ np.where(reduced > 0, matrix.lower, matrix.upper)

        def within(most: float) -> Matrix:
            steps = np.floor((most - bound + 1e-4) / np.maximum(abs(reduced), 1e-12))
            lower = np.where(reduced < 0, np.maximum(matrix.lower, matrix.upper - steps), matrix.lower)
            upper = np.where(reduced > 0, np.minimum(matrix.upper, matrix.lower + steps), matrix.upper)
            return replace(matrix, lower=lower, upper=upper)

        target = ceil(bound - 1e-4)
        x, proven = relaxed[0].round(), True
        if not matrix.allows(x) or cost @ x > target:
            x, proven = _branch(within(target), cost, deadline)
            if x is None:
                x, proven = _branch(matrix, cost, deadline)
            elif proven and cost @ x > target + 1:
                x, proven = _branch(within(cost @ x), cost, deadline)
        near = matrix if x is None else within(cost @ x)
    if x is None:
        return None, proven, whole
    lower, upper = whole.lower.copy(), whole.upper.copy()
    found[free], lower[free], upper[free] = x, near.lower, near.upper
    return found, proven, replace(whole, lower=lower, upper=upper).capped(costs, costs @ found)


def _branch(matrix: Matrix, cost: Floats, deadline: float) -> tuple[Floats | None, bool]:
    part, free = matrix.free_part()
    x = matrix.lower.copy()
    if not free.any():
        return (x if matrix.allows(x) else None), True
    values, proven = branch(part, cost[free], deadline)
    if values is None:
        return None, proven
    x[free] = values
    return x, proven
