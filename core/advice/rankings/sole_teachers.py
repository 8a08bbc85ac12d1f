"""The courses that rest on one person."""

from typing import NamedTuple

from core.scenario.situation import Situation
from core.term.likelihood import likelihoods
from core.text import natural

_PLAUSIBLE = 0.1  # A likelihood. Teaching at the same level of the subject is not enough by itself.


class SoleTeacher(NamedTuple):
    course: str
    instructor: str
    stand_in: str | None  # The likeliest other person, if anyone has taught something like it.


def sole_teachers(situation: Situation) -> list[SoleTeacher]:
    """Each course that runs and that only one person is approved for."""
    people = set(situation.present)
    running = {section.course for section in situation.after.sections.values()}
    found = []
    for course in sorted(running, key=natural):
        approved = situation.abilities.teachers[course] & people
        if len(approved) == 1:
            (name,) = approved
            found.append(SoleTeacher(course, name, _stand_in(situation, course, people - approved)))
    return found


def _stand_in(situation: Situation, course: str, others: set[str]) -> str | None:
    likelihood = likelihoods(situation.whole).for_course(course)
    plausible = [
        name
        for name in sorted(others & likelihood.keys(), key=natural)
        if likelihood[name] >= _PLAUSIBLE and not situation.barred(name, course)
    ]
    return max(plausible, key=likelihood.__getitem__, default=None)
