"""What there is to write about: a proposed plan, a published one, or a rollback."""

from dataclasses import dataclass, replace
from pathlib import Path

from core.errors import InputError
from core.plan.plan import Plan
from core.publish.emails.draft import MailDraft, Tone
from core.publish.entry import Entry
from core.publish.exports.calendars import TermDates, as_calendar
from core.publish.history import applied_plan, find_entry
from core.publish.news import news_by_person
from core.scenario.replies import Reply
from core.term.term import Term


@dataclass(frozen=True)
class Mailing:
    plan: Plan
    replies: tuple[Reply, ...] = ()
    entry: Entry | None = None  # Its place in the history. For a rollback, `plan` is the one that was taken back.

    @property
    def tones(self) -> tuple[Tone, ...]:
        """Those that fit it, the usual one first."""
        if self.entry is None:
            return ("ask", "confirm")
        if self.entry.undoes:
            return ("retract",)
        return ("confirm", "ask")


def mailing_of(folder: Path, entry: Entry) -> Mailing:
    """Raises InputError for a plan that has been rolled back."""
    check_standing(folder, entry)
    return Mailing(applied_plan(folder, entry), entry.replies, entry)


def check_standing(folder: Path, entry: Entry) -> None:
    """The history is read again, since a colleague may just have rolled the plan back."""
    rollback = find_entry(folder, entry.number).undone_by
    if rollback:
        raise InputError(
            f"Plan {entry.number} has been rolled back, so its e-mails would be wrong. "
            f"For the retractions, use --applied {rollback}, or entry {rollback} of History in the app."
        )


def with_calendars(drafts: list[MailDraft], term: Term, plan: Plan, dates: TermDates) -> list[MailDraft]:
    """Each person with classes at set times gets a calendar of all their teaching. Raises NoTermDates."""
    people = news_by_person(plan)
    attached = []
    for draft in drafts:
        news = people.get(draft.person)
        if news and news.has_set_times:
            sections = [news.in_its_room(section) for section in news.teaching]
            attached.append(replace(draft, calendar=as_calendar(term, sections, dates, news.name)))
        else:
            attached.append(draft)
    return attached
