"""How alike two courses are, judged by their numbers and titles."""

import re
from bisect import bisect_left, bisect_right
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping
from typing import NamedTuple

from core.text import fold

_NUMBERED = re.compile(r"(?P<subject>.*?)(?P<number>\d{1,9})\D*")
_NEAR = 0.25  # Of a level: 101 is near 125, and 1010 is near 1250.
_STEM = 5  # Letters. "Statistics" and "statistical" are one word.
_MOST_COURSES_WITH_A_WORD = 30  # A word in more titles than this tells them apart no better than "the".
_FILLERS = frozenset(
    "a an and for in of on the to with i ii iii iv intro introduction introductory advanced topics special seminar".split()  # noqa: E501, SIM905
)


class Level(NamedTuple):
    """The courses of a subject that start with one digit, such as MTH 1xx."""

    subject: str
    digit: int


class _Numbered(NamedTuple):
    place: float  # The number in levels: 1.61 for MTH 161, and also for MTH 1610.
    course: str


def subject_of(course: str) -> str:
    """`mth` for `MTH 161A`. A course with no number has no subject."""
    found = _NUMBERED.fullmatch(course)
    if found is None:
        return ""
    return fold(found["subject"])


def _digits(course: str) -> str:
    found = _NUMBERED.fullmatch(course)
    if found is None:
        return ""
    return found["number"]


def _words(title: str) -> set[str]:
    return {word[:_STEM] for word in re.findall(r"[^\W\d_]+", title.casefold()) if word not in _FILLERS}


class Catalog:
    """Finds the listed courses that are like a given one, which need not be listed itself."""

    def __init__(self, courses: Iterable[str], titles: Mapping[str, str]) -> None:
        listed = sorted(courses)
        numbered = [course for course in listed if _digits(course)]
        self._widths: dict[str, int] = defaultdict(int)
        for course in numbered:
            subject = subject_of(course)
            self._widths[subject] = max(self._widths[subject], len(_digits(course)))

        self._by_subject: dict[str, list[_Numbered]] = defaultdict(list)
        for course in numbered:
            self._by_subject[subject_of(course)].append(_Numbered(self._place(course), course))
        for row in self._by_subject.values():
            row.sort()

        self._words = {course: _words(title) for course, title in titles.items()}
        self._by_word: dict[str, list[str]] = defaultdict(list)
        for course in listed:
            for word in self._words.get(course, ()):
                self._by_word[word].append(course)

    def _place(self, course: str) -> float:
        digits = _digits(course)
        width = self._widths.get(subject_of(course), len(digits))
        return int(digits) / 10.0 ** (width - 1)

    def level(self, course: str) -> Level | None:
        if not _digits(course):
            return None
        return Level(subject_of(course), int(self._place(course)))

    def near_numbers(self, course: str) -> dict[str, float]:
        """The subject's other courses with a near number: nearly 1 for the next in a sequence, falling to 0."""
        if not _digits(course):
            return {}
        place = self._place(course)
        row = self._by_subject.get(subject_of(course), [])
        first = bisect_right(row, place - _NEAR, key=lambda each: each.place)
        last = bisect_left(row, place + _NEAR, key=lambda each: each.place)
        return {
            other.course: (1 - abs(other.place - place) / _NEAR) ** 2
            for other in row[first:last]
            if other.course != course
        }

    def similar_titles(self, course: str) -> dict[str, float]:
        """The other courses whose titles share a word with its own, and what part of their words they share."""
        words = self._words.get(course, set())
        shared: Counter[str] = Counter()
        for word in words:
            others = self._by_word.get(word, [])
            if len(others) <= _MOST_COURSES_WITH_A_WORD:
                shared.update(others)
        del shared[course]
        return {other: count / len(words | self._words[other]) for other, count in shared.items()}
