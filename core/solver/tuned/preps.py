"""The rows for new preps. They are the last measure, and by then few people can still take a new course.

Each new course gets one more variable: the sections of it after the first. The relaxation likes to take two sections
by halves and pay for half a prep, and a split on this variable ends that at once.
"""

from dataclasses import replace

import numpy as np

from core.solver.tuned.arrays import ArrayProgram, FlagEntries
from core.solver.tuned.matrix import Floats, Matrix, RowBlock, sums

RULE = "new_preps"


class NewPreps:
    """Holds the flags at 0 until `prepare`."""

    def __init__(self, program: ArrayProgram) -> None:
        self.uses = [each for each in program.uses if each.rule == RULE]
        self.repeats = np.array(program.variables(len(self.uses)), dtype=np.int64)
        for each in self.uses:
            program.upper[each.flag] = 0
        for variable in self.repeats.tolist():
            program.upper[variable] = 0

    def prepare(self, matrix: Matrix, best: Floats | None) -> Matrix:
        entries = FlagEntries.of(self.uses)
        flags = entries.flags
        if best is not None:
            taken = sums(entries.place, best[entries.variables], len(flags))
            best[flags] = taken > 0
            best[self.repeats] = np.maximum(taken - 1, 0)

        possible = sums(entries.place, matrix.upper[entries.variables], len(flags))
        upper = matrix.upper.copy()
        upper[flags] = possible > 0
        upper[self.repeats] = np.maximum(possible - 1, 0)
        several = [self.uses[at] for at in np.flatnonzero(possible > 1)]
        matrix = replace(matrix, upper=upper)
        matrix = matrix.with_rows(FlagEntries.of(several).rows())
        return matrix.with_rows(self._first_and_repeats(entries))

    def _first_and_repeats(self, entries: FlagEntries) -> RowBlock:
        """For each flag: the sections taken are the first and the repeats."""
        rows = np.arange(len(entries.flags))
        ones = np.ones(len(rows))
        return RowBlock(
            row=np.concatenate([entries.place, rows, rows]),
            column=np.concatenate([entries.variables, entries.flags, self.repeats]),
            value=np.concatenate([np.ones(len(entries.variables)), -ones, -ones]),
            low=0 * ones,
            high=0 * ones,
        )
