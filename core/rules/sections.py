"""The rules about a section: that it is staffed, and who may have it.

The paper's X is `program.takes[person][job]`. A job is a seat of a section, or several linked seats.
"""

from collections.abc import Iterator

from core.model.program import LinearRow, Program, Terms
from core.rules import remedies
from core.rules.rule import Rule


def staffed(program: Program) -> Iterator[LinearRow]:
    """Each job goes to exactly one person. Under `practical` it may be left open instead, at a price."""
    takers: list[Terms] = [{} for _ in program.problem.jobs]
    for takes in program.takes:
        for job, variable in takes.items():
            takers[job][variable] = 1
    for job, variable in program.left_open.items():
        takers[job][variable] = 1
    for job, terms in enumerate(takers):
        yield LinearRow("staffed", terms, low=1, high=1, subject=job)


STAFFED = Rule(
    name="staffed",
    constraint=staffed,
    topic="staffing",
    demand="must be staffed",
    trouble="{section} needs an instructor",
    remedy=remedies.LEAVE_OPEN,
)


def co_teaching(program: Program) -> Iterator[LinearRow]:
    """Nobody has two seats of one section."""
    for at, section in enumerate(program.problem.sections):
        if len(section.jobs) < 2:
            continue
        for person in range(len(program.problem.teachers)):
            seats = program.holds(person, section.jobs)
            if len(seats) > 1:
                yield LinearRow("co_teaching", seats, high=1, person=person, subject=at)


CO_TEACHING = Rule(
    name="co_teaching",
    constraint=co_teaching,
    topic="co-teaching",
    demand="must have {what} instructors",
    trouble="{name} can have only one share of {section}",
    remedy=None,
)


def assign(program: Program) -> Iterator[LinearRow]:
    """Someone who must teach a section has one of its seats."""
    for at, section in enumerate(program.problem.sections):
        for person in section.assigned:
            yield LinearRow("assign", program.holds(person, section.jobs), low=1, person=person, subject=at)


ASSIGN = Rule(
    name="assign",
    constraint=assign,
    topic="who must teach what",
    demand="must teach {what}",
    trouble="{name} must teach {section}",
    remedy=remedies.UNPIN,
)

# The rest need no rows: a person has no variable for a job that they may not take.

FORBID = Rule(
    name="forbid",
    constraint=None,
    topic="who must not teach what",
    demand="must not teach {what}",
    trouble="{name} must not teach {section}",
    remedy=remedies.UNPIN,
)
LOCK = Rule(
    name="lock",
    constraint=None,
    topic="locks",
    demand="{be} locked to {what}",
    trouble="{section} is locked",
    remedy=remedies.UNLOCK,
)
LINK = Rule(
    name="link",
    constraint=None,
    topic="linked sections",
    demand="are linked, so they go to one person",
    trouble="{others} is linked to {section}",
    remedy=remedies.UNLINK,
)
AWAY = Rule(
    name="away",
    constraint=None,
    topic="who is away",
    demand="{be} not teaching this term",
    trouble="{name} is not teaching this term",
    remedy=None,
)
QUALIFIED = Rule(
    name="qualified",
    constraint=None,
    topic="who can teach what",
    demand="can teach {what}",
    trouble="{name} cannot teach {course}",
    remedy=remedies.QUALIFY,
)
AVAILABLE = Rule(
    name="available",
    constraint=None,
    topic="unavailable times",
    demand="{be} unavailable {what}",
    trouble="{name} is unavailable {time}",
    remedy=remedies.FREE_AN_HOUR,
    is_about_times=True,
)

RULES_OF_SECTIONS = (STAFFED, CO_TEACHING, ASSIGN, FORBID, LOCK, LINK, AWAY, QUALIFIED, AVAILABLE)
