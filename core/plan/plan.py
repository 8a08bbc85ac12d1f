"""A plan: an assignment with its measures and its swap table."""

from collections import Counter
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, NamedTuple

import polars as pl

from core.plan.concessions import Concession, concessions_for
from core.plan.costs import KEYS, Charge, plan_charges, total
from core.plan.swaps import ADDED, REMOVED, load_frame, swap_frame
from core.scenario.cautions import cautions
from core.scenario.situation import Assignment, Situation
from core.term.records import Objective, Records
from core.text import natural
from core.times.week import Meets

_MILLION = 10**6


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
    def swaps(self) -> pl.DataFrame:
        """The swap table. `removed` and `added` are its two sides, as records."""
        return swap_frame(self.situation, self.assignment)

    @cached_property
    def removed(self) -> tuple[Swap, ...]:
        return self._side(REMOVED, self.situation.before)

    @cached_property
    def added(self) -> tuple[Swap, ...]:
        return self._side(ADDED, self.situation.after)

    def _side(self, wanted: str, records: Records) -> tuple[Swap, ...]:
        swaps = []
        for row in self.swaps.iter_rows(named=True):
            if row["side"] == wanted:
                section = records.sections[row["section"]]
                swaps.append(Swap(section.id, section.course, row["instructor"], section.meets))
        return tuple(swaps)

    @cached_property
    def loads(self) -> pl.DataFrame:
        """A row for each person: their `load`, what it `was`, and how far it is `over` or `under` their contract."""
        return load_frame(self.situation, self.assignment)

    @cached_property
    def reassigned(self) -> tuple[str, ...]:
        """The sections that were staffed, still run, and pass to someone else."""
        ids = set()
        for swap in self.removed:
            names = self.assignment.get(swap.section, ())
            if any(names) and not self._keeps_their_share(swap):
                ids.add(swap.section)
        return tuple(sorted(ids, key=natural))

    def _keeps_their_share(self, swap: Swap) -> bool:
        was = self.situation.before.sections[swap.section]
        now = self.situation.after.sections[swap.section]
        share = was.fractions[was.holders.index(swap.instructor)]
        return (swap.instructor, share) in zip(self.assignment[now.id], now.fractions, strict=True)

    @cached_property
    def new_preps(self) -> tuple[tuple[str, str], ...]:
        """(person, course) held after and not before."""
        published = self.situation.before.published_teaching
        new = set()
        for swap in self.added:
            held = [section.course for section, _ in published.get(swap.instructor, ())]
            if swap.course not in held:
                new.add((swap.instructor, swap.course))
        return tuple(sorted(new))

    @cached_property
    def familiar_preps(self) -> set[tuple[str, str]]:
        """The new preps that their taker taught in an earlier term."""
        taught = {(row.instructor, row.course) for row in self.situation.before.taught}
        return taught.intersection(self.new_preps)

    @cached_property
    def sections_gained(self) -> Counter[tuple[str, str]]:
        """For each (person, course) in the swap table: how many more sections they hold, or fewer if negative."""
        gained = Counter((swap.instructor, swap.course) for swap in self.added)
        gained.subtract((swap.instructor, swap.course) for swap in self.removed)
        return gained

    @cached_property
    def measures(self) -> Measures:
        """Summed in millionths, so that equal scores are equal."""
        situation = self.situation
        gain = _millionths(self._liking(self.added) - self._liking(self.removed))
        penalties = [situation.penalty(*pair) * abs(gained) for pair, gained in self.sections_gained.items()]
        penalty = _millionths(sum(penalties))
        weight = _millionths(situation.after.settings.preference_weight)
        measures = Measures(
            score=(weight * gain - penalty * _MILLION) / _MILLION**2,
            preference_change=gain / _MILLION,
            swap_penalty=penalty / _MILLION,
            reassigned=len(self.reassigned),
            new_preps=len(self.new_preps),
        )
        if situation.is_practical:
            return measures._replace(cost=self.cost)
        return measures

    def _liking(self, swaps: tuple[Swap, ...]) -> float:
        return sum(self.situation.after.preference(swap.instructor, swap.meets) for swap in swaps)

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
        released = self.situation.released
        notes = [f"The lock on {id} is released because {name} is leaving." for id, name in released]
        return notes + cautions(self.situation)

    def settled(self) -> Records:
        """The term's records once this plan is published."""
        return self.situation.settled(self.assignment)


def _millionths(number: float) -> int:
    return round(number * _MILLION)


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
