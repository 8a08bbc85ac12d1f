"""An integer program as arrays, so that whole rows and columns are worked on at once."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import chain

import numpy as np
from numpy.typing import NDArray

from core.model.program import Row, Terms

Ints = NDArray[np.int64]
Floats = NDArray[np.float64]
Flags = NDArray[np.bool_]


@dataclass(frozen=True)
class Matrix:
    """low <= A x <= high and lower <= x <= upper. Entry k of A is `value[k]`, in `row[k]` and `column[k]`."""

    row: Ints
    column: Ints
    value: Floats
    low: Floats
    high: Floats
    lower: Floats
    upper: Floats

    @classmethod
    def of(cls, upper: Sequence[int], rows: Sequence[Row]) -> "Matrix":
        terms = [row.terms for row in rows]
        row = np.repeat(np.arange(len(rows)), np.array(list(map(len, terms)), dtype=np.int64))
        column = np.fromiter(chain.from_iterable(terms), np.int64, len(row))
        value = np.fromiter(chain.from_iterable(map(dict.values, terms)), np.int64, len(row))
        unit = np.zeros(len(rows), dtype=np.int64)
        np.gcd.at(unit, row, value)
        unit[unit == 0] = 1
        low = np.ceil(np.array([each.low for each in rows]) / unit)
        high = np.floor(np.array([each.high for each in rows]) / unit)
        return cls(row, column, value / unit[row], low, high, np.zeros(len(upper)), np.array(upper, dtype=float))

    def times(self, x: Floats) -> Floats:
        return np.bincount(self.row, self.value * x[self.column], len(self.low)).astype(float)

    def allows(self, x: Floats) -> bool:
        sums = self.times(x)
        return bool(((self.low <= sums) & (sums <= self.high)).all() and ((self.lower <= x) & (x <= self.upper)).all())

    def capped(self, cost: Floats, most: float) -> "Matrix":
        """With one more row: cost x <= most."""
        (columns,) = cost.nonzero()
        return replace(
            self,
            row=np.append(self.row, np.full(len(columns), len(self.low))),
            column=np.append(self.column, columns),
            value=np.append(self.value, cost[columns]),
            low=np.append(self.low, -np.inf),
            high=np.append(self.high, most),
        )

    def free_part(self) -> tuple["Matrix", Flags]:
        """Without the variables whose value is known and the rows that can no longer fail; and what is kept."""
        free = self.lower < self.upper
        known = self.times(np.where(free, 0, self.lower))
        ends = self.value * self.lower[self.column], self.value * self.upper[self.column]
        least = np.bincount(self.row, np.minimum(*ends), len(self.low))
        most = np.bincount(self.row, np.maximum(*ends), len(self.low))
        live = (least < self.low) | (most > self.high)
        kept = live[self.row] & free[self.column]
        row, column = (np.cumsum(live) - 1)[self.row[kept]], (np.cumsum(free) - 1)[self.column[kept]]
        low, high = (self.low - known)[live], (self.high - known)[live]
        return Matrix(row, column, self.value[kept], low, high, self.lower[free], self.upper[free]), free


def vector(terms: Terms, size: int) -> Floats:
    """The terms in their smallest whole numbers."""
    from math import gcd

    unit = gcd(*terms.values()) or 1
    found = np.zeros(size)
    found[list(terms)] = [each // unit for each in terms.values()]
    return found
