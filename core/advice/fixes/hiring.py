"""New people for the seats that nobody on the faculty takes."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import partial
from itertools import count

from core.advice.fixes.relaxations import Relaxation
from core.advice.phrases import alike, few
from core.plan.breaches import Held, person_breaches
from core.rules import remedies
from core.scenario.changes import Change
from core.scenario.loads import total_load
from core.scenario.seats import Tie, share_of
from core.scenario.situation import Assignment, Seat, Situation
from core.term.records import Person
from core.text import Names, listing, natural


def with_new_people(situation: Situation, assignment: Assignment, known: Iterable[str]) -> Assignment:
    """Give the empty seats to as few new people as clashes and the department's largest contract allow."""
    new_names = _new_names(Names(known))
    filled = {id: list(holders) for id, holders in assignment.items()}
    posts: dict[str, Held] = {}
    for seats in _vacancies(situation, assignment):
        more = [share_of(situation.after, seat) for seat in seats]
        name = _first_with_room(situation, posts, more)
        if name is None:
            name = next(new_names)
            posts[name] = []
        posts[name] += more
        for seat in seats:
            filled[seat.section][seat.place] = name
    return {id: tuple(holders) for id, holders in filled.items()}


def _first_with_room(situation: Situation, posts: dict[str, Held], more: Held) -> str | None:
    contracts = [person.max_load for person in situation.before.faculty.values()]
    largest = max(contracts, default=0)
    for name, post in posts.items():
        held = post + more
        sections = {section.id for section, _ in held}
        if len(sections) < len(held):  # Two seats of one section.
            continue
        found = person_breaches(situation, Person(name, 0, largest), held)
        if all(breach.rule in ("qualified", "available") for breach in found):
            return name
    return None


def _new_names(known: Names) -> Iterator[str]:
    """`New hire`, `New hire 2` and so on, but for those that the term already has."""
    for number in count(1):
        name = f"New hire {number}".removesuffix(" 1")
        if not known.find(name):
            yield name


def _vacancies(situation: Situation, assignment: Assignment) -> list[Tie]:
    """The empty seats that should be filled, with linked ones together."""
    tie_of = {seat: tie for tie in situation.ties for seat in tie}
    vacancies = []
    for seat, name in _seats(assignment):
        if name or situation.locks.get(seat) == "":
            continue
        seats = tie_of.get(seat, (seat,))
        if seats not in vacancies:
            vacancies.append(seats)
    return vacancies


def _seats(assignment: Assignment) -> Iterator[tuple[Seat, str]]:
    for id in sorted(assignment, key=natural):
        for place, name in enumerate(assignment[id]):
            yield Seat(id, place), name


def hires(situation: Situation, assignment: Assignment) -> list[Relaxation]:
    """For each person in the assignment who is not on the faculty: the courses, hours and load that they need."""
    posts = defaultdict(list)
    for seat, name in _seats(assignment):
        if name and name not in situation.after.faculty:
            posts[name].append(share_of(situation.after, seat))
    return [_hire(name, posts[name]) for name in sorted(posts, key=natural)]


def with_hires_for(situation: Situation, assignment: Assignment, relaxations: list[Relaxation]) -> list[Relaxation]:
    """The relaxations, with each hire cut down to the courses and load that this assignment gives them."""
    others = [each for each in relaxations if each.remedy != remedies.HIRE]
    return hires(situation, assignment) + others


def _hire(name: str, post: Held) -> Relaxation:
    courses = sorted({section.course for section, _ in post}, key=natural)
    load = round(total_load(post), 3)
    change = Change("hire", instructor=name, min_load=0, max_load=load, courses=tuple(courses))

    phrases = []
    for hours, group in alike(courses, partial(_hours, post)):
        sections = [section for section, _ in post if section.course in group]
        times = {(section.course, section.meets) for section in sections}
        if len(times) < len(sections):  # The hours alone would not show how many there are.
            phrases.append(f"{len(sections)} sections of {few(group)} ({hours})")
        else:
            phrases.append(f"{few(group)} ({hours})")
    return Relaxation(remedies.HIRE, (change,), listing(phrases), size=len(post))


def _hours(post: Held, course: str) -> str:
    times = {section.meets for section, _ in post if section.course == course}
    return ", ".join(meets.label for meets in sorted(times))
