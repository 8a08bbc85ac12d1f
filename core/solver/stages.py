"""The priorities as a list of stages, each small enough in its numbers to be solved exactly in floats."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from math import gcd
from typing import NamedTuple

import numpy as np

from core.model.program import Terms
from core.solver.matrix import Floats, Matrix

Preparation = Callable[[Matrix, Floats], Matrix]
"""Adds what only this stage needs to the program, and brings the best solution so far into line with it."""

LARGEST_BITS = 24
_COARSE_BITS = 18


class Stage(NamedTuple):
    name: str
    cost: Terms
    unit: int = 0  # What a cost of 1 is in the caller's own numbers; 0 for a coarse stage.
    slack: int = 0  # Solutions that cost this much more than the best go on to the next stage too.
    prepare: Preparation | None = None


def vector(terms: Terms, size: int) -> Floats:
    found = np.zeros(size)
    found[np.fromiter(terms, np.int64, len(terms))] = np.fromiter(terms.values(), float, len(terms))
    return found


def exact_stages(name: str, cost: Terms, upper: list[int], prepare: Preparation | None = None) -> Iterator[Stage]:
    """Usually one stage. May add variables to `upper`.

    Weights such as 0.333333 times 0.666667 need more digits than the linear solver has. The leading digits are then
    minimised first, keeping every solution that the other digits could still make the best. What a solution loses on
    the leading digits is carried into the next stage, as in long subtraction.
    """
    distinct = set(cost.values())
    unit = gcd(*distinct) or 1
    if unit > 1:
        cost = {variable: each // unit for variable, each in cost.items()}
    bits = (max(map(abs, distinct), default=0) // unit).bit_length()
    reach = dict(enumerate(upper)) if bits > LARGEST_BITS else {}
    while bits > LARGEST_BITS:
        base = 1 << (bits - _COARSE_BITS)
        leading = {variable: (each + base // 2) // base for variable, each in cost.items()}
        cost = {variable: each - base * leading[variable] for variable, each in cost.items()}
        slack = sum(abs(each) * reach[variable] for variable, each in cost.items()) // base + 1
        yield Stage(name, leading, slack=slack, prepare=prepare)
        carry = len(upper)
        upper.append(0)
        cost[carry], reach[carry], bits = base, slack, base.bit_length()
        prepare = _carrying(leading, carry, slack)
    yield Stage(name, cost, unit, prepare=prepare)


def _carrying(leading: Terms, carry: int, most: int) -> Preparation:
    def prepare(matrix: Matrix, best: Floats) -> Matrix:
        terms, upper = vector(leading | {carry: -1}, len(best)), matrix.upper.copy()
        upper[carry] = most
        return replace(matrix, upper=upper).holding(terms, float(terms @ best))

    return prepare
