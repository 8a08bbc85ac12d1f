"""Whether some facts can all hold: a tiny term is made of just those facts, and put to the solver."""

from collections import defaultdict
from collections.abc import Collection
from dataclasses import replace
from typing import Any

from core.advice.effort import Effort
from core.advice.reasons.facts import stays_open
from core.advice.reasons.supposition import PERSONAL, TIMETABLE, WANTING, Supposition
from core.model.building import build_problem
from core.model.problem import Problem
from core.rules.catalogue import STANDING_RULES
from core.scenario.seats import Seat, seats_of
from core.scenario.situation import Situation
from core.term.qualifications import Abilities
from core.term.records import Conflict, Person, Records, Section


def is_contradictory(given: Supposition, effort: Effort) -> bool:
    """Whether it is proven that the facts cannot all hold."""
    if not effort.seconds:
        return False
    if not given.contested and not given.bound_by(WANTING):
        return False
    problem = build_problem(_as_situation(given))
    needed = _needed_jobs(given, problem)
    waived = _waived(given, problem)
    return bool(effort.ask("contradictory", problem, needed, waived))


def _needed_jobs(given: Supposition, problem: Problem) -> set[int | None]:
    contested = {section.id for section in given.contested}
    jobs = set()
    for section in problem.sections:
        if section.id not in contested:
            continue
        for place, job in enumerate(section.jobs):
            if _must_be_filled(given, Seat(section.id, place)):
                jobs.add(job)
    return jobs


def _must_be_filled(given: Supposition, seat: Seat) -> bool:
    keeper = given.situation.locks.get(seat)
    if keeper == "":
        return False
    if keeper and seat.section in given.sections["lock"]:
        return True
    return seat.section in given.sections["staffed"]


def _waived(given: Supposition, problem: Problem) -> set[tuple[str, int]]:
    """Each (rule, person) whose rows are to be dropped. A situation cannot lift these rules for one person."""
    bound = {rule.name: given.people[rule.name] for rule in STANDING_RULES}
    bound["overlap"] = given.bound_by(TIMETABLE)
    bound["one_swap_per_course"] = given.people["one_swap_per_course"]

    waived = set()
    for person, teacher in enumerate(problem.teachers):
        for rule, names in bound.items():
            if teacher.name not in names:
                waived.add((rule, person))
    return waived


def _as_situation(given: Supposition) -> Situation:
    """With only the sections and people that matter, so that most trials are tiny."""
    sections = {section.id: _section(given, section) for section in given.in_play}
    teachers = _teachers(given)
    is_capped = "one_swap_per_course" in given.rules
    settings = replace(given.after.settings, objective="minimal", one_swap_per_course=is_capped)
    records = replace(
        given.after,
        sections=sections,
        faculty=_faculty(given, teachers),
        preferences=given.hours.preferences,
        conflicts=_conflicts(given),
        settings=settings,
    )
    vacant = [seat for seat in given.situation.vacant if seat.section in sections]
    return Situation(
        before=_published(given, sections),
        after=records,
        changes=(),
        skipped={},
        abilities=Abilities(teachers, {}),
        assigned=_assigned(given),
        forbidden=given.forbidden,
        vacant=frozenset(vacant),
    )


def _section(given: Supposition, section: Section) -> Section:
    """With its lock only if that is among the facts. To be optional is to be locked open, unless it is on offer."""
    situation = given.situation
    if stays_open(situation, section):
        return section
    has_lock = any(seat in situation.locks for seat in seats_of(section))
    if has_lock and section.id in given.sections["lock"]:
        return section
    if section.locked or section.optional:
        return replace(section, locked=False, optional=False)
    return section


def _teachers(given: Supposition) -> dict[str, set[str]]:
    """For each course. One that nobody needs to staff concerns only those who need more to teach."""
    contested = {section.course for section in given.contested}
    teachers = {}
    for course in {section.course for section in given.in_play}:
        teachers[course] = given.teachers(course)
        if course not in contested:
            teachers[course] &= given.wanting
    return teachers


def _faculty(given: Supposition, teachers: dict[str, set[str]]) -> dict[str, Person]:
    involved = given.bound_by(PERSONAL) | given.people["assign"]
    involved.update(*teachers.values())
    for section in given.in_play:
        involved.update(section.instructors)
    if "one_swap_per_course" in given.rules:
        involved.update(given.after.faculty)

    whole_load = sum(map(given.after.load, given.in_play))
    faculty = {}
    for name, person in given.after.faculty.items():
        if name in involved:
            faculty[name] = _person(given, person, whole_load)
    return faculty


def _person(given: Supposition, person: Person, whole_load: float) -> Person:
    """With only those of their limits that are among the facts."""
    loads = given.situation.load_limits(person.name)
    limits = {"min_load": loads.least, "max_load": loads.most, **person.limits}
    kept: dict[str, Any] = {"min_load": 0, "max_load": whole_load}
    for rule, value in limits.items():
        if person.name in given.people[rule]:
            kept[rule] = value
    return Person(person.name, away=person.away, **kept)


def _conflicts(given: Supposition) -> tuple[Conflict, ...]:
    conflicts = []
    for fact in given.facts["conflict"]:
        first, second = fact.windows
        conflicts.append(Conflict(first, second, fact.person))
    return tuple(conflicts)


def _assigned(given: Supposition) -> dict[str, tuple[str, ...]]:
    assigned: dict[str, tuple[str, ...]] = defaultdict(tuple)
    for fact in given.facts["assign"]:
        assigned[fact.section] += fact.people
    return dict(assigned)


def _published(given: Supposition, ids: Collection[str]) -> Records:
    """Only the cap on swaps and an old double booking look back at what was published."""
    before = given.situation.before
    if "one_swap_per_course" in given.rules:
        return before
    excused: set[str] = set()
    for theirs in given.situation.double_booked.values():
        excused |= theirs.intersection(ids)
    return Records(sections={id: before.sections[id] for id in excused})
