"""The new term's courses and sections, with what the earlier term knows about them."""

from collections import defaultdict
from dataclasses import replace
from itertools import combinations

from core.importer.diff.listing import Listing
from core.importer.diff.matching import people_of
from core.scenario.seats import link_groups
from core.term.records import GUESSED, Course, Records, Section


def with_courses(new: Records, old: Records, old_export: Listing | None, has_loads: bool) -> Records:
    """Contracts are in the earlier term's unit, so its loads hold wherever they are not simply the registrar's."""
    is_same_unit = has_loads and _mostly_agree(new, old)
    corrected = _corrected(old, old_export)

    courses = {code: _course(old, code) for code in old.course_names}
    recounted = set()
    for code, exported in new.courses.items():
        course = courses.get(code) or replace(exported, load=old.section_worth)
        if is_same_unit and code not in corrected:
            course = replace(course, load=exported.load)
        else:
            recounted.add(code)
        courses[code] = replace(course, title=course.title or exported.title)

    sections = dict(new.sections)
    for id, section in sections.items():
        if section.course in recounted and section.load:  # A cross-listing goes on counting nothing.
            sections[id] = replace(section, load=None)
    return replace(new, courses=courses, sections=sections)


def _mostly_agree(new: Records, old: Records) -> bool:
    """On the loads of the courses that both have."""
    shared = new.courses.keys() & set(old.course_names)
    agreeing = 0
    for code in shared:
        if new.courses[code].load == _course(old, code).load:
            agreeing += 1
    return 2 * agreeing >= len(shared)


def _course(records: Records, code: str) -> Course:
    return records.courses.get(code, Course(code))


def _corrected(old: Records, old_export: Listing | None) -> set[str]:
    """The courses whose load the user has changed from their export's."""
    exported = defaultdict(set)
    if old_export:
        for section in old_export.sections.values():
            exported[section.course].add(section.load)
    corrected = set()
    for code, loads in exported.items():
        if any(loads) and _course(old, code).load not in loads:
            corrected.add(code)
    return corrected


def with_links(new: Records, old: Records) -> Records:
    """An export without names cannot show what is taught together. Courses that were are linked again, as a guess."""
    unstaffed = defaultdict(list)
    for section in new.sections.values():
        if not people_of(section) and not section.link:
            unstaffed[section.course].append(section)

    sections = dict(new.sections)
    for old_leader, old_follower in _linked_pairs(old):
        is_cross_listed = bool(old_leader.meets) and old_leader.meets == old_follower.meets
        for leader in unstaffed[old_leader.course]:
            free = [each for each in unstaffed[old_follower.course] if not sections[each.id].link]
            partners = [each for each in free if _go_together(leader, each, is_cross_listed)]
            if len(partners) != 1:
                continue
            link = sections[leader.id].link or f"{leader.id}{GUESSED}"
            sections[leader.id] = replace(sections[leader.id], link=link)
            follower = replace(partners[0], link=link)
            if is_cross_listed and not old.load(old_follower):
                follower = replace(follower, load=0.0)
            sections[follower.id] = follower
    return replace(new, sections=sections)


def _linked_pairs(old: Records) -> list[tuple[Section, Section]]:
    """An example for each two courses that were linked, with the heavier section first."""
    pairs = {}
    for group in link_groups(old).values():
        heaviest_first = sorted(group, key=lambda each: (-old.load(each), each.id))
        for leader, follower in combinations(heaviest_first, 2):
            if leader.course != follower.course:
                pairs[leader.course, follower.course] = (leader, follower)
    return [pairs[courses] for courses in sorted(pairs)]


def _go_together(leader: Section, follower: Section, is_cross_listed: bool) -> bool:
    if is_cross_listed:
        is_at_the_same_time = bool(leader.meets) and leader.meets == follower.meets
        return is_at_the_same_time and leader.room == follower.room
    if leader.meets.overlaps(follower.meets):
        return False
    return _label(leader) == _label(follower)


def _label(section: Section) -> str:
    _, _, label = section.id.rpartition("-")
    return label


def up_for_staffing(new: Records, old: Records) -> Records:
    """Every section is to be staffed, but for courses that nobody had last time, or only for their own students."""
    ran = {section.course for section in old.sections.values()}
    taught = set()
    for section in old.sections.values():
        is_supervision = section.locked and not section.meets
        if people_of(section) and not is_supervision:
            taught.add(section.course)
    sections = dict(new.sections)
    for id, section in sections.items():
        if section.course in taught or section.course not in ran or not taught:
            sections[id] = replace(section, optional=False, locked=False)
    return replace(new, sections=sections)
