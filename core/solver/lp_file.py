"""The first priority's model in LP format. Runs in the solver's process.

CBC's own writer turns a maximum into a minimum and keeps five decimals, so another solver would report another score.
"""

from textwrap import wrap

import mip

from core.model.objective import ranked
from core.model.problem import Problem
from core.model.rules import lawful
from core.solver.plain import PlainModel

_SIGNS = {mip.EQUAL: "=", mip.LESS_OR_EQUAL: "<=", mip.GREATER_OR_EQUAL: ">="}
_ONE = "one"  # Not every reader takes a constant, or a sum with no terms. This variable is fixed at 1.


def model_text(report: object, problem: Problem, objective: str) -> str:
    """Its best value is that measure, as `solve` reports it."""
    program = lawful(problem)
    first = ranked(program, objective)[0]
    plain = PlainModel(program)
    model = plain.model

    measure = {plain.variables[at].name: each / first.unit for at, each in first.terms.items()}
    measure[_ONE] = first.constant / first.unit
    lines = ["Maximize" if first.unit < 0 else "Minimize"]
    lines += _wrapped(f"{first.name}: {_sum(measure)}")

    lines.append("Subject To")
    for row in model.constrs:
        expression = row.expr
        terms = {variable.name: each for variable, each in expression.expr.items()}
        lines += _wrapped(f"{row.name}: {_sum(terms)} {_SIGNS[expression.sense]} {_number(row.rhs)}")

    lines += ["Bounds", f" {_ONE} = 1"]
    lines += [f" {variable.name} <= {_number(variable.ub)}" for variable in model.vars]
    lines.append("Generals")
    lines += [f" {variable.name}" for variable in model.vars]
    return "\n".join([*lines, "End", ""])


def _sum(terms: dict[str, float]) -> str:
    parts = [f"{each:+.15g} {name}" for name, each in terms.items()]
    return " ".join(parts) or f"0 {_ONE}"


def _number(value: float) -> str:
    return f"{value:.15g}"


def _wrapped(line: str) -> list[str]:
    """Some readers take no more than 255 characters to a line."""
    return wrap(line, 120, initial_indent=" ", subsequent_indent="   ", break_long_words=False, break_on_hyphens=False)
