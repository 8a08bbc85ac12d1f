"""How both engines make a python-mip model and run CBC on it."""

from math import ceil, inf
from time import monotonic
from typing import NamedTuple

import mip
from mip.cbc import cbclib

from core.errors import SolverError

UNCONFIRMED = "The solver gave no answer that could be confirmed. This does not mean that there is no plan."
_Status = mip.OptimizationStatus

# cffi looks a function up under a lock. If the first look-up of this one came from the garbage collector, in the
# middle of another, it would wait for that lock for ever.
_DELETE_MODEL = cbclib.Cbc_deleteModel


class Verdict(NamedTuple):
    """How a run of CBC ended. Proven with no values means that there is no solution."""

    values: list[int] | None
    is_proven: bool
    floor: float = -inf  # No solution costs less.


def new_model() -> mip.Model:
    """A model for costs in whole numbers, so that a gap of a half is a proof."""
    model = mip.Model("restaff", solver_name=mip.CBC)
    model.verbose = 0
    model.threads = 1
    model.max_mip_gap = 0
    model.max_mip_gap_abs = 0.5
    model.integer_tol = 1e-9
    return model


def add_row(model: mip.Model, terms: dict[mip.Var, float], low: float, high: float, name: str = "") -> None:
    """low <= terms <= high. python-mip takes one side at a time."""
    if not any(terms.values()):  # CBC crashes on a model that has only such rows.
        terms = {_nothing(model): 1.0}
    if low == high:
        model.add_constr(mip.LinExpr(expr=terms, const=-low, sense=mip.EQUAL), name)
        return
    if low > -inf:
        model.add_constr(mip.LinExpr(expr=terms, const=-low, sense=mip.GREATER_OR_EQUAL), name and f"{name}.low")
    if high < inf:
        model.add_constr(mip.LinExpr(expr=terms, const=-high, sense=mip.LESS_OR_EQUAL), name and f"{name}.high")


def _nothing(model: mip.Model) -> mip.Var:
    """A new variable that is always 0."""
    return model.add_var(f"nothing({model.num_cols})", ub=0, var_type=mip.INTEGER)


def optimise(model: mip.Model, deadline: float, most_nodes: int = mip.INT_MAX) -> Verdict:
    """CBC's preprocessing has been seen to call a feasible model infeasible, so that verdict needs a run without it."""
    if monotonic() >= deadline:
        return Verdict(None, is_proven=False)
    if not model.num_cols:  # python-mip will not solve such a model.
        _nothing(model)
    status = model.optimize(max_seconds=max(deadline - monotonic(), 0.01), max_nodes=most_nodes)

    if status in (_Status.OPTIMAL, _Status.FEASIBLE):
        values = [round(variable.x) for variable in model.vars]
        if status == _Status.OPTIMAL:
            return Verdict(values, is_proven=True, floor=round(model.objective_value))
        return Verdict(values, is_proven=False, floor=ceil(model.objective_bound - 1e-3))
    if status == _Status.NO_SOLUTION_FOUND or monotonic() >= deadline:
        return Verdict(None, is_proven=False)
    if model.preprocess != 0:
        model.preprocess = 0
        return optimise(model, deadline, most_nodes)
    if status in (_Status.INFEASIBLE, _Status.INT_INFEASIBLE):
        return Verdict(None, is_proven=True, floor=inf)
    raise SolverError(UNCONFIRMED)
