"""How likely each person is to take each course, from 0 to 1, and why. `docs/who.md` gives the method."""

import weakref
from collections import defaultdict
from collections.abc import Mapping
from math import sqrt
from typing import NamedTuple

from core.term.catalog import Catalog, Level
from core.term.experience import experience_of
from core.term.records import Records
from core.text import natural

# For someone who has taught the course. These add up to 1.
TAUGHT_IT = 0.7
LATELY = 0.1  # All of it for this term, and half as much for each term further back.
OFTEN = 0.2  # The part of the known terms in which they taught it.

# For someone who has not.
SIMILAR_TITLE = 0.35
SHARED_COURSES = 0.25  # They teach the other courses that its teachers do.
NEAR_NUMBER = 0.12
SAME_SERIES = 0.06
SAME_LEVEL = 0.03
SAME_SUBJECT = 0.03  # They teach classes in it, and do not only supervise.
MOST_WITHOUT_TEACHING_IT = 0.69


class _Evidence(NamedTuple):
    strength: float  # From 0 to 1.
    course: str  # The person's own course that shows it best.


class _Signal(NamedTuple):
    weight: float
    evidence: dict[str, _Evidence]  # For each person who has any.
    words: str  # To follow the name of the person's own course.


class Likelihoods:
    """Each course is worked out when it is first asked for."""

    def __init__(self, records: Records) -> None:
        self._experience = experience_of(records)
        titles = {course: row.title for course, row in records.courses.items()}
        classes = self._experience.teachers.keys() - self._experience.supervision
        self._catalog = Catalog(classes, titles)
        self._by_level: dict[Level, set[str]] = defaultdict(set)
        self._by_subject: dict[str, set[str]] = defaultdict(set)
        for course in classes:
            level = self._catalog.level(course)
            if level is not None:
                self._by_level[level].update(self._experience.teachers[course])
                self._by_subject[level.subject].update(self._experience.teachers[course])
        self._by_course: dict[str, dict[str, float]] = {}
        self._signals_by_course: dict[str, list[_Signal]] = {}

    def of(self, name: str, course: str) -> float:
        """Any name and any course may be asked about: 0 if nothing connects them."""
        return self.for_course(course).get(name, 0.0)

    def for_course(self, course: str) -> Mapping[str, float]:
        """Everyone whose likelihood is above 0, in hundredths."""
        if course not in self._by_course:
            self._by_course[course] = self._work_out(course)
        return self._by_course[course]

    def reason(self, name: str, course: str) -> str:
        """The strongest signal, as a phrase that follows the person's name: `taught it in Fall 2024`."""
        teachers = self._experience.teachers.get(course, {})
        if name in teachers:
            return self._taught_it_in_words(teachers[name])
        phrases = {}
        for signal in self._signals(course):
            found = signal.evidence.get(name)
            if found and signal.weight * found.strength >= SAME_LEVEL:
                phrase = f"{self._teaches(name, found.course)}, {signal.words}"
                phrases[phrase] = signal.weight * found.strength
        if phrases:
            return max(phrases, key=phrases.__getitem__)
        level = self._catalog.level(course)
        if level is not None and name in self._by_level.get(level, ()):
            return "has taught at this level"
        return "has taught nothing like it"

    def _work_out(self, course: str) -> dict[str, float]:
        likelihood: dict[str, float] = defaultdict(float)
        level = self._catalog.level(course)
        if level is not None:
            for name in self._by_subject.get(level.subject, ()):
                likelihood[name] += SAME_SUBJECT
            for name in self._by_level.get(level, ()):
                likelihood[name] += SAME_LEVEL
        for signal in self._signals(course):
            for name, found in signal.evidence.items():
                total = likelihood[name] + signal.weight * found.strength
                likelihood[name] = min(total, MOST_WITHOUT_TEACHING_IT)
        for name, terms_ago in self._experience.teachers.get(course, {}).items():
            likelihood[name] = self._taught_it(terms_ago)
        return {name: round(value, 2) for name, value in likelihood.items()}

    def _taught_it(self, terms_ago: set[int]) -> float:
        lately = 0.5 ** min(terms_ago)
        often = len(terms_ago) / (len(self._experience.terms) + 1)
        return TAUGHT_IT + LATELY * lately + OFTEN * often

    def _signals(self, course: str) -> list[_Signal]:
        if course not in self._signals_by_course:
            titles = self._best_of_each(self._catalog.similar_titles(course))
            numbers = self._best_of_each(self._catalog.near_numbers(course))
            series = self._best_of_each(self._catalog.same_series(course))
            self._signals_by_course[course] = [
                _Signal(SIMILAR_TITLE, titles, "a similar title"),
                _Signal(SHARED_COURSES, self._shared_courses(course), "often paired with it"),
                _Signal(NEAR_NUMBER, numbers, "a near number"),
                _Signal(SAME_SERIES, series, "in the same series"),
            ]
        return self._signals_by_course[course]

    def _best_of_each(self, alike: Mapping[str, float]) -> dict[str, _Evidence]:
        """For each person who has taught any of these courses, the most alike of them."""
        best: dict[str, _Evidence] = {}
        for other in sorted(alike, key=lambda each: (alike[each], natural(each))):
            evidence = _Evidence(alike[other], other)
            best.update(dict.fromkeys(self._experience.teachers[other], evidence))
        return best

    def _shared_courses(self, course: str) -> dict[str, _Evidence]:
        """Each teacher of the course has one vote, which is split among all the courses that they have taught.

        A course that many people teach says less about any one of them, and the first votes say the most.
        """
        votes: dict[str, float] = defaultdict(float)
        for teacher in sorted(self._experience.teachers.get(course, ())):
            classes = self._experience.classes.get(teacher, set())
            for other in classes - {course}:
                votes[other] += 1 / len(classes)
        totals: dict[str, float] = defaultdict(float)
        for other in sorted(votes):
            teachers = self._experience.teachers[other]
            votes[other] /= sqrt(len(teachers))
            for name in teachers:
                totals[name] += votes[other]
        best = self._best_of_each(votes)
        return {name: _Evidence(sqrt(min(total, 1.0)), best[name].course) for name, total in totals.items()}

    def _teaches(self, name: str, course: str) -> str:
        if 0 in self._experience.teachers[course][name]:
            return f"teaches {course}"
        return f"taught {course}"

    def _taught_it_in_words(self, terms_ago: set[int]) -> str:
        latest = min(terms_ago)
        if latest == 0:
            return "teaches it now"
        term = self._experience.terms[latest - 1]
        if not term:
            return "taught it before"
        if len(terms_ago) == 1:
            return f"taught it in {term}"
        return f"taught it in {term} and before"


_KNOWN: dict[int, Likelihoods] = {}


def likelihoods(records: Records) -> Likelihoods:
    """Kept for as long as these records are. Give the published records, which what-ifs leave as they are."""
    key = id(records)
    if key not in _KNOWN:
        _KNOWN[key] = Likelihoods(records)
        weakref.finalize(records, _KNOWN.pop, key, None)
    return _KNOWN[key]
