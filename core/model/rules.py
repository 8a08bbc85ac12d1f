"""The rules, one function each. Who may take a job at all (qualified, available, lock, forbid) is in `building`."""

from collections import defaultdict
from collections.abc import Iterator

from core.model.problem import Problem, Teacher
from core.model.program import Apart, Constraint, Program, Row, Terms, Uses, weighted


def lawful(problem: Problem) -> Program:
    """The program whose solutions are exactly the lawful plans."""
    program = Program(problem)
    program.add(rules(program))
    return program


def rules(program: Program) -> Iterator[Constraint]:
    for rule in (staffed, co_teaching, assign, not_all):
        yield from rule(program)
    for person, teacher in enumerate(program.problem.teachers):
        for personal_rule in (load, overlap, min_break, conflict, max_preps, max_days, one_swap_per_course):
            yield from personal_rule(program, person, teacher)


def staffed(program: Program) -> Iterator[Row]:
    """Each job goes to exactly one person."""
    takers: list[Terms] = [{} for _ in program.problem.jobs]
    for takes in program.takes:
        for job, variable in takes.items():
            takers[job][variable] = 1
    for job, terms in enumerate(takers):
        yield Row("staffed", terms, 1, 1, subject=job)


def co_teaching(program: Program) -> Iterator[Row]:
    """Nobody has two seats of one section."""
    for at, section in enumerate(program.problem.sections):
        for person in range(len(program.takes)) if len(section.jobs) > 1 else ():
            if len(terms := program.holds(person, section.jobs)) > 1:
                yield Row("co_teaching", terms, high=1, person=person, subject=at)


def assign(program: Program) -> Iterator[Row]:
    """Someone who must teach a section has one of its seats."""
    for at, section in enumerate(program.problem.sections):
        for person in section.assigned:
            yield Row("assign", program.holds(person, section.jobs), low=1, person=person, subject=at)


def not_all(program: Program) -> Iterator[Row]:
    """A plan that is ruled out, and any that contains it, differs in at least one place."""
    for pairs in program.problem.not_all:
        holds = (program.holds(person, program.problem.sections[section].jobs) for section, person in pairs)
        yield Row("not_all", weighted(*((1, terms) for terms in holds)), high=len(pairs) - 1)


def load(program: Program, person: int, teacher: Teacher) -> Iterator[Row]:
    """The load lies within the contract."""
    jobs = program.problem.jobs
    terms = {variable: each for job, variable in program.takes[person].items() if (each := jobs[job].load)}
    yield Row("min_load", terms, low=teacher.min_load, person=person)
    yield Row("max_load", terms, high=teacher.max_load, person=person)


def overlap(program: Program, person: int, teacher: Teacher) -> Iterator[Apart]:
    """No two sections at one time, unless they are linked."""
    yield Apart("overlap", program.clashes.closer_than(0), person)


def min_break(program: Program, person: int, teacher: Teacher) -> Iterator[Apart]:
    """No two sections closer than the person's break, unless they are linked."""
    if teacher.min_break:
        yield Apart("min_break", program.clashes.closer_than(teacher.min_break), person)


def conflict(program: Program, person: int, teacher: Teacher) -> Iterator[Constraint]:
    """Nobody holds a section inside a rule's first window and another inside its second, even if they are linked."""
    for rule, (first, second) in enumerate(teacher.conflicts):
        yield Apart("conflict", program.clashes.across(first, second), person, rule)
        for jobs, slots in program.linked_pairs:
            if slots[0] in first and slots[1] in second and len(terms := program.holds(person, jobs)) == len(jobs):
                yield Row("conflict", terms, high=len(jobs) - 1, person=person, subject=rule)


def _at_most(program: Program, rule: str, person: int, groups: list[Terms], most: int) -> Iterator[Constraint]:
    """The person takes from at most so many of the groups."""
    if len(groups) > most:
        used = program.variables(len(groups))
        for flag, group in zip(used, groups, strict=True):
            yield Uses(rule, group, flag, person)
        yield Row(rule, dict.fromkeys(used, 1), high=most, person=person)


def max_preps(program: Program, person: int, teacher: Teacher) -> Iterator[Constraint]:
    """At most so many different courses."""
    if teacher.max_preps is not None:
        yield from _at_most(program, "max_preps", person, list(program.by_course[person].values()), teacher.max_preps)


def max_days(program: Program, person: int, teacher: Teacher) -> Iterator[Constraint]:
    """At most so many teaching days a week."""
    if teacher.max_days is not None:
        problem = program.problem
        days: dict[int, Terms] = defaultdict(dict)
        for job, variable in program.takes[person].items():
            for section in problem.jobs[job].sections:
                for day in sorted(problem.slots[problem.sections[section].slot].meets.days):
                    days[day][variable] = 1
        yield from _at_most(program, "max_days", person, list(days.values()), teacher.max_days)


def one_swap_per_course(program: Program, person: int, teacher: Teacher) -> Iterator[Row]:
    """The paper's cap on T: nobody gains or loses more than one section of a course."""
    if program.problem.one_swap_per_course:
        for course in teacher.penalty:
            held = teacher.held.get(course, 0)
            terms = program.by_course[person].get(course, {})
            yield Row("one_swap_per_course", terms, held - 1, held + 1, person, course)
