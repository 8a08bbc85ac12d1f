"""What a plan means for one person."""

from collections import defaultdict
from dataclasses import dataclass, field
from functools import lru_cache

from core.plan.plan import Plan
from core.publish.differences import Difference, differences, share_of
from core.term.records import LOAD_TOLERANCE, Records, Section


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
        lines = [f"{section.id} is cancelled" for section in self.cancelled]
        lines += [f"gives up {section.id}" for section in self.given_up]
        lines += [f"takes {self._terms(section)}" for section in self.taken]
        lines += [f"keeps {self._terms(each.section)}" for each in self.altered]
        return tuple(lines)

    def _terms(self, section: Section) -> str:
        terms = f"{section.id}, {section.meets.label}"
        share = share_of(section, self.name)
        if share < 1:
            terms += f", share {share:.0%}"
        return terms


@lru_cache(maxsize=2)  # The Results pane asks at every redraw.
def news_by_person(plan: Plan) -> dict[str, News]:
    """For everyone whose teaching changes, in the order of their names."""
    situation = plan.situation
    everyone = news_between(situation.before, situation.after, differences(plan, plan.affected), plan.affected)
    for name, news in everyone.items():
        news.off_contract = situation.off_contract(name, news.new_load)
        news.ruled_out = {section.id for section in news.given_up if _is_ruled_out(plan, name, section.id)}
    return everyone


def news_between(before: Records, after: Records, sections: list[Difference], names: list[str]) -> dict[str, News]:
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


def _is_ruled_out(plan: Plan, name: str, id: str) -> bool:
    """Whether they cannot teach it, or what is linked to it, at its time."""
    situation = plan.situation
    linked = situation.with_its_links(situation.after.sections[id])
    return any(situation.after.preference(name, section.meets) == 0 for section in linked)
