"""The measures of a plan as sums over the program's variables, and the order in which they count."""

from core.model.problem import SCORE_UNIT
from core.model.program import Program, Row, Sum, Terms, Uses, weighted

UNITS = {
    "score": SCORE_UNIT**2,
    "swap_penalty": SCORE_UNIT,
    "preference_change": SCORE_UNIT,
    "reassigned": 1,
    "new_preps": 1,
}
"""What 1 of each measure is in its sum."""


def priorities(program: Program, objective: str) -> list[tuple[str, Terms]]:
    """What to minimise, most important first. Adds the variables and rows that this needs, and `max_moves`."""
    gain, penalty, moves, preps = preference(program), swap_penalty(program), reassigned(program), new_preps(program)
    if (most := program.problem.max_moves) is not None:
        program.add([Row("max_moves", moves.terms, high=most - moves.constant)])
    last = [("new_preps", preps), *([("steadiness", terms)] if (terms := steadiness(program)) else [])]
    if objective == "balanced":
        loss = {variable: SCORE_UNIT * each for variable, each in penalty.items()}
        for variable, each in gain.items():
            loss[variable] = loss.get(variable, 0) - program.problem.preference_weight * each
        return [("score", loss), ("reassigned", moves.terms), *last]
    return [
        ("swap_penalty", penalty),
        ("reassigned", moves.terms),
        ("preference_change", {variable: -each for variable, each in gain.items()}),
        *last,
    ]


def preference(program: Program) -> Terms:
    """The paper's sum of W times P, but for a constant.

    Each job has exactly one taker, so it may be counted from its holder's preference. Flat preferences then vanish.
    """
    problem = program.problem
    usual = [SCORE_UNIT * len(job.sections) for job in problem.jobs]
    for section in problem.sections:
        for person, jobs in section.incumbents:
            for job in jobs:
                usual[job] = problem.teachers[person].options.get(job, usual[job])
    return {
        takes[job]: score - usual[job]
        for teacher, takes in zip(problem.teachers, program.takes, strict=True)
        for job, score in teacher.options.items()
        if score != usual[job]
    }


def swap_penalty(program: Program) -> Terms:
    """The paper's sum of alpha times T, but for a constant. T is the sections gained plus the sections lost."""
    total: Terms = {}
    for person, teacher in enumerate(program.problem.teachers):
        for course, after in program.by_course[person].items():
            penalty = teacher.penalty[course]
            if before := teacher.held.get(course):
                gained, lost = program.variable(max(sum(after.values()) - before, 0)), program.variable(before)
                program.add([Row("swap_penalty", after | {gained: -1, lost: 1}, before, before, person, course)])
                program.lost[person, course] = lost
                total[gained] = total[lost] = penalty
            else:
                for variable, sections in after.items():
                    total[variable] = total.get(variable, 0) + penalty * sections
    return total


def reassigned(program: Program) -> Sum:
    """Sections in which a published holder does not stay."""
    total: Terms = {}
    constant = 0
    for at, section in enumerate(program.problem.sections):
        stays = [program.holds(person, jobs) for person, jobs in section.incumbents]
        if len(stays) == 1:
            constant += 1
            for variable in stays[0]:
                total[variable] = total.get(variable, 0) - 1
        elif stays:
            moved = program.variable()
            program.add(Row("reassigned", terms | {moved: 1}, low=1, subject=at) for terms in stays)
            total[moved] = 1
    return Sum(total, constant)


def new_preps(program: Program) -> Terms:
    """Courses that a person takes and did not hold."""
    flags: Terms = {}
    for person, teacher in enumerate(program.problem.teachers):
        new = [after for course, after in program.by_course[person].items() if course not in teacher.held]
        used = program.variables(len(new))
        program.add([Uses("new_preps", after, flag, person) for after, flag in zip(new, used, strict=True)])
        flags |= dict.fromkeys(used, 1)
    return flags


def steadiness(program: Program) -> Terms:
    """Among plans that the measures cannot tell apart: co-teachers keep their shares, then familiar moves stay.

    `reassigned` counts a co-taught section once, however many of its seats change hands.
    """
    problem = program.problem
    seats = [each for section in problem.sections if len(section.incumbents) > 1 for each in section.incumbents]
    return weighted(
        *((-1 - len(problem.familiar), program.holds(person, jobs)) for person, jobs in seats),
        *((-1, program.holds(person, problem.sections[section].jobs)) for section, person in problem.familiar),
    )
