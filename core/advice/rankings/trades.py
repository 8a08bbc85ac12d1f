"""The cheapest simple way for one person to take a section, costed by the evaluator with no solver.

A simple way starts from a solved plan. The person takes the section, hands on whatever clashes with it, and may hand on
one more of their own. Each of those goes to a colleague or is left for an outside hire. Nothing else moves.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property

from core.plan.breaches import Held, person_breaches
from core.plan.costs import Charge, open_seat_charges, person_charges, person_cost
from core.plan.plan import Plan
from core.scenario.situation import Assignment, Seat, Situation
from core.term.likelihood import likelihoods
from core.term.records import Person

Seats = frozenset[Seat]

NOBODY = ""  # Holds the open seats.
_UNLAWFUL = 1e9  # A cost. Unlike infinity, one can be subtracted from another.
_COLLEAGUES_TRIED = 8  # The likeliest for its course, for a section that has to be handed on.


@dataclass(frozen=True, eq=False)
class _TradedPlan(Plan):
    """It differs from a costed plan in a few people's teaching, so only they need be costed again."""

    start: Plan
    changed: Mapping[str, Held]

    @cached_property
    def charges(self) -> list[Charge]:
        charges = [each for each in self.start.charges if each.instructor and each.instructor not in self.changed]
        for name, held in self.changed.items():
            charges += person_charges(self.situation, name, held)
        for id, names in self.assignment.items():
            if NOBODY in names:
                charges += open_seat_charges(self.situation, self.situation.after.sections[id], names)
        return charges


class _Start:
    """A solved plan, by person."""

    def __init__(self, plan: Plan) -> None:
        self.plan = plan
        self.cost = plan.cost
        held = defaultdict(set)
        for id, names in plan.assignment.items():
            for place, name in enumerate(names):
                held[name].add(Seat(id, place))
        self.seats = {name: frozenset(seats) for name, seats in held.items()}
        self.losers = {swap.instructor for swap in plan.removed}


@dataclass(frozen=True)
class _Trial:
    """A start, and some people's seats in place of those that it gives them."""

    start: _Start
    changed: Mapping[str, Seats]

    def seats(self, name: str) -> Seats:
        if name in self.changed:
            return self.changed[name]
        return self.start.seats.get(name, frozenset())

    def moved(self, seats: Seats, giver: str, taker: str) -> "_Trial":
        if giver == taker:
            return self
        changed = {giver: self.seats(giver) - seats, taker: self.seats(taker) | seats}
        return _Trial(self.start, {**self.changed, **changed})

    def assignment(self) -> Assignment:
        assignment = dict(self.start.plan.assignment)
        for name, seats in self.changed.items():
            for seat in seats:
                names = list(assignment[seat.section])
                names[seat.place] = name
                assignment[seat.section] = tuple(names)
        return assignment


class Trades:
    """For one section. `plans` are those to start from: lawful, and costed under this situation."""

    def __init__(self, situation: Situation, section: str, plans: Iterable[Plan]) -> None:
        self._situation = situation
        self._section = section
        self._starts = [_Start(plan) for plan in plans]
        self._tied = {seat: frozenset(tie) for tie in situation.ties for seat in tie}
        self._costs: dict[tuple[str, Seats], float] = {}
        self._widened: dict[str, Person] = {}  # As they are while they have the section.
        self._likeliest: dict[str, list[str]] = {}

    def cheapest(self, name: str, max_overload: float | None = None) -> Plan | None:
        """None if no simple way is lawful, though a longer one may be. `max_overload` stands in for the person's."""
        if max_overload is not None:
            self._widened[name] = replace(self._situation.after.faculty[name], max_overload=max_overload)
        trials = [trial for start in self._starts for trial in self._ways(start, name)]
        best = min(trials, key=self._total, default=None)
        if best is None or self._total(best) > _UNLAWFUL / 2:
            return None
        changed = {each: self._teaching(seats) for each, seats in best.changed.items() if each != NOBODY}
        return _TradedPlan(self._situation, best.assignment(), best.start.plan, changed)

    def _ways(self, start: _Start, name: str) -> Iterator[_Trial]:
        for place, holder in enumerate(start.plan.assignment[self._section]):
            wanted = self._with_its_links(Seat(self._section, place))
            if holder == name:
                yield _Trial(start, {})
            elif self._can_move(wanted, holder):
                yield from self._ways_to_make_room(_Trial(start, {}).moved(wanted, holder, name), name, wanted)

    def _ways_to_make_room(self, trial: _Trial, name: str, wanted: Seats) -> Iterator[_Trial]:
        own = self._movable(trial.seats(name) - wanted, name)
        clashing = [seats for seats in own if self._clash(name, seats, wanted)]
        for seats in clashing:
            trial = self._handed_on(trial, seats, name, must=True)
        yield trial

        still_too_much = self._cost(name, trial.seats(name)) == _UNLAWFUL
        for seats in own:
            is_enough = self._cost(name, trial.seats(name) - seats) < _UNLAWFUL
            if is_enough and seats not in clashing:
                yield self._handed_on(trial, seats, name, must=still_too_much)

    def _handed_on(self, trial: _Trial, seats: Seats, giver: str, must: bool) -> _Trial:
        """To whoever takes them most cheaply. A trade that is not needed can pay only if the taker has lost work."""
        course = self._situation.after.sections[min(seats).section].course
        allowed = self._situation.candidates(course)
        takers = sorted((trial.start.losers | trial.changed.keys()) & allowed)
        if must:
            takers += self._likeliest_for(course)
        takers = [name for name in takers if name != giver]

        def extra_cost(name: str) -> float:
            held = trial.seats(name)
            return self._cost(name, held | seats) - self._cost(name, held)

        return trial.moved(seats, giver, min([*takers, NOBODY], key=extra_cost))

    def _likeliest_for(self, course: str) -> list[str]:
        """The likeliest of all, and the likeliest of those who have room for more work."""
        if course not in self._likeliest:
            situation = self._situation
            likelihood = likelihoods(situation.whole).for_course(course)
            names = sorted(name for name in situation.candidates(course) if not situation.after.faculty[name].away)
            names.sort(key=lambda name: (not situation.can_teach(name, course), -likelihood.get(name, 0)))
            with_room = [name for name in names[_COLLEAGUES_TRIED:] if self._has_room(name)]
            self._likeliest[course] = names[:_COLLEAGUES_TRIED] + with_room[:_COLLEAGUES_TRIED]
        return self._likeliest[course]

    def _has_room(self, name: str) -> bool:
        after = self._situation.after
        return sum(load for _, load in after.published_teaching[name]) < after.faculty[name].max_load

    def _with_its_links(self, seat: Seat) -> Seats:
        return self._tied.get(seat, frozenset([seat]))

    def _movable(self, seats: Seats, holder: str) -> list[Seats]:
        """In the groups that must move together."""
        groups = dict.fromkeys(self._with_its_links(seat) for seat in sorted(seats))
        return [group for group in groups if self._is_work(group) and self._can_move(group, holder)]

    def _is_work(self, seats: Seats) -> bool:
        """Handing on a thesis, which takes no time and carries no load, makes no room."""
        return any(section.meets or load for section, load in self._teaching(seats))

    def _can_move(self, seats: Seats, holder: str) -> bool:
        situation = self._situation
        if any(seat in situation.locks for seat in seats):
            return False
        return not any(holder in situation.assigned.get(seat.section, ()) for seat in seats)

    def _clash(self, name: str, these: Seats, those: Seats) -> bool:
        """Whether some rule forbids the person to have both, whatever else they teach."""
        situation = self._situation
        own = {seat.section for seat in these}
        for breach in person_breaches(situation, situation.after.faculty[name], self._teaching(these | those)):
            named = set(breach.sections)
            if named & own and named - own:
                return True
        return False

    def _total(self, trial: _Trial) -> float:
        total = trial.start.cost
        for name, seats in trial.changed.items():
            total += self._cost(name, seats) - self._cost(name, trial.start.seats.get(name, frozenset()))
        return round(total, 6)

    def _cost(self, name: str, seats: Seats) -> float:
        """What the plan pays for this person's having these seats."""
        if (name, seats) not in self._costs:
            self._costs[name, seats] = self._work_out_cost(name, seats)
        return self._costs[name, seats]

    def _work_out_cost(self, name: str, seats: Seats) -> float:
        situation = self._situation
        if name == NOBODY:
            return sum(self._cost_of_leaving_open(seat) for seat in seats)
        teaching = self._teaching(seats)
        ids = {seat.section for seat in seats}
        person = situation.after.faculty[name]
        if self._section in ids:
            person = self._widened.get(name, person)
        has_two_seats_of_one = len(ids) < len(seats)
        if has_two_seats_of_one or any(person_breaches(situation, person, teaching)):
            return _UNLAWFUL
        return person_cost(situation, name, teaching)

    def _cost_of_leaving_open(self, seat: Seat) -> float:
        situation = self._situation
        if seat in situation.locks:
            return 0.0
        if not situation.may_stay_open(seat):
            return _UNLAWFUL
        if seat in situation.spare:
            return 0.0
        return situation.after.settings.prices.unstaffed

    def _teaching(self, seats: Seats) -> Held:
        after = self._situation.after
        teaching = []
        for seat in sorted(seats):
            section = after.sections[seat.section]
            teaching.append((section, after.load(section) * section.fractions[seat.place]))
        return teaching
