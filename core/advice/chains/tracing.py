"""Why this move? A plan told as chains, each starting from the what-if that caused it.

The moves are rehearsed one at a time. A move is given a reason only if it eases a rule that is broken at that point.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

from core.advice.chains import words
from core.advice.chains.causes import Causes, identity
from core.advice.chains.moves import HandOver, trades
from core.advice.chains.rehearsal import LOST_WORK, Rehearsal
from core.advice.chains.words import Purpose
from core.plan.breaches import Breach, breaches
from core.plan.plan import Plan
from core.scenario.changes import Change
from core.scenario.seats import Seat
from core.text import natural, sentence

_OF_A_SECTION = ("staffed", "link", "assign", "one_swap_per_course")  # Rules that `Rehearsal.troubles` does not see.


@dataclass(frozen=True)
class Step:
    """One section passing from a giver to a taker; "" is nobody. They are the same person if only its time changes."""

    section: str
    giver: str
    taker: str
    text: str


@dataclass(frozen=True)
class Chain:
    cause: Change | None  # None: the term's own files called for it, or nothing did.
    steps: tuple[Step, ...]
    optional: bool = False  # Made only to improve teaching times: undoing it leaves a lawful plan.

    @property
    def text(self) -> str:
        return " ".join(step.text for step in self.steps)


def chains(plan: Plan) -> list[Chain]:
    """Every difference from the published schedule, once: in the order of the what-ifs, then whatever has no cause."""
    return list(_traced(plan))


@lru_cache(maxsize=2)  # The screen and the e-mails tell the same plan.
def _traced(plan: Plan) -> list[Chain]:
    return _Tracer(plan).chains()


class _Lead(NamedTuple):
    """A breach to follow up."""

    breach: Breach
    only_worsened: bool = False  # It was there before the move that led to it, so it is owed one move and no more.


class _Tracer:
    def __init__(self, plan: Plan) -> None:
        self.plan = plan
        self.situation = plan.situation
        self.rehearsal = Rehearsal(plan)
        self.causes = Causes(plan.situation)
        self.steps_of: dict[Change, list[Step]] = {change: [] for change in plan.situation.active}
        self.uncaused: list[Chain] = []
        self._last_told: tuple[Change | None, str, str] | None = None  # A cause, a rule and a person.

    def chains(self) -> list[Chain]:
        self._tell_direct_effects()
        self._tell_forced_moves()
        caused = [Chain(cause, tuple(steps)) for cause, steps in self.steps_of.items() if steps]
        unforced = sorted(self._unforced(), key=lambda chain: chain.optional)
        return caused + self.uncaused + unforced

    def _tell_direct_effects(self) -> None:
        """What a what-if does by itself: a section goes, is left open, or keeps its instructor at a new time."""
        before, after = self.situation.before, self.situation.after
        latest = {(change.kind, change.section): change for change in self.situation.active}
        for id in sorted({section for _, section in latest} & before.sections.keys(), key=natural):
            was, now = before.sections[id], after.sections.get(id)
            for place, name in enumerate(was.instructors):
                if not name:
                    continue
                if now is None:
                    self._drop(latest["cancel", id], name)
                elif name not in now.holders:
                    self._drop(latest["open", id], name)
                elif Seat(id, place) in self.situation.vacant and ("open", id) in latest:
                    self._vacate(Seat(id, place), latest["open", id])
                elif now.meets != was.meets and self.plan.assignment[id][place] == name:
                    self.steps_of[latest["move", id]].append(Step(id, name, name, words.retimed(now, name)))

    def _drop(self, cause: Change, name: str) -> None:
        self.steps_of[cause].append(Step(cause.section, name, "", words.dropped(cause, name)))

    def _vacate(self, seat: Seat, cause: Change) -> None:
        """One seat of a co-taught section is left open, and those that are linked to it."""
        for move in [move for move in self.rehearsal.pending if seat in move.seats]:
            self.rehearsal.make(move)
            self.steps_of[cause] += _steps(move, f"{move.giver}'s share of {move.sections[0]} is left unstaffed.")

    def _tell_forced_moves(self) -> None:
        """Follow up every breach that a move mends, until no more are found."""
        rehearsal = self.rehearsal
        pending_before = None
        while rehearsal.pending and len(rehearsal.pending) != pending_before:
            pending_before = len(rehearsal.pending)
            for breach in rehearsal.all_troubles():
                if self._move_for(breach) is None:
                    continue
                cause = self.causes.of(breach)
                steps = list(self._follow(breach, cause))
                if cause:
                    self.steps_of[cause] += steps
                else:
                    self.uncaused.append(Chain(None, tuple(steps)))
                    self._last_told = None

    def _move_for(self, breach: Breach) -> HandOver | None:
        """None if the breach is gone, or if no move answers it."""
        standing = map(identity, self.rehearsal.troubles(breach.instructor))
        if breach.rule in _OF_A_SECTION or identity(breach) in standing:
            return self.rehearsal.move_for(breach)
        return None

    def _follow(self, first: Breach, cause: Change | None) -> Iterator[Step]:
        """Mend the breach, and each breach that mending it brings about."""
        rehearsal = self.rehearsal
        agenda = [_Lead(first)]
        while agenda:
            lead = agenda.pop()
            move = self._move_for(lead.breach)
            if move is None:
                continue
            known = {identity(each) for name in (move.giver, move.taker) for each in rehearsal.troubles(name)}
            rehearsal.make(move)
            yield from _steps(move, self._told(move, lead.breach, cause, is_first=lead.breach is first))

            if not lead.only_worsened:
                agenda.append(lead)  # It may take more than one move.
            agenda += self._leads(move.giver, known, worsened=("min_load", LOST_WORK))
            agenda += self._leads(move.taker, known, worsened=("max_load",))

    def _told(self, move: HandOver, breach: Breach, cause: Change | None, is_first: bool) -> str:
        """A trouble of a person's, such as their leaving or their load, is not told twice running."""
        trouble = (cause, breach.rule, breach.instructor)
        is_repeat = trouble == self._last_told and (breach.rule == "away" or not breach.sections)
        self._last_told = trouble
        if is_repeat:
            return words.further_move(self.situation, move, breach)
        return words.move_with_reason(self.situation, move, breach, cause, is_first)

    def _leads(self, name: str, known: set[tuple[str, str, frozenset[str]]], worsened: tuple[str, ...]) -> list[_Lead]:
        """The person's troubles that a move has just brought about or made worse, the first last."""
        leads = []
        for breach in reversed(self.rehearsal.troubles(name)):
            if identity(breach) not in known:
                leads.append(_Lead(breach))
            elif breach.rule in worsened:
                leads.append(_Lead(breach, only_worsened=True))
        return leads

    def _unforced(self) -> Iterator[Chain]:
        """The moves that no rule called for, each trade with what it gains."""
        pending = self.rehearsal.pending
        if not pending:
            return
        is_lawful_without = not breaches(self.situation, self.rehearsal.assignment)
        for trade in trades(pending):
            purpose = Purpose()
            if is_lawful_without:
                purpose = words.purpose_of(self.plan, trade)
            steps: list[Step] = []
            for move in trade:
                text = words.handed_over(self.situation, move)
                if not steps:
                    text = purpose.words + text
                steps += _steps(move, sentence(text))
            yield Chain(None, tuple(steps), purpose.is_optional)


def _steps(move: HandOver, text: str) -> Iterator[Step]:
    first, *linked = move.sections
    yield Step(first, move.giver, move.taker, text)
    for section in linked:
        yield Step(section, move.giver, move.taker, f"{section} is linked to {first} and goes with it.")
