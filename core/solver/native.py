"""python-mip's handle on CBC and its LP solver, fed whole arrays: one call a variable would take longer than the solve."""

from time import monotonic
from typing import Any

import numpy as np
from mip import cbc as binding

from core.errors import SolverError
from core.solver.matrix import Floats, Matrix

ffi, lib = binding.ffi, binding.cbclib
_PROBLEM = "void *, int, int, int *, int *, double *, double *, double *, double *, double *, double *"
ffi.cdef(f"""
    void Cbc_loadProblem({_PROBLEM}); void Clp_loadProblem({_PROBLEM});
    void *Clp_newModel(void); void Clp_deleteModel(void *); void Clp_setLogLevel(void *, int);
    int Clp_dual(void *, int); int Clp_primal(void *, int); int Clp_status(void *); void Clp_scaling(void *, int);
    void Clp_setPerturbation(void *, int); void Clp_setMaximumIterations(void *, int);
    int Clp_initialSolve(void *); int Clp_initialDualSolve(void *); int Clp_numberIterations(void *);
    double *Clp_getColSolution(void *); double *Clp_getRowPrice(void *);
    void Clp_chgColumnLower(void *, double *); void Clp_chgColumnUpper(void *, double *);
    void Clp_chgRowLower(void *, double *); void Clp_chgRowUpper(void *, double *);
    void Clp_chgObjCoefficients(void *, double *);
    void Clp_addColumns(void *, int, double *, double *, double *, int *, int *, double *);
    void Clp_addRows(void *, int, double *, double *, int *, int *, double *);
    unsigned char *Clp_statusArray(void *); void Clp_copyinStatus(void *, unsigned char *);
    double *Clp_infeasibilityRay(void *); void Clp_freeRay(void *, double *); int Cbc_getNodeCount(void *);
""")


def _doubles(values: Floats) -> Any:
    return ffi.from_buffer("double[]", np.ascontiguousarray(values, dtype=np.float64))


def _ints(values: Any) -> Any:
    return ffi.from_buffer("int[]", np.ascontiguousarray(values, dtype=np.int32))


def _read(pointer: Any, size: int) -> Floats:
    return np.frombuffer(ffi.buffer(pointer, 8 * size)).copy()


def _arrays(matrix: Matrix, cost: Floats) -> tuple[Any, ...]:
    order = np.argsort(matrix.column, kind="stable")
    starts = np.append(0, np.cumsum(np.bincount(matrix.column, minlength=len(cost))))
    numbers = matrix.value[order], matrix.lower, matrix.upper, cost, matrix.low.clip(-1e30), matrix.high.clip(max=1e30)
    return len(cost), len(matrix.low), _ints(starts), _ints(matrix.row[order]), *map(_doubles, numbers)


def relax(matrix: Matrix, cost: Floats) -> tuple[Floats, Floats] | None:
    """The best fractional solution and the price of each row; None if none was found."""
    model = ffi.gc(lib.Clp_newModel(), lib.Clp_deleteModel)
    lib.Clp_setLogLevel(model, 0)
    lib.Clp_loadProblem(model, *_arrays(matrix, cost))
    lib.Clp_setPerturbation(model, 50)
    lib.Clp_dual(model, 0)
    if lib.Clp_status(model):
        return None
    return _read(lib.Clp_getColSolution(model), len(cost)), _read(lib.Clp_getRowPrice(model), len(matrix.low))


def branch(matrix: Matrix, cost: Floats, deadline: float) -> tuple[Floats | None, bool]:
    """The best whole solution that CBC finds in time, and whether that is proven."""
    model = ffi.gc(lib.Cbc_newModel(), lib.Cbc_deleteModel)
    lib.Cbc_loadProblem(model, *_arrays(matrix, cost))
    for column in range(len(cost)):
        lib.Cbc_setInteger(model, column)
    lib.Cbc_setLogLevel(model, 0)
    lib.Cbc_setParameter(model, b"preprocess", b"off")  # It has been seen to call feasible programs infeasible.
    lib.Cbc_setAllowableFractionGap(model, 0)
    lib.Cbc_setAllowableGap(model, 0.5)
    lib.Cbc_setMaximumSeconds(model, min(max(deadline - monotonic(), 0.01), 1e8))
    lib.Cbc_solve(model)
    proven = bool(lib.Cbc_isProvenOptimal(model))
    if proven or lib.Cbc_numberSavedSolutions(model):
        return _read(lib.Cbc_getColSolution(model), len(cost)).round(), proven
    if lib.Cbc_isAbandoned(model):
        raise SolverError("The solver gave up. This does not mean that there is no plan.")
    return None, bool(lib.Cbc_isProvenInfeasible(model)) and monotonic() < deadline
