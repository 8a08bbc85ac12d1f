"""The program with fractions allowed, and what its prices rule out (reduced-cost fixing).

Most rows never matter, so the linear solver gets one only once it is broken. Any prices for the rows give a true
bound, so each bound is worked out again here from the prices and the program's own whole numbers.
"""

from dataclasses import replace
from math import inf
from typing import NamedTuple

import numpy as np

from core.solver.tuned import clp
from core.solver.tuned.matrix import Flags, Floats, Ints, Matrix, RowBlock, sums

TOLERANCE = 1e-6
LAZY_ROWS = True
_ROUNDING = 2e-14  # Of the size of the numbers in a sum: over a hundred times what one float operation loses.
_COST_BITS = 14  # Costs are scaled to this size, which suits the linear solver's tolerances.


class NoRelaxation(Exception):
    """The linear solver is missing, in numerical trouble or too slow here. CBC must do without it."""


class Point(NamedTuple):
    """No solution within the limits that were given costs less than `bound`."""

    bound: float
    prices: Floats
    basis: bytes


class _Pricing(NamedTuple):
    """A bound, and what each step away from it adds."""

    bound: float
    of_variables: Floats
    of_rows: Floats  # Those that have joined.


class LinearRelaxation:
    def __init__(self, matrix: Matrix, cost: Floats) -> None:
        library = clp.library()
        if library is None:
            raise NoRelaxation
        self.matrix = matrix
        self.cost = cost
        self.cost_scale = 2.0 ** (_COST_BITS - binary_digits(abs(cost).max(initial=1)))
        self.simplex = clp.Simplex(library, cost * self.cost_scale)
        self.most_iterations = 1000 + len(matrix.low) + len(cost)  # For one solve, with all the rows that it adds.

        largest = np.ones(len(matrix.low))
        np.maximum.at(largest, matrix.row, abs(matrix.value))
        self.row_scale = 2.0 ** (1 - binary_digits(largest))

        # The rows that have had a part in any case with no solution.
        self.contradicting: Flags = np.zeros(len(largest), dtype=bool)

        # The rows that the linear solver has: their places in the matrix, and the rows as it has them.
        self.places: Ints = np.zeros(0, dtype=np.int64)
        self.joined = matrix.only_rows(np.zeros(len(largest), dtype=bool))

        # Those that wait say "at most one of these" or "not without its flag".
        self.waiting: Flags = (matrix.low == -inf) & (matrix.high <= 1) & (largest == 1) & LAZY_ROWS
        self.lazy = matrix.only_rows(self.waiting)
        self.lazy_places = np.flatnonzero(self.waiting)
        self._join(~self.waiting)

    def solve(self, lower: Floats, upper: Floats, start: Point | None, enough: float) -> tuple[Point, Floats] | None:
        """A bound and a solution, or None if there is none. Once the bound passes `enough`, rows may stay broken."""
        if (lower > upper).any():
            return None
        if start:
            self.simplex.start_from(start.basis)
        last_iteration = self.simplex.iterations + self.most_iterations
        while True:
            status = self.simplex.solve(lower, upper, max(last_iteration - self.simplex.iterations, 1))
            if status == clp.INFEASIBLE:
                self._note_contradiction()
                return None
            if status != clp.OPTIMAL:
                raise NoRelaxation
            x = self.simplex.values()
            if self.cost @ x > enough or not self._join_broken(x):
                break
        prices = self.simplex.prices() / self.cost_scale
        bound = self._priced(prices, lower, upper).bound
        return Point(bound, prices, self.simplex.basis()), x

    def within(self, point: Point, lower: Floats, upper: Floats, most: float) -> Matrix:
        """The program with the limits that every solution keeps if it costs no more than this."""
        if most == inf:
            return replace(self.matrix, lower=lower, upper=upper)
        pricing = self._priced(point.prices, lower, upper)
        room = max(most - pricing.bound, 0) + _ROUNDING * abs(most)
        row_prices = np.zeros(len(self.matrix.low))
        row_prices[self.places] = pricing.of_rows * self.row_scale[self.places]
        low, high = _affordable(row_prices, self.matrix.low, self.matrix.high, room)
        lower, upper = _affordable(pricing.of_variables, lower, upper, room)
        return replace(self.matrix, low=low, high=high, lower=lower, upper=upper)

    def _note_contradiction(self) -> None:
        ray = self.simplex.ray()
        if ray is None:
            self.contradicting[self.places] = True
        else:
            self.contradicting[self.places[ray != 0]] = True

    def _join_broken(self, x: Floats) -> bool:
        """Whether any waiting row was broken."""
        broken = np.zeros_like(self.waiting)
        broken[self.lazy_places] = self.lazy.times(x) > self.lazy.high + TOLERANCE
        broken &= self.waiting
        if not broken.any():
            return False
        self._join(broken)
        return True

    def _join(self, rows: Flags) -> None:
        new = self.matrix.only_rows(rows)
        scale = self.row_scale[rows]
        block = RowBlock(new.row, new.column, new.value * scale[new.row], new.low * scale, new.high * scale)
        self.simplex.add_rows(block)
        self.joined = self.joined.with_rows(block)
        self.places = np.append(self.places, np.flatnonzero(rows))
        self.waiting &= ~rows

    def _priced(self, prices: Floats, lower: Floats, upper: Floats) -> _Pricing:
        """The Lagrangian bound at these prices, less an allowance for rounding."""
        joined = self.joined
        prices = np.append(prices, np.zeros(len(joined.low) - len(prices)))
        sides = np.where(prices > 0, joined.low, joined.high)
        is_unlimited = np.isinf(sides)
        prices[is_unlimited] = 0
        sides[is_unlimited] = 0

        charges = joined.value * prices[joined.row]
        reduced = self.cost - sums(joined.column, charges, len(self.cost))
        cheapest_x = np.where(reduced > 0, lower, upper)
        bound = (prices * sides).sum() + (reduced * cheapest_x).sum()

        counted = np.where(reduced > 0.01, lower, upper)
        size = abs(prices) @ abs(sides) + abs(self.cost) @ counted + abs(charges) @ counted[joined.column]
        return _Pricing(float(bound - _ROUNDING * size - 1e-9), reduced, prices)


def binary_digits(sizes: Floats | float) -> Ints:
    """Scaling by a power of two loses nothing in floats."""
    _, exponents = np.frexp(np.asarray(sizes))
    return np.asarray(exponents, dtype=np.int64)


def _affordable(prices: Floats, low: Floats, high: Floats, room: float) -> tuple[Floats, Floats]:
    """Each step from the cheap end of a range has its price, and there is only so much room."""
    steps = np.floor(room / np.maximum(abs(prices), 1e-12) + TOLERANCE)
    new_low = np.where(prices < -1e-12, np.maximum(low, high - steps), low)
    new_high = np.where(prices > 1e-12, np.minimum(high, low + steps), high)
    return new_low, new_high
