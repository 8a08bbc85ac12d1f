"""Pair a class with its support section, lab or recitation, where one person holds both and they go together."""

import re
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterator
from functools import lru_cache
from typing import NamedTuple

from core.importer.sections.offerings import ExportOffering

_PART = (
    r"lab(oratory)?|recitation|discussion|support|co-?req(uisite)?|tutorial|workshop|problem session|supplement(al)?"
)
_PART_IN_TITLE = re.compile(rf"\b({_PART})\b", re.IGNORECASE)
_PART_AS_KIND = re.compile(rf"\b({_PART}|rec|rct|disc?|tut|prac(tical)?)\b", re.IGNORECASE)
_LECTURE = re.compile(r"\blec", re.IGNORECASE)
_FILLER = {"for", "to", "in", "of", "the", "and", "with", "section"}
_PART_LETTERS = ("L", "R", "D", "S", "LAB")


class Pair(NamedTuple):
    main: ExportOffering
    part: ExportOffering


def companions(offerings: list[ExportOffering]) -> list[list[str]]:
    """The ids of each class and a part of it that should stay with one person."""
    by_course = defaultdict(list)
    for offering in offerings:
        by_course[offering.section.course].append(offering)
    pairs: list[Pair] = []
    for sections in by_course.values():
        if len(sections) > 1:
            pairs += _within_course(sections)
    for main, part in _related_courses(by_course):
        pairs += _held_together(by_course[main], by_course[part])
    return [[pair.main.section.id, pair.part.section.id] for pair in pairs]


def _within_course(sections: list[ExportOffering]) -> list[Pair]:
    """A course's labs and discussions are known by their kind, or by a label such as `01D` beside `01`."""
    labels = {offering.first.label for offering in sections}
    mains = []
    parts = []
    for offering in sections:
        entry = offering.first
        extends_a_label = entry.label.endswith(_PART_LETTERS) and _stem(entry.label) in labels
        if _is_part_kind(entry.kind) or (extends_a_label and _stem(entry.label)):
            parts.append(offering)
        else:
            mains.append(offering)
    return _held_together(mains, parts)


@lru_cache(maxsize=256)
def _is_part_kind(kind: str) -> bool:
    return bool(_PART_AS_KIND.search(kind)) and not _LECTURE.search(kind)


def _stem(text: str) -> str:
    """`01` from `01D`, and `110` from `110A`."""
    return text.rstrip("ABCDEFGHIJKLMNOPQRSTUVWXYZ ")


def _related_courses(by_course: dict[str, list[ExportOffering]]) -> Iterator[tuple[str, str]]:
    """Each course with one that serves it: `MATH 110A` with `MATH 110S`, `Botany` with `Botany Lab`."""
    mains = defaultdict(list)
    parts = []
    for course, sections in by_course.items():
        entry = sections[0].first
        keys = [(entry.subject, _stem(course) or course)]
        if topic := _topic(entry.title):
            keys.append((entry.subject, topic))
        if _is_part_course(course, entry.title, entry.kind):
            parts.append((course, keys))
        else:
            for key in keys:
                mains[key].append(course)
    for part, keys in parts:
        for main in dict.fromkeys(main for key in keys for main in mains[key]):
            yield main, part


def _is_part_course(course: str, title: str, kind: str) -> bool:
    """The letters L and R say so by themselves. S and D may as well number a sequence."""
    return bool(_PART_IN_TITLE.search(title)) or _is_part_kind(kind) or bool(re.search(r"\d ?(L|R|LAB)$", course))


@lru_cache(maxsize=4096)
def _topic(title: str) -> str:
    """`calculus i`, from `Calculus I` and from `Support for Calculus I`."""
    words = re.findall(r"\w+", _PART_IN_TITLE.sub(" ", title).casefold())
    return " ".join(word for word in words if word not in _FILLER)


def _held_together(mains: list[ExportOffering], parts: list[ExportOffering]) -> list[Pair]:
    """The pairs that share their students, provided that the department usually gives such a pair to one person."""
    if not mains or not parts:
        return []
    pairs = _matched(mains, parts, _label) or _matched(mains, parts, _students) or _one_each(mains, parts)
    staffed = [pair for pair in pairs if pair.main.section.instructors and pair.part.section.instructors]
    together = [pair for pair in staffed if pair.main.section.instructors == pair.part.section.instructors]
    if len(together) * 2 < len(staffed):
        return []
    return together


def _label(offering: ExportOffering) -> Hashable:
    label = offering.first.label
    return (_stem(label) or label).lstrip("0")


def _students(offering: ExportOffering) -> Hashable:
    """The same teacher with the same number of students."""
    section = offering.section
    if not section.enrolled:
        return None
    return section.instructors, section.enrolled


def _matched(
    mains: list[ExportOffering], parts: list[ExportOffering], key: Callable[[ExportOffering], Hashable]
) -> list[Pair]:
    """Each part with the only main section that has its key. Those with no key are left out."""
    by_key = defaultdict(list)
    for main in mains:
        by_key[key(main)].append(main)
    pairs = []
    for part in parts:
        matching = by_key[key(part)]
        if key(part) and len(matching) == 1:
            pairs.append(Pair(matching[0], part))
    return pairs


def _one_each(mains: list[ExportOffering], parts: list[ExportOffering]) -> list[Pair]:
    """Where everyone who teaches either has exactly one section of each."""
    pairs = _matched(mains, parts, lambda offering: offering.section.instructors)
    if len(mains) == len(parts) == len({pair.main.section.id for pair in pairs}):
        return pairs
    return []
