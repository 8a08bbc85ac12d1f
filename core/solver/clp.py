"""CBC's own linear solver, in the library that python-mip loads, fed whole arrays.

python-mip makes one call for each variable and row, which here would take longer than the solving.
"""

import ctypes
from ctypes import c_int, c_void_p
from typing import Any

import numpy as np
from mip import cbc

from core.solver.matrix import Floats, Ints

OPTIMAL, INFEASIBLE = 0, 1
_BASIC = b"\x01"
_library = ctypes.CDLL(cbc.libfile)


def _function(name: str, result: Any, *arguments: Any) -> Any:
    function = getattr(_library, f"Clp_{name}")
    function.restype, function.argtypes = result, arguments
    return function


_new = _function("newModel", c_void_p)
_delete = _function("deleteModel", None, c_void_p)
_set_log_level = _function("setLogLevel", None, c_void_p, c_int)
_set_scaling = _function("scaling", None, c_void_p, c_int)
_set_perturbation = _function("setPerturbation", None, c_void_p, c_int)
_load = _function("loadProblem", None, c_void_p, c_int, c_int, *[c_void_p] * 8)
_add_rows = _function("addRows", None, c_void_p, c_int, *[c_void_p] * 5)
_set_lower = _function("chgColumnLower", None, c_void_p, c_void_p)
_set_upper = _function("chgColumnUpper", None, c_void_p, c_void_p)
_dual = _function("dual", c_int, c_void_p, c_int)
_status = _function("status", c_int, c_void_p)
_values = _function("getColSolution", c_void_p, c_void_p)
_prices = _function("getRowPrice", c_void_p, c_void_p)
_basis = _function("statusArray", c_void_p, c_void_p)
_set_basis = _function("copyinStatus", None, c_void_p, c_void_p)
_ray = _function("infeasibilityRay", c_void_p, c_void_p)
_free_ray = _function("freeRay", None, c_void_p, c_void_p)


def _doubles(values: Floats) -> bytes:
    return values.astype(np.float64, copy=False).tobytes()


def _ints(values: Ints) -> bytes:
    return values.astype(np.int32).tobytes()


def _read(address: int, size: int) -> Floats:
    return np.frombuffer(ctypes.string_at(address, 8 * size))


class Simplex:
    """A linear program that starts with no rows, and solves again from where it was."""

    def __init__(self, cost: Floats) -> None:
        self.columns, self.rows = len(cost), 0
        self.model = _new()
        _set_log_level(self.model, 0)
        _set_scaling(self.model, 0)
        _set_perturbation(self.model, 50)  # Always: these programs are full of ties.
        starts = _ints(np.zeros(len(cost) + 1, dtype=np.int64))
        _load(self.model, len(cost), 0, starts, b"", b"", None, None, _doubles(cost), None, None)

    def __del__(self) -> None:
        _delete(self.model)

    def add_rows(self, row: Ints, column: Ints, value: Floats, low: Floats, high: Floats) -> None:
        limits = _doubles(np.maximum(low, -1e30)), _doubles(np.minimum(high, 1e30))
        order = np.argsort(row, kind="stable")
        starts = np.append(0, np.cumsum(np.bincount(row, minlength=len(low))))
        _add_rows(self.model, len(low), *limits, _ints(starts), _ints(column[order]), _doubles(value[order]))
        self.rows += len(low)

    def solve(self, lower: Floats, upper: Floats) -> int:
        _set_lower(self.model, _doubles(lower))
        _set_upper(self.model, _doubles(upper))
        _dual(self.model, 0)
        return int(_status(self.model))

    def values(self) -> Floats:
        return _read(_values(self.model), self.columns)

    def prices(self) -> Floats:
        return _read(_prices(self.model), self.rows)

    def ray(self) -> Floats | None:
        """Prices that are meant to show that the rows contradict each other."""
        if not (address := _ray(self.model)):
            return None
        ray = _read(address, self.rows)
        _free_ray(self.model, address)
        return -ray / float(abs(ray).max(initial=1e-12))

    def basis(self) -> bytes:
        return ctypes.string_at(_basis(self.model), self.columns + self.rows)

    def start_from(self, basis: bytes) -> None:
        """The basis may be from before some rows were added."""
        _set_basis(self.model, basis.ljust(self.columns + self.rows, _BASIC))
