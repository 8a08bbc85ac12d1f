"""Readable names for a program's variables and rows, such as `takes(Ann_Oak,MTH161_A)`, that any solver accepts."""

import re
import unicodedata
from collections import Counter

from core.model.problem import Problem
from core.model.program import LinearRow, Name

_LONGEST_PART = 28  # CBC gives up on all the names in a file if one has more than 100 characters.

# What the numbers in a variable's name stand for. Any other variable is about a person first.
_VARIABLE_SUBJECTS = {
    "takes": ("person", "job"),
    "left_open": ("job",),
    "moved": ("section",),
    "gained": ("person", "course"),
    "lost": ("person", "course"),
    "teaches": ("person", "course"),
    "back_to_back": ("person", "job", "job"),
    "other": (),
}
_ROW_SUBJECTS = {
    "staffed": "job",
    "co_teaching": "section",
    "assign": "section",
    "reassigned": "section",
    "swap_penalty": "course",
    "one_swap_per_course": "course",
}


class ModelNames:
    def __init__(self, problem: Problem) -> None:
        sections = [_plain(section.id) for section in problem.sections]
        self.words = {
            "person": [_plain(teacher.name) for teacher in problem.teachers],
            "course": [_plain(course) for course in problem.courses],
            "section": sections,
            "job": [sections[job.sections[0]] for job in problem.jobs],
        }
        self.times_used: Counter[str] = Counter()

    def variable(self, name: Name) -> str:
        kind, *places = name
        subjects = _VARIABLE_SUBJECTS.get(str(kind), ("person",))
        parts = [self.words[subject][int(place)] for subject, place in zip(subjects, places, strict=False)]
        parts += map(str, places[len(parts) :])
        return self._unique(str(kind), parts)

    def row(self, row: LinearRow) -> str:
        parts = []
        if row.person is not None:
            parts.append(self.words["person"][row.person])
        if row.subject is not None and row.rule in _ROW_SUBJECTS:
            parts.append(self.words[_ROW_SUBJECTS[row.rule]][row.subject])
        return self._unique(row.rule, parts)

    def _unique(self, kind: str, parts: list[str]) -> str:
        """A name that comes again is numbered."""
        name = f"{kind}({','.join(parts)})"
        self.times_used[name] += 1
        if self.times_used[name] > 1:
            return f"{name}{self.times_used[name]}"
        return name


def _plain(text: str) -> str:
    without_accents = unicodedata.normalize("NFKD", text).encode("ascii", "ignore").decode()
    return re.sub(r"\W+", "_", without_accents).strip("_")[:_LONGEST_PART]
