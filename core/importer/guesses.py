"""What no export says: loads, contracts, and who can teach what. Each guess comes with a sentence on how."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import replace

from core import limits
from core.importer.offerings import Offering
from core.importer.supervision import supervised
from core.term.records import Course, Person, Qualification, Records, Section
from core.text import amount, count, listing, natural

_FULL_TIME = 0.75  # Of the load that a quarter of the people reach.


def _usual(values: Iterable[float]) -> float | None:
    """The commonest value, and of those the highest."""
    counts = Counter(values)
    return max(counts, key=lambda value: (counts[value], value), default=None)


def _stated(offering: Offering) -> float | None:
    return offering.credits if offering.workload is None else offering.workload


def guess_loads(offerings: list[Offering]) -> tuple[dict[str, float], dict[str, Course]]:
    """Each section's load: its workload, else its credits, else its course's usual load, else 1."""
    by_course = defaultdict(list)
    for offering in offerings:
        by_course[offering.section.course].append(offering)
    courses = {}
    for course in sorted(by_course, key=natural):
        usual = _usual(load for each in by_course[course] if (load := _stated(each)) is not None)
        titles = Counter(each.entries[0].title for each in by_course[course] if each.entries[0].title)
        title = max(sorted(titles), key=titles.__getitem__, default="")
        courses[course] = Course(course, title, 1.0 if usual is None else usual)
    stated = ((each.section, _stated(each)) for each in offerings)
    return {each.id: courses[each.course].load if load is None else load for each, load in stated}, courses


def about_loads(offerings: list[Offering], workload: str, credits: str) -> str:
    """`workload` and `credits` are the headers of those columns."""
    from_workload = sum(each.workload is not None for each in offerings)
    unstated = sum(_stated(each) is None for each in offerings)
    if unstated == len(offerings):
        return "The file has no workload or credits, so each section counts 1."
    unit, header = ("workload", workload) if from_workload else ("credits", credits)
    said = f"A section counts its {unit}, from '{header}'"
    if from_workload and from_workload + unstated < len(offerings):
        said += f", or else its credits, from '{credits}'"
    rest = f" Where there is none ({count(unstated, 'section')}), the course's usual load counts, or 1."
    return f"{said}.{rest if unstated else ''}"


def carried(records: Records) -> dict[str, float]:
    """Each person's load in the published schedule."""
    loads = dict.fromkeys(records.faculty, 0.0)
    for section in records.sections.values():
        is_whole = len(section.instructors) < 2 and not section.share
        for name, fraction in zip(section.instructors, (1.0,) if is_whole else section.fractions, strict=False):
            if name:
                loads[name] += records.load(section) * fraction
    return {name: round(load, 6) for name, load in loads.items()}


def guess_contracts(records: Records, emails: Mapping[str, str]) -> tuple[dict[str, Person], str]:
    """Those with a full load keep exactly that. The others may have anything up to the most that any of them has."""
    names = sorted({name for section in records.sections.values() for name in section.instructors if name}, key=natural)
    loads = carried(replace(records, faculty={name: Person(name, 0, 0) for name in names}))
    if not loads:
        return {}, "The file names no instructors, so the faculty is empty."
    full = _FULL_TIME * sorted(loads.values())[len(loads) * 3 // 4]
    part_time = [load for load in loads.values() if load < full]
    most = max(part_time, default=0.0)
    faculty = {}
    for name, load in loads.items():
        low, high = (0.0, most) if load < full else (load, load)
        faculty[name] = Person(name, min(low, limits.NUMBER), min(high, limits.NUMBER), emails.get(name, ""))
    least = min(load for load in loads.values() if load >= full)
    said = f"{count(len(loads) - len(part_time), 'person', 'people')} with a load of {amount(least)} or more"
    said = f"Taken as full-time, and held to their present load: {said}."
    if part_time:
        said += f" Taken as part-time, with any load up to {amount(most)}: the other {len(part_time):,}."
    return faculty, said


def guess_qualifications(records: Records, past: set[tuple[str, str]]) -> tuple[tuple[Qualification, ...], str]:
    """People can teach what they teach now, and what they have taught: `past` holds (person, course)."""
    now = {(name, section.course) for section in records.sections.values() for name in section.instructors if name}
    pairs = sorted(now | past, key=lambda pair: (natural(pair[0]), natural(pair[1])))
    said = "People can teach only what they teach this term"
    said += f", or taught in another ({count(len(past - now), 'more pairing')})." if past - now else "."
    return tuple(Qualification(*pair) for pair in pairs), said


def guess_locks(records: Records) -> tuple[dict[str, Section], str]:
    """Nobody else can take over a thesis student. Gives the sections that it locks."""
    locked = {section.id: replace(section, locked=True) for section in supervised(records)}
    courses = listing(sorted({section.course for section in locked.values()}, key=natural), most=4)
    said = f" Taken as individual supervision, and locked to their instructors: {count(len(locked), 'section')}"
    return locked, f"{said} of {courses}." if locked else ""
