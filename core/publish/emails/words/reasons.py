"""Why someone's teaching changes, in words that they may read.

A reason names only what anyone could see in the schedule, the reader's own circumstances, and what the coordinator
typed as a what-if's `reason`. It never says why a colleague cannot teach something.
"""

from collections import defaultdict
from collections.abc import Collection
from dataclasses import dataclass, field
from functools import lru_cache
from typing import NamedTuple

from core.advice.chains import Chain, Step, chains
from core.plan.plan import Plan
from core.publish.emails.words.phrasebook import agreeing
from core.publish.news import News, news_by_person
from core.publish.responses import AGREED
from core.scenario.changes import Change
from core.scenario.replay import replay
from core.text import listing, sentence

_MOST_NAMED = 4


class Predicate(NamedTuple):
    """What is said of one section, and of several."""

    one: str
    several: str
    settled: str = ""  # Of either, once the plan is published, if that differs.


_NEEDS_COVER = Predicate("needs a new instructor", "need a new instructor", "needed a new instructor")
_UNSTAFFED = Predicate("has no instructor yet", "have no instructor yet", "had no instructor")
_ADDED = Predicate("has just been added to the schedule", "have just been added to the schedule")
_LEFT_OPEN = Predicate("is to be left open for now", "are to be left open for now")
_CLASHES = Predicate("clashes with your other teaching", "clash with your other teaching")
_CLASHES_WITH_NEW_TIME = Predicate("clashes with the new time", "clash with the new time")
_CLASHES_NOW = Predicate(
    "is moving to a time that clashes with your other teaching",
    "are moving to times that clash with your other teaching",
)
_MOVING = Predicate("is moving to a time that does not fit your week", "are moving to times that do not fit your week")

_FREES_A_COLLEAGUE = "The aim is to free a colleague for a section that needs an instructor."
_AFTER_A_CANCELLATION = "The aim is to make up the load of a colleague whose section has been cancelled."
_FILLS_A_LOAD = "The aim is to make up the load of a colleague who is short of teaching."
_BETTER_FOR_THEM = "The aim is to give you times that suit you better."
_BETTER_FOR_OTHERS = "The aim is to give colleagues times that suit them better."
_NEW_LOAD = "The aim is to match your new load for the term."
_NEW_TIMES = "The aim is to fit the times at which you can teach."
_DECISIONS = ("assign", "forbid", "disqualify")
_OWN = {
    "load": _NEW_LOAD,
    "release": "The aim is to make room for your course release.",
    "no_more": _NEW_LOAD,
    "prefer": _NEW_TIMES,
    "only": _NEW_TIMES,
    "limit": "The aim is to keep within the limits on your teaching week.",
    "leave": "",  # The letter's opening says these.
    "hire": "",
}


@dataclass
class Reasons:
    about_sections: dict[Predicate, list[str]] = field(default_factory=lambda: defaultdict(list))
    aims: list[str] = field(default_factory=list)
    typed: list[str] = field(
        default_factory=list
    )  # The coordinator's words, about something other than a cancellation.
    typed_for_cancelling: list[str] = field(default_factory=list)
    is_optional: bool = True  # Whether the schedule would work without them.

    def sentences(self, is_settled: bool, just_named: Collection[str] = ()) -> list[str]:
        """Sections that were `just_named` are called it or they."""
        said = []
        for predicate, ids in self.about_sections.items():
            subject = listing(ids, most=_MOST_NAMED)
            if set(ids) == set(just_named):
                subject = agreeing(ids, "It", "They")
            verb = agreeing(ids, predicate.one, predicate.several)
            if is_settled and predicate.settled:
                verb = predicate.settled
            said.append(f"{subject} {verb}.")
        return list(dict.fromkeys([*said, *self.aims, *self.typed]))


@lru_cache(maxsize=1)  # Tracing a plan is slow on a large term.
def reasons_by_person(plan: Plan) -> dict[str, Reasons]:
    as_proposed = without_agreements(plan)
    finders = {name: _Finder(as_proposed, news) for name, news in news_by_person(plan).items()}
    for chain in chains(as_proposed):
        involved = {name for step in chain.steps for name in (step.giver, step.taker)}
        for name in involved & finders.keys():
            finders[name].add_chain(chain)
    return {name: finder.reasons for name, finder in finders.items()}


@lru_cache(maxsize=1)
def without_agreements(plan: Plan) -> Plan:
    """An agreement pins a move, but is not the reason for it."""
    situation = plan.situation
    changes = [change for change in situation.active if change.note != AGREED]
    if len(changes) == len(situation.active):
        return plan
    earlier = replay(situation.before, changes).solved_with(situation.after.settings.objective)
    return Plan(earlier, plan.assignment)


class _Finder:
    """A person's first step in a chain tells their part: work is passed on to them, or drawn away from them."""

    def __init__(self, plan: Plan, news: News) -> None:
        self.plan = plan
        self.before = plan.situation.before
        self.after = plan.situation.after
        self.news = news
        self.name = news.name
        self.reasons = Reasons()
        for section in news.taken:
            if section.id not in self.before.sections:
                self._say(_ADDED, section.id)
            elif not all(self.before.schedule[section.id]):
                self._say(_UNSTAFFED, section.id)

    def add_chain(self, chain: Chain) -> None:
        steps = [step for step in chain.steps if self.name in (step.giver, step.taker)]
        cause = chain.cause
        if not chain.optional:
            self.reasons.is_optional = False
        if chain.optional:
            self._aim(self._whose_times())
        elif cause and cause.instructor == self.name and cause.kind in _OWN:
            if not self.news.ruled_out:  # The opening says why those go.
                self._aim(_OWN[cause.kind])
            return  # What was typed is about them, and meant for others.
        elif steps[0].giver == self.name:
            self._explain_loss(chain, steps)
        else:
            self._explain_gain(chain, steps)
        if cause and cause.reason:
            self._quote(cause)

    def _explain_gain(self, chain: Chain, steps: list[Step]) -> None:
        if chain.cause and chain.cause.kind == "assign":
            return
        for step in steps:
            if step.taker == self.name and self._was_vacated(chain, step):
                self._say(_NEEDS_COVER, step.section)
        if not steps[0].giver or self._was_vacated(chain, steps[0]):
            return
        if news_by_person(self.plan)[steps[0].giver].taken:
            self._aim(_FREES_A_COLLEAGUE)
        else:
            self._say(_NEEDS_COVER, steps[0].section)

    def _was_vacated(self, chain: Chain, step: Step) -> bool:
        """Whether its instructor cannot keep it, as against passing it on to be free for another."""
        if not step.giver:
            return False
        return self.after.faculty[step.giver].away or step.giver == chain.steps[0].giver

    def _explain_loss(self, chain: Chain, steps: list[Step]) -> None:
        """The opening tells of a cancellation or a new time, so those need no reason."""
        handed_on = [step for step in steps if step.giver == self.name != step.taker]
        if not handed_on or handed_on[0].section not in self.after.sections:
            return
        cause, first = chain.cause, handed_on[0]
        if cause and cause.kind in _DECISIONS and first.section == chain.steps[0].section:
            return  # Only the coordinator knows why.
        if cause and cause.kind == "open" and cause.section == first.section:
            self._say(_LEFT_OPEN, first.section)
        elif self._clashes(first.section):
            self._say(self._kind_of_clash(first.section), first.section)
        elif cause and cause.kind == "move" and cause.section == first.section:
            self._say(_MOVING, first.section)
        elif cause and cause.kind == "cancel":
            self._aim(_AFTER_A_CANCELLATION)
        elif cause and first.taker and self._is_short_without(first):
            self._aim(_FILLS_A_LOAD)

    def _clashes(self, id: str) -> bool:
        section = self.after.sections[id]
        others = [other for other in self.news.kept if other.runs_with(section)]
        return any(other.meets.overlaps(section.meets) for other in others)

    def _kind_of_clash(self, id: str) -> Predicate:
        if self.before.sections[id].meets != self.after.sections[id].meets:
            return _CLASHES_NOW
        if self.news.altered:
            return _CLASHES_WITH_NEW_TIME
        return _CLASHES

    def _is_short_without(self, step: Step) -> bool:
        section = self.after.sections[step.section]
        taker = news_by_person(self.plan)[step.taker]
        load = taker.new_load - self.after.load(section)
        return load < self.after.faculty[step.taker].min_load

    def _whose_times(self) -> str:
        gained = [self.after.preference(self.name, section.meets) for section in self.news.taken]
        lost = [self.after.preference(self.name, section.meets) for section in self.news.given_up]
        if gained and lost and sum(gained) / len(gained) > sum(lost) / len(lost):
            return _BETTER_FOR_THEM
        return _BETTER_FOR_OTHERS

    def _quote(self, cause: Change) -> None:
        is_theirs = any(section.id == cause.section for section in self.news.cancelled)
        if is_theirs:
            self.reasons.typed_for_cancelling.append(sentence(cause.reason))
        else:
            self.reasons.typed.append(sentence(cause.reason))

    def _say(self, predicate: Predicate, id: str) -> None:
        if id not in self.reasons.about_sections[predicate]:
            self.reasons.about_sections[predicate].append(id)

    def _aim(self, aim: str) -> None:
        if aim:
            self.reasons.aims.append(aim)
