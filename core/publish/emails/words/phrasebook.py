"""Sections, courses and loads in a letter's words."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from functools import cache, partial

from core.plan.breaches import are_linked
from core.publish.emails.words.names import spoken
from core.publish.emails.words.times import dates_in_words, meets_in_words
from core.publish.news import NO_ROOM_YET
from core.scenario.words import load_words
from core.term.records import Records, Section
from core.text import amount, count, fold, listing

_NUMBERS = ("no", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine")
_MOST_COURSES = 3  # To name in one sentence.
_ONLINE_ROOM = re.compile(r"online|on-line|web|internet|remote|virtual", re.IGNORECASE)


class Phrasebook:
    def __init__(self, records: Records, hours: int) -> None:
        """`records` gives the titles, the usual dates and the unit of load. `hours` is 12 or 24."""
        self.records = records
        self.hours = hours
        self.load = cache(partial(load_words, records))  # Finding the unit takes a pass over the term.

    # Courses

    def title(self, course: str) -> str:
        return self.records.title(course) or _code(course)

    def courses(self, sections: Iterable[Section]) -> str:
        """For a subject line: `ART 1 (Drawing)`, or `ART 1 and ART 2`."""
        courses = list(dict.fromkeys(section.course for section in sections))
        if len(courses) == 1 and self.records.title(courses[0]):
            return f"{courses[0]} ({self.title(courses[0])})"
        return listing(map(_code, courses), most=_MOST_COURSES - 1)

    def some(self, sections: Sequence[Section]) -> str:
        """`a section of Drawing and two sections of Painting`."""
        titles = self._titles(sections)
        if len(titles) > _MOST_COURSES:
            return f"the {_number(len(sections))} sections below"
        phrases = []
        for title, how_many in titles.items():
            if how_many == 1:
                phrases.append(f"a section of {title}")
            else:
                phrases.append(f"{_number(how_many)} {self._noun(sections, title)} of {title}")
        return listing(phrases)

    def yours(self, sections: Sequence[Section], others: Sequence[Section]) -> str:
        """`your section of Drawing`, or `one of your sections of Drawing` if `others` has more of it."""
        titles = self._titles(sections)
        if len(titles) > _MOST_COURSES:
            return f"{_number(len(sections))} of your sections"
        more = self._titles(others)
        phrases = []
        for title, how_many in titles.items():
            if title in more:
                phrases.append(f"{_number(how_many)} of your sections of {title}")
            elif how_many == 1:
                phrases.append(f"your section of {title}")
            else:
                phrases.append(f"your {_number(how_many)} {self._noun(sections, title)} of {title}")
        return listing(phrases)

    def _titles(self, sections: Iterable[Section]) -> Counter[str]:
        return Counter(self.title(section.course) for section in sections)

    def _noun(self, sections: Sequence[Section], title: str) -> str:
        """For several sections with one title. A bare `two sections` would overstate what is a single class."""
        first, *rest = [section for section in sections if self.title(section.course) == title]
        if all(are_one_class(first, other) for other in rest):
            return "jointly taught sections"
        return "sections"

    # One section

    def name(self, section: Section) -> str:
        """`Drawing (ART1-B)`."""
        has_no_title = not self.records.title(section.course)
        if has_no_title and fold(section.course) in fold(section.id):
            return section.id
        return f"{self.title(section.course)} ({section.id})"

    def when(self, section: Section) -> str:
        """Its times and how it is taught, and its dates unless they are the term's."""
        times = meets_in_words(section.meets, self.hours)
        if is_online(section):
            parts = ["online", times]
        elif section.mode == "hybrid" and times:
            parts = [f"hybrid: partly online, and in person {times}"]
        elif section.mode == "hybrid":
            parts = ["hybrid: partly online, with meetings to be arranged"]
        else:
            parts = [times or "no set meeting time"]
        if self.records.dates(section):
            parts.append(dates_in_words(section.first_day, section.last_day))
        return ", ".join(part for part in parts if part)

    def details(self, section: Section, reader: str) -> str:
        """When, where and with whom."""
        parts = [self.when(section)]
        if section.room == NO_ROOM_YET:
            parts.append(section.room)
        elif section.room and not is_online(section):
            parts.append(f"in {listing(section.room.split('; '))}")
        if partners(section, reader):
            parts.append(partners(section, reader))
        return ", ".join(parts)

    # Loads

    def load_change(self, old: float, new: float) -> str:
        """`from 7 credits to 3`."""
        if not old:
            return f"from 0 to {self.load(new)}"
        return f"from {self.load(old)} to {amount(new)}"


def is_online(section: Section) -> bool:
    """A term with no `mode` column may say so in the room."""
    if section.mode:
        return section.mode == "online"
    return _ONLINE_ROOM.fullmatch(section.room) is not None


def are_one_class(one: Section, other: Section) -> bool:
    """As a cross-listing is. A lecture and its lab are linked too, but meet apart."""
    return are_linked(one, other) and bool(one.meets) and one.meets == other.meets and one.runs_with(other)


def partners(section: Section, reader: str) -> str:
    """`with Ann Oak`, or nothing."""
    others = [spoken(name) for name in section.instructors if name and name != reader]
    if not others:
        return ""
    return f"with {listing(others)}"


def students(section: Section) -> str:
    if not section.enrolled:
        return ""
    return f"{count(section.enrolled, 'student')} so far"


def agreeing(things: Sequence[object], one: str, several: str) -> str:
    """The word that agrees with them in number."""
    if len(things) == 1:
        return one
    return several


def capitalised(words: str) -> str:
    return words[:1].upper() + words[1:]


def _code(course: str) -> str:
    """A bare number does not read as a course."""
    if course[:1].isdigit():
        return f"course {course}"
    return course


def _number(how_many: int) -> str:
    if how_many < len(_NUMBERS):
        return _NUMBERS[how_many]
    return str(how_many)
