"""Solve one integer program. Only the solver's own process may import this."""

from collections.abc import Sequence
from math import inf
from typing import NamedTuple

from core.model.program import Row, Terms
from core.solver.descent import Descent
from core.solver.matrix import Matrix
from core.solver.stages import exact_stages


class Answer(NamedTuple):
    """Proven with no values means infeasible."""

    values: list[int] | None
    proven: bool


def minimise(upper: Sequence[int], rows: Sequence[Row], cost: Terms, deadline: float = inf) -> Answer:
    """Solve an integer program exactly, or as far as the `monotonic` deadline allows."""
    widened = list(upper)
    stages = list(exact_stages("cost", cost, widened))
    descent = Descent(Matrix.of(widened, rows), stages, deadline=deadline)
    proven = descent.run()
    return Answer(None if descent.best is None else descent.best[: len(upper)].astype(int).tolist(), proven)
