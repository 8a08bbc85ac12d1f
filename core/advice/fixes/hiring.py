"""New people for the seats that nobody on the faculty takes."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import count

from core.advice.fixes.relaxations import Relaxation
from core.advice.phrases import alike, few
from core.plan.breaches import person_breaches
from core.rules import remedies
from core.scenario.changes import Change
from core.scenario.seats import share_of
from core.scenario.situation import Assignment, Seat, Situation
from core.term.records import Person, Section
from core.text import Names, listing, natural

_Post = list[tuple[Section, float]]  # A new person's sections, each with the load that they carry for it.


def with_new_people(situation: Situation, assignment: Assignment, known: Iterable[str]) -> Assignment:
    """Give the empty seats to as few new people as clashes and the department's largest contract allow."""
    new_names = _new_names(Names(known))
    largest = max((person.max_load for person in situation.before.faculty.values()), default=0)

    def fits(name: str, post: _Post) -> bool:
        broken = {breach.rule for breach in person_breaches(situation, Person(name, 0, largest), post)}
        one_seat_each = len({section.id for section, _ in post}) == len(post)
        return one_seat_each and broken <= {"qualified", "available"}

    filled = {id: list(holders) for id, holders in assignment.items()}
    posts: dict[str, _Post] = defaultdict(list)
    for seats in _vacancies(situation, assignment):
        more = [share_of(situation.after, seat) for seat in seats]
        with_room = [name for name, post in posts.items() if fits(name, post + more)]
        name = with_room[0] if with_room else next(new_names)
        posts[name] += more
        for seat in seats:
            filled[seat.section][seat.place] = name
    return {id: tuple(holders) for id, holders in filled.items()}


def _new_names(known: Names) -> Iterator[str]:
    """`New hire`, `New hire 2` and so on, but for those that the term already has."""
    for number in count(1):
        name = f"New hire {number}".removesuffix(" 1")
        if not known.find(name):
            yield name


def _vacancies(situation: Situation, assignment: Assignment) -> list[tuple[Seat, ...]]:
    """The empty seats that should be filled, with linked ones together."""
    tie_of = {seat: tie for tie in situation.ties for seat in tie}
    empty = [seat for seat, name in _seats(assignment) if not name and situation.locks.get(seat) != ""]
    return list(dict.fromkeys(tie_of.get(seat, (seat,)) for seat in empty))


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


def _hire(name: str, post: _Post) -> Relaxation:
    def hours(course: str) -> str:
        times = sorted({section.meets for section, _ in post if section.course == course})
        return ", ".join(meets.label for meets in times)

    courses = tuple(sorted({section.course for section, _ in post}, key=natural))
    load = round(sum(share for _, share in post), 3)
    change = Change("hire", instructor=name, min_load=0, max_load=load, courses=courses)
    words = listing(f"{few(group)} ({times})" for times, group in alike(courses, hours))
    return Relaxation(remedies.HIRE, (change,), words, size=len(post))
