"""The rows for new preps. They are the last measure, and by then few people can still take a new course.

Each new course gets one more variable: the sections of it after the first. The relaxation likes to take two sections
by halves and pay for half a prep, and branching on this variable ends that at once.
"""

from dataclasses import replace

import numpy as np

from core.solver.matrix import Floats, Matrix, sums
from core.solver.outline import Outline, entries, with_uses


class NewPreps:
    def __init__(self, program: Outline) -> None:
        self.uses = [each for each in program.uses if each.rule == "new_preps"]
        self.repeats = np.array(program.variables(len(self.uses)), dtype=np.int64)
        for variable in (*self.repeats.tolist(), *(each.flag for each in self.uses)):
            program.upper[variable] = 0  # Until `prepare`.

    def prepare(self, matrix: Matrix, best: Floats) -> Matrix:
        group, takes, flags = entries(self.uses)
        taken, possible = (sums(group, each[takes], len(flags)) for each in (best, matrix.upper))
        upper = matrix.upper.copy()
        best[flags], best[self.repeats] = taken > 0, np.maximum(taken - 1, 0)
        upper[flags], upper[self.repeats] = possible > 0, np.maximum(possible - 1, 0)
        matrix = with_uses(replace(matrix, upper=upper), [self.uses[at] for at in np.flatnonzero(possible > 1)])
        every, zeros = np.arange(len(flags)), np.zeros(len(flags))
        return matrix.with_rows(  # The sections taken are the first and the repeats.
            np.concatenate([group, every, every]),
            np.concatenate([takes, flags, self.repeats]),
            np.concatenate([np.ones(len(takes)), zeros - 1, zeros - 1]),
            zeros,
            zeros,
        )
