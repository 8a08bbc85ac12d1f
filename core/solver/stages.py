"""The priorities as a list of stages, each small enough in its numbers to be solved exactly in floats."""

from collections.abc import Iterator
from math import gcd
from typing import NamedTuple

from core.model.objective import Priority
from core.model.program import Program, Terms

LARGEST_BITS = 24
COARSE_BITS = 18


class Stage(NamedTuple):
    """A sum to minimise. Later stages keep it at its least, but for what `carry` makes up."""

    name: str
    cost: Terms
    step: float = 0.0  # What a cost of 1 is in the measure's own units; 0 for a coarse stage.
    carry: int | None = None  # Of a coarse stage: the variable for how much is given up on it later.


def stages_of(program: Program, priority: Priority) -> Iterator[Stage]:
    """Usually one stage.

    Weights such as 0.333333 times 0.666667 need more digits than the solver has. The leading digits are then
    minimised first, keeping every solution that the other digits could still make the best. What a solution loses on
    the leading digits is carried into the next stage, as in long subtraction.
    """
    distinct = set(priority.terms.values())
    divisor = gcd(*distinct) or 1
    cost = priority.terms
    if divisor > 1:
        cost = {variable: each // divisor for variable, each in cost.items()}

    bits = (max(map(abs, distinct), default=0) // divisor).bit_length()
    while bits > LARGEST_BITS:
        base = 1 << (bits - COARSE_BITS)
        leading = {variable: (each + base // 2) // base for variable, each in cost.items()}
        cost = {variable: each - base * leading[variable] for variable, each in cost.items()}
        reach = sum(abs(each) * program.upper[variable] for variable, each in cost.items())
        carry = program.variable(reach // base + 1, name=("carry",))
        yield Stage(priority.name, leading, carry=carry)
        cost[carry] = base
        bits = base.bit_length()
    yield Stage(priority.name, cost, step=divisor / abs(priority.unit))
