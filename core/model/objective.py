"""The measures of a plan as sums over the program's variables, and the order in which they count."""

from core.model.problem import SCORE_UNIT
from core.model.program import Program, Row, Sum, Terms, weighted


def priorities(program: Program, objective: str) -> list[tuple[str, Terms]]:
    """What to minimise, most important first. Adds the variables and rows that this needs, and `max_moves`."""
    gain, penalty, moves, preps = preference(program), swap_penalty(program), reassigned(program), new_preps(program)
    if (most := program.problem.max_moves) is not None:
        program.rows.append(Row("max_moves", moves.terms, high=most - moves.constant))
    if objective == "balanced":
        loss = weighted((SCORE_UNIT, penalty), (-program.problem.preference_weight, gain))
        return [("score", loss), ("reassigned", moves.terms), ("new_preps", preps)]
    return [
        ("swap_penalty", penalty),
        ("reassigned", moves.terms),
        ("preference_change", weighted((-1, gain))),
        ("new_preps", preps),
    ]


def preference(program: Program) -> Terms:
    """The paper's sum of W times P, but for a constant."""
    return {
        variable: teacher.options[job]
        for teacher, takes in zip(program.problem.teachers, program.takes, strict=True)
        for job, variable in takes.items()
    }


def swap_penalty(program: Program) -> Terms:
    """The paper's sum of alpha times T, but for a constant: |after - before| = after - before + 2 * sections lost."""
    parts = []
    for person, teacher in enumerate(program.problem.teachers):
        for course, after in program.by_course(person).items():
            parts.append((teacher.penalty[course], after))
            if before := teacher.held.get(course):
                lost = program.variable(before)
                program.rows.append(Row("swap_penalty", after | {lost: 1}, low=before, person=person, subject=course))
                parts.append((2 * teacher.penalty[course], {lost: 1}))
    return weighted(*parts)


def reassigned(program: Program) -> Sum:
    """Sections in which a published holder does not stay."""
    parts, constant = [], 0
    for at, section in enumerate(program.problem.sections):
        stays = [program.holds(person, jobs) for person, jobs in section.incumbents]
        if len(stays) == 1:
            parts.append((-1, stays[0]))
            constant += 1
        elif stays:
            moved = program.variable()
            program.rows += [Row("reassigned", terms | {moved: 1}, low=1, subject=at) for terms in stays]
            parts.append((1, {moved: 1}))
    return Sum(weighted(*parts), constant)


def new_preps(program: Program) -> Terms:
    """Courses that a person takes and did not hold."""
    flags = {}
    for person, teacher in enumerate(program.problem.teachers):
        for course, after in program.by_course(person).items():
            if course not in teacher.held:
                flag = program.variable()
                program.rows += [Row("new_preps", {each: 1, flag: -1}, high=0, person=person) for each in after]
                flags[flag] = 1
    return flags
