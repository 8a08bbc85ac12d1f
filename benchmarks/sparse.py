"""A plain sparse model: what an able user would write instead of restaff.

One variable for each possible (seat, person), one row for each moment at which a person could be in two places.
It shares nothing with `core.model`.
"""

from collections import Counter, defaultdict
from functools import cache
from itertools import combinations, pairwise, product
from math import inf

from core.plan.plan import Plan
from core.scenario.situation import Seat
from core.term.records import EVERYONE, LOAD_TOLERANCE

MILLION = 1_000_000


class Model:
    def __init__(self, situation):
        self.situation, self.after = situation, situation.after
        self.upper, self.rows = [], []
        self.seats = {}  # seat: {person: variable}
        self.offers = defaultdict(list)  # person: [(section, share of it, variable)]
        self.gain, self.penalty, self.moves, self.preps = Counter(), Counter(), Counter(), Counter()
        self.held = defaultdict(Counter)
        for section in situation.before.sections.values():
            for name in section.instructors:
                self.held[name][section.course] += 1
        self.preference = cache(self.after.preference)
        for section in self.after.sections.values():
            self.staff(section)
        for tie in situation.ties:
            for one, other in pairwise(tie):
                for name in sorted({*self.seats[one], *self.seats[other]}):
                    self.row(self.takes(name, [one]) | dict.fromkeys(self.takes(name, [other]), -1), 0, 0)
        for person in self.after.faculty.values():
            self.contract(person)
            self.times(person)
            self.courses(person)

    def variable(self, upper=1):
        self.upper.append(upper)
        return len(self.upper) - 1

    def row(self, terms, low=-inf, high=inf):
        self.rows.append((terms, low, high))

    def takes(self, name, seats):
        return {self.seats[seat][name]: 1 for seat in seats if name in self.seats.get(seat, ())}

    def staff(self, section):
        situation = self.situation
        seats = {Seat(section.id, place): share for place, share in enumerate(section.fractions)}
        seats = {seat: share for seat, share in seats.items() if situation.locks.get(seat) != ""}
        names = [
            name
            for name in sorted(situation.abilities.teachers[section.course])
            if not self.after.faculty[name].away
            and self.preference(name, section.meets)
            and (section.id, name) not in situation.forbidden
        ]
        for seat, share in seats.items():
            self.seats[seat] = {name: self.variable() for name in names if situation.locks.get(seat, name) == name}
            self.row(dict.fromkeys(self.seats[seat].values(), 1), 1, 1)
            for name, variable in self.seats[seat].items():
                self.offers[name].append((section, share, variable))
                self.gain[variable] = round(self.preference(name, section.meets) * MILLION)
        for name in names if len(seats) > 1 else ():
            self.row(self.takes(name, seats), high=1)
        for name in situation.assigned.get(section.id, ()):
            self.row(self.takes(name, seats), low=1)
        was = situation.before.sections.get(section.id)
        if was and seats and len(was.holders) == 1:
            if was.instructors:
                self.moves.update(
                    {at: 1 for seat in seats for name, at in self.seats[seat].items() if name not in was.holders}
                )
        elif was and seats and any(was.holders):
            moved = self.variable()
            self.moves[moved] = 1
            for name, share in zip(was.holders, was.fractions, strict=True):
                if name:
                    self.row(self.takes(name, [seat for seat in seats if seats[seat] == share]) | {moved: 1}, low=1)

    def contract(self, person):
        offers = self.offers[person.name]
        if not person.away:
            loads = {variable: self.after.load(section) * share for section, share, variable in offers}
            slack = 0 if all(load % 1 == 0 for load in (*loads.values(), person.min_load, person.max_load)) else 1
            self.row(loads, person.min_load - slack * LOAD_TOLERANCE, person.max_load + slack * LOAD_TOLERANCE)
        self.limit(person.max_preps, [(section.course, variable) for section, _, variable in offers])
        self.limit(person.max_days, [(day, variable) for section, _, variable in offers for day in section.meets.days])

    def limit(self, most, uses):
        if most is not None:
            flags = defaultdict(self.variable)
            for what, variable in uses:
                self.row({variable: 1, flags[what]: -1}, high=0)
            self.row(dict.fromkeys(flags.values(), 1), high=most)

    def times(self, person):
        offers = [(section, variable) for section, _, variable in self.offers[person.name]]
        days = defaultdict(list)
        for section, variable in offers:
            for day, start, end in section.meets.meetings:
                days[day].append((start, end + (person.min_break or 0), section, variable))
        groups = set()
        for meetings in days.values():
            for now in {meeting[0] for meeting in meetings}:
                busy = {variable: section for start, end, section, variable in meetings if start <= now < end}
                if any(section.first_day or section.last_day for section in busy.values()) or self.linked(busy):
                    groups |= self.pairs(busy)
                else:
                    groups.add(frozenset(busy))
        largest = (group for group in groups if len(group) > 1 and not any(group < other for other in groups))
        for group in sorted(map(sorted, largest)):
            self.row(dict.fromkeys(group, 1), high=1)
        for rule in self.after.conflicts:
            if rule.instructor in ("", EVERYONE, person.name):
                early = {variable for section, variable in offers if section.meets.inside(rule.first)}
                late = {variable for section, variable in offers if section.meets.inside(rule.second)}
                self.conflict(early, late)

    @staticmethod
    def linked(busy):
        links = [section.link for section in busy.values() if section.link]
        return len(set(links)) < len(links)

    @staticmethod
    def pairs(busy):
        """One group of the ordinary sections with each odd one, and the odd ones in pairs."""
        odd = {at: each for at, each in busy.items() if each.link or each.first_day or each.last_day}
        rest = frozenset(busy.keys() - odd.keys())
        return {rest | {variable} for variable in odd} | {
            frozenset((one, other))
            for (one, first), (other, second) in combinations(odd.items(), 2)
            if first.runs_with(second) and not (first.link and first.link == second.link)
        }

    def conflict(self, early, late):
        if early & late:
            for one, other in product(sorted(early), sorted(late)):
                if one != other:
                    self.row({one: 1, other: 1}, high=1)
        elif early and late:
            mornings = self.variable()
            self.row(dict.fromkeys(sorted(early), 1) | {mornings: -len(early)}, high=0)
            self.row(dict.fromkeys(sorted(late), 1) | {mornings: len(late)}, high=len(late))

    def courses(self, person):
        held, after = self.held[person.name], defaultdict(dict)
        for section, _, variable in self.offers[person.name]:
            after[section.course][variable] = 1
        for course in sorted({*held, *after}):
            terms, penalty = after[course], round(self.situation.penalty(person.name, course) * MILLION)
            if self.after.settings.one_swap_per_course:
                self.row(terms, held[course] - 1, held[course] + 1)
            if held[course]:
                swaps = self.variable(max(held[course], len(terms)))
                self.row(terms | {swaps: 1}, low=held[course])
                self.row(terms | {swaps: -1}, high=held[course])
                self.penalty[swaps] = penalty
            else:
                new = self.variable()
                self.preps[new] = 1
                self.penalty.update(dict.fromkeys(terms, penalty))
                self.row(terms | {new: -len(terms)}, high=0)

    def stages(self):
        settings = self.after.settings
        if settings.objective == "minimal":
            return [self.penalty, self.moves, {at: -each for at, each in self.gain.items()}, self.preps]
        weight = round(settings.preference_weight * MILLION)
        loss = {at: MILLION * self.penalty[at] - weight * self.gain[at] for at in (*self.penalty, *self.gain)}
        return [loss, self.moves, self.preps]

    def plan(self, values):
        def taker(seat):
            return next((name for name, at in self.seats.get(seat, {}).items() if values[at] > 0.5), "")

        return Plan(
            self.situation,
            {
                section.id: tuple(taker(Seat(section.id, place)) for place in range(len(section.holders)))
                for section in self.after.sections.values()
            },
        )
