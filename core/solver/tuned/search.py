"""From a problem to its best plan. Runs in the solver's process."""

from collections.abc import Callable
from math import inf
from time import monotonic

import numpy as np

from core.model.objective import ranked
from core.model.problem import Problem
from core.model.rules import rules
from core.solver import plain
from core.solver.progress import Progress, progress_of
from core.solver.stages import Stage, stages_of
from core.solver.tuned import blank, clp, preps
from core.solver.tuned.arrays import ArrayProgram
from core.solver.tuned.cases import COUNT
from core.solver.tuned.days import add_day_sets
from core.solver.tuned.matrix import Floats, Matrix, vector
from core.solver.tuned.mixes import Mixes
from core.solver.tuned.newcomers import add_newcomer_rows, count_newcomers
from core.solver.tuned.priorities import Priorities, Tuning
from core.solver.tuned.room import add_room_rows
from core.solver.tuned.settling import Settling
from core.solver.tuned.shrinking import Remainder

SECONDS_BETWEEN_BOUNDS = 0.25


def search(report: Callable[[Progress], None], problem: Problem, objective: str, seconds: float) -> Progress:
    """Reports each better plan at once, and a better bound now and then."""
    if clp.library() is None:
        return plain.search(report, problem, objective, seconds)
    deadline = monotonic() + seconds
    program = ArrayProgram(problem)
    program.add(rules(program))
    stages = [stage for priority in ranked(program, objective) for stage in stages_of(program, priority)]
    tuning = _PlanTuning(program)
    matrix = program.matrix(waiting=preps.RULE)
    stages = [_unless_constant(stage, program) for stage in stages]
    priorities = Priorities(matrix, stages, tuning, deadline)

    reporter = _Reporter(program, priorities, report)
    priorities.watch = reporter.watch
    is_finished = priorities.run()
    if priorities.best is None:
        return Progress(finished=is_finished)
    return reporter.progress(priorities.best)


class _PlanTuning(Tuning):
    """Adds the tightening rows to the program."""

    def __init__(self, program: ArrayProgram) -> None:
        add_day_sets(program)
        priced_flags = {each.flag for each in program.uses if each.rule != preps.RULE}
        add_newcomer_rows(program, priced_flags)
        add_room_rows(program)
        newcomers = count_newcomers(program, priced_flags)
        mixes = Mixes(program)
        mixes.add_for_everyone()
        self.new_preps = preps.NewPreps(program)
        self.blank = None
        if blank.is_blank(program.problem):
            self.blank = blank.BlankTerm(program)
        super().__init__(mixes.hints())
        self.hints.ranks[self.new_preps.repeats] = COUNT + 3
        self.hints.ranks[newcomers] = COUNT + 3

    def is_deferred(self, stage: Stage) -> bool:
        return stage.name == preps.RULE and bool(self.new_preps.uses)

    def prepare(self, stage: Stage, matrix: Matrix, best: Floats | None) -> Matrix:
        if self.is_deferred(stage):
            matrix = self.new_preps.prepare(matrix, best)
        if self.blank and self.blank.is_counted(stage.cost):
            matrix = self.blank.prepare(matrix, stage.cost)
        return matrix

    def estimate(self, stage: Stage, settling: Settling, rest: Remainder) -> bool:
        if self.blank and self.blank.is_counted(stage.cost):
            self.blank.estimate(settling, rest)
            return True
        return False


def _unless_constant(stage: Stage, program: ArrayProgram) -> Stage:
    """Each job is taken once. So if it costs the same whoever takes it, as in a blank term, no plan is cheaper."""
    takes = len(program.job)
    if stage.carry is not None or program.left_open or max(stage.cost, default=0) >= takes:
        return stage
    cost = vector(stage.cost, takes)
    of_job = np.zeros(len(program.problem.jobs))
    of_job[program.job] = cost
    if (of_job[program.job] == cost).all():
        return stage._replace(cost={})
    return stage


class _Reporter:
    def __init__(self, program: ArrayProgram, priorities: Priorities, report: Callable[[Progress], None]) -> None:
        self.program = program
        self.priorities = priorities
        self.report = report
        self.told_best: Floats | None = None
        self.told_bound = (0, inf)
        self.told_at = monotonic()

    def progress(self, best: Floats) -> Progress:
        priorities = self.priorities
        return progress_of(self.program.takers_in(best), priorities.stages, priorities.settled, priorities.gap)

    def watch(self) -> None:
        best = self.priorities.best
        if best is None:
            return
        bound = (self.priorities.settled, self.priorities.gap)
        is_due = bound != self.told_bound and monotonic() > self.told_at + SECONDS_BETWEEN_BOUNDS
        if best is not self.told_best or is_due:
            self.report(self.progress(best)._replace(finished=False))
            self.told_best = best
            self.told_bound = bound
            self.told_at = monotonic()
