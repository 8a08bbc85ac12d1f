"""New people for the seats that nobody on the faculty takes."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import count

from core.advice.concessions import Concession
from core.advice.phrases import alike, few
from core.plan.breaches import person_breaches
from core.scenario.changes import Change
from core.scenario.situation import Assignment, Seat, Situation
from core.term.records import Person, Section
from core.text import Names, listing, natural

_Post = list[tuple[Section, float]]


def with_new_people(situation: Situation, assignment: Assignment) -> Assignment:
    """Give the empty seats to as few new people as clashes and the department's largest contract allow."""
    known = Names(situation.after.faculty)
    names = (name for at in count(1) if not known.find(name := f"New hire {at}".removesuffix(" 1")))
    largest = max((person.max_load for person in situation.before.faculty.values()), default=0)
    filled = {id: list(holders) for id, holders in assignment.items()}
    posts: dict[str, _Post] = {}

    def fits(name: str, post: _Post) -> bool:
        broken = {breach.rule for breach in person_breaches(situation, Person(name, 0, largest), post)}
        return broken <= {"qualified", "available"} and len({section.id for section, _ in post}) == len(post)

    for seats in _vacancies(situation, assignment):
        more = [_share(situation, seat) for seat in seats]
        name = next((name for name, post in posts.items() if fits(name, post + more)), None) or next(names)
        posts.setdefault(name, []).extend(more)
        for id, place in seats:
            filled[id][place] = name
    return {id: tuple(holders) for id, holders in filled.items()}


def _share(situation: Situation, seat: Seat) -> tuple[Section, float]:
    section = situation.after.sections[seat.section]
    return section, situation.after.load(section) * section.fractions[seat.place]


def _vacancies(situation: Situation, assignment: Assignment) -> Iterator[tuple[Seat, ...]]:
    tie_of = {seat: tie for tie in situation.ties for seat in tie}
    ids = sorted(assignment, key=natural)
    empty = (Seat(id, place) for id in ids for place, name in enumerate(assignment[id]) if not name)
    yield from dict.fromkeys(tie_of.get(seat, (seat,)) for seat in empty if situation.locks.get(seat) != "")


def hires(situation: Situation, assignment: Assignment) -> list[Concession]:
    """For each person in the assignment who is not on the faculty: the courses, hours and load that they need."""
    posts = defaultdict(list)
    for id in sorted(assignment, key=natural):
        for place, name in enumerate(assignment[id]):
            if name and name not in situation.after.faculty:
                posts[name].append(_share(situation, Seat(id, place)))
    return [_hire(name, posts[name]) for name in sorted(posts, key=natural)]


def _hire(name: str, post: _Post) -> Concession:
    def hours(course: str) -> str:
        return ", ".join(meets.label for meets in sorted({each.meets for each, _ in post if each.course == course}))

    courses = tuple(sorted({section.course for section, _ in post}, key=natural))
    words = listing(f"{few(group)} ({times})" for times, group in alike(courses, hours))
    change = Change("hire", "", name, min_load=0, max_load=round(sum(load for _, load in post), 3), courses=courses)
    return Concession("hire", (change,), words, size=len(post))
