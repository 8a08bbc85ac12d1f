"""`who` under `practical` in one department of 100 people: `python -m benchmarks.takers`.

The department is as an import leaves it: people are approved only for what they teach now, and full-timers are held to
their present load. Half of the questions follow the holder's leaving. Some rows that were not proven are then solved,
to see how often a simple trade is the best there is.
"""

from collections.abc import Iterator
from dataclasses import replace
from random import Random
from statistics import median
from time import perf_counter

from benchmarks.terms import generate
from core.advice.rankings.answers import rank
from core.advice.rankings.questions import Question
from core.advice.rankings.ranking import Ranking
from core.advice.rankings.who import who_could_take
from core.scenario.changes import Change
from core.scenario.replay import replay, with_changes
from core.solver.solve import solve
from core.term.records import Qualification, Records

SECTIONS = 208  # The generator needs 100 people for them.
QUESTIONS = 10
ROWS_CHECKED = 4
TARGET_SECONDS = 1


def department() -> Records:
    model, _ = generate(SECTIONS, "credits")
    names = {course: _in_one_subject(course) for course in model.courses}
    sections = {id: replace(each, course=names[each.course]) for id, each in model.sections.items()}
    courses = {names[course]: replace(each, course=names[course]) for course, each in model.courses.items()}
    faculty = {name: replace(each, max_load=each.min_load or each.max_load) for name, each in model.faculty.items()}
    taught = {(each.instructors[0], each.course) for each in sections.values()}
    qualifications = tuple(Qualification(name, course) for name, course in sorted(taught))
    return Records(sections, faculty, courses, qualifications, settings=replace(model.settings, objective="practical"))


def _in_one_subject(course: str) -> str:
    """`D2 141` is `MTH 142`."""
    subject, number = course.split()
    return f"MTH {number[:2]}{subject[1:]}"


def questions(term: Records) -> Iterator[Question]:
    chosen = Random(0).sample(list(term.sections.values()), QUESTIONS)
    for place, section in enumerate(chosen):
        changes = []
        if place % 2:
            changes.append(Change("leave", instructor=section.instructors[0]))
        yield who_could_take(replay(term, changes), section.id)


def excess_costs(ranking: Ranking) -> list[float]:
    """For some rows that are only simple trades, how much more each costs than the best plan."""
    unproven = [answer for answer in ranking.answers if not answer.solved]
    excess = []
    for answer in Random(0).sample(unproven, min(ROWS_CHECKED, len(unproven))):
        best = solve(with_changes(ranking.question.situation, answer.changes)).plan
        assert best is not None and answer.plan is not None
        excess.append(answer.plan.cost - best.cost)
    return excess


def measure() -> None:
    term = department()
    seconds = []
    excess = []
    for question in questions(term):
        started = perf_counter()
        ranking = rank(question)
        seconds.append(perf_counter() - started)
        assert ranking.complete
        excess += excess_costs(ranking)

    print(f"who among {len(term.faculty)} people, {QUESTIONS} questions; the target is {TARGET_SECONDS} s")
    print(f"  the whole list     median {median(seconds):.2f} s, worst {max(seconds):.2f} s")
    best = sum(each == 0 for each in excess)
    print(f"  simple trades      {best} of {len(excess)} cost the least, and none over {max(excess):.2f} more")


if __name__ == "__main__":
    measure()
