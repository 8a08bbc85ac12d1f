"""Which jobs each person could take, and how much they would like the times. No other pair gets a variable."""

from collections import defaultdict
from functools import cache

from core.model.numbering import Numbering
from core.model.problem import SCORE_UNIT
from core.scenario.seats import Seat
from core.scenario.situation import Situation
from core.term.records import EVERYONE
from core.times.week import Meets


class JobOptions:
    def __init__(self, situation: Situation, numbering: Numbering) -> None:
        self.jobs: dict[str, dict[int, int]] = defaultdict(dict)  # For each person and job, their preference.
        self.courses: dict[str, set[str]] = defaultdict(set)  # For each person, the courses on offer to them.

        self._situation = situation
        self._sections = situation.after.sections
        self._numbering = numbering
        self._preference = cache(self._sum_of_scores)
        self._away = {person.name for person in situation.after.faculty.values() if person.away}
        self._have_own_preferences = {row.instructor for row in situation.after.preferences}
        self._forbidden: dict[str, set[str]] = defaultdict(set)
        for id, name in situation.forbidden:
            self._forbidden[id].add(name)
        self._offer_all()

    def published_preference(self) -> int:
        """The sum over the published schedule."""
        score = cache(self._score)
        total = 0
        for section in self._situation.before.sections.values():
            for name in section.instructors:
                if name in self._have_own_preferences:
                    total += score(name, section.meets)
                elif name:
                    total += score(EVERYONE, section.meets)
        return total

    def _offer_all(self) -> None:
        takers: dict[str, set[str]] = defaultdict(set)
        for job, seats in enumerate(self._numbering.jobs):
            names = self._who_may_take(seats)
            self._offer(job, seats, names)
            for seat in seats:
                takers[self._course(seat)] |= names
        for course, names in takers.items():
            for name in names:
                self.courses[name].add(course)

    def _offer(self, job: int, seats: tuple[Seat, ...], names: set[str]) -> None:
        slots = tuple(self._numbering.slot_at[seat.section] for seat in seats)
        usual = self._preference(EVERYONE, slots)
        for name in names:
            score = usual
            if name in self._have_own_preferences:
                score = self._preference(name, slots)
            if score:  # available
                self.jobs[name][job] = score

    def _who_may_take(self, seats: tuple[Seat, ...]) -> set[str]:
        """Each comment names the rule that is kept."""
        locks = self._situation.locks
        for_each_seat = [self._situation.candidates(self._course(seat)) for seat in seats]
        names = set.intersection(*for_each_seat)  # qualified
        names -= self._away  # away
        for seat in seats:
            names.difference_update(self._forbidden.get(seat.section, ()))  # forbid
            if seat in locks:  # lock
                names &= {locks[seat]}
        return names - self._twins_holders(seats)

    def _sum_of_scores(self, name: str, slots: tuple[int, ...]) -> int:
        """0 if the person is unavailable in any of the slots."""
        times = [self._numbering.slots[slot].meets for slot in slots]
        scores = [self._score(name, meets) for meets in times]
        if not all(scores):
            return 0
        return sum(scores)

    def _score(self, name: str, meets: Meets) -> int:
        return round(self._situation.after.preference(name, meets) * SCORE_UNIT)

    def _twins_holders(self, seats: tuple[Seat, ...]) -> set[str]:
        """Co-teachers whose own job is just like this one: changing places would be the same plan."""
        section = self._sections[seats[0].section]
        if len(section.fractions) == 1:
            return set()
        holders = set()
        for job in self._numbering.jobs_of(section):
            if job is None:
                continue
            twin = self._numbering.jobs[job]
            if twin != seats and self._shape(twin) == self._shape(seats):
                holders.add(self._holder(twin[0]))
        return holders

    def _course(self, seat: Seat) -> str:
        return self._sections[seat.section].course

    def _holder(self, seat: Seat) -> str:
        return self._sections[seat.section].holders[seat.place]

    def _shape(self, seats: tuple[Seat, ...]) -> list[tuple[str, float]]:
        return [(id, self._sections[id].fractions[place]) for id, place in seats]
