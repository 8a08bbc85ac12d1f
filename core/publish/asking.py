"""Where each person in a plan stands: not asked, asked, agreed or declined.

A reply is to what the person was told. It stops counting when a later plan has other news for them.
"""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass

from core.plan.plan import Plan
from core.publish.news import news_by_person
from core.scenario.replies import Answer, Reply
from core.text import listing, natural, sentence

_MOST_NAMED = 3
_ORDER = ("agreed", "declined", "asked", "not asked", "told", "not told")


@dataclass(frozen=True)
class Standing:
    name: str
    has_a_say: bool  # False if it is only news, as a cancellation is.
    answer: str = ""  # To this plan's news. Empty if they have not had it.
    earlier_answer: str = ""  # To other news, from an earlier plan.
    earlier_news: tuple[str, ...] = ()

    @property
    def status(self) -> str:
        if self.has_a_say:
            return self.answer or "not asked"
        if self.answer == "asked":
            return "told"
        return self.answer or "not told"

    @property
    def words(self) -> str:
        if self.earlier_answer == "declined":
            return f"{self.status}; declined an earlier plan"
        if self.earlier_answer:
            return f"{self.status} since it changed"
        return self.status

    @property
    def is_settled(self) -> bool:
        """Whether the plan can be published without going over their head."""
        if self.has_a_say:
            return self.answer == "agreed"
        return self.answer != "declined"


def standings(plan: Plan, replies: Iterable[Reply]) -> dict[str, Standing]:
    """For everyone whose teaching changes."""
    latest = {reply.instructor: reply for reply in replies}
    found = {}
    for name, news in news_by_person(plan).items():
        reply = latest.get(name)
        if reply is None or (reply.answer == "asked" and not reply.news):  # The second: told that nothing changes.
            found[name] = Standing(name, news.is_a_request)
        elif reply.news in (news.lines, ()):  # An answer that was written by hand need not say to what.
            found[name] = Standing(name, news.is_a_request, answer=reply.answer)
        else:
            found[name] = Standing(name, news.is_a_request, earlier_answer=reply.answer, earlier_news=reply.news)
    return found


def reply_line(everyone: Mapping[str, Standing]) -> str:
    """`Agreed: Ann Oak. Not asked: Bo Elm and Cy Fir.`"""
    sentences = []
    for status in _ORDER:
        names = [each.name for each in everyone.values() if each.status == status]
        if names:
            sentences.append(sentence(f"{status.capitalize()}: {listing(names, most=_MOST_NAMED)}"))
    return " ".join(sentences)


def not_agreed(plan: Plan, replies: Iterable[Reply]) -> list[Standing]:
    return [each for each in standings(plan, replies).values() if not each.is_settled]


def no_longer_affected(plan: Plan, replies: Iterable[Reply]) -> list[Reply]:
    """The replies of those who were told of an earlier plan, and whom this one leaves alone."""
    affected = news_by_person(plan)
    faculty = plan.situation.after.faculty
    spared = [each for each in replies if each.news and each.instructor in faculty and each.instructor not in affected]
    return sorted(spared, key=lambda reply: natural(reply.instructor))


def told(plan: Plan, names: Iterable[str]) -> list[Reply]:
    """What to record once these people have had this plan's news."""
    return [reply_for(plan, name, "asked") for name in names]


def reply_for(plan: Plan, name: str, answer: Answer) -> Reply:
    return Reply(name, answer, news_lines(plan, name))


def news_lines(plan: Plan, name: str) -> tuple[str, ...]:
    news = news_by_person(plan).get(name)
    if news is None:
        return ()
    return news.lines
