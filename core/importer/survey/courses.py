"""The courses that a survey's headers and cells name: by code, by number alone, or by title."""

import re
from collections import defaultdict
from dataclasses import dataclass, field

from core.importer.codes import loosely, tidy
from core.term.records import Records

_CODE = re.compile(r"(?<![\w:.])(?:(?P<subject>[^\W\d_][A-Za-z&]{0,15})[ _.*-]{0,2})?(?P<number>\d+[A-Za-z]{0,2})\b")
_NOT_A_CODE = re.compile(
    r"(?i)\d\d?:\d\d|\b(fall|autumn|winter|spring|summer)\W*\d+|\d+ ?(credits?|cr|units?|hours?|sections?)\b"
    r"|\b\d\d?(st|nd|rd|th)\b"
)
_SHORTEST_BARE_NUMBER = 3  # Among other words, a shorter number is more likely a count.
_MOST_COMMAS_IN_A_TITLE = 2
_LONGEST = 8000


@dataclass
class CoursesNamed:
    courses: list[str] = field(default_factory=list)  # In the order of the text.
    unknown: list[str] = field(default_factory=list)  # Codes that are not this term's.
    rest: list[str] = field(default_factory=list)  # The parts of the text that name no course.


def _words(text: str) -> str:
    return " ".join(re.findall(r"\w+", text.casefold().replace("&", " and ")))


class CourseFinder:
    def __init__(self, records: Records) -> None:
        self._by_code: dict[str, str] = {}
        self._by_number: dict[str, list[str]] = defaultdict(list)
        self._by_title: dict[str, list[str]] = defaultdict(list)
        self._subjects: set[str] = set()
        for course in records.course_names:
            self._by_code[loosely(course)] = course
            for title in {_words(course), _words(records.title(course))} - {""}:
                self._by_title[title].append(course)
            code = _CODE.search(course)
            if code:
                self._by_number[loosely(code["number"])].append(course)
                self._subjects.add((code["subject"] or "").casefold())

    def in_list(self, text: str) -> CoursesNamed:
        """The courses in a cell such as `GEO 101 - Rocks, 205; Field Methods`."""
        found = CoursesNamed()
        pieces = [tidy(piece) for piece in re.split(r"[,;\n|]", text[:_LONGEST]) if piece.strip()]
        subject = ""
        while pieces:
            titled, length = self._titled(pieces)
            if titled:
                found.courses += titled
            else:
                subject = self._add_codes(pieces[0], subject, found)
            pieces = pieces[length:]
        found.courses = list(dict.fromkeys(found.courses))
        return found

    def _titled(self, pieces: list[str]) -> tuple[list[str], int]:
        """The courses whose title the first few pieces spell, and how many pieces to pass over."""
        for length in range(_MOST_COMMAS_IN_A_TITLE + 1, 0, -1):
            title = _words(" ".join(pieces[:length]))
            if title in self._by_title:
                return self._by_title[title], length
        return [], 1

    def _add_codes(self, piece: str, subject: str, found: CoursesNamed) -> str:
        """A number alone is in the subject before it. Gives the subject that the next piece inherits."""
        text = _NOT_A_CODE.sub(" ", piece)
        has_code = False
        for code in _CODE.finditer(text):
            word, number = code["subject"] or "", code["number"]
            is_subject = word.casefold() in self._subjects or word.isupper()
            if word and is_subject:
                subject = word
            elif len(number) < _SHORTEST_BARE_NUMBER and not self._stands_alone(code, text):
                continue
            course = self._course(subject, number)
            if course:
                found.courses.append(course)
            elif len(number) >= _SHORTEST_BARE_NUMBER or word.casefold() in self._subjects - {""}:
                found.unknown.append(f"{subject} {number}".strip())
            else:
                continue
            has_code = True
        if not has_code:
            found.rest.append(piece)
        return subject

    def _stands_alone(self, code: re.Match[str], text: str) -> bool:
        return len(code["number"]) > 1 and code[0] == text.strip()

    def _course(self, subject: str, number: str) -> str:
        exact = self._by_code.get(loosely(f"{subject} {number}")) or self._by_code.get(loosely(number))
        if exact:
            return exact
        same_number = self._by_number.get(loosely(number), [])
        if not subject and len(same_number) == 1:
            return same_number[0]
        return ""

    def in_header(self, header: str) -> tuple[str, CoursesNamed]:
        """A header's question, and the course that its column is about."""
        header = re.sub(r"(?i)\((e\.? ?g\b|for example|ex\b|such as)[^)]*\)", "", tidy(header[:_LONGEST]))
        bracketed = re.fullmatch(r"(.*)\[([^][]+)\]\W*", header)
        if bracketed:
            return bracketed[1], self.in_list(bracketed[2])
        starts = [0, *(joint.end() for joint in re.finditer(r" - |[?:] |\bteach(ing)? ", header))]
        for start in starts:
            title = _words(header[start:])
            if title in self._by_title:
                return header[:start], CoursesNamed(self._by_title[title])
        for code in _CODE.finditer(header):
            has_subject = code["subject"] and (
                code["subject"].casefold() in self._subjects or code["subject"].isupper()
            )
            if has_subject or code.start() in starts:
                named = self.in_list(header[code.start() :])
                if named.courses or named.unknown:
                    return header[: code.start()], named
        return header, CoursesNamed()
