"""The measures of a plan as sums over the program's variables, and the order in which they count."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from core.model.prices import prices
from core.model.problem import NOBODY, SCORE_UNIT, Offering
from core.model.program import LinearRow, Program, Sum, Terms, weighted


class Priority(NamedTuple):
    """A sum to minimise. The measure of this name is (terms + constant) / unit."""

    name: str
    terms: Terms
    constant: int
    unit: int  # Negative for a measure that should be high.


def ranked(program: Program, objective: str) -> list[Priority]:
    """What to minimise, most important first. Adds the variables and rows that this needs, and `max_moves`."""
    problem = program.problem
    gain = preference(program)
    if objective == "practical":
        first = cost(program)
    else:
        first = Priority("swap_penalty", *swaps(program, [each.penalty for each in problem.teachers]), SCORE_UNIT)
    moves = Priority("reassigned", *reassigned(program), 1)
    preps = Priority("new_preps", new_preps(program), 0, 1)
    if problem.max_moves is not None:
        program.add([LinearRow("max_moves", moves.terms, high=problem.max_moves - moves.constant)])

    if objective == "balanced":
        order = [score(program, gain, first), moves, preps]
    else:
        loss = {variable: -each for variable, each in gain.terms.items()}
        order = [first, moves, Priority("preference_change", loss, -gain.constant, -SCORE_UNIT), preps]
    steady = steadiness(program)
    if steady:
        order.append(Priority("steadiness", steady, 0, 1))
    return order


def score(program: Program, gain: Sum, penalty: Priority) -> Priority:
    """The paper's objective: the weighted gain in preferences, less the swap penalty."""
    weight = program.problem.preference_weight
    terms = weighted((SCORE_UNIT, penalty.terms), (-weight, gain.terms))
    constant = SCORE_UNIT * penalty.constant - weight * gain.constant
    return Priority("score", terms, constant, -(SCORE_UNIT**2))


def cost(program: Program) -> Priority:
    """The swap penalty and the prices."""
    problem = program.problem
    penalty = swaps(program, [teacher.tariff.swap for teacher in problem.teachers if teacher.tariff])
    return Priority("cost", weighted((1, penalty.terms), (1, prices(program))), penalty.constant, problem.cost_unit)


def preference(program: Program) -> Sum:
    """The paper's sum of W times P.

    Each job is taken or left open exactly once, so it may be counted from its holder's preference, with that in the
    constant. Flat preferences then vanish from the terms.
    """
    problem = program.problem
    usual = [SCORE_UNIT * len(job.sections) for job in problem.jobs]
    for section in problem.sections:
        for person, jobs in section.incumbents:
            for job in jobs:
                usual[job] = problem.teachers[person].options.get(job, usual[job])

    terms = {}
    for teacher, takes in zip(problem.teachers, program.takes, strict=True):
        for job, liking in teacher.options.items():
            if liking != usual[job]:
                terms[takes[job]] = liking - usual[job]
    for job, variable in program.left_open.items():
        terms[variable] = -usual[job]
    return Sum(terms, sum(usual) - problem.published_preference)


def swaps(program: Program, penalties: Sequence[Mapping[int, int]]) -> Sum:
    """The paper's sum of alpha times T, for each person's alpha by course. T is the sections gained plus those lost."""
    terms: Terms = {}
    constant = 0
    for person, teacher in enumerate(program.problem.teachers):
        penalty = penalties[person]
        offered = program.by_course[person]
        for course, after in offered.items():
            if course in teacher.held:
                gained, lost = _gained_and_lost(program, person, course)
                terms[gained] = terms[lost] = penalty[course]
            else:
                for variable, sections in after.items():
                    terms[variable] = terms.get(variable, 0) + penalty[course] * sections
        for course, before in teacher.held.items():
            if course not in offered:  # They lose it whatever the plan.
                constant += penalty[course] * before
    return Sum(terms, constant)


def _gained_and_lost(program: Program, person: int, course: int) -> tuple[int, int]:
    before = program.problem.teachers[person].held[course]
    after = program.by_course[person][course]
    gained = program.variable(max(sum(after.values()) - before, 0), name=("gained", person, course))
    lost = program.variable(before, name=("lost", person, course))
    program.add([LinearRow("swap_penalty", after | {gained: -1, lost: 1}, before, before, person, course)])
    program.lost[person, course] = lost
    return gained, lost


def reassigned(program: Program) -> Sum:
    """Sections in which a published holder does not stay, unless the whole section is left open."""
    terms: Terms = {}
    constant = 0
    for at, section in enumerate(program.problem.sections):
        ways = _ways_to_stand_still(program, section)
        if len(ways) == 1:
            constant += 1
            for variable in ways[0]:
                terms[variable] = terms.get(variable, 0) - 1
        elif ways:
            moved = program.variable(name=("moved", at))
            program.add(LinearRow("reassigned", way | {moved: 1}, low=1, subject=at) for way in ways)
            terms[moved] = 1
    return Sum(terms, constant)


def _ways_to_stand_still(program: Program, section: Offering) -> list[Terms]:
    """The section has changed hands if any of these is 0: a holder does not stay, and some seat is not left open."""
    jobs = [job for job in section.jobs if job is not None]
    ways = []
    for incumbent in section.incumbents:
        stays = program.holds(incumbent.person, incumbent.jobs)
        if all(job in program.left_open for job in jobs):
            ways += [stays | program.holds(NOBODY, [job]) for job in jobs]
        else:
            ways.append(stays)
    return ways


def new_preps(program: Program) -> Terms:
    """Courses that a person takes and did not hold."""
    flags = {}
    for person, teacher in enumerate(program.problem.teachers):
        for course in program.by_course[person]:
            if course not in teacher.held:
                flags[program.teaches(person, course, "new_preps")] = 1
    return flags


def steadiness(program: Program) -> Terms:
    """Among plans that the measures cannot tell apart: co-teachers keep their shares, then familiar moves stay.

    `reassigned` counts a co-taught section once, however many of its seats change hands. Under `practical`, work is
    also taken from someone with several sections before it is taken from someone with one.
    """
    problem = program.problem
    shares = []
    wishes = []
    for section in problem.sections:
        for person, jobs in section.incumbents:
            teacher = problem.teachers[person]
            if len(section.incumbents) > 1:
                shares.append(program.holds(person, jobs))
            elif teacher.tariff and sum(teacher.held.values()) == 1:
                wishes.append(program.holds(person, jobs))
    for at, person in problem.familiar:
        wishes.append(program.holds(person, problem.sections[at].jobs))

    above_all_wishes = len(wishes) + 1
    parts = [(-above_all_wishes, kept) for kept in shares]
    parts += [(-1, kept) for kept in wishes]
    return weighted(*parts)
