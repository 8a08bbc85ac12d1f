"""The rules and the measures read literally, and every plan of a tiny term tried in turn.

Of the project it uses only the plain records, the changes, and `Situation.ties` for links among co-taught sections.
Numbers are exact fractions.
"""

from collections import Counter
from dataclasses import replace
from datetime import date
from fnmatch import fnmatchcase
from fractions import Fraction
from functools import cache
from itertools import combinations, permutations, product

from core.plan.plan import Measures
from core.term.records import Person, Section

SLACK = Fraction("0.0045")


@cache
def exact(number):
    return Fraction(str(number))


@cache
def apart(one, other):
    """Minutes between the closest meetings on one day, negative if they overlap."""
    gaps = [
        max(first.start, second.start) - min(first.end, second.end)
        for first, second in product(one.meetings, other.meetings)
        if first.day == second.day
    ]
    return min(gaps, default=24 * 60)


@cache
def inside(meets, window):
    return bool(meets.meetings) and all(
        any(day == each.day and each.start <= start and end <= each.end for each in window.meetings)
        for day, start, end in meets.meetings
    )


@cache
def _parts(weights):
    return [exact(weight) / sum(map(exact, weights)) for weight in weights]


def shares(section):
    return _parts(section.share or (1,) * max(len(section.instructors), 1))


def holders(section):
    return (*section.instructors, *[""] * (len(shares(section)) - len(section.instructors)))


class Brute:
    """`Brute(situation).plans()` is every lawful assignment, and `best()` the rank of the best."""

    def __init__(self, situation):
        self.before, self.settings, self.ties = situation.before, situation.after.settings, situation.ties
        self.sections, self.faculty = dict(self.before.sections), dict(self.before.faculty)
        self.scores = {(row.instructor, row.when): exact(row.score) for row in self.before.preferences}
        rows = self.before.qualifications
        self.able = [("*", "*", True)] if rows is None else [(row.instructor, row.course, True) for row in rows]
        self.priced = [
            (row.instructor, row.course, row.swap_penalty) for row in rows or () if row.swap_penalty is not None
        ]
        self.pins = {}  # (section, person): whether they must teach it, or must not.
        for change in situation.active:
            self.replay(change)
        for method in (self.preference, self.bearable, self.changes_hands, self.upheaval):
            setattr(self, method.__name__, cache(method))

    def replay(self, change):
        name, id = change.instructor, change.section

        def given(*fields):
            return {field: getattr(change, field) for field in fields if getattr(change, field) is not None}

        def refill():
            if not all(holders(self.sections[id])):
                was = self.before.sections[id].instructors if id in self.before.sections else ()
                self.sections[id] = replace(self.sections[id], instructors=was, locked=False)

        match change.kind:
            case "cancel":
                del self.sections[id]
            case "add":
                self.sections[id] = Section(
                    id, change.course, **given("meets", "load", "link", "first_day", "last_day")
                )
            case "move":
                self.sections[id] = replace(self.sections[id], meets=change.meets)
            case "leave":
                self.faculty[name] = replace(self.faculty[name], away=True)
                self.pins = {pair: must for pair, must in self.pins.items() if not (must and pair[1] == name)}
            case "hire":
                person = self.faculty.get(name, Person(name, 0, 0))
                self.faculty[name] = replace(
                    person, min_load=change.min_load or 0, max_load=change.max_load, away=False
                )
                if change.courses:
                    self.able.append((name, "*", False))
                self.able += [(name, course, True) for course in change.courses]
            case "load":
                person = replace(self.faculty[name], **given("min_load", "max_load"))
                if person.min_load > person.max_load:
                    load = change.max_load if change.min_load is None else change.min_load
                    person = replace(person, min_load=load, max_load=load)
                self.faculty[name] = person
            case "limit":
                self.faculty[name] = replace(self.faculty[name], **given("max_preps", "max_days", "min_break"))
            case "prefer":
                self.scores[name, change.when] = exact(change.score)
            case "qualify" | "disqualify":
                self.able.append((name, change.course, change.kind == "qualify"))
            case "penalty" if change.course:
                self.priced.append((name, change.course, change.value))
            case "penalty":
                for each in self.faculty if name == "*" else [name]:
                    self.faculty[each] = replace(self.faculty[each], swap_penalty=change.value)
            case "assign":
                if self.sections[id].locked and name not in holders(self.sections[id]):
                    refill()
                self.pins.pop((id, name), None)
                self.pins[id, name] = True
                for pair in self.musts(id)[: -len(shares(self.sections[id]))]:  # The later ones win.
                    del self.pins[id, pair]
            case "forbid":
                self.pins[id, name] = False
            case "unpin":
                self.pins.pop((id, name), None)
            case "open":
                empty = ("",) * len(self.sections[id].instructors)
                self.sections[id] = replace(self.sections[id], instructors=empty, locked=True)
                for each in self.musts(id):
                    del self.pins[id, each]
            case "fill":
                refill()
            case "lock" | "unlock":
                if change.kind == "unlock":
                    refill()
                self.sections[id] = replace(self.sections[id], locked=change.kind == "lock")

    def musts(self, id):
        return [name for (section, name), must in self.pins.items() if must and section == id]

    @staticmethod
    def last(rows, name, course, otherwise):
        found = [value for who, pattern, value in rows if who in ("*", name) and fnmatchcase(course, pattern)]
        return found[-1] if found else otherwise

    def preference(self, name, meets):
        rows = {key: score for key, score in self.scores.items() if key[0] in (name, "*") and apart(key[1], meets) < 0}
        if 0 in rows.values():
            return 0
        return rows.get((name, meets)) or rows.get(("*", meets)) or min(rows.values(), default=1)

    def may_sit(self, section, holder):
        """Who may have one seat."""
        if section.locked and not holder:
            return [""]
        return [
            name
            for name, person in self.faculty.items()
            if not person.away
            and self.last(self.able, name, section.course, False)
            and self.preference(name, section.meets)
            and self.pins.get((section.id, name), True)
            and (not section.locked or name == holder or self.faculty[holder].away)
        ]

    def seatings(self, section):
        return [
            names
            for names in product(*(self.may_sit(section, holder) for holder in holders(section)))
            if all(names.count(name) == 1 for name in names if name) and set(self.musts(section.id)) <= set(names)
        ]

    def linked(self, plan):
        if any(section.link and len(shares(section)) > 1 for section in self.sections.values()):
            return all(len({plan[id][place] for id, place in tie}) == 1 for tie in self.ties)
        staffed = [each for each in self.sections.values() if each.link and plan[each.id] != ("",)]
        return all(plan[one.id] == plan[other.id] for one, other in combinations(staffed, 2) if one.link == other.link)

    def load(self, section):
        course = self.before.courses.get(section.course)
        return exact(section.load if section.load is not None else course.load if course else 1)

    def bearable(self, name, seats):
        """Whether one person may hold all of these seats."""
        person, sections = self.faculty[name], [self.sections[id] for id, _ in seats]
        load = sum(self.load(self.sections[id]) * shares(self.sections[id])[place] for id, place in seats)
        if not person.away and not exact(person.min_load) - SLACK <= load <= exact(person.max_load) + SLACK:
            return False
        preps, days = (
            {each.course for each in sections},
            {day for each in sections for day, _, _ in each.meets.meetings},
        )
        if any(
            most is not None and len(has) > most for most, has in [(person.max_preps, preps), (person.max_days, days)]
        ):
            return False
        for one, other in permutations(sections, 2):
            together = (one.first_day or date.min) <= (other.last_day or date.max)
            together &= (other.first_day or date.min) <= (one.last_day or date.max)
            if together and not (one.link and one.link == other.link):  # noqa: SIM102
                if apart(one.meets, other.meets) < (person.min_break or 0):
                    return False
            for rule in self.before.conflicts:
                if (
                    rule.instructor in ("", "*", name)
                    and inside(one.meets, rule.first)
                    and inside(other.meets, rule.second)
                ):
                    return False
        swaps = Counter(section.course for section in sections)
        swaps.subtract(section.course for section in self.before.sections.values() if name in section.instructors)
        return not self.settings.one_swap_per_course or all(abs(change) <= 1 for change in swaps.values())

    def assignments(self):
        """Every way to fill the seats that is lawful section by section."""
        for seatings in product(*map(self.seatings, self.sections.values())):
            yield dict(zip(self.sections, seatings, strict=True))

    def seats(self, plan):
        """Each person with their (section, place)."""
        seats = dict.fromkeys(self.faculty, ())
        for id, names in plan.items():
            for place, name in enumerate(names):
                if name:
                    seats[name] += ((id, place),)
        return seats.items()

    def plans(self, max_moves=None, not_all=()):
        for plan in self.assignments():
            if (
                all(self.bearable(name, seats) for name, seats in self.seats(plan))
                and self.linked(plan)
                and not any(all(name in plan[id] for id, name in pairs) for pairs in not_all)
                and (max_moves is None or self.reassigned(plan) <= max_moves)
            ):
                yield plan

    def changes_hands(self, id, names):
        """A section that is left open does not; one whose co-teachers trade unequal shares does."""
        if id not in self.before.sections or not any(names):
            return False
        was, now = self.before.sections[id], set(zip(names, shares(self.sections[id]), strict=True))
        return any(name and (name, share) not in now for name, share in zip(holders(was), shares(was), strict=True))

    def reassigned(self, plan):
        return sum(self.changes_hands(id, names) for id, names in plan.items())

    def upheaval(self, name, seats):
        """One person's preference change, swap penalty and new preps."""
        before = [section for section in self.before.sections.values() if name in section.instructors]
        after = [self.sections[id] for id, _ in seats]
        was, now = (Counter(section.course for section in held) for held in (before, after))
        liked, likes = (sum(self.preference(name, section.meets) for section in held) for held in (before, after))
        penalty = sum(
            exact(self.last(self.priced, name, course, self.faculty[name].swap_penalty))
            * abs(now[course] - was[course])
            for course in was | now
        )
        return likes - liked, penalty, len(now.keys() - was.keys())

    def measures(self, plan):
        each = [self.upheaval(name, seats) for name, seats in self.seats(plan)]
        gain, penalty, new_preps = map(sum, zip(*each, strict=True))
        score = exact(self.settings.preference_weight) * gain - penalty
        return Measures(score, gain, penalty, self.reassigned(plan), new_preps)

    def rank(self, plan):
        """Lower is better."""
        score, gain, penalty, reassigned, new_preps, _ = self.measures(plan)
        if self.settings.objective == "balanced":
            return -score, reassigned, new_preps
        return penalty, reassigned, -gain, new_preps

    def best(self, max_moves=None, not_all=()):
        """None if there is no plan."""
        return min(map(self.rank, self.plans(max_moves, not_all)), default=None)
