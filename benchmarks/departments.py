"""Unrelated departments must not slow each other.

One generated department is timed against a term of eleven copies of it, which share no person and no course. It is
as an import leaves it: people can teach only what they teach now, and full-timers are held to their present load.
"""

from collections.abc import Callable
from dataclasses import replace
from itertools import product
from time import perf_counter
from typing import NamedTuple, get_args

from benchmarks.terms import generate
from core.advice.diagnosis import diagnose
from core.advice.rankings.answers import rank
from core.advice.rankings.questions import who_is_a_risk
from core.scenario.changes import Change
from core.scenario.replay import replay
from core.solver.solve import solve
from core.term.records import Objective, Qualification, Records

SUBJECTS = ("ART", "BIO", "CHEM", "ECON", "FREN", "GEOG", "HIST", "LAW", "MUS", "PHIL", "STAT")
LEAVERS = 3


class Workload(NamedTuple):
    name: str
    work: Callable[[Records], None]
    sections: int  # In one department.
    target: int  # The most that the whole term may take, as a multiple of one department.


def term_of(subjects: tuple[str, ...], size: int, objective: Objective) -> Records:
    """The same department under each subject."""
    model, _ = generate(size, "credits")
    sections, faculty, courses = {}, {}, {}
    taught = set()
    for subject in subjects:
        for person in model.faculty.values():
            name = f"{subject} {person.name}"
            faculty[name] = replace(person, name=name, max_load=person.min_load or person.max_load)
        for section in model.sections.values():
            id = section.id.replace("D0", subject)
            course = section.course.replace("D0", subject)
            name = f"{subject} {section.instructors[0]}"
            sections[id] = replace(section, id=id, course=course, instructors=(name,))
            courses[course] = replace(model.courses[section.course], course=course)
            taught.add((name, course))
    qualifications = tuple(Qualification(name, course) for name, course in sorted(taught))
    return Records(sections, faculty, courses, qualifications, settings=replace(model.settings, objective=objective))


def leavers(term: Records) -> None:
    """Each of a few full-timers leaves: the plan, or else the reasons and fixes."""
    full_time = [name for name, person in term.faculty.items() if person.min_load]
    for name in full_time[:LEAVERS]:
        situation = replay(term, [Change("leave", instructor=name)])
        result = solve(situation)
        if result.status == "infeasible":
            assert diagnose(situation).fixes
        else:
            assert result.status == "optimal"


def risk(term: Records) -> None:
    ranking = rank(who_is_a_risk(replay(term)))
    assert len(ranking.answers) == len(term.faculty)


WORKLOADS = (
    Workload(f"{LEAVERS} leavers", leavers, sections=90, target=3),
    Workload("risk", risk, sections=36, target=15),  # It solves for everybody, so a small department must do.
)


def seconds(workload: Workload, subjects: tuple[str, ...], objective: Objective) -> float:
    term = term_of(subjects, workload.sections, objective)
    started = perf_counter()
    workload.work(term)
    return perf_counter() - started


def measure() -> None:
    print(f"One department against {len(SUBJECTS)} unrelated ones, in seconds")
    print(f"{'':22}{'sections':>8}{'one':>7}{'all':>8}{'ratio':>8}{'target':>8}")
    for workload, objective in product(WORKLOADS, get_args(Objective)):
        # The one is timed on both sides of the many, so that a busy machine slows both alike.
        before = seconds(workload, SUBJECTS[:1], objective)
        among_many = seconds(workload, SUBJECTS, objective)
        alone = (before + seconds(workload, SUBJECTS[:1], objective)) / 2
        label = f"{workload.name:11}{objective:11}{workload.sections:8}"
        print(f"{label}{alone:7.2f}{among_many:8.2f}{among_many / alone:8.1f}{workload.target:8}")
