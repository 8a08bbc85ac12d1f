"""The schedule part way through a plan's moves, and what is wrong with it at that point."""

from collections import defaultdict

from core.advice.chains.moves import HandOver, moves
from core.plan.breaches import Breach, Held, breaches, person_breaches
from core.plan.plan import Plan
from core.rules.catalogue import RULES
from core.rules.rule import Limit
from core.scenario.loads import total_load
from core.scenario.seats import share_of
from core.scenario.situation import Situation
from core.term.records import LOAD_TOLERANCE
from core.text import natural

LOST_WORK = "lost_work"
"""No rule, but `practical` moves sections to avoid it, so it is traced like one."""


def strictly(situation: Situation) -> Situation:
    """With all that `practical` may concede as a breach, since to avoid a concession is a reason for a move too."""
    return situation.solved_with("minimal")


class Rehearsal:
    """Starts from the published holders under the scenario's what-ifs, and makes the plan's moves one at a time."""

    def __init__(self, plan: Plan) -> None:
        self.situation = plan.situation
        self.after = plan.situation.after
        self.assignment = dict(self.after.schedule)
        self._pending = dict.fromkeys(moves(plan))  # As a set that keeps its order.
        self._moves_of_person = defaultdict(list)
        self._moves_of_section = defaultdict(list)
        for move in self._pending:
            self._moves_of_person[move.giver].append(move)
            self._moves_of_person[move.taker].append(move)
            for id in move.sections:
                self._moves_of_section[id].append(move)
        self._strict = strictly(plan.situation)
        self._held = self.after.teaching(self.assignment)
        self._finally_held = self.after.teaching(plan.assignment)

    @property
    def pending(self) -> list[HandOver]:
        """The moves still to make."""
        return list(self._pending)

    def make(self, move: HandOver) -> None:
        del self._pending[move]
        for seat in move.seats:
            names = list(self.assignment[seat.section])
            names[seat.place] = move.taker
            self.assignment[seat.section] = tuple(names)
        for share in self._shares(move):
            if move.giver:
                self._held[move.giver].remove(share)
            if move.taker:
                self._held[move.taker].append(share)

    def all_troubles(self) -> list[Breach]:
        """What is wrong as things stand. What can never be conceded comes first, as the stronger reason."""
        found = breaches(self._strict, self.assignment)
        if not self.situation.is_practical:
            return found
        firm = set(breaches(self.situation, self.assignment))
        found.sort(key=lambda breach: breach not in firm)
        for name in dict.fromkeys(move.taker for move in self._pending):
            found += [breach for breach in self.troubles(name) if breach.rule == LOST_WORK]
        return found

    def troubles(self, name: str) -> list[Breach]:
        """What is wrong with the person's teaching as it stands."""
        if not name:
            return []
        found = list(person_breaches(self._strict, self.after.faculty[name], self._held[name]))
        if self.has_lost_work(name) and not any(breach.rule == "min_load" for breach in found):
            found.append(Breach(LOST_WORK, "", name))
        return found

    def has_lost_work(self, name: str) -> bool:
        if not self.situation.is_practical:
            return False
        return total_load(self._held[name]) < self.situation.work_at_stake(name) - LOAD_TOLERANCE

    def move_for(self, breach: Breach) -> HandOver | None:
        """The first move still to make that mends the breach, or goes towards it."""
        if breach.sections:
            near = [move for id in breach.sections for move in self._moves_of_section[id]]
            near.sort(key=lambda move: natural(move.seats[0].section))
        else:
            near = self._moves_of_person[breach.instructor]
        for move in near:
            if move in self._pending and self._eases(breach, move):
                return move
        return None

    def _shares(self, move: HandOver) -> Held:
        return [share_of(self.after, seat) for seat in move.seats]

    def _eases(self, breach: Breach, move: HandOver) -> bool:
        name = breach.instructor
        moves_its_section = not set(move.sections).isdisjoint(breach.sections)
        match breach.rule:
            case "staffed":
                return moves_its_section and not move.giver
            case "link":
                return moves_its_section
            case "assign":
                return moves_its_section and move.taker == name
            case "min_load" | "lost_work":
                return move.taker == name and total_load(self._shares(move)) > 0
            case "max_load":
                return move.giver == name and total_load(self._shares(move)) > 0
            case "one_swap_per_course":
                return self._undoes_a_second_swap(name, move)
            case "lock":
                return False
        if move.giver != name:
            return False
        rule = RULES[breach.rule]
        if isinstance(rule, Limit) and not breach.sections:
            kept = [section for section, _ in self._finally_held[name]]
            given_up = [section for section, _ in self._shares(move)]
            return rule.measure(kept + given_up) != rule.measure(kept)
        return moves_its_section

    def _undoes_a_second_swap(self, name: str, move: HandOver) -> bool:
        if name not in (move.giver, move.taker):
            return False
        gained = [self._gained(name, section.course) for section, _ in self._shares(move)]
        if move.taker == name:
            return min(gained) < -1
        return max(gained) > 1

    def _gained(self, name: str, course: str) -> int:
        """How many more sections of the course the person has than was published."""
        published = self.situation.before.published_teaching.get(name, [])
        had = [section for section, _ in published if section.course == course]
        has = [section for section, _ in self._held[name] if section.course == course]
        return len(has) - len(had)
