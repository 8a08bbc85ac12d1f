"""Sections that one person holds at the same time: one class under several names, or a double booking."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from datetime import date, timedelta
from enum import Enum, auto
from itertools import combinations, pairwise
from typing import NamedTuple

from core.importer.cells.dates import are_single_dates
from core.importer.cells.parts_of_term import are_apart
from core.importer.codes import course_name, loosely, mentions
from core.importer.rows.venue import real_rooms
from core.importer.sections.offerings import ExportOffering
from core.text import fold

_NOT_A_GROUP = re.compile(r"y|n|yes|no|true|false|none|n/a|x|0|\W*", re.IGNORECASE)
_MOST_COMPARED = 150  # Of one person's sections, each against each. Past that, the name is hardly a person's.


class Overlap(Enum):
    CROSS_LISTED = auto()  # The file says so, or gives both one time and room.
    SAME_TITLE = auto()  # Probably one class.
    TWO_ROOMS = auto()  # The same title, but each has its own room and its own load.
    OTHER_PART = auto()  # In different parts of the term, whose dates are not known.
    ONE_DATE = auto()  # As with an exam or an orientation.
    DOUBLE_BOOKED = auto()


class OverlappingPair(NamedTuple):
    one: ExportOffering
    other: ExportOffering
    kind: Overlap
    person: str = ""

    @property
    def ids(self) -> list[str]:
        return [self.one.section.id, self.other.section.id]


def overlapping_pairs(offerings: Iterable[ExportOffering]) -> list[OverlappingPair]:
    held = defaultdict(list)
    for offering in offerings:
        if offering.section.meets:
            for name in filter(None, offering.section.instructors):
                held[name].append(offering)
    pairs = []
    for name, own in held.items():
        for one, other in _clashing(own):
            pairs.append(OverlappingPair(one, other, _kind(one, other), name))
    return pairs


def _clashing(offerings: list[ExportOffering]) -> Iterator[tuple[ExportOffering, ExportOffering]]:
    candidates: Iterable[tuple[ExportOffering, ExportOffering]] = combinations(offerings, 2)
    if len(offerings) > _MOST_COMPARED:
        candidates = _among_many(offerings)
    for one, other in candidates:
        if one.section.meets.overlaps(other.section.meets) and one.section.runs_with(other.section):
            yield one, other


def _among_many(offerings: list[ExportOffering]) -> Iterator[tuple[ExportOffering, ExportOffering]]:
    """Enough pairs that every section which clashes is in one."""
    by_slot = defaultdict(list)
    for offering in offerings:
        section = offering.section
        by_slot[section.meets, section.first_day, section.last_day].append(offering)
    for same in by_slot.values():
        yield from pairwise(same)
    yield from combinations([same[0] for same in by_slot.values()], 2)


def _kind(one: ExportOffering, other: ExportOffering) -> Overlap:
    has_own_dates = one.ranges != other.ranges
    if not has_own_dates and are_apart(one.first.session, other.first.session):
        return Overlap.OTHER_PART
    has_same_people = set(one.section.instructors) == set(other.section.instructors)
    if has_same_people and are_declared(one, other):
        return Overlap.CROSS_LISTED
    if len(shared_dates(one, other)) < 2:
        return Overlap.ONE_DATE
    if not has_same_people:
        return Overlap.DOUBLE_BOOKED
    return _by_room_and_title(one, other)


def _by_room_and_title(one: ExportOffering, other: ExportOffering) -> Overlap:
    meets = one.section.meets
    other_meets = other.section.meets
    if not meets.inside(other_meets) and not other_meets.inside(meets):
        return Overlap.DOUBLE_BOOKED
    rooms = _rooms(one)
    other_rooms = _rooms(other)
    if rooms & other_rooms:
        return Overlap.CROSS_LISTED
    is_one_course = one.section.course == other.section.course
    has_same_title = bool(one.first.title) and fold(one.first.title) == fold(other.first.title)
    if not has_same_title and not is_one_course:
        return Overlap.DOUBLE_BOOKED
    if not rooms or not other_rooms:
        return Overlap.SAME_TITLE
    return Overlap.DOUBLE_BOOKED if is_one_course else Overlap.TWO_ROOMS


def _rooms(offering: ExportOffering) -> set[str]:
    return real_rooms(tuple(offering.section.room.split("; "))) - {""}


def shared_dates(one: ExportOffering, other: ExportOffering) -> list[date]:
    """The first two dates on which both meet at once. With no dates given, they are any two."""
    sections = (one.section, other.section)
    first = max(section.first_day or date.min for section in sections)
    last = min(section.last_day or date.max for section in sections)
    weekdays = set()
    for mine in one.section.meets.meetings:
        for theirs in other.section.meets.meetings:
            if mine.day == theirs.day and mine.start < theirs.end and theirs.start < mine.end:
                weekdays.add(mine.day)
    fortnight = [first + timedelta(days) for days in range(min((last - first).days + 1, 14))]
    found = [day for day in fortnight if day.weekday() in weekdays][:2]
    if are_single_dates(one.ranges) and are_single_dates(other.ranges):
        return found[: len(set(one.ranges) & set(other.ranges))]
    return found


def are_declared(one: ExportOffering, other: ExportOffering) -> bool:
    """Whether the file says that the two are one class: by a group's code, or by one naming the other."""
    said = one.first.cross_listing
    if said == other.first.cross_listing and _is_group_code(said):
        return True
    return names(said, other) or names(other.first.cross_listing, one)


def _is_group_code(said: str) -> bool:
    return not _NOT_A_GROUP.fullmatch(said) and (" " not in said or not mentions(said))


def names(said: str, offering: ExportOffering) -> bool:
    """Whether the text names the section, by its CRN or its course."""
    if not said:
        return False
    if offering.section.crn and offering.section.crn in re.findall(r"\w+", said):
        return True
    for code in mentions(said):
        is_course = loosely(course_name(code.subject, code.number)) == loosely(offering.section.course)
        if is_course and loosely(code.label) in ("", loosely(offering.first.label)):
            return True
    return False


def declared_pairs(offerings: Iterable[ExportOffering]) -> list[OverlappingPair]:
    """Sections with no set time, or nobody, are one class only where the file says so."""
    alike = defaultdict(list)
    for offering in offerings:
        section = offering.section
        if not section.meets or not section.instructors:
            alike[frozenset(section.instructors), section.meets, offering.ranges].append(offering)
    pairs = []
    for group in alike.values():
        declaring = [offering for offering in group if not _NOT_A_GROUP.fullmatch(offering.first.cross_listing)]
        for one in declaring[:_MOST_COMPARED]:
            others = [other for other in group if other is not one and are_declared(one, other)]
            courses = {other.section.course for other in others}
            is_plain = _is_group_code(one.first.cross_listing) or len(courses) == len(others)
            if is_plain:  # A course that is named without a label could be any of its sections.
                pairs += [OverlappingPair(one, other, Overlap.CROSS_LISTED) for other in others]
    return pairs
