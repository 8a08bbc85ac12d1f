"""What a plan means for one person."""

import re
from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import lru_cache
from typing import NamedTuple

from core.plan.plan import Plan
from core.publish.differences import Difference, by_course, differences, share_of
from core.term.records import LOAD_TOLERANCE, Records, Section
from core.text import natural

NO_ROOM_YET = "room to be confirmed"


@dataclass
class News:
    """Each section that they had or will have is in one of the five lists. It names its planned instructors."""

    name: str
    leaving: bool = False
    cancelled: list[Section] = field(default_factory=list)
    given_up: list[Section] = field(default_factory=list)  # These run without them. As published.
    taken: list[Section] = field(default_factory=list)
    altered: list[Difference] = field(default_factory=list)  # Kept, at another time or with another share.
    untouched: list[Section] = field(default_factory=list)
    ruled_out: set[str] = field(default_factory=set)  # Of those given up: their own what-if leaves no choice.
    needing_rooms: set[str] = field(default_factory=set)  # These have a new time, and only their old room.
    old_load: float = 0.0
    new_load: float = 0.0
    off_contract: str = ""  # overload, underload or empty

    @property
    def lost(self) -> list[Section]:
        return self.cancelled + self.given_up

    @property
    def kept(self) -> list[Section]:
        return self.untouched + [each.section for each in self.altered]

    @property
    def teaching(self) -> list[Section]:
        return self.kept + self.taken

    @property
    def has_set_times(self) -> bool:
        return any(section.meets for section in self.teaching)

    def in_its_room(self, section: Section) -> Section:
        """Nobody has booked the old room for a new time."""
        if section.id in self.needing_rooms:
            return replace(section, room=NO_ROOM_YET)
        return section

    @property
    def loses_work(self) -> bool:
        return self.new_load < self.old_load - LOAD_TOLERANCE

    @property
    def asked_to_give_up(self) -> list[Section]:
        return [section for section in self.given_up if section.id not in self.ruled_out]

    @property
    def is_a_request(self) -> bool:
        """Whether there is anything that they could refuse. A cancellation alone is news."""
        if self.leaving:
            return False
        return bool(self.taken or self.altered or self.asked_to_give_up or self.off_contract)

    @property
    def lines(self) -> tuple[str, ...]:
        """Replies store these to know what they answer, so their wording must stay as it is."""
        lines = self.cancellation_lines
        lines += [f"gives up {section.id}" for section in self.given_up]
        lines += [f"takes {self._terms(section)}" for section in self.taken]
        lines += [f"keeps {self._terms(each.section)}" for each in self.altered]
        return tuple(lines)

    @property
    def cancellation_lines(self) -> list[str]:
        return [f"{section.id} is cancelled" for section in self.cancelled]

    def _terms(self, section: Section) -> str:
        terms = f"{section.id}, {section.meets.label}"
        share = share_of(section, self.name)
        if share < 1:
            terms += f", share {share:.0%}"
        return terms


class RollbackNews(NamedTuple):
    changed: list[Difference]
    people: dict[str, News]


@lru_cache(maxsize=2)  # The Results pane asks at every redraw.
def news_by_person(plan: Plan) -> dict[str, News]:
    """For everyone whose teaching changes, in the order of their names."""
    situation = plan.situation
    everyone = _news_between(situation.before, situation.after, differences(plan, plan.affected), plan.affected)
    for name, news in everyone.items():
        news.off_contract = situation.off_contract(name, news.new_load)
        news.needing_rooms = {each.id for each in news.teaching if _needs_a_room(each, situation.before)}
        news.ruled_out = {section.id for section in news.given_up if _is_ruled_out(plan, name, section.id)}
    return everyone


def news_of_rollback(plan: Plan, present: Records) -> RollbackNews:
    """From the plan to the schedule as it stands, which a later plan may have changed again."""
    changed = []
    for planned in differences(plan):
        undoing = Difference(planned.now, present.sections.get(planned.section.id))
        if planned.kind and (undoing.was or undoing.now) and undoing.kind:
            changed.append(undoing)
    changed_ids = {each.section.id for each in changed}
    others = [Difference(each, each) for id, each in present.sections.items() if id not in changed_ids]
    others.sort(key=lambda each: by_course(each.section))
    names = sorted({name for each in changed for name in each.people}, key=natural)
    everyone = _news_between(plan.situation.after, present, changed + others, names)
    return RollbackNews(changed, {name: news for name, news in everyone.items() if news.lines})


def sections_in(lines: Iterable[str], known: Mapping[str, Section]) -> list[Section]:
    """Those that the stored lines of someone's news are about."""
    mentions = [re.sub(r"^(gives up|takes|keeps) | is cancelled$", "", line) + ", " for line in lines]
    return [section for id, section in known.items() if any(each.startswith(f"{id}, ") for each in mentions)]


def _news_between(before: Records, after: Records, sections: list[Difference], names: list[str]) -> dict[str, News]:
    """`sections` must hold all that these people teach on either side."""
    theirs = defaultdict(list)
    for difference in sections:
        for name in difference.people:
            theirs[name].append(difference)
    everyone = {}
    for name in names:
        person = after.faculty.get(name)
        news = everyone[name] = News(name, leaving=person is not None and person.away)
        for difference in theirs[name]:
            _sort_into(news, difference)
            if difference.was:
                news.old_load += before.load(difference.was) * share_of(difference.was, name)
            if difference.now:
                news.new_load += after.load(difference.now) * share_of(difference.now, name)
    return everyone


def _sort_into(news: News, difference: Difference) -> None:
    was, now, name = difference.was, difference.now, news.name
    if was is None or name not in was.instructors:
        news.taken.append(difference.section)
    elif now is None:
        news.cancelled.append(was)
    elif name not in now.instructors:
        news.given_up.append(was)
    elif difference.retimed or share_of(was, name) != share_of(now, name):
        news.altered.append(difference)
    else:
        news.untouched.append(now)


def _needs_a_room(section: Section, before: Records) -> bool:
    was = before.sections.get(section.id)
    if was is None or not section.room or not section.meets or section.mode == "online":
        return False
    return was.meets != section.meets and was.room == section.room


def _is_ruled_out(plan: Plan, name: str, id: str) -> bool:
    """Whether they cannot teach it, or what is linked to it, at its time."""
    situation = plan.situation
    linked = situation.with_its_links(situation.after.sections[id])
    return any(situation.after.preference(name, section.meets) == 0 for section in linked)
