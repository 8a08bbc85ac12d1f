"""What advice asks of the solver besides a plan. Runs in the solver's process; None means that time ran out."""

from collections.abc import Collection
from time import monotonic

from core.advice.bending import Bending, bent
from core.model.objective import reassigned
from core.model.problem import Problem
from core.model.rules import lawful
from core.solver.cbc import minimise


def contradictory(
    report: object, problem: Problem, needed: Collection[int], waived: Collection[tuple[str, int]], seconds: float
) -> bool | None:
    """Whether there is no plan even if only the needed jobs are staffed and each (rule, person) is waived."""
    deadline = monotonic() + seconds
    program = lawful(problem)
    rows = [
        row._replace(low=0) if row.rule == "staffed" and row.subject not in needed else row
        for row in program.rows
        if (row.rule, row.person) not in waived
    ]
    values, proven = minimise(program.upper, rows, {}, deadline)
    return False if values is not None else proven or None


def fewest_moves(report: object, problem: Problem, seconds: float) -> int | None:
    """The fewest sections that any plan reassigns; None too if there is no plan."""
    deadline = monotonic() + seconds
    program = lawful(problem)
    moves = reassigned(program)
    values, proven = minimise(program.upper, program.rows, moves.terms, deadline)
    if values is None or not proven:
        return None
    return moves.constant + sum(values[at] * each for at, each in moves.terms.items())


def bend(report: object, problem: Problem, bending: Bending, seconds: float) -> dict[int, int] | None:
    """Who takes each job when rules may be bent at a price. A job that nobody takes is left out."""
    deadline = monotonic() + seconds
    program, cost = bent(problem, bending)
    values, _ = minimise(program.upper, program.rows, cost, deadline)
    return None if values is None else program.takers(values)
