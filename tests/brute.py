"""The rules and the measures read literally, and every plan of a tiny term tried in turn.

Of the project it uses only the plain records, the changes, `Situation.ties` for links among co-taught sections, and
the likelihoods. It does not know `amend`, `keep` or the opening of one seat, and takes the term for one department.
Numbers are exact fractions.
"""

from collections import Counter
from dataclasses import replace
from datetime import date
from fnmatch import fnmatchcase
from fractions import Fraction
from functools import cache
from itertools import combinations, permutations, product
from math import ceil

from core.plan.plan import Measures
from core.term.likelihood import likelihoods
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


def together(one, other):
    """Whether their dates meet."""
    starts_in_time = (one.first_day or date.min) <= (other.last_day or date.max)
    return starts_in_time and (other.first_day or date.min) <= (one.last_day or date.max)


def days_of(sections):
    return {day for section in sections for day, _, _ in section.meets.meetings}


def thousandths(price):
    """In floats, as the manual's rounding is only defined up to a tie."""
    return Fraction(round(float(price) * 1000), 1000)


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
        self.wishes = [(row.instructor, row.course, row.score) for row in rows or () if row.score is not None]
        self.able += [(name, course, False) for name, course, score in self.wishes if score == 0]
        self.never = [(name, course, True) for name, course, score in self.wishes if score == 0]
        self.practical = self.settings.objective == "practical"
        self.loads_set, self.no_more, self.filled = set(), {}, set()
        self.only = {}  # For each person, the times outside which they cannot teach.
        self.pins = {}  # (section, person): whether they must teach it, or must not.
        for change in situation.active:
            self.replay(change)
        for method in (self.preference, self.bearable, self.changes_hands, self.upheaval, self.price):
            setattr(self, method.__name__, cache(method))

    def replay(self, change):
        name, id = change.instructor, change.section

        def given(*fields):
            return {field: getattr(change, field) for field in fields if getattr(change, field) is not None}

        def refill():
            if not all(holders(self.sections[id])):
                was = self.before.sections[id].instructors if id in self.before.sections else ()
                self.sections[id] = replace(self.sections[id], instructors=was, locked=False)
            for each in self.group(self.sections[id]):
                if not all(map(self.present, holders(each))):
                    self.sections[each.id] = replace(each, optional=False)

        def set_load(person, low, high):
            self.faculty[name] = replace(person, min_load=low, max_load=high, agreed_load=None, away=False)
            self.loads_set.add(name)

        match change.kind:
            case "cancel":
                del self.sections[id]
            case "add":
                self.sections[id] = Section(
                    id, change.course, **given("meets", "load", "link", "first_day", "last_day")
                )
                self.filled.discard(id)
            case "unlink":
                for each in self.group(self.sections[id]):
                    self.sections[each.id] = replace(each, link="")
            case "move":
                if change.meets != self.sections[id].meets:
                    self.sections[id] = replace(self.sections[id], double_booked=False)
                self.sections[id] = replace(self.sections[id], meets=change.meets)
            case "leave":
                self.faculty[name] = replace(self.faculty[name], away=True)
                self.pins = {pair: must for pair, must in self.pins.items() if not (must and pair[1] == name)}
            case "hire":
                person = self.faculty.get(name, Person(name, 0, 0))
                set_load(person, change.min_load or 0, change.max_load)
                if change.courses:
                    self.able.append((name, "*", False))
                    self.never.append((name, "*", True))
                self.able += [(name, course, True) for course in change.courses]
            case "load":
                person = replace(self.faculty[name], **given("min_load", "max_load"))
                if person.min_load > person.max_load:
                    load = change.max_load if change.min_load is None else change.min_load
                    person = replace(person, min_load=load, max_load=load)
                set_load(person, person.min_load, person.max_load)
                if change.max_load is not None:
                    self.no_more.pop(name, None)
            case "release":
                person, held = self.faculty[name], self.published_load(name)
                most = min(person.max_load, max(held, person.min_load)) if held else person.max_load
                set_load(person, max(person.min_load - change.load, 0), max(float(most) - change.load, 0))
            case "no_more":
                self.no_more[name] = self.published_load(name) if change.load is None else exact(change.load)
            case "limit":
                limits = given("max_preps", "max_days", "min_break", "max_overload", "max_underload")
                self.faculty[name] = replace(self.faculty[name], **limits)
            case "only":
                self.only[name] = change.when
            case "prefer":
                self.scores[name, change.when] = exact(change.score)
            case "qualify" | "disqualify":
                self.able.append((name, change.course, change.kind == "qualify"))
                self.never.append((name, change.course, change.kind == "disqualify"))
            case "penalty" if change.course:
                self.priced.append((name, change.course, change.value))
            case "penalty":
                for each in self.faculty if name == "*" else [name]:
                    self.faculty[each] = replace(self.faculty[each], swap_penalty=change.value)
            case "assign":
                section = self.sections[id]
                is_spare = section.optional and not any(map(self.present, holders(section)))
                if name not in holders(section) and (is_spare or (section.locked and not all(holders(section)))):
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
                self.filled.discard(id)
            case "fill":
                refill()
                self.filled.add(id)
            case "lock" | "unlock":
                if change.kind == "unlock":
                    refill()
                self.sections[id] = replace(self.sections[id], locked=change.kind == "lock")

    def present(self, name):
        return bool(name) and not self.faculty[name].away

    def group(self, section):
        """It and all that is linked to it."""
        return [each for each in self.sections.values() if each is section or (each.link and each.link == section.link)]

    def musts(self, id):
        return [name for (section, name), must in self.pins.items() if must and section == id]

    @staticmethod
    def last(rows, name, course, otherwise):
        found = [value for who, pattern, value in rows if who in ("*", name) and fnmatchcase(course, pattern)]
        return found[-1] if found else otherwise

    def preference(self, name, meets):
        rows = {key: score for key, score in self.scores.items() if key[0] in (name, "*") and apart(key[1], meets) < 0}
        outside = any(who == name and meets and not inside(meets, times) for who, times in self.only.items())
        if 0 in rows.values() or outside:
            return 0
        return rows.get((name, meets)) or rows.get(("*", meets)) or min(rows.values(), default=1)

    def spare(self, section, holder):
        return section.optional and not self.present(holder)

    def closed(self, section, holder):
        """Whether the seat must stay open."""
        if section.locked and not holder:
            return True
        whole = all(len(holders(each)) == 1 and self.spare(each, holders(each)[0]) for each in self.group(section))
        has_load = any(map(self.load, self.group(section)))
        return self.spare(section, holder) and not (self.practical and whole and has_load)

    def may_teach(self, name, course):
        if self.last(self.able, name, course, False):
            return True
        return self.practical and not self.last(self.never, name, course, False)

    def may_sit(self, section, holder):
        """Who may have one seat."""
        if self.closed(section, holder):
            return [""]
        names = [
            name
            for name in self.faculty
            if self.present(name)
            and self.may_teach(name, section.course)
            and self.preference(name, section.meets)
            and self.pins.get((section.id, name), True)
        ]
        if section.locked and self.present(holder):
            return [name for name in names if name == holder]
        if self.practical and section.id not in self.filled:
            return [*names, ""]
        return names

    def seatings(self, section):
        return [
            names
            for names in product(*(self.may_sit(section, holder) for holder in holders(section)))
            if all(names.count(name) == 1 for name in names if name) and set(self.musts(section.id)) <= set(names)
        ]

    def linked(self, plan):
        if any(section.link and len(shares(section)) > 1 for section in self.sections.values()):
            return all(len({plan[id][place] for id, place in tie}) == 1 for tie in self.ties)
        staffed = [each for each in self.sections.values() if each.link and not self.closed(each, holders(each)[0])]
        return all(plan[one.id] == plan[other.id] for one, other in combinations(staffed, 2) if one.link == other.link)

    def load(self, section):
        course = self.before.courses.get(section.course)
        return exact(section.load if section.load is not None else course.load if course else 1)

    def published(self, name):
        return [section for section in self.before.sections.values() if name in section.instructors]

    def published_load(self, name):
        return sum(self.load(each) * shares(each)[holders(each).index(name)] for each in self.published(name))

    def worth(self):
        loads = [round(self.load(section), 2) for section in self.before.sections.values()]
        timed = [round(self.load(each), 2) for each in self.before.sections.values() if each.meets]
        classes = timed if any(timed) else loads
        main = max(classes, key=lambda load: (load * classes.count(load), -load))
        loads = [load for load in loads if main / 2 <= load <= main * 2]
        return max((load for load in loads if load), key=lambda load: (loads.count(load), load), default=1)

    def range_of(self, name):
        """The least lawful load, the least and the most that are free, and the most lawful."""
        person = self.faculty[name]
        contract = [exact(person.min_load), exact(person.max_load)]
        agreed = contract if person.agreed_load is None else [*contract, exact(person.agreed_load)]
        least = low = min(agreed)
        most = high = max(agreed)
        if self.practical and name not in self.loads_set:
            least = 0 if person.max_underload is None else min(low, contract[0] - exact(person.max_underload))
            if person.max_overload is not None:
                most = max(high, contract[1] + exact(person.max_overload))
            elif high == contract[1]:
                most = high + self.worth()
        if name in self.no_more:
            most = min(most, self.no_more[name])
        return least, low, high, most

    def double_booked(self, name, section):
        group = self.group(section)
        unmoved = {(each.id, each.meets) for each in self.published(name)}
        marked = any(each.double_booked and name in each.instructors for each in group)
        return marked and all((each.id, each.meets) in unmoved for each in group)

    def bearable(self, name, seats):
        """Whether one person may hold all of these seats."""
        person, sections = self.faculty[name], [self.sections[id] for id, _ in seats]
        load = sum(self.load(self.sections[id]) * shares(self.sections[id])[place] for id, place in seats)
        least, _, _, most = self.range_of(name)
        if not person.away and not least - SLACK <= load <= most + SLACK:
            return False
        if person.max_preps is not None and len({each.course for each in sections}) > person.max_preps:
            return False
        if person.max_days is not None and len(days_of(sections)) > person.max_days:
            return False
        for one, other in permutations(sections, 2):
            linked = one.link and one.link == other.link
            if not linked and self.double_booked(name, one) and self.double_booked(name, other):
                continue
            if not linked and together(one, other) and apart(one.meets, other.meets) < (person.min_break or 0):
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
        return Measures(score, gain, penalty, self.reassigned(plan), new_preps, self.cost(plan))

    def cost(self, plan):
        if not self.practical:
            return 0
        cost = sum(self.price(name, seats) for name, seats in self.seats(plan))
        for section in self.sections.values():
            for name, holder in zip(plan[section.id], holders(section), strict=True):
                if not name and not self.closed(section, holder) and not self.spare(section, holder):
                    cost += thousandths(self.settings.prices.unstaffed)
        return cost

    def price(self, name, seats):
        """All that `practical` charges for one person."""
        prices, person = self.settings.prices, self.faculty[name]
        before, after = self.published(name), [self.sections[id] for id, _ in seats]
        was, now = (Counter(section.course for section in held) for held in (before, after))
        price = thousandths(prices.new_prep) * len(now.keys() - was.keys())
        for course in was | now:
            penalty = self.last(self.priced, name, course, person.swap_penalty)
            price += thousandths(penalty) * abs(now[course] - was[course])
        for course in now:
            if not self.last(self.able, name, course, False):
                least, most = prices.unapproved
                price += thousandths(most - (most - least) * likelihoods(self.before).of(name, course))
        for section in after:
            if section.id not in {each.id for each in before}:
                liking = float(self.preference(name, section.meets)) * (
                    self.last(self.wishes, name, section.course, 1) or 1
                )
                price += thousandths(prices.take / max(liking, 0.001))
        if before:
            price += thousandths(prices.new_day) * len(days_of(after) - days_of(before))
        if person.back_to_back == "avoid":
            price += thousandths(prices.back_to_back) * len(self.back_to_back(after) - self.back_to_back(before))
        if person.away:
            return price
        return price + self.load_price(
            name, sum(self.load(self.sections[id]) * shares(self.sections[id])[at] for id, at in seats)
        )

    @staticmethod
    def back_to_back(sections):
        pairs = permutations(sections, 2)
        return {(a.id, b.id) for a, b in pairs if a.id < b.id and together(a, b) and 0 <= apart(a.meets, b.meets) <= 20}

    def load_price(self, name, load):
        def sections_worth(excess):
            return Fraction(max(ceil((excess - SLACK) * 100), 0), 100) / self.worth()

        prices, held = self.settings.prices, self.published_load(name)
        _, low, high, _ = self.range_of(name)
        price = thousandths(prices.underload) * sections_worth(low - load)
        price += thousandths(prices.overload) * sections_worth(load - high)
        if name in self.loads_set and high < held - SLACK:  # They asked for less.
            return price
        figures = {-1 if each.seniority is None else each.seniority for each in self.before.faculty.values()}
        own = self.faculty[name].seniority
        juniors = 0 if own is None else len([figure for figure in figures if figure < own])
        senior = juniors / max(len(figures) - 1, 1)
        return price + thousandths(prices.lost_work * (1 + senior)) * sections_worth(held - load)

    def rank(self, plan):
        """Lower is better."""
        score, gain, penalty, reassigned, new_preps, cost = self.measures(plan)
        if self.practical:
            return cost, reassigned, -gain, new_preps
        if self.settings.objective == "balanced":
            return -score, reassigned, new_preps
        return penalty, reassigned, -gain, new_preps

    def best(self, max_moves=None, not_all=()):
        """None if there is no plan."""
        return min(map(self.rank, self.plans(max_moves, not_all)), default=None)
