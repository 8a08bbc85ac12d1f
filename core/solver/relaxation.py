"""The program with fractions allowed. Most rows never matter, so the linear solver gets one only once it is broken.

The linear solver is not taken at its word. Any prices for the rows give a true bound, so each bound, and each claim
that there is no solution, is worked out again here from the prices and the program's own whole numbers.
"""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from core.solver.clp import INFEASIBLE, OPTIMAL, Simplex
from core.solver.matrix import Flags, Floats, Ints, Matrix, sums

TOLERANCE = 1e-6
_ROUNDING = 2e-14  # Of the size of the numbers in a sum: over a hundred times what one float operation loses.
_COST_BITS = 14  # Costs are scaled to this size, which suits the linear solver's tolerances.


class Unsure(Exception):
    """The linear solver's answer could not be confirmed."""


class Point(NamedTuple):
    """No solution within the limits that were given costs less than `bound`."""

    bound: float
    prices: Floats
    basis: bytes


class Relaxation:
    def __init__(self, matrix: Matrix, cost: Floats) -> None:
        self.matrix, self.cost = matrix, cost
        self.scale = 2.0 ** (_COST_BITS - np.frexp(abs(cost).max(initial=1))[1])
        self.simplex = Simplex(cost * self.scale)
        largest = np.ones(len(matrix.low))
        np.maximum.at(largest, matrix.row, abs(matrix.value))
        self.row_scale = 2.0 ** (1 - np.frexp(largest)[1])
        self.rows: Ints = np.zeros(0, dtype=np.int64)  # Those that the solver has, in its order,
        self.joined = matrix.only_rows(np.zeros(len(largest), dtype=bool))  # and as it has them.
        self.waiting: Flags = (matrix.low == -np.inf) & (matrix.high <= 1) & (largest == 1)
        self.lazy, self.lazy_rows = matrix.only_rows(self.waiting), np.flatnonzero(self.waiting)
        self._join(~self.waiting)

    def _join(self, rows: Flags) -> None:
        new, scale = self.matrix.only_rows(rows), self.row_scale[rows]
        scaled = new.row, new.column, new.value * scale[new.row], new.low * scale, new.high * scale
        self.simplex.add_rows(*scaled)
        self.joined = self.joined.with_rows(*scaled)
        self.rows = np.append(self.rows, np.flatnonzero(rows))
        self.waiting &= ~rows

    def solve(self, lower: Floats, upper: Floats, start: Point | None, enough: float) -> tuple[Point, Floats] | None:
        """A bound and a solution, or None if there is none. Once the bound passes `enough`, rows may stay broken."""
        if (lower > upper).any():
            return None
        if start:
            self.simplex.start_from(start.basis)
        while (status := self.simplex.solve(lower, upper)) == OPTIMAL:
            x, broken = self.simplex.values(), np.zeros_like(self.waiting)
            if self.cost @ x <= enough:
                broken[self.lazy_rows] = self.lazy.times(x) > self.lazy.high + TOLERANCE
            if not (broken & self.waiting).any():
                prices = self.simplex.prices() / self.scale
                return Point(self._priced(self.cost, prices, lower, upper)[0], prices, self.simplex.basis()), x
            self._join(broken & self.waiting)
        if status == INFEASIBLE and self._contradictory(lower, upper):
            return None
        raise Unsure

    def _contradictory(self, lower: Floats, upper: Floats) -> bool:
        """Whether some prices show that even a cost of nothing comes to more than nothing."""

        def shows(prices: Floats | None) -> bool:
            return prices is not None and self._priced(0 * self.cost, prices, lower, upper)[0] > 0

        return shows(self.simplex.ray()) or shows(self._least_breach(lower, upper))

    def _least_breach(self, lower: Floats, upper: Floats) -> Floats:
        """The prices of the rows when each may be broken either way, and only that costs anything."""
        joined, rows, ones = self.joined, np.arange(len(self.rows)), np.ones(2 * len(self.rows))
        simplex = Simplex(np.append(0 * lower, ones))
        column = np.append(joined.column, len(lower) + np.arange(len(ones)))
        value = np.concatenate([joined.value, ones[rows], -ones[rows]])
        simplex.add_rows(np.concatenate([joined.row, rows, rows]), column, value, joined.low, joined.high)
        simplex.solve(np.append(lower, 0 * ones), np.append(upper, 1e9 * ones))
        return simplex.prices()

    def _priced(self, cost: Floats, prices: Floats, lower: Floats, upper: Floats) -> tuple[float, Floats, Floats]:
        """A bound, and what each step away from it adds: for the variables, and for the rows that have joined."""
        joined = self.joined
        prices = np.append(prices, np.zeros(len(joined.low) - len(prices)))
        sides = np.where(prices > 0, joined.low, joined.high)
        unlimited = np.isinf(sides)
        prices[unlimited] = sides[unlimited] = 0
        charges = joined.value * prices[joined.row]
        reduced = cost - sums(joined.column, charges, len(cost))
        bound = (prices * sides).sum() + (reduced * np.where(reduced > 0, lower, upper)).sum()
        counted = np.where(reduced > 0.01, lower, upper)
        size = abs(prices) @ abs(sides) + abs(cost) @ counted + abs(charges) @ counted[joined.column]
        return float(bound - _ROUNDING * size - 1e-9), reduced, prices

    def within(self, point: Point, lower: Floats, upper: Floats, most: float) -> Matrix:
        """The program with the limits that every solution keeps if it costs no more than this."""
        bound, reduced, joined_prices = self._priced(self.cost, point.prices, lower, upper)
        room = max(most - bound, 0) + _ROUNDING * abs(most)
        prices = np.zeros(len(self.matrix.low))
        prices[self.rows] = joined_prices * self.row_scale[self.rows]
        low, high = _affordable(prices, self.matrix.low, self.matrix.high, room)
        lower, upper = _affordable(reduced, lower, upper, room)
        return replace(self.matrix, low=low, high=high, lower=lower, upper=upper)


def _affordable(prices: Floats, low: Floats, high: Floats, room: float) -> tuple[Floats, Floats]:
    """Each step from the cheap end of a range has its price, and there is only so much room."""
    steps = np.floor(room / np.maximum(abs(prices), 1e-12) + TOLERANCE)
    return (
        np.where(prices < -1e-12, np.maximum(low, high - steps), low),
        np.where(prices > 1e-12, np.minimum(high, low + steps), high),
    )
