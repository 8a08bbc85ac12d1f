"""Which departments of a term have no plan. Reasons and fixes are sought in those alone."""

from dataclasses import dataclass

from core.advice.effort import Effort
from core.plan.breaches import breaches
from core.plan.plan import Result
from core.scenario.parts import Part, departments, narrowed
from core.scenario.situation import Situation

_ONE_DEPARTMENT = 40  # With no more people than this, a fix may ask anyone, whatever their subject.


@dataclass(frozen=True)
class Blocked:
    whole: Situation
    departments: list[Situation]  # Each that has no plan, or none that was found in time.
    together: Situation  # Those departments as one.
    effort: Effort
    others: list[Result | None]  # The solves of the rest of the term. None where there was no time.


def find_blocked(situation: Situation, effort: Effort, max_moves: int | None = None) -> Blocked:
    """For a situation that has no plan."""
    undivided = Blocked(situation, [situation], situation, effort, others=[])
    if max_moves is not None or len(situation.after.faculty) <= _ONE_DEPARTMENT:
        return undivided

    every = departments(situation)
    troubled = troubled_parts(situation, every)
    blocked = []
    others: list[Result | None] = []
    for part in troubled:
        result = None
        if len(troubled) > 1:
            result = effort.solve(narrowed(situation, part))
        if result and result.plan:
            others.append(result)
        else:
            blocked.append(part)
    if not blocked:
        return undivided

    idle = [part for part in every if not part.courses and part not in troubled]  # They might be approved for one.
    lawful = [part for part in every if part.courses and part not in troubled]
    if lawful:
        others.append(effort.solve(narrowed(situation, *lawful)))
    each = [narrowed(situation, blocked[0], *idle), *(narrowed(situation, part) for part in blocked[1:])]
    return Blocked(situation, each, narrowed(situation, *blocked, *idle), effort, others)


def troubled_parts(situation: Situation, parts: list[Part]) -> list[Part]:
    """Those in which the published schedule breaks a rule. Any other has a plan: to move nobody."""
    broken = breaches(situation, situation.after.schedule)
    people = {breach.instructor for breach in broken}
    courses = {situation.after.sections[id].course for breach in broken for id in breach.sections}
    return [part for part in parts if part.people & people or part.courses & courses]
