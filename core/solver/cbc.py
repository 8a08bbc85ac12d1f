"""CBC, through python-mip. Only the solver's own process may import this."""

from collections.abc import Sequence
from math import ceil, floor, gcd, inf, isinf
from time import monotonic
from typing import NamedTuple

import mip

from core.errors import SolverError
from core.model.program import Row, Terms


class Answer(NamedTuple):
    """Proven with no values means infeasible."""

    values: list[int] | None
    proven: bool


def reduced(row: Row) -> Row:
    """The same row in its smallest whole numbers."""
    unit = gcd(*row.terms.values()) or 1
    low = row.low if isinf(row.low) else ceil(row.low / unit)
    high = row.high if isinf(row.high) else floor(row.high / unit)
    return row._replace(terms={variable: each // unit for variable, each in row.terms.items()}, low=low, high=high)


def minimise(upper: Sequence[int], rows: Sequence[Row], cost: Terms, deadline: float = inf) -> Answer:
    """Solve an integer program exactly, or as far as the `monotonic` deadline allows."""
    if any(not row.terms and not row.low <= 0 <= row.high for row in rows):
        return Answer(None, proven=True)
    if not upper:
        return Answer([], proven=True)
    model = mip.Model(solver_name=mip.CBC)
    model.verbose, model.threads, model.max_mip_gap, model.max_mip_gap_abs = 0, 1, 0, 0.5
    model.preprocess = 0  # It has been seen to call feasible programs infeasible.
    variables = [model.add_var(ub=most, var_type=mip.INTEGER) for most in upper]
    for row in (reduced(row) for row in rows if row.terms):
        for bound, sense in [(row.low, "=")] if row.low == row.high else [(row.low, ">"), (row.high, "<")]:
            if not isinf(bound):
                model.add_constr(
                    mip.LinExpr([variables[at] for at in row.terms], list(row.terms.values()), -bound, sense)
                )
    cost = reduced(Row("", cost)).terms
    model.objective = mip.LinExpr([variables[at] for at in cost], list(cost.values()))
    status = model.optimize(max_seconds=max(deadline - monotonic(), 0.01))
    if status in (mip.OptimizationStatus.OPTIMAL, mip.OptimizationStatus.FEASIBLE):
        return Answer([round(variable.x) for variable in variables], status == mip.OptimizationStatus.OPTIMAL)
    if status == mip.OptimizationStatus.NO_SOLUTION_FOUND or monotonic() >= deadline:
        return Answer(None, proven=False)
    if status in (mip.OptimizationStatus.INFEASIBLE, mip.OptimizationStatus.INT_INFEASIBLE):
        return Answer(None, proven=True)
    raise SolverError(f"The solver gave up ({status.name}). This does not mean that there is no plan.")
