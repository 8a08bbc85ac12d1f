"""Under `practical`, leave out the options that no good plan can afford.

No price is below 0, so a plan costs at least what any one of its options does. An option that costs more by itself than
some lawful plan is therefore in no best plan, and in none that ties with the best.
"""

from dataclasses import replace

from core.model.problem import Problem, Tariff, Teacher


def under_ceiling(problem: Problem, cost: float) -> Problem:
    """The problem without the options that cost more than this, which is what a lawful plan of it costs."""
    ceiling = round(cost * problem.cost_unit)
    teachers = []
    for teacher in problem.teachers:
        options = {}
        for job, liking in teacher.options.items():
            if teacher.tariff is None or _least_cost(problem, teacher, teacher.tariff, job) <= ceiling:
                options[job] = liking
        teachers.append(teacher._replace(options=options))
    return replace(problem, teachers=tuple(teachers))


def _least_cost(problem: Problem, teacher: Teacher, tariff: Tariff, job: int) -> int:
    """What the person is charged for the job, whatever else they teach."""
    cost = tariff.take[job]
    courses = set()
    for at in problem.jobs[job].sections:
        course = problem.sections[at].course
        if course not in teacher.held:
            cost += tariff.swap[course]
        if course not in courses:
            cost += tariff.course.get(course, 0)
        courses.add(course)
    return cost
