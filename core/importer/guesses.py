"""What no export says: loads, contracts, and who can teach what. Each guess comes with a sentence on how."""

from collections import Counter, defaultdict
from collections.abc import Mapping
from dataclasses import dataclass, replace

from core import limits
from core.importer.sections.offerings import ExportOffering
from core.importer.supervision import supervised
from core.term.records import Course, Person, Qualification, Records, Section
from core.text import amount, count, listing, natural

_FULL_TIME = 0.75  # Of the load that a quarter of the people reach.


@dataclass
class OtherWork:
    """A person's rows that are not classes."""

    load: float = 0.0
    is_uncounted: bool = False  # One of them gives no load.
    is_leave: bool = False


def _usual(values: list[float]) -> float | None:
    """The commonest value, and of those the highest."""
    return max(sorted(set(values), reverse=True), key=values.count, default=None)


def _stated(offering: ExportOffering) -> float | None:
    if offering.workload is None:
        return offering.credits
    return offering.workload


def guess_courses(offerings: list[ExportOffering]) -> dict[str, Course]:
    """Each course with its usual title, and its usual load or else 1."""
    by_course = defaultdict(list)
    for offering in offerings:
        by_course[offering.section.course].append(offering)
    courses = {}
    for course in sorted(by_course, key=natural):
        sections = by_course[course]
        loads = [_whole_load(each, sections) for each in sections if _stated(each) is not None]
        usual = _usual(loads)
        titles = [each.first.title for each in sections if each.first.title]
        title = max(sorted(set(titles)), key=titles.count, default="")
        courses[course] = Course(course, title, 1.0 if usual is None else usual)
    return courses


def _whole_load(offering: ExportOffering, among: list[ExportOffering]) -> float:
    """A section that changes teacher part way has several parts."""
    if not offering.part_of:
        return _stated(offering) or 0.0
    parts = [each for each in among if each.part_of == offering.part_of]
    return round(sum(_stated(part) or 0.0 for part in parts), 6)


def guess_loads(offerings: list[ExportOffering], courses: Mapping[str, Course]) -> dict[str, float]:
    """Each section's load: its workload, else its credits, else its course's."""
    parts = Counter(offering.part_of for offering in offerings if offering.part_of)
    loads = {}
    for offering in offerings:
        load = _stated(offering)
        if load is None:
            load = round(courses[offering.section.course].load / parts.get(offering.part_of, 1), 6)
        loads[offering.section.id] = load
    return loads


def about_loads(offerings: list[ExportOffering], workload: str, credits: str) -> str:
    """`workload` and `credits` are the headers of those columns."""
    from_workload = sum(each.workload is not None for each in offerings)
    unstated = sum(_stated(each) is None for each in offerings)
    if unstated == len(offerings):
        return "The file has no workload or credits, so each section counts 1."
    if not from_workload:
        said = f"A section counts its credits, from '{credits}'."
    elif from_workload + unstated < len(offerings):
        said = f"A section counts its workload, from '{workload}', or else its credits, from '{credits}'."
    else:
        said = f"A section counts its workload, from '{workload}'."
    if unstated:
        said += f" Where there is none ({count(unstated, 'section')}), the course's usual load counts, or 1."
    return said


def _carried_by_teachers(records: Records) -> dict[str, float]:
    loads: dict[str, float] = defaultdict(float)
    for section in records.sections.values():
        for name, fraction in zip(section.instructors, section.fractions, strict=False):
            if name:
                loads[name] += records.load(section) * fraction
    return {name: round(load, 6) for name, load in loads.items()}


def carried(records: Records) -> dict[str, float]:
    """Each person's load in the published schedule."""
    return dict.fromkeys(records.faculty, 0.0) | _carried_by_teachers(records)


def guess_contracts(
    records: Records, emails: Mapping[str, str], other_work: Mapping[str, OtherWork]
) -> tuple[dict[str, Person], str]:
    """Those with a full load, other work included, keep their teaching. The others have a range."""
    teaching = _carried_by_teachers(records)
    if not teaching:
        return {}, "The file names no instructors, so the faculty is empty."
    away = {name for name, work in other_work.items() if work.is_leave and name not in teaching}
    present = (teaching.keys() | other_work.keys()) - away
    totals = {name: teaching.get(name, 0.0) + other_work.get(name, OtherWork()).load for name in present}
    full = _FULL_TIME * sorted(totals.values())[len(totals) * 3 // 4]
    released = {name for name, work in other_work.items() if work.is_uncounted}
    part_time = {name for name in present - released if totals[name] < full}
    full_time = present - part_time
    most = max((teaching.get(name, 0.0) for name in part_time), default=0.0)
    usual = _usual([teaching.get(name, 0.0) for name in full_time]) or 0.0

    faculty = {}
    for name in sorted(present | away, key=natural):
        load = teaching.get(name, 0.0)
        if name in away:
            load = other_work[name].load or usual
        load = min(load, limits.NUMBER)
        person = Person(name, load, load, emails.get(name, ""), away=name in away)
        if name in part_time:
            person = replace(person, min_load=0.0, max_load=min(most, limits.NUMBER))
        faculty[name] = person

    least = min(total for total in totals.values() if total >= full)
    people = count(len(full_time), "person", "people")
    said = f"Taken as full-time, and held to their present load: {people} with a load of {amount(least)} or more"
    said += ", counting releases and other work." if other_work.keys() - away else "."
    if part_time:
        said += f" Taken as part-time, with any load up to {amount(most)}: the other {len(part_time):,}."
    if away:
        said += f" Away this term: {listing(sorted(away), most=6)}."
    return faculty, said


def guess_qualifications(records: Records, past: set[tuple[str, str]]) -> tuple[tuple[Qualification, ...], str]:
    """People can teach what they teach now, and what they have taught: `past` holds (person, course)."""
    now = {(name, section.course) for section in records.sections.values() for name in section.instructors if name}
    rows = [Qualification(name, course) for name, course in now | past]
    rows.sort(key=lambda row: (natural(row.instructor), natural(row.course)))
    said = "People can teach only what they teach this term"
    if past - now:
        said += f", or taught in another ({count(len(past - now), 'more pairing')})"
    return tuple(rows), f"{said}."


def guess_locks(records: Records) -> tuple[dict[str, Section], str]:
    """Nobody else can take over a thesis student. Gives the sections that it locks."""
    locked = {section.id: replace(section, locked=True, optional=True) for section in supervised(records)}
    if not locked:
        return {}, ""
    courses = listing(sorted({section.course for section in locked.values()}, key=natural), most=4)
    sections = count(len(locked), "section")
    return locked, f" Taken as individual supervision, and locked to their instructors: {sections} of {courses}."
