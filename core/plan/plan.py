"""A plan: an assignment with its measures and its swap table."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, NamedTuple

from core.plan.concessions import Concession, concessions_for
from core.plan.costs import KEYS, Charge, plan_charges, total
from core.scenario.situation import Assignment, Situation
from core.term.records import Objective, Records, Section
from core.text import listing, natural
from core.times.week import Meets


class Measures(NamedTuple):
    score: float
    preference_change: float
    swap_penalty: float
    reassigned: int
    new_preps: int
    cost: float = 0.0  # Only under `practical`.

    def rank(self, objective: Objective) -> tuple[float, ...]:
        """Lower is better."""
        if objective == "balanced":
            return (-self.score, self.reassigned, self.new_preps)
        if objective == "practical":
            return (self.cost, self.reassigned, -self.preference_change, self.new_preps)
        return (self.swap_penalty, self.reassigned, -self.preference_change, self.new_preps)


class Swap(NamedTuple):
    """One row of the swap table: a section that a person loses or gains."""

    section: str
    course: str
    instructor: str
    meets: Meets


@dataclass(frozen=True, eq=False)
class Plan:
    """Scores any assignment; `breaches` says whether it is lawful."""

    situation: Situation
    assignment: Assignment

    @cached_property
    def _differing(self) -> tuple[list[tuple[Section, str]], list[tuple[Section, str]]]:
        """(section, person) before and after, wherever the two differ in holder, share or time."""
        before, after = self.situation.before, self.situation.after
        removed, added = [], []
        for section in before.sections.keys() | after.sections.keys():
            was, now = before.sections.get(section), after.sections.get(section)
            if was is now and before.schedule[section] == self.assignment[section]:
                continue
            old, new = _seats(was, before.schedule), _seats(now, self.assignment)
            if was:
                removed += [(was, name) for name, _, _ in old - new]
            if now:
                added += [(now, name) for name, _, _ in new - old]
        return removed, added

    @cached_property
    def removed(self) -> tuple[Swap, ...]:
        return _table(self._differing[0])

    @cached_property
    def added(self) -> tuple[Swap, ...]:
        return _table(self._differing[1])

    @cached_property
    def reassigned(self) -> tuple[str, ...]:
        """The sections that were staffed, still run, and pass to someone else."""
        ids = set()
        for was, name in self._differing[0]:
            names = self.assignment.get(was.id, ())
            share = was.fractions[was.holders.index(name)]
            if not any(names):
                continue
            fractions = self.situation.after.sections[was.id].fractions  # A what-if may have added a seat.
            if (name, share) not in zip(names, fractions, strict=True):
                ids.add(was.id)
        return tuple(sorted(ids, key=natural))

    @cached_property
    def new_preps(self) -> tuple[tuple[str, str], ...]:
        """(person, course) held after and not before."""
        held = {(name, each.course) for each in self.situation.before.sections.values() for name in each.instructors}
        return tuple(sorted({(swap.instructor, swap.course) for swap in self.added} - held))

    @cached_property
    def measures(self) -> Measures:
        situation, after = self.situation, self.situation.after
        gain = sum(after.preference(swap.instructor, swap.meets) for swap in self.added)
        gain -= sum(after.preference(swap.instructor, swap.meets) for swap in self.removed)
        swaps = Counter((swap.instructor, swap.course) for swap in self.added)
        swaps.subtract((swap.instructor, swap.course) for swap in self.removed)
        penalty = sum(situation.penalty(*pair) * abs(change) for pair, change in swaps.items())
        gain, penalty = round(gain, 6) + 0.0, round(penalty, 6) + 0.0
        weight, gained, paid = (round(each * 10**6) for each in (after.settings.preference_weight, gain, penalty))
        score = (weight * gained - paid * 10**6) / 10**12  # From whole numbers, so that equal scores are equal.
        measures = Measures(score, gain, penalty, len(self.reassigned), len(self.new_preps))
        if situation.is_practical:
            return measures._replace(cost=self.cost)
        return measures

    @cached_property
    def charges(self) -> list[Charge]:
        """All that `practical` charges for."""
        return plan_charges(self.situation, self.assignment)

    @property
    def cost(self) -> float:
        return total(self.situation, self.charges)

    @property
    def costs(self) -> dict[str, float]:
        """The cost by key, with a 0 for each key that has no charge."""
        return {key: total(self.situation, [each for each in self.charges if each.key == key]) for key in KEYS}

    @cached_property
    def concessions(self) -> tuple[Concession, ...]:
        """What people must agree to. Only `practical` asks for any."""
        if not self.situation.is_practical:
            return ()
        return concessions_for(self.situation, self.assignment, self.charges)

    @property
    def affected(self) -> list[str]:
        """Everyone whose teaching changes."""
        return sorted({swap.instructor for swap in self.removed + self.added}, key=natural)

    @property
    def notes(self) -> list[str]:
        """What the swap table alone does not say."""
        situation = self.situation
        notes = [f"The lock on {id} is released because {name} is leaving." for id, name in situation.released]
        retimed = {change.section for change in situation.active if change.kind in ("add", "move")}
        for id in sorted(retimed & situation.after.sections.keys(), key=natural):
            notes += _about_its_time(situation.after.sections[id], situation.after)
        return notes

    def settled(self) -> Records:
        """The term's records once this plan is published."""
        return self.situation.settled(self.assignment)


def _about_its_time(section: Section, records: Records) -> Iterator[str]:
    """No rule covers these, but they are likely slips."""
    if section.meets.at_night:
        yield f"{section.id} meets {section.meets}, which is in the night. For the afternoon, add pm."
    sharing = [
        other.id
        for other in (records.sections.values() if section.room else ())
        if other is not section and other.room == section.room and not (other.link and other.link == section.link)
        if other.meets.overlaps(section.meets) and other.runs_with(section)
    ]
    if sharing:
        others = listing(sorted(sharing, key=natural), most=3)
        yield f"{section.id} may need another room: at that time {section.room} is used by {others}."


def _seats(section: Section | None, assignment: Assignment) -> set[tuple[str, float, Meets]]:
    if section is None:
        return set()
    seats = zip(assignment[section.id], section.fractions, strict=True)
    return {(name, fraction, section.meets) for name, fraction in seats if name}


def _table(pairs: list[tuple[Section, str]]) -> tuple[Swap, ...]:
    swaps = (Swap(section.id, section.course, name, section.meets) for section, name in pairs)
    return tuple(sorted(swaps, key=lambda swap: (natural(swap.course), natural(swap.section), swap.instructor)))


Status = Literal["optimal", "feasible", "infeasible", "timeout"]


@dataclass(frozen=True, eq=False)
class Result:
    """How a solve ended. There is a plan exactly when the status is `optimal` or `feasible`."""

    status: Status
    situation: Situation
    objective: Objective
    plan: Plan | None = None
    seconds: float = 0.0
    proven: str = ""  # For a `feasible` plan: a sentence on what is proven so far.
    max_moves: int | None = None
