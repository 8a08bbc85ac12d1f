"""How alike two courses are, judged by their numbers and titles."""

import re
from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Iterable, Mapping
from math import log, sqrt
from typing import NamedTuple

from core.text import fold

_NUMBERED = re.compile(r"(?P<subject>.*?)(?P<number>\d{1,9})\D*")
_NEAR = 0.25  # Of a level: 101 is near 125, and 1010 is near 1250.
_DIGITS_WITH_A_SERIES = 3
_STEM = 4  # Letters. "Statistics", "statistical" and a registrar's "STAT" are one word.
_MOST_COURSES_WITH_A_WORD = 30  # A word in more titles than this is too common to look courses up by.
_FILLERS = frozenset(["an", "and", "for", "in", "of", "on", "the", "to", "with", "ii", "iii", "iv", "intr"])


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
    words = re.findall(r"[^\W\d_]{2,}", title.casefold())
    return {word[:_STEM] for word in words} - _FILLERS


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

        self._size = len(listed)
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

    def same_series(self, course: str) -> dict[str, float]:
        """The subject's other courses with the same second digit, which many catalogues keep for a field."""
        series = self._series(course)
        if not series:
            return {}
        row = self._by_subject.get(subject_of(course), [])
        others = [each.course for each in row if each.course != course]
        return {other: 1.0 for other in others if self._series(other) == series}

    def _series(self, course: str) -> str:
        """Numbers of two digits have no room for one."""
        width = self._widths.get(subject_of(course), 0)
        if width < _DIGITS_WITH_A_SERIES or not _digits(course):
            return ""
        return _digits(course).zfill(width)[1]

    def similar_titles(self, course: str) -> dict[str, float]:
        """The other courses whose titles share a word with its own: the cosine of the two, by tf-idf."""
        words = self._words.get(course, set())
        others = set()
        for word in words:
            with_the_word = self._by_word.get(word, [])
            if len(with_the_word) <= _MOST_COURSES_WITH_A_WORD:
                others.update(with_the_word)
        others.discard(course)

        similar = {}
        own_weight = self._weight(words)
        for other in others:
            theirs = self._words[other]
            similar[other] = self._weight(words & theirs) / sqrt(own_weight * self._weight(theirs))
        return similar

    def _weight(self, words: set[str]) -> float:
        """The fewer titles have a word, the more it weighs."""
        total = 0.0
        for word in sorted(words):
            titles = len(self._by_word.get(word, ())) or 1
            total += log((self._size + 1) / titles) ** 2
        return total
