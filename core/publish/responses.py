"""Someone's yes or no, as the what-ifs that make later solves respect it."""

from dataclasses import dataclass, replace

from core.plan.plan import Plan
from core.publish.asking import reply_for
from core.publish.news import News, news_by_person
from core.scenario.changes import Change
from core.scenario.loads import total_load
from core.scenario.replies import Reply
from core.term.records import Section

AGREED = "agreed"  # The note on each what-if that keeps an agreement.
SAID_NO = "said no"
_OFF_CONTRACT = {"overload": ("o", "An overload"), "underload": ("u", "A load under contract")}


@dataclass(frozen=True)
class Response:
    label: str
    key: str  # A letter that picks it from a menu.
    changes: tuple[Change, ...]
    reply: Reply


def agreement(plan: Plan, name: str) -> Response:
    """To all that the plan has for them. The plan stays lawful.

    A section that they only give up is not pinned: if its taker then refuses, they should simply keep it.
    """
    situation = plan.situation
    news = news_by_person(plan).get(name, News(name))
    changes = [change for each in plan.concessions if each.instructor == name for change in each.changes]
    for section in news.taken + [each.section for each in news.altered]:
        if name not in situation.assigned.get(section.id, ()):
            changes.append(Change("assign", section.id, name))
    if news.taken:
        for section in news.given_up:
            if (section.id, name) not in situation.forbidden:
                changes.append(Change("forbid", section.id, name))
    noted = tuple(replace(change, note=AGREED) for change in changes)
    return Response(f"{name} agreed", "y", noted, reply_for(plan, name, "agreed"))


def refusals(plan: Plan, name: str, section: str = "") -> list[Response]:
    """What they may have refused. With `section`, only what is about that section, or about their load."""
    news = news_by_person(plan).get(name)
    if news is None or news.leaving:
        return []
    menu = _RefusalMenu(plan, news)
    for offered in news.taken + [each.section for each in news.altered]:
        if section in ("", offered.id):
            menu.add_offer(offered)
    if news.taken:
        menu.add_more_work()
    for lost in news.asked_to_give_up:
        if section in ("", lost.id) or news.taken:
            menu.add("g", f"Giving up {lost.id}", Change("assign", lost.id, name))
    for concession in plan.concessions:
        if concession.instructor == name and concession.kind in _OFF_CONTRACT:
            key, label = _OFF_CONTRACT[concession.kind]
            menu.add(key, label, *concession.refusal)
    menu.add("n", "Only note it, and keep this plan")
    return menu.responses


class _RefusalMenu:
    def __init__(self, plan: Plan, news: News) -> None:
        self.news = news
        self.name = news.name
        self.after = plan.situation.after
        self.published = [section for section in self.after.sections.values() if self.name in section.instructors]
        self.responses: list[Response] = []

    def add(self, key: str, label: str, *changes: Change) -> None:
        if any(response.label == label for response in self.responses):
            return
        while any(response.key == key for response in self.responses):
            key = str(len(self.responses) + 1)
        noted = tuple(replace(change, note=SAID_NO) for change in changes)
        reply = Reply(self.name, "declined", self.news.lines)
        self.responses.append(Response(label, key, noted, reply))

    def add_offer(self, section: Section) -> None:
        """No refusal may cost them a section that they already have, so those are ruled out section by section."""
        forbid = Change("forbid", section.id, self.name)
        own = [each for each in self.published if each.id != section.id]
        others = [each for each in self.after.sections.values() if each not in own]
        self.add("s", f"This section: {section.id}", forbid)

        if any(each.course == section.course for each in own):
            siblings = [each for each in others if each.course == section.course]
            self.add("c", f"This course: any more of {section.course}", *self._forbidding(siblings))
        else:
            disqualify = Change("disqualify", instructor=self.name, course=section.course)
            self.add("c", f"This course: {section.course}", forbid, disqualify)

        if not section.meets:
            return
        label = f"This time: {section.meets}"
        if any(each.meets.overlaps(section.meets) for each in own):
            simultaneous = [each for each in others if each.meets == section.meets]
            self.add("t", label, *self._forbidding(simultaneous))
        else:
            unavailable = Change("prefer", instructor=self.name, when=section.meets, score=0.0)
            self.add("t", label, forbid, unavailable)

    def add_more_work(self) -> None:
        """Someone whose own section is cancelled stays at what they have left, and is offered no other."""
        most = None
        if self.news.cancelled:
            most = round(total_load(self.after.published_teaching[self.name]), 6)
        no_more = Change("no_more", instructor=self.name, load=most)
        self.add("w", "Any more work", *self._forbidding(self.news.taken), no_more)

    def _forbidding(self, sections: list[Section]) -> list[Change]:
        return [Change("forbid", section.id, self.name) for section in sections]
