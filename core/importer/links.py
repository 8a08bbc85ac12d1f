"""Link what one person teaches at once, so that the published schedule breaks no rule."""

import re
from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator
from itertools import combinations

from core.importer.codes import course_name, loosely, mentions
from core.importer.offerings import Offering
from core.term.records import GUESSED, Section
from core.text import natural

_NOT_A_GROUP = re.compile(r"y|n|yes|no|true|false|none|n/a|x|0|\W*", re.IGNORECASE)


def _components(groups: Iterable[list[str]]) -> list[list[str]]:
    """Groups that share a member, joined."""
    home: dict[str, list[str]] = {}
    for group in groups:
        for member in group:
            larger, smaller = sorted((home.setdefault(each, [each]) for each in (group[0], member)), key=len)[::-1]
            if larger is not smaller:
                larger += smaller
                home |= dict.fromkeys(smaller, larger)
    distinct = {id(members): members for members in home.values() if len(members) > 1}
    return [sorted(members, key=natural) for members in distinct.values()]


def _overlapping(sections: Iterable[Section]) -> Iterator[list[str]]:
    held: dict[str, dict[Hashable, list[Section]]] = defaultdict(lambda: defaultdict(list))
    for section in sections:
        for name in filter(None, section.instructors if section.meets else ()):
            held[name][section.meets.meetings, section.first_day, section.last_day].append(section)
    for slots in held.values():
        yield from ([section.id for section in same] for same in slots.values() if len(same) > 1)
        for (one, *_), (other, *_) in combinations(slots.values(), 2):
            if one.meets.overlaps(other.meets) and one.runs_with(other):
                yield [one.id, other.id]


def cross_listings(offerings: list[Offering]) -> list[list[str]]:
    """Sections that are one class: the same people at the same times, unless it is one course in several rooms.

    Sections with no set time, or nobody, are one class only where the export says so.
    """
    same: dict[Hashable, list[Offering]] = defaultdict(list)
    for offering in offerings:
        section = offering.section
        dates = offering.ranges or offering.entries[0].session
        same[frozenset(section.instructors), section.meets.meetings, dates].append(offering)
    groups: list[list[str]] = []
    for alike in (each for each in same.values() if len(each) > 1):
        sections = [offering.section for offering in alike]
        if any(offering.entries[0].cross_listing for offering in alike):
            groups += _declared(alike)
        if sections[0].meets and sections[0].instructors:
            is_one_course = len({section.course for section in sections}) == 1
            by_room = defaultdict(list)
            for section in sections:
                by_room[section.room if is_one_course else ""].append(section.id)
            groups += by_room.values()
    return _components(groups)


def _declared(offerings: list[Offering]) -> Iterator[list[str]]:
    by_name: dict[str, list[str]] = defaultdict(list)
    for each in offerings:
        for name in {loosely(each.section.course), loosely(f"{each.section.course}-{each.entries[0].label}")}:
            by_name[name].append(each.section.id)
    by_group = defaultdict(list)
    for each in offerings:
        said = each.entries[0].cross_listing
        if not _NOT_A_GROUP.fullmatch(said):
            by_group[said].append(each.section.id)
        for code in mentions(said):
            if len(named := by_name.get(loosely(f"{course_name(code.subject, code.number)}-{code.label}"), [])) == 1:
                yield [each.section.id, *named]
    yield from (group for said, group in by_group.items() if not mentions(said) or " " not in said)


def counted_once(loads: dict[str, float], classes: list[list[str]]) -> dict[str, float]:
    """In each cross-listed class, the heaviest section carries the load and the others none."""
    return loads | {id: 0.0 for group in classes for id in sorted(group, key=lambda id: -loads[id])[1:]}


def links(sections: dict[str, Section], classes: list[list[str]], companions: list[list[str]]) -> dict[str, str]:
    """The link of each section that needs one: named after its group's first section, unless it has a name."""
    given = defaultdict(list)
    for section in sections.values():
        if section.link:
            given[section.link].append(section.id)
    found: dict[str, str] = {}
    guessed = {id for pair in companions for id in pair}
    for group in _components([*classes, *companions, *given.values(), *_overlapping(sections.values())]):
        name = group[0] if guessed.isdisjoint(group) else group[0] + GUESSED
        found |= dict.fromkeys(group, next((sections[id].link for id in group if sections[id].link), name))
    return found
