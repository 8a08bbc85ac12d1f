"""Match the people, courses and links that one file names with those of another, however each is spelled."""

import re
from collections import Counter
from collections.abc import Mapping

from core.files.cells import clean
from core.files.identifiers import Respellings, could_become
from core.term.records import EVERYONE, is_glob
from core.term.table import Table
from core.term.values import PLACEHOLDERS, quoted
from core.text import Names, did_you_mean, fold, listing

_MOST_HINTS = 50  # Looking for a close name is slow; a file this wrong has a simpler cause.


class People:
    """Each method gives faculty.csv's spelling, or raises ValueError."""

    def __init__(self, tables: Mapping[str, Table]) -> None:
        self._is_readable = "faculty" in tables
        self._names = Names(_texts(tables, "faculty", "name"))
        keys = {name: _spelling_key(name) for name in self._names.known}
        uses = Counter(keys.values())
        self._by_key = {key: name for name, key in keys.items() if uses[key] == 1}
        self._staff_numbers = Respellings(self._names.known)
        self._unknown = 0

    def person(self, name: str) -> str:
        found = self._find(name)
        if found is not None:
            return found
        if not self._is_readable:  # That is the error to report.
            return name
        message = f"{quoted(name)} is not in faculty.csv."
        self._unknown += 1
        if self._unknown <= _MOST_HINTS:
            message += did_you_mean(name, self._names.known)
        raise ValueError(message)

    def person_or_everyone(self, name: str) -> str:
        if name == EVERYONE:
            return name
        return self.person(name)

    def past_person(self, name: str) -> str:
        """Someone who taught before may since have left."""
        return self._find(name) or name

    def seats(self, names: tuple[str, ...]) -> tuple[str, ...]:
        seats = tuple(self._holder(name) for name in names)
        if seats == ("",):
            return ()
        return seats

    def _holder(self, name: str) -> str:
        is_placeholder = name.casefold() in PLACEHOLDERS and not self._names.find(name)
        if is_placeholder or not name:
            return ""
        return self.person(name)

    def _find(self, name: str) -> str | None:
        spelled_alike = self._names.find(name) or self._by_key.get(_spelling_key(name))
        return spelled_alike or self._staff_numbers.find(name)


class CourseNames:
    """A course that a spreadsheet has rewritten in some files goes by its original name in all."""

    def __init__(self, tables: Mapping[str, Table]) -> None:
        running = _commonest_spellings(_texts(tables, "sections", "course"))
        listed = _commonest_spellings(_texts(tables, "courses", "course"))
        self._spellings = running | listed
        self._originals: dict[str, str] = {}  # For each name that a spreadsheet made.
        self._unclear: dict[str, list[str]] = {}
        self.matched_again: dict[str, str] = {}  # Each name that was taken for another, and that other.

        in_courses = Respellings(listed.values())
        unlisted = [name for key, name in running.items() if key not in listed]
        in_sections = Respellings(unlisted)
        for name in unlisted:
            candidates = in_courses.candidates(name)
            if len(candidates) == 1:
                self._pair(name, candidates[0], in_sections)
            elif candidates:
                self._unclear[name] = candidates
        self._known = Respellings(set(self._spellings.values()) - self._originals.keys())

    def course(self, name: str) -> str:
        """Raises ValueError if it could be either of two."""
        if is_glob(name):
            return name
        spelled = self._spellings.get(_spelling_key(name))
        if spelled is None:
            candidates = self._known.candidates(name)
        elif spelled in self._originals:
            candidates = [self._originals[spelled]]
        else:
            candidates = self._unclear.get(spelled, [])
        if len(candidates) > 1:
            raise ValueError(
                f"{quoted(name)} could be {listing(candidates, 'or')}: a spreadsheet saves those alike. "
                "Format the column as text, and type it again."
            )
        if candidates:
            self.matched_again[name] = candidates[0]
            return candidates[0]
        return spelled or name

    def _pair(self, running: str, listed: str, in_sections: Respellings) -> None:
        rivals = in_sections.candidates(listed)
        if len(rivals) > 1:
            self._unclear[listed] = rivals
        elif could_become(running, listed):
            self._originals[listed] = running
        else:
            self._originals[running] = listed


class Links:
    def __init__(self, tables: Mapping[str, Table]) -> None:
        self._spellings = _commonest_spellings(_texts(tables, "sections", "link"))

    def link(self, name: str) -> str:
        return self._spellings.get(_spelling_key(name), name)


def _texts(tables: Mapping[str, Table], table: str, column: str) -> Counter[str]:
    """How often a column has each text."""
    texts: Counter[str] = Counter()
    if table in tables and column in tables[table].frame:
        cells = Counter(tables[table].frame[column].to_list())
        for cell, times in cells.items():
            texts[clean(cell)] += times
    del texts[""]
    return texts


def _spelling_key(name: str) -> str:
    """The same for spellings that differ in case, spacing, a word processor's dashes or a final full stop."""
    key = re.sub("[\u2010-\u2015]", "-", fold(name))
    return key.replace("’", "'").removesuffix(".")


def _commonest_spellings(names: Counter[str]) -> dict[str, str]:
    """By spelling key."""
    spellings: dict[str, str] = {}
    for name in sorted(names, key=lambda name: (-names[name], name)):
        spellings.setdefault(_spelling_key(name), name)
    return spellings
