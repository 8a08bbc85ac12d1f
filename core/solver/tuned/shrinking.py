"""Take out of a program the variables whose value is known, and the rows that can no longer fail."""

from dataclasses import dataclass, replace

import numpy as np

from core.solver.tuned.matrix import Flags, Floats, Ints, Matrix

_MOST_ROUNDS = 6


@dataclass(frozen=True)
class Remainder:
    """What is left of a program, and the way back to the whole."""

    matrix: Matrix
    columns: Ints  # Which of the whole's variables are left.
    known: Floats  # The value of each of the others.

    def whole(self, x: Floats) -> Floats:
        found = self.known.copy()
        found[self.columns] = x
        return found

    def whole_matrix(self, matrix: Matrix) -> Matrix:
        """A matrix over the variables that are left, numbered as in the whole again."""
        column = self.columns[matrix.column]
        return replace(matrix, column=column, lower=self.whole(matrix.lower), upper=self.whole(matrix.upper))


def without(matrix: Matrix, gone: Flags) -> Remainder:
    """These variables are at their lower bounds."""
    known = np.where(gone, matrix.lower, 0)
    used_up = matrix.times(known)
    kept = ~gone
    entries = np.flatnonzero(kept[matrix.column])
    new_place = np.cumsum(kept) - 1
    rest = Matrix(
        row=matrix.row[entries],
        column=new_place[matrix.column[entries]],
        value=matrix.value[entries],
        low=matrix.low - used_up,
        high=matrix.high - used_up,
        lower=matrix.lower[kept],
        upper=matrix.upper[kept],
    )
    return Remainder(rest.only_rows(rest.can_fail()), np.flatnonzero(kept), known)


def free_part(matrix: Matrix) -> Remainder:
    return without(matrix, matrix.lower == matrix.upper)


def shrunk(matrix: Matrix) -> Remainder:
    """As `free_part`, also without all that the rows then force. The program must have a solution."""
    rest = free_part(matrix)
    for _ in range(_MOST_ROUNDS):
        size = len(rest.columns)
        smaller = free_part(_tightened(rest.matrix))
        rest = Remainder(smaller.matrix, rest.columns[smaller.columns], rest.whole(smaller.known))
        if len(rest.columns) >= 0.9 * size:
            break
    return rest


def _tightened(matrix: Matrix) -> Matrix:
    """Bound propagation: a variable can move from either bound only as far as its rows leave room for."""
    least, most = matrix.reach()
    size = abs(matrix.value)
    room_above = np.floor((matrix.high - least)[matrix.row] / size)
    room_below = np.floor((most - matrix.low)[matrix.row] / size)
    is_rising = matrix.value > 0

    lower, upper = matrix.lower.copy(), matrix.upper.copy()
    np.minimum.at(upper, matrix.column, matrix.lower[matrix.column] + np.where(is_rising, room_above, room_below))
    np.maximum.at(lower, matrix.column, matrix.upper[matrix.column] - np.where(is_rising, room_below, room_above))
    return replace(matrix, lower=lower, upper=upper)
