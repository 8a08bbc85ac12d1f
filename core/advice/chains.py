"""Why this move? A plan told as chains, each starting from the change that caused it.

The moves are rehearsed one at a time. A move is given a reason only if it eases a rule that is broken at that point,
and a change is named as the cause only if the rule held just before that change and not just after it.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cache, lru_cache

from core.advice.moves import Move, Rehearsal, trades
from core.advice.telling import handed_over, tell_drop, tell_gain, tell_move, tell_new_time
from core.plan.breaches import Breach, breaches
from core.plan.plan import Plan
from core.scenario.changes import Change
from core.scenario.replay import replay
from core.scenario.situation import Situation
from core.term.records import EVERYONE
from core.text import natural, sentence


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
    """Every difference from the published schedule, once: in the order of the changes, then whatever has no cause."""
    return list(_traced(plan))


@lru_cache(maxsize=2)  # The screen and the e-mails tell the same plan.
def _traced(plan: Plan) -> list[Chain]:
    return _Tracer(plan).chains()


def _key(breach: Breach) -> tuple[str, str, frozenset[str]]:
    return breach.rule, breach.instructor, frozenset(breach.sections)


class _Tracer:
    def __init__(self, plan: Plan) -> None:
        self.plan, self.situation = plan, plan.situation
        self.changes = plan.situation.active
        self.rehearsal = Rehearsal(plan)
        self.situation_after = cache(self._situation_after)
        self.caused: dict[Change, list[Step]] = {change: [] for change in self.changes}
        self.uncaused: list[Chain] = []

    def chains(self) -> list[Chain]:
        self._tell_direct_effects()
        waiting = None
        while self.rehearsal.pending and waiting != len(self.rehearsal.pending):
            waiting = len(self.rehearsal.pending)
            for breach in breaches(self.situation, self.rehearsal.assignment):
                if self._stands(breach) and any(self.rehearsal.remedies(breach)):
                    cause = self._cause(breach)
                    steps = list(self._follow(breach, cause))
                    if cause:
                        self.caused[cause] += steps
                    else:
                        self.uncaused.append(Chain(None, tuple(steps)))
        found = [Chain(cause, tuple(steps)) for cause, steps in self.caused.items() if steps] + self.uncaused
        return found + sorted(self._unforced(), key=lambda chain: chain.optional)

    def _tell_direct_effects(self) -> None:
        """What a change does by itself: a section goes, is left open, or keeps its instructor at a new time."""
        before, after = self.situation.before, self.situation.after
        last = {(change.kind, change.section): change for change in self.changes}
        for id in sorted({section for _, section in last} & before.sections.keys(), key=natural):
            was, now = before.sections[id], after.sections.get(id)
            for place, name in enumerate(was.instructors):
                if not name:
                    continue
                if now is None or name not in now.holders:
                    cause = last["open" if now else "cancel", id]
                    self.caused[cause].append(Step(id, name, "", tell_drop(cause, name)))
                elif now.meets != was.meets and self.plan.assignment[id][place] == name:
                    self.caused[last["move", id]].append(Step(id, name, name, tell_new_time(now, name)))

    def _stands(self, breach: Breach) -> bool:
        """Whether the breach is still there. Those of a section, not of a person, go with their remedy."""
        if breach.rule in ("staffed", "link", "assign", "one_swap_per_course"):
            return True
        return _key(breach) in map(_key, self.rehearsal.troubles(breach.instructor))

    def _follow(self, root: Breach, cause: Change | None) -> Iterator[Step]:
        """Mend the breach, and each breach that mending it brings about."""
        rehearsal = self.rehearsal
        agenda = [(root, False)]  # A breach, and whether it was there before the move that made it worse.
        while agenda:
            breach, worsened = agenda.pop()
            move = next(rehearsal.remedies(breach), None) if self._stands(breach) else None
            if move is None:
                continue
            known = {_key(each) for name in (move.giver, move.taker) for each in rehearsal.troubles(name)}
            rehearsal.make(move)
            yield from _steps(move, tell_move(self.situation, breach, move, cause, first=breach is root))
            if not worsened:
                agenda.append((breach, False))
            for name, worse in ((move.giver, "min_load"), (move.taker, "max_load")):
                for each in reversed(rehearsal.troubles(name)):
                    if _key(each) not in known or each.rule == worse:
                        agenda.append((each, _key(each) in known))

    def _situation_after(self, how_many: int) -> Situation:
        whole = how_many == len(self.changes)
        return self.situation if whole else replay(self.situation.before, self.changes[:how_many])

    def _broken_after(self, how_many: int, breach: Breach) -> bool:
        """Whether the published holders are in this breach after the first so many changes."""
        situation = self.situation_after(how_many)
        near = {
            id: section
            for id, section in situation.after.sections.items()
            if id in breach.sections or section.link or breach.instructor in filter(None, section.instructors)
        }
        names = {breach.instructor, *(name for section in near.values() for name in section.instructors)}
        faculty = {name: situation.after.faculty[name] for name in names & situation.after.faculty.keys()}
        part = replace(situation, after=replace(situation.after, sections=near, faculty=faculty))
        return _key(breach) in map(_key, breaches(part, part.after.schedule))

    def _cause(self, breach: Breach) -> Change | None:
        """The change since which the rule has been broken."""
        if not self._broken_after(len(self.changes), breach):
            return None
        published = self.situation.before.schedule
        for place, change in reversed(list(enumerate(self.changes))):
            people = (change.instructor, *published.get(change.section, ()))
            near = change.section in breach.sections or EVERYONE in people or breach.instructor in filter(None, people)
            if near and not self._broken_after(place, breach):
                return change if self._broken_after(place + 1, breach) else None
        return None

    def _unforced(self) -> Iterator[Chain]:
        """The moves that no rule called for, each group with what it gains."""
        pending = self.rehearsal.pending
        lawful = bool(pending) and not breaches(self.situation, self.rehearsal.assignment)
        for group in trades(pending):
            purpose, optional = tell_gain(self.plan, group) if lawful else ("", False)
            texts = [purpose + handed_over(group[0]), *map(handed_over, group[1:])]
            steps = (step for move, text in zip(group, texts, strict=True) for step in _steps(move, sentence(text)))
            yield Chain(None, tuple(steps), optional)


def _steps(move: Move, text: str) -> Iterator[Step]:
    first, *linked = move.sections
    yield Step(first, move.giver, move.taker, text)
    for section in linked:
        yield Step(section, move.giver, move.taker, f"{section} is linked to {first} and goes with it.")
