"""The rules, one function each. Who may take a job at all (qualified, available, lock, forbid) is in `building`."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import permutations, product

from core.model.clashes import clashing
from core.model.problem import Problem, Teacher
from core.model.program import Program, Row, Terms, weighted


def lawful(problem: Problem) -> Program:
    """The program whose solutions are exactly the lawful plans."""
    program = Program(problem)
    program.takes = [{job: program.variable() for job in teacher.options} for teacher in problem.teachers]
    for rule in (staffed, co_teaching, assign, not_all):
        program.rows += rule(program)
    for person, teacher in enumerate(problem.teachers):
        for personal_rule in (load, overlap, min_break, conflict, max_preps, max_days, one_swap_per_course):
            program.rows += personal_rule(program, person, teacher)
    return program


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
    terms = {variable: jobs[job].load for job, variable in program.takes[person].items() if jobs[job].load}
    yield Row("min_load", terms, low=teacher.min_load, person=person)
    yield Row("max_load", terms, high=teacher.max_load, person=person)


def _by_slot(program: Program, person: int) -> dict[int, Terms]:
    """The jobs open to the person that have a section in each slot."""
    problem = program.problem
    slots: dict[int, Terms] = defaultdict(dict)
    for job, variable in program.takes[person].items():
        for section in problem.jobs[job].sections:
            slots[problem.sections[section].slot][variable] = 1
    return slots


def _exclusive(program: Program, person: int, minutes: int, within: frozenset[int] | None = None) -> list[Terms]:
    """Groups of jobs that are less than so many minutes apart."""
    slots = _by_slot(program, person)
    offered = frozenset(slots) if within is None else within.intersection(slots)
    groups = {group & offered for group in clashing(program.problem.slots, minutes)}
    kept = sorted(sorted(group) for group in groups if group and not any(group < other for other in groups))
    found = [{variable: 1 for slot in group for variable in slots[slot]} for group in kept]
    links: dict[str, set[int]] = defaultdict(set)
    for job, variable in program.takes[person].items():
        if link := program.problem.sections[program.problem.jobs[job].sections[0]].link:
            links[link].add(variable)
    for linked in (each for each in links.values() if len(each) > 1):
        found = [part for terms in found for part in _one_of(terms, linked)]
    return found


def _one_of(terms: Terms, linked: set[int]) -> list[Terms]:
    """The group once for each of its linked jobs, which may overlap each other."""
    rest = {variable: 1 for variable in terms if variable not in linked}
    return [rest | {variable: 1} for variable in terms if variable in linked] or [terms]


def overlap(program: Program, person: int, teacher: Teacher) -> Iterator[Row]:
    """No two sections at one time, unless they are linked."""
    yield from (
        Row("overlap", terms, high=1, person=person) for terms in _exclusive(program, person, 0) if len(terms) > 1
    )


def min_break(program: Program, person: int, teacher: Teacher) -> Iterator[Row]:
    """No two sections closer than the person's break, unless they are linked."""
    for terms in _exclusive(program, person, teacher.min_break) if teacher.min_break else ():
        if len(terms) > 1:
            yield Row("min_break", terms, high=1, person=person)


def conflict(program: Program, person: int, teacher: Teacher) -> Iterator[Row]:
    """Nobody holds a section inside a rule's first window and another inside its second."""
    problem = program.problem
    for rule, (first, second) in enumerate(teacher.conflicts):
        for early, late in product(_exclusive(program, person, 0, first), _exclusive(program, person, 0, second)):
            if len(terms := early | late) > 1:
                yield Row("conflict", terms, high=1, person=person, subject=rule)
        for job, variable in program.takes[person].items():
            slots = (problem.sections[section].slot for section in problem.jobs[job].sections)
            if any(one in first and other in second for one, other in permutations(slots, 2)):
                yield Row("conflict", {variable: 1}, high=0, person=person, subject=rule)


def _at_most(program: Program, rule: str, person: int, groups: list[Terms], most: int) -> Iterator[Row]:
    """The person takes from at most so many of the groups."""
    if len(groups) > most:
        used = [program.variable() for _ in groups]
        for flag, group in zip(used, groups, strict=True):
            for variable in group:
                yield Row(rule, {variable: 1, flag: -1}, high=0, person=person)
        yield Row(rule, dict.fromkeys(used, 1), high=most, person=person)


def max_preps(program: Program, person: int, teacher: Teacher) -> Iterator[Row]:
    """At most so many different courses."""
    if teacher.max_preps is not None:
        yield from _at_most(program, "max_preps", person, list(program.by_course(person).values()), teacher.max_preps)


def max_days(program: Program, person: int, teacher: Teacher) -> Iterator[Row]:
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
        courses = program.by_course(person)
        for course in teacher.penalty:
            held = teacher.held.get(course, 0)
            yield Row("one_swap_per_course", courses.get(course, {}), held - 1, held + 1, person, course)
