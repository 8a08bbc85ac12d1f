"""From a problem to its best plan. Runs in the solver's process."""

from collections.abc import Callable
from itertools import count
from math import inf
from time import monotonic

import numpy as np

from core.model.objective import UNITS, priorities
from core.model.problem import Problem
from core.model.rules import rules
from core.solver.days import add_day_sets
from core.solver.descent import Descent, Halt
from core.solver.mixes import Mixes
from core.solver.outline import Outline
from core.solver.preps import NewPreps
from core.solver.progress import Progress
from core.solver.stages import exact_stages
from core.solver.tree import DERIVED, KEY, PLAIN, Hints

_SECONDS_BETWEEN_BOUNDS = 0.25
STAND_IN_STEP = 100  # Past the first dive. A balanced search that has no plan by then may go long without one.


def _prepared(program: Outline, objective: str, deadline: float) -> Descent:
    """The plain rules and priorities, then the tuning."""
    program.add(rules(program))
    measures = priorities(program, objective)
    add_day_sets(program)
    mixes, preps = Mixes(program), NewPreps(program)
    stages = [
        stage
        for name, cost in measures
        for stage in exact_stages(name, cost, program.upper, preps.prepare if name == "new_preps" else None)
    ]
    # Whether someone loses a course, or teaches on Friday, says more than which of several like sections they take.
    ranks = np.full(len(program.upper), KEY)
    ranks[: len(program.job)] = PLAIN
    ranks[mixes.choices], ranks[mixes.counts], ranks[mixes.totals] = DERIVED, KEY + 1, KEY + 2
    ranks[preps.repeats] = KEY + 3
    return Descent(program.matrix(), stages, Hints(ranks, mixes.completed), deadline)


def _stand_in(problem: Problem, deadline: float) -> Progress:
    """Any lawful plan, or the proof that there is none. Near the published schedule one is far quicker to find."""
    program = Outline(problem)
    descent = _prepared(program, "minimal", deadline)

    def until_found() -> None:
        if descent.best is not None:
            raise Halt

    finished = descent.run(until_found)
    return Progress(finished=finished) if descent.best is None else Progress(program.plan(descent.best))


def search(report: Callable[[Progress], None], problem: Problem, objective: str, seconds: float) -> Progress:
    """Reports each better plan at once, and a better bound now and then."""
    deadline = monotonic() + seconds
    program = Outline(problem)
    descent = _prepared(program, objective, deadline)
    stages, steps, stand_in = descent.stages, count(), Progress()

    def progress(finished: bool = False) -> Progress:
        if descent.best is None:
            return Progress(finished=True) if finished else stand_in
        proven = tuple(stage.name for stage in stages[: descent.settled] if stage.unit and stage.name in UNITS)
        within = None
        if descent.gap < inf and (stage := stages[descent.settled]).unit and stage.name in UNITS:
            within = stage.name, max(descent.gap, 0) * stage.unit / UNITS[stage.name]
        return Progress(program.plan(descent.best), proven, finished, within)

    told_best, told_state, told_at = None, (0, inf), monotonic()

    def on_step() -> None:
        nonlocal told_best, told_state, told_at, stand_in
        if next(steps) == STAND_IN_STEP and descent.best is None and objective == "balanced":
            report(stand_in := _stand_in(problem, deadline))
            if stand_in.finished:
                raise Halt
        state = descent.settled, descent.gap
        due = state != told_state and monotonic() > told_at + _SECONDS_BETWEEN_BOUNDS
        if descent.best is not told_best or (due and told_best is not None):
            report(progress())
            told_best, told_state, told_at = descent.best, state, monotonic()

    # Should time run out on steadiness alone, every measure is proven all the same.
    return progress(descent.run(on_step) or all(stage.name not in UNITS for stage in stages[descent.settled :]))
