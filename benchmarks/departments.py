"""Unrelated departments must not slow each other.

One generated department is timed against a term of eleven copies of it, which share no person and no course. It is
as an import leaves it: people can teach only what they teach now, and full-timers are held to their present load.
"""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from time import perf_counter
from typing import get_args

from benchmarks.terms import generate
from core.advice.diagnosis import diagnose
from core.advice.rankings.answers import rank
from core.advice.rankings.questions import who_is_a_risk
from core.scenario.changes import Change
from core.scenario.replay import replay
from core.solver.solve import solve
from core.term.records import Objective, Qualification, Records

SUBJECTS = ("ART", "BIO", "CHEM", "ECON", "FREN", "GEOG", "HIST", "LAW", "MUS", "PHIL", "STAT")
SECTIONS = 60
LEAVERS = 3
LEAVER_TARGET = 3
RISK_TARGET = 15


def term_of(subjects: tuple[str, ...], objective: Objective) -> Records:
    """The same department under each subject."""
    model, _ = generate(SECTIONS, "credits")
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


def seconds(work: Callable[[], None]) -> float:
    started = perf_counter()
    work()
    return perf_counter() - started


def measure() -> None:
    print(f"One department of {SECTIONS} sections against {len(SUBJECTS)} unrelated ones, in seconds")
    print(f"{'':22}{'one':>7}{'all':>8}{'ratio':>8}{'target':>8}")
    for label, work, target in ((f"{LEAVERS} leavers", leavers, LEAVER_TARGET), ("risk", risk, RISK_TARGET)):
        for objective in get_args(Objective):
            one = partial(work, term_of(SUBJECTS[:1], objective))
            # The one is timed on both sides of the many, so that a busy machine slows both alike.
            before = seconds(one)
            among_many = seconds(partial(work, term_of(SUBJECTS, objective)))
            alone = (before + seconds(one)) / 2
            print(f"{label:11}{objective:11}{alone:7.2f}{among_many:8.2f}{among_many / alone:8.1f}{target:8}")
