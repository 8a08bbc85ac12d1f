"""The program of lawful plans: the constraint of every rule in `core/rules`, and the plans that are ruled out."""

from collections.abc import Iterator

from core.model.problem import Problem
from core.model.program import Constraint, LinearRow, Program, Terms
from core.rules.catalogue import RULES


def lawful(problem: Problem) -> Program:
    """The program whose solutions are exactly the lawful plans."""
    program = Program(problem)
    program.add(rules(program))
    return program


def rules(program: Program) -> Iterator[Constraint]:
    for rule in RULES.values():
        if rule.constraint:
            yield from rule.constraint(program)
    yield from not_all(program)


def not_all(program: Program) -> Iterator[LinearRow]:
    """A plan that is ruled out, and any that contains it, differs in at least one place."""
    for pairs in program.problem.not_all:
        held: Terms = {}
        for section, person in pairs:
            for variable in program.holds(person, program.problem.sections[section].jobs):
                held[variable] = held.get(variable, 0) + 1
        yield LinearRow("not_all", held, high=len(pairs) - 1)
