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
        suspects = [place for place, change in enumerate(self.changes) if self._may_cause(change, breach)]
        if not suspects or not self._is_broken_after(len(self.changes), breach):
            return None
        for place in reversed(suspects):
            if self._is_broken_after(place, breach):
                continue
            if self._is_broken_after(place + 1, breach):
                return self.changes[place]
            break
        return None

    def _loss_of(self, name: str) -> Change | None:
        """The last what-if that took a section from them."""
        published = self.situation.before.schedule
        now = self.situation.after.schedule
        for change in reversed(self.changes):
            had_it = name in published.get(change.section, ())
            has_it = name in now.get(change.section, ())
            if change.kind in ("cancel", "open") and had_it and not has_it:
                return change
        return None

    def _may_cause(self, change: Change, breach: Breach) -> bool:
        """A quick test, which spares replaying the what-ifs about other people and sections."""
        if change.section in breach.sections or EVERYONE in (change.section, change.instructor):
            return True
        if not breach.instructor:
            return False
        holders = self.situation.before.schedule.get(change.section, ())
        return breach.instructor in (change.instructor, *holders)

    def _replayed(self, how_many: int) -> Situation:
        if how_many == len(self.changes):
            return strictly(self.situation)
        return strictly(replay(self.situation.before, self.changes[:how_many]))

    def _is_broken_after(self, how_many: int, breach: Breach) -> bool:
        """Whether the published holders are in this breach after the first so many what-ifs."""
        situation = _bearing_on(self._situation_after(how_many), breach)
        found = breaches(situation, situation.after.schedule)
        return identity(breach) in map(identity, found)


def _bearing_on(situation: Situation, breach: Breach) -> Situation:
    """Only the sections and people that could bear on the breach, which are far quicker to check."""
    after = situation.after
    name = breach.instructor
    sections = {}
    names = {name}
    for id, section in after.sections.items():
        is_theirs = name and name in section.instructors
        if is_theirs or section.link or id in breach.sections:
            sections[id] = section
            names.update(section.instructors)
    faculty = {each: after.faculty[each] for each in names if each in after.faculty}
    records = replace(after, sections=sections, faculty=faculty)
    return replace(situation, after=records)
