"""An integer program as arrays, so that whole rows and columns are worked on at once.

Every number is whole. They are held as floats, which are exact at these sizes and have an infinity.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import chain
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from core.model.program import LinearRow, Terms

Ints = NDArray[np.int64]
Floats = NDArray[np.float64]
Flags = NDArray[np.bool_]


def sums(places: Ints, values: Floats, size: int) -> Floats:
    """The total of the values in each place."""
    return np.bincount(places, values, size).astype(float, copy=False)


def vector(terms: Terms, size: int) -> Floats:
    found = np.zeros(size)
    found[np.fromiter(terms, np.int64, len(terms))] = np.fromiter(terms.values(), float, len(terms))
    return found


class RowBlock(NamedTuple):
    """Rows numbered from 0. Entry k is `value[k]`, in `row[k]` and `column[k]`."""

    row: Ints
    column: Ints
    value: Floats
    low: Floats
    high: Floats

    @classmethod
    def of(cls, rows: Sequence[LinearRow]) -> "RowBlock":
        """Each row in its smallest whole numbers, which rounds its limits inwards. Terms of 0 are left out."""
        terms = [row.terms for row in rows]
        lengths = np.fromiter(map(len, terms), np.int64, len(terms))
        row = np.repeat(np.arange(len(rows)), lengths)
        column = np.fromiter(chain.from_iterable(terms), np.int64, len(row))
        value = np.fromiter(chain.from_iterable(map(dict.values, terms)), np.int64, len(row))

        divisor = np.zeros(len(rows), dtype=np.int64)
        np.gcd.at(divisor, row, value)
        divisor[divisor == 0] = 1
        low = np.ceil(np.array([each.low for each in rows]) / divisor)
        high = np.floor(np.array([each.high for each in rows]) / divisor)
        counts = value != 0
        return cls(row[counts], column[counts], (value / divisor[row])[counts], low, high)


@dataclass(frozen=True)
class Matrix:
    """low <= A x <= high and lower <= x <= upper, with the entries of A as in `RowBlock`."""

    row: Ints
    column: Ints
    value: Floats
    low: Floats
    high: Floats
    lower: Floats
    upper: Floats

    @classmethod
    def of(cls, upper: Sequence[int], rows: Sequence[LinearRow]) -> "Matrix":
        return cls(*RowBlock.of(rows), np.zeros(len(upper)), np.array(upper, dtype=float))

    def with_rows(self, block: RowBlock) -> "Matrix":
        return replace(
            self,
            row=np.append(self.row, block.row + len(self.low)),
            column=np.append(self.column, block.column),
            value=np.append(self.value, block.value),
            low=np.append(self.low, block.low),
            high=np.append(self.high, block.high),
        )

    def with_sum(self, terms: Floats, low: float, high: float) -> "Matrix":
        """With one more row, which has a coefficient for every variable."""
        columns = np.flatnonzero(terms)
        row = np.zeros_like(columns)
        return self.with_rows(RowBlock(row, columns, terms[columns], np.array([low]), np.array([high])))

    def only_rows(self, kept: Flags) -> "Matrix":
        entries = np.flatnonzero(kept[self.row])
        new_place = np.cumsum(kept) - 1
        return replace(
            self,
            row=new_place[self.row[entries]],
            column=self.column[entries],
            value=self.value[entries],
            low=self.low[kept],
            high=self.high[kept],
        )

    def times(self, x: Floats) -> Floats:
        return sums(self.row, self.value * x[self.column], len(self.low))

    def allows(self, x: Floats) -> bool:
        totals = self.times(x)
        keeps_rows = (self.low <= totals) & (totals <= self.high)
        keeps_bounds = (self.lower <= x) & (x <= self.upper)
        return bool(keeps_rows.all() and keeps_bounds.all())

    def reach(self) -> tuple[Floats, Floats]:
        """The least and the most that each row can add up to."""
        at_lower = self.value * self.lower[self.column]
        at_upper = self.value * self.upper[self.column]
        least = sums(self.row, np.minimum(at_lower, at_upper), len(self.low))
        most = sums(self.row, np.maximum(at_lower, at_upper), len(self.low))
        return least, most

    def can_fail(self) -> Flags:
        """The rows that some values within the bounds would break."""
        least, most = self.reach()
        return (least < self.low) | (most > self.high)

    def impossible_rows(self) -> Flags:
        """Those that cannot hold even on their own."""
        least, most = self.reach()
        return np.maximum(least, self.low) > np.minimum(most, self.high)

    def covering(self, other: "Matrix") -> "Matrix":
        """The same rows and variables, with limits wide enough for both."""
        return replace(
            self,
            low=np.minimum(self.low, other.low),
            high=np.maximum(self.high, other.high),
            lower=np.minimum(self.lower, other.lower),
            upper=np.maximum(self.upper, other.upper),
        )
