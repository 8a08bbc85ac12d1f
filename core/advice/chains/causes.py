"""Which what-if brought a breach about: the rule held just before it, and not just after."""

from dataclasses import replace
from functools import cache

from core.advice.chains.rehearsal import LOST_WORK, strictly
from core.plan.breaches import Breach, breaches
from core.scenario.changes import Change
from core.scenario.replay import replay
from core.scenario.situation import Situation
from core.term.records import EVERYONE


def identity(breach: Breach) -> tuple[str, str, frozenset[str]]:
    """What stays the same about a breach while its figures change."""
    return breach.rule, breach.instructor, frozenset(breach.sections)


class Causes:
    def __init__(self, situation: Situation) -> None:
        self.situation = situation
        self.changes = situation.active
        self._situation_after = cache(self._replayed)

    def of(self, breach: Breach) -> Change | None:
        """None if it was in the term's own files, or came of a move."""
        if breach.rule == LOST_WORK:
            return self._loss_of(breach.instructor)
        if not self._is_broken_after(len(self.changes), breach):
            return None
        for place in reversed(range(len(self.changes))):
            change = self.changes[place]
            if self._may_cause(change, breach) and not self._is_broken_after(place, breach):
                return change if self._is_broken_after(place + 1, breach) else None
        return None

    def _loss_of(self, name: str) -> Change | None:
        """The last what-if that took a section from them."""
        published, now = self.situation.before.schedule, self.situation.after.schedule
        for change in reversed(self.changes):
            had_it = name in published.get(change.section, ())
            if change.kind in ("cancel", "open") and had_it and name not in now.get(change.section, ()):
                return change
        return None

    def _may_cause(self, change: Change, breach: Breach) -> bool:
        """A quick test, which spares replaying the what-ifs about other people and sections."""
        people = {change.instructor, *self.situation.before.schedule.get(change.section, ())} - {""}
        return change.section in (*breach.sections, EVERYONE) or EVERYONE in people or breach.instructor in people

    def _replayed(self, how_many: int) -> Situation:
        if how_many == len(self.changes):
            return strictly(self.situation)
        return strictly(replay(self.situation.before, self.changes[:how_many]))

    def _is_broken_after(self, how_many: int, breach: Breach) -> bool:
        """Whether the published holders are in this breach after the first so many what-ifs."""
        situation = self._situation_after(how_many)
        after, name = situation.after, breach.instructor

        # For speed, only what could bear on this breach is checked.
        sections = {}
        for id, section in after.sections.items():
            if id in breach.sections or section.link or (name and name in section.instructors):
                sections[id] = section
        names = {name}.union(*(section.instructors for section in sections.values()))
        faculty = {each: after.faculty[each] for each in names & after.faculty.keys()}
        part = replace(situation, after=replace(after, sections=sections, faculty=faculty))
        return identity(breach) in map(identity, breaches(part, part.after.schedule))
