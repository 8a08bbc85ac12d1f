"""An integer program as arrays, so that whole rows and columns are worked on at once.

Every number is whole. They are held as floats, which are exact at these sizes and have an infinity.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import chain

import numpy as np
from numpy.typing import NDArray

from core.model.program import Row

Ints = NDArray[np.int64]
Floats = NDArray[np.float64]
Flags = NDArray[np.bool_]

_ROUNDS = 6


def sums(places: Ints, values: Floats, size: int) -> Floats:
    """The total of the values in each place."""
    return np.bincount(places, values, size).astype(float, copy=False)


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
        """Each row in its smallest whole numbers, which rounds its limits inwards."""
        terms = [row.terms for row in rows]
        row = np.repeat(np.arange(len(rows)), np.fromiter(map(len, terms), np.int64, len(terms)))
        column = np.fromiter(chain.from_iterable(terms), np.int64, len(row))
        value = np.fromiter(chain.from_iterable(map(dict.values, terms)), np.int64, len(row))
        unit = np.zeros(len(rows), dtype=np.int64)
        np.gcd.at(unit, row, value)
        unit[unit == 0] = 1
        low = np.ceil(np.array([each.low for each in rows]) / unit)
        high = np.floor(np.array([each.high for each in rows]) / unit)
        return cls(row, column, value / unit[row], low, high, np.zeros(len(upper)), np.array(upper, dtype=float))

    def with_rows(self, row: Ints, column: Ints, value: Floats, low: Floats, high: Floats) -> "Matrix":
        """With further rows, numbered from 0."""
        old = self.row, self.column, self.value, self.low, self.high
        new = row + len(self.low), column, value, low, high
        row, column, value, low, high = (np.concatenate(pair) for pair in zip(old, new, strict=True))
        return Matrix(row, column, value, low, high, self.lower, self.upper)

    def holding(self, terms: Floats, value: float) -> "Matrix":
        """With one more row: these terms add up to the value."""
        columns, side = np.flatnonzero(terms), np.array([value])
        return self.with_rows(np.zeros_like(columns), columns, terms[columns], side, side)

    def times(self, x: Floats) -> Floats:
        return sums(self.row, self.value * x[self.column], len(self.low))

    def allows(self, x: Floats) -> bool:
        totals = self.times(x)
        return bool(
            ((self.low <= totals) & (totals <= self.high)).all() and (x == x.clip(self.lower, self.upper)).all()
        )

    def reach(self) -> tuple[Floats, Floats]:
        """The least and the most that each row can add up to."""
        ends = self.value * self.lower[self.column], self.value * self.upper[self.column]
        return sums(self.row, np.minimum(*ends), len(self.low)), sums(self.row, np.maximum(*ends), len(self.low))

    def plainly_impossible(self) -> bool:
        """Whether some row cannot hold even on its own."""
        least, most = self.reach()
        return bool((np.maximum(least, self.low) > np.minimum(most, self.high)).any())

    def only_rows(self, rows: Flags) -> "Matrix":
        entries = np.flatnonzero(rows[self.row])
        row, column, value = (np.cumsum(rows) - 1)[self.row[entries]], self.column[entries], self.value[entries]
        return Matrix(row, column, value, self.low[rows], self.high[rows], self.lower, self.upper)

    def free_part(self) -> tuple["Matrix", Ints]:
        """Without the variables whose value is known and the rows that can no longer fail; and which variables stay."""
        free = self.lower != self.upper
        known = self.times(np.where(free, 0, self.lower))
        entries = np.flatnonzero(free[self.column])
        row, column, value = self.row[entries], (np.cumsum(free) - 1)[self.column[entries]], self.value[entries]
        part = Matrix(row, column, value, self.low - known, self.high - known, self.lower[free], self.upper[free])
        least, most = part.reach()
        return part.only_rows((least < part.low) | (most > part.high)), np.flatnonzero(free)

    def tightened(self) -> "Matrix":
        """With each variable kept to what its rows leave room for. The program must have a solution."""
        least, most = self.reach()
        size, rising = abs(self.value), self.value > 0
        above, below = (self.high - least)[self.row] / size, (most - self.low)[self.row] / size
        lower, upper = self.lower.copy(), self.upper.copy()
        np.minimum.at(upper, self.column, self.lower[self.column] + np.floor(np.where(rising, above, below)))
        np.maximum.at(lower, self.column, self.upper[self.column] - np.floor(np.where(rising, below, above)))
        return replace(self, lower=lower, upper=upper)

    def shrunk(self) -> tuple["Matrix", Ints]:
        """What is left once all that is forced has been taken out, and which variables those are."""
        matrix, columns = self.free_part()
        for _ in range(_ROUNDS):
            before = len(columns)
            matrix, kept = matrix.tightened().free_part()
            columns = columns[kept]
            if len(columns) >= 0.9 * before:
                break
        return matrix, columns

    def covering(self, other: "Matrix") -> "Matrix":
        """The same rows and variables, with limits wide enough for both."""
        low, high = np.minimum(self.low, other.low), np.maximum(self.high, other.high)
        lower, upper = np.minimum(self.lower, other.lower), np.maximum(self.upper, other.upper)
        return replace(self, low=low, high=high, lower=lower, upper=upper)
