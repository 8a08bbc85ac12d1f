"""Extra rows on the room in someone's load, under `practical`. They rule out no lawful plan.

A new course or a new day is paid for by a flag. The relaxation lets a full-timer with room for one section take it
under a fifth of a flag, since five would fit their whole load. These rows give them only that part of their room.
"""

from collections import defaultdict

from core.model.problem import Problem
from core.model.program import LinearRow, Uses
from core.solver.tuned.arrays import ArrayProgram

_PRICED = ("new_course", "new_day")


def add_room_rows(program: ArrayProgram) -> None:
    """The room below someone's very most is tied to each flag; that below an overload, to all flags of one kind."""
    limits = {(row.rule, row.person): row for row in program.rows if row.rule in ("max_load", "overload")}
    by_kind: dict[tuple[str, int], list[Uses]] = defaultdict(list)
    for each in program.uses:
        if each.rule in _PRICED:
            by_kind[each.rule, each.person].append(each)

    own_jobs = _own_jobs(program.problem)
    for (_, person), flags in by_kind.items():
        own = set(program.holds(person, own_jobs[person]))
        for each in flags:
            if own and len(each.variables) > 1:
                _tie(program, limits["max_load", person], own, [each])
        if ("overload", person) in limits:
            _tie(program, limits["overload", person], own, flags)


def _tie(program: ArrayProgram, limit: LinearRow, own: set[int], flags: list[Uses]) -> None:
    """With none of the flags, they have at most their own jobs. With any, the limit holds as ever."""
    held = sum(limit.terms.get(variable, 0) for variable in own)
    room = int(limit.high) - held
    flagged = {variable for each in flags for variable in each.variables}
    if room < 0 or room >= sum(limit.terms.get(variable, 0) for variable in flagged - own):
        return
    terms = {}
    for variable, load in limit.terms.items():
        is_overload = load < 0
        if variable in own or variable in flagged or is_overload:
            terms[variable] = load
    for each in flags:
        terms[each.flag] = -room
    program.add([LinearRow("room", terms, high=held)])


def _own_jobs(problem: Problem) -> dict[int, list[int]]:
    """For each person: the jobs by which they keep their published sections."""
    found: dict[int, list[int]] = defaultdict(list)
    for section in problem.sections:
        for person, jobs in section.incumbents:
            found[person] += jobs
    return found
