"""Extra rows on which days someone with a `max_days` teaches. They rule out no lawful plan.

The plain rule lets the relaxation teach two thirds of a three-day section in two days. Choosing among whole sets of
days does not.
"""

from collections import defaultdict
from itertools import combinations

from core.model.program import Program, Row, Uses


def add_day_sets(program: Program) -> None:
    problem = program.problem
    for person, teacher in enumerate(problem.teachers):
        if "max_days" not in teacher.limits:
            continue
        by_days: dict[frozenset[int], list[int]] = defaultdict(list)
        for job, variable in program.takes[person].items():
            slots = (problem.slots[problem.sections[section].slot] for section in problem.jobs[job].sections)
            by_days[frozenset(day for slot in slots for day in slot.meets.days)].append(variable)
        weeks = list(combinations(sorted(frozenset().union(*by_days)), teacher.limits["max_days"]))
        if len(weeks) < 2:
            continue
        chosen = dict(zip(program.variables(len(weeks)), weeks, strict=True))
        program.add([Row("max_days", dict.fromkeys(chosen, 1), 1, 1)])
        for days, variables in by_days.items():
            fits = program.variable()
            roomy = {choice: 1 for choice, week in chosen.items() if days.issubset(week)}
            program.add([Row("max_days", roomy | {fits: -1}, 0, 0), Uses("max_days", variables, fits, person)])
