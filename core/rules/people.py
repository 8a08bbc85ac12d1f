"""The rules about one person's teaching as a whole: how much of it, and which times go together.

To add one that binds everybody, write its constraint and its `StandingRule` here, and add it to `RULES_OF_PEOPLE`.
Its reasons and its chains follow from those.
"""

from collections.abc import Iterator

from core.model.program import Apart, Constraint, LinearRow, Program, Terms
from core.rules import remedies
from core.rules.rule import FormField, Rule, StandingRule

_LOAD_HINT = "In the term's unit: courses or credit hours."


def load_of(program: Program, person: int) -> Terms:
    """The paper's sum of H times X: the load of the jobs that the person takes."""
    jobs = program.problem.jobs
    return {variable: jobs[job].load for job, variable in program.takes[person].items() if jobs[job].load}


def min_load(program: Program) -> Iterator[LinearRow]:
    """Everyone's load is at least the paper's N-."""
    for person, teacher in enumerate(program.problem.teachers):
        yield LinearRow("min_load", load_of(program, person), low=teacher.min_load, person=person)


MIN_LOAD = Rule(
    name="min_load",
    constraint=min_load,
    topic="contracts",
    demand="must teach {what}",
    trouble="{name} must {still}teach {limit}",
    remedy=remedies.UNDERLOAD,
    field=FormField("Least load", _LOAD_HINT),
)


def max_load(program: Program) -> Iterator[LinearRow]:
    """Everyone's load is at most the paper's N+."""
    for person, teacher in enumerate(program.problem.teachers):
        yield LinearRow("max_load", load_of(program, person), high=teacher.max_load, person=person)


MAX_LOAD = Rule(
    name="max_load",
    constraint=max_load,
    topic="contracts",
    demand="can teach {what}",
    trouble="{name} is {then}over their maximum of {limit}",
    remedy=remedies.OVERLOAD,
    field=FormField("Most load", _LOAD_HINT),
)


def overlap(program: Program) -> Iterator[Apart]:
    """Nobody has two sections at one time, unless they are linked."""
    for person in range(len(program.problem.teachers)):
        yield Apart("overlap", program.clashes.closer_than(0), person)


OVERLAP = StandingRule(
    name="overlap",
    constraint=overlap,
    topic="clashes",
    demand="cannot be in two places at once",
    trouble="{name} cannot teach {others} and {section} at once",
    remedy=None,
)


def conflict(program: Program) -> Iterator[Constraint]:
    """Nobody has a section inside a conflict rule's first window and another inside its second, even linked ones."""
    for person, teacher in enumerate(program.problem.teachers):
        for at, (first, second) in enumerate(teacher.conflicts):
            yield Apart("conflict", program.clashes.across(first, second), person, at)
            for jobs, (one_slot, other_slot) in program.linked_pairs:  # `Apart` lets linked jobs through.
                if one_slot in first and other_slot in second:
                    both = program.holds(person, jobs)
                    if len(both) == len(jobs):
                        yield LinearRow("conflict", both, high=len(jobs) - 1, person=person, subject=at)


CONFLICT = Rule(
    name="conflict",
    constraint=conflict,
    topic="conflict rules",
    demand="may not mix {what}",
    trouble="A conflict rule keeps {name} from having both {others} and {section}",
    remedy=None,
    is_about_times=True,
)


def one_swap_per_course(program: Program) -> Iterator[LinearRow]:
    """The paper's cap on T: nobody gains or loses more than one section of a course."""
    if not program.problem.one_swap_per_course:
        return
    for person, teacher in enumerate(program.problem.teachers):
        for course in teacher.penalty:
            before = teacher.held.get(course, 0)
            after = program.by_course[person].get(course, {})
            yield LinearRow(
                "one_swap_per_course", after, low=before - 1, high=before + 1, person=person, subject=course
            )


ONE_SWAP_PER_COURSE = Rule(
    name="one_swap_per_course",
    constraint=one_swap_per_course,
    topic="the cap on swaps",
    demand="may gain or lose only one section of each course",
    trouble="{name} may gain or lose only one section of {course}",
    remedy=remedies.EASE_A_LIMIT,
    field=FormField("One swap a course", "yes: nobody gains or loses more than one section of a course."),
)

RULES_OF_PEOPLE = (MIN_LOAD, MAX_LOAD, OVERLAP, CONFLICT, ONE_SWAP_PER_COURSE)
