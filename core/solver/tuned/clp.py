"""CBC's own linear solver, in the library that python-mip loads, fed whole arrays.

python-mip makes one call for each variable and row, which here would take longer than the solving.
"""

import ctypes
from ctypes import c_int, c_void_p
from functools import cache

import numpy as np
from mip import cbc

from core.solver.tuned.matrix import Floats, Ints, RowBlock

OPTIMAL = 0
INFEASIBLE = 1
_BASIC = b"\x01"
_ALWAYS_PERTURB = 50
_INFINITY = 1e30

# For each function, what it returns and what it takes.
SIGNATURES = {
    "Clp_newModel": (c_void_p, []),
    "Clp_deleteModel": (None, [c_void_p]),
    "Clp_setLogLevel": (None, [c_void_p, c_int]),
    "Clp_scaling": (None, [c_void_p, c_int]),
    "Clp_setPerturbation": (None, [c_void_p, c_int]),
    "Clp_setMaximumIterations": (None, [c_void_p, c_int]),
    "Clp_loadProblem": (None, [c_void_p, c_int, c_int] + [c_void_p] * 8),
    "Clp_addRows": (None, [c_void_p, c_int] + [c_void_p] * 5),
    "Clp_chgColumnLower": (None, [c_void_p, c_void_p]),
    "Clp_chgColumnUpper": (None, [c_void_p, c_void_p]),
    "Clp_dual": (c_int, [c_void_p, c_int]),
    "Clp_status": (c_int, [c_void_p]),
    "Clp_numberIterations": (c_int, [c_void_p]),
    "Clp_getColSolution": (c_void_p, [c_void_p]),
    "Clp_getRowPrice": (c_void_p, [c_void_p]),
    "Clp_statusArray": (c_void_p, [c_void_p]),
    "Clp_copyinStatus": (None, [c_void_p, c_void_p]),
    "Clp_infeasibilityRay": (c_void_p, [c_void_p]),
    "Clp_freeRay": (None, [c_void_p, c_void_p]),
}


@cache
def library() -> ctypes.CDLL | None:
    """None if this build of CBC does not offer the functions."""
    try:
        found = ctypes.CDLL(cbc.libfile)
        for name, (result, arguments) in SIGNATURES.items():
            function = getattr(found, name)
            function.restype = result
            function.argtypes = arguments
    except (AttributeError, OSError):
        return None
    return found


def _doubles(values: Floats) -> bytes:
    return values.astype(np.float64, copy=False).tobytes()


def _ints(values: Ints) -> bytes:
    return values.astype(np.int32).tobytes()


def _read(address: int, size: int) -> Floats:
    return np.frombuffer(ctypes.string_at(address, 8 * size))


class Simplex:
    """A linear program that starts with no rows, and solves again from where it was."""

    def __init__(self, clp: ctypes.CDLL, cost: Floats) -> None:
        self.clp = clp
        self.columns = len(cost)
        self.rows = 0
        self.iterations = 0  # In all its solves.
        self.model = clp.Clp_newModel()
        clp.Clp_setLogLevel(self.model, 0)
        clp.Clp_scaling(self.model, 0)
        clp.Clp_setPerturbation(self.model, _ALWAYS_PERTURB)  # These programs are full of ties.
        starts = _ints(np.zeros(len(cost) + 1, dtype=np.int64))
        clp.Clp_loadProblem(self.model, len(cost), 0, starts, b"", b"", None, None, _doubles(cost), None, None)

    def __del__(self) -> None:
        self.clp.Clp_deleteModel(self.model)

    def add_rows(self, block: RowBlock) -> None:
        low = _doubles(np.maximum(block.low, -_INFINITY))
        high = _doubles(np.minimum(block.high, _INFINITY))
        lengths = np.bincount(block.row, minlength=len(block.low))
        starts = _ints(np.append(0, np.cumsum(lengths)))
        order = np.argsort(block.row, kind="stable")
        columns = _ints(block.column[order])
        values = _doubles(block.value[order])
        self.clp.Clp_addRows(self.model, len(block.low), low, high, starts, columns, values)
        self.rows += len(block.low)

    def solve(self, lower: Floats, upper: Floats, most_iterations: int) -> int:
        self.clp.Clp_chgColumnLower(self.model, _doubles(lower))
        self.clp.Clp_chgColumnUpper(self.model, _doubles(upper))
        self.clp.Clp_setMaximumIterations(self.model, most_iterations)
        self.clp.Clp_dual(self.model, 0)
        self.iterations += self.clp.Clp_numberIterations(self.model)
        return int(self.clp.Clp_status(self.model))

    def values(self) -> Floats:
        return _read(self.clp.Clp_getColSolution(self.model), self.columns)

    def prices(self) -> Floats:
        return _read(self.clp.Clp_getRowPrice(self.model), self.rows)

    def ray(self) -> Floats | None:
        """Prices that show which rows contradict each other."""
        address = self.clp.Clp_infeasibilityRay(self.model)
        if not address:
            return None
        ray = _read(address, self.rows)
        self.clp.Clp_freeRay(self.model, address)
        return ray

    def basis(self) -> bytes:
        return ctypes.string_at(self.clp.Clp_statusArray(self.model), self.columns + self.rows)

    def start_from(self, basis: bytes) -> None:
        """The basis may be from before some rows were added."""
        self.clp.Clp_copyinStatus(self.model, basis.ljust(self.columns + self.rows, _BASIC))
