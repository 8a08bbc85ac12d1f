"""A smaller program that counts alike variables together. No solution of the whole costs less than its best."""

from dataclasses import dataclass
from math import inf

import numpy as np

from core.solver.tuned.matrix import Floats, Ints, Matrix, sums


@dataclass(frozen=True)
class Merged:
    matrix: Matrix
    cost: Floats
    group: Ints  # For each variable of the whole: the count that it is part of.


def merged(matrix: Matrix, cost: Floats, labels: Ints) -> Merged:
    """Variables with the same label become one: their sum.

    A row that treats the members of each group alike stays as it is. Any other keeps only its upper limit, with each
    group at its members' lowest coefficient. No variable is below 0, so that can only be easier to keep.
    """
    _, group, sizes = np.unique(labels, return_inverse=True, return_counts=True)
    groups = len(sizes)
    cells, cell, members = np.unique(
        matrix.row * groups + group[matrix.column], return_inverse=True, return_counts=True
    )
    row, column = np.divmod(cells, groups)

    lowest = _least(cell, matrix.value, len(cells))
    highest = -_least(cell, -matrix.value, len(cells))
    lacks_a_member = members < sizes[column]
    is_uneven = lacks_a_member | (lowest != highest)
    lowest[lacks_a_member] = np.minimum(lowest[lacks_a_member], 0)

    low = matrix.low.copy()
    low[row[is_uneven]] = -inf
    kept = lowest != 0
    lower, upper = sums(group, matrix.lower, groups), sums(group, matrix.upper, groups)
    counts = Matrix(row[kept], column[kept], lowest[kept], low, matrix.high, lower, upper)
    return Merged(counts.only_rows(counts.can_fail()), _least(group, cost, groups), group)


def _least(places: Ints, values: Floats, size: int) -> Floats:
    found = np.full(size, inf)
    np.minimum.at(found, places, values)
    return found
