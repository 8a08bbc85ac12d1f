"""Extra rows on which days someone with a `max_days` teaches. They rule out no lawful plan.

The plain rule lets the relaxation teach two thirds of a three-day section in two days. Choosing among whole sets of
days does not.
"""

from collections import defaultdict
from itertools import combinations

from core.model.program import LinearRow, Program, Uses

RULE = "max_days"


def add_day_sets(program: Program) -> None:
    for person, teacher in enumerate(program.problem.teachers):
        if RULE in teacher.limits:
            _choose_a_week(program, person, teacher.limits[RULE])


def _choose_a_week(program: Program, person: int, most_days: int) -> None:
    by_days: dict[frozenset[int], list[int]] = defaultdict(list)
    for job, variable in program.takes[person].items():
        by_days[frozenset(program.days[job])].append(variable)
    all_days = sorted(frozenset().union(*by_days))
    weeks = list(combinations(all_days, most_days))
    if len(weeks) < 2:
        return

    choices = dict(zip(program.variables(len(weeks)), weeks, strict=True))
    program.add([LinearRow(RULE, dict.fromkeys(choices, 1), 1, 1)])
    for days, variables in by_days.items():
        fits = program.variable()
        roomy = {choice: 1 for choice, week in choices.items() if days.issubset(week)}
        program.add([LinearRow(RULE, roomy | {fits: -1}, 0, 0), Uses(RULE, variables, fits, person)])
