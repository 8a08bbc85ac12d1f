"""Extra rows on people who take a course that they did not hold. They rule out no lawful plan.

A new course is paid for once, by a flag that is at least each of its takes. So the relaxation takes an eighth of each
of eight sections, and pays an eighth of the price. These rows tie the flag to the number of sections instead.
"""

from collections import Counter, defaultdict
from collections.abc import Collection
from itertools import accumulate

from core.model.program import LinearRow, Terms
from core.solver.tuned.arrays import ArrayProgram

_RULE = "newcomer"


def add_newcomer_rows(program: ArrayProgram, flags: Collection[int]) -> None:
    """For those of the program's course flags."""
    vacancies = _vacancies(program)
    losses: dict[int, Terms] = defaultdict(dict)
    for (_, course), variable in program.lost.items():
        losses[course][variable] = -1

    for (person, course), flag in program.course_flags.items():
        if flag not in flags or (person, course) in program.lost:
            continue
        takes = program.by_course[person][course]
        most = most_jobs(program, person, takes)
        if most < len(takes):
            program.add([LinearRow(_RULE, dict.fromkeys(takes, 1) | {flag: -most}, high=0)])

        # A flow cover: beyond the course's vacancies, each section that they take is one that a holder has lost.
        if 0 < vacancies[course] < most:
            program.add([LinearRow(_RULE, takes | losses[course] | {flag: -vacancies[course]}, high=0)])


def count_newcomers(program: ArrayProgram, flags: Collection[int]) -> list[int]:
    """A variable for each course: how many people newly teach it. Many are equally good, so it is best to split on."""
    by_course: dict[int, Terms] = defaultdict(dict)
    for (_, course), flag in program.course_flags.items():
        if flag in flags:
            by_course[course][flag] = 1
    counts = []
    for terms in by_course.values():
        count = program.variable(len(terms))
        program.add([LinearRow(_RULE, terms | {count: -1}, 0, 0)])
        counts.append(count)
    return counts


def most_jobs(program: ArrayProgram, person: int, takes: Collection[int]) -> int:
    """How many of these takes fit within the person's load."""
    jobs = program.problem.jobs
    loads = sorted(jobs[job].load for job in program.job[list(takes)].tolist())
    most_load = program.problem.teachers[person].max_load
    return len([total for total in accumulate(loads) if total <= most_load])


def _vacancies(program: ArrayProgram) -> Counter[int]:
    """For each course: its seats, less those of the holders who could keep them."""
    problem = program.problem
    vacancies = Counter(problem.sections[at].course for job in problem.jobs for at in job.sections)
    for person, course in program.lost:
        vacancies[course] -= problem.teachers[person].held[course]
    return vacancies
