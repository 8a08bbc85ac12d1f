"""One draft for each person whose teaching changes, and a summary for the chair."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date
from typing import Any

from core.plan.plan import Plan
from core.publish.asking import Standing, no_longer_affected, standings
from core.publish.differences import differences
from core.publish.emails.addresses import Contact, contact
from core.publish.emails.draft import CHAIR, MailDraft, Tone
from core.publish.emails.templating import Wording, fill_templates
from core.publish.emails.words import retraction, summary
from core.publish.emails.words.letter import Letter
from core.publish.emails.words.lists import SectionLists
from core.publish.emails.words.names import given_name, salutation, spoken
from core.publish.emails.words.phrasebook import Phrasebook
from core.publish.emails.words.reasons import reasons_by_person, without_agreements
from core.publish.emails.words.times import date_in_words
from core.publish.emails.words.workload import Workload
from core.publish.news import News, news_by_person, news_of_rollback, sections_in
from core.publish.settings import EMAIL, clock_hours, date_setting, setting
from core.scenario.replies import Reply
from core.term.records import Records
from core.term.term import Term
from core.text import amount

_UNNAMED_TERM = "This term"
_LEAVING = "They are leaving: check that this should be sent."
_WAS_LEAVING = "The plan had them leaving: check that this should be sent."
_GUESSED = "It speaks of their contract, which the import guessed: check it."
_NO_REASON = "It gives no reason. You can type one as the what-if's reason."


def write_drafts(
    term: Term, plan: Plan, tone: Tone, replies: Iterable[Reply] = (), reply_by: date | None = None
) -> list[MailDraft]:
    """To `retract` is for a plan that has been rolled back. `reply_by` stands in for the term's setting.

    Addresses, settings and templates are the term's present ones, even for a plan that was published long ago.
    """
    writer = _Writer(term, plan, tone, reply_by or date_setting(term, EMAIL, "reply_by"))
    if tone == "retract":
        writer.add_retractions()
    else:
        writer.add_letters(tuple(replies))
    return writer.drafts()


@dataclass
class _Outline:
    """A draft before its template is filled."""

    person: str
    template: str
    values: dict[str, Any]
    cautions: tuple[str, ...] = ()
    is_repeat: bool = False


class _Writer:
    def __init__(self, term: Term, plan: Plan, tone: Tone, reply_by: date | None) -> None:
        self.term = term
        self.plan = plan
        self.tone = tone
        self.book = Phrasebook(plan.situation.before, clock_hours(term))
        self.sender = contact(term.records, setting(term.records, EMAIL, "sender"))
        self.chair = contact(term.records, setting(term.records, EMAIL, "chair"))
        self.outlines: list[_Outline] = []
        self.reply_by = ""
        self.late = ""
        if reply_by and reply_by < date.today():
            self.late = f"The reply-by date, {reply_by}, has passed, so it is left out."
        elif reply_by:
            self.reply_by = f"{reply_by:%A}, {date_in_words(reply_by)}"

    def add_letters(self, replies: tuple[Reply, ...]) -> None:
        people = news_by_person(self.plan)
        everyone = standings(self.plan, replies)
        for name, news in people.items():
            self._add_letter(news, everyone[name])
        for reply in no_longer_affected(self.plan, replies):
            self._add_all_clear(reply)
        changed = [each for each in differences(self.plan) if each.kind]
        if changed:
            values = summary.plan_summary(self.plan, changed, people, everyone, self.book)
            self.outlines.append(_Outline(CHAIR, "chair", values))

    def _add_letter(self, news: News, standing: Standing) -> None:
        is_settled = self.tone == "confirm"
        reasons = reasons_by_person(self.plan)[news.name]
        workload = Workload(news, without_agreements(self.plan).situation, self.book, is_settled)
        letter = Letter(news, reasons, standing, workload, self.book, is_settled, self.reply_by)
        cautions = []
        if news.leaving:
            cautions.append(_LEAVING)
        if letter.lacks_a_reason and not is_settled:
            cautions.append(_NO_REASON)
        if news.off_contract and setting(self.term.records, "guesses", "contracts"):
            cautions.append(_GUESSED)
        if self.late and news.is_a_request and not is_settled:
            cautions.append(self.late)
        if standing.answer == "declined" and is_settled:
            cautions.append("They declined this: speak to them first.")
        # A request is followed by its confirmation. Mere news need not be told twice.
        is_repeat = bool(standing.answer) and not (is_settled and news.is_a_request)
        values = self._about(news) | letter.values()
        self.outlines.append(_Outline(news.name, self.tone, values, tuple(cautions), is_repeat))

    def _add_all_clear(self, reply: Reply) -> None:
        before, after = self.plan.situation.before, self.plan.situation.after
        mentioned = sections_in(reply.news, {**before.sections, **after.sections})
        values = self._about(News(reply.instructor)) | retraction.after_another_plan(reply, mentioned, self.book)
        self.outlines.append(_Outline(reply.instructor, "retract", values))

    def add_retractions(self) -> None:
        changed, people = news_of_rollback(self.plan, self.term.records)
        planned = self.plan.situation.after.faculty
        for name, news in people.items():
            outline = _Outline(name, "retract", self._about(news) | retraction.after_rollback(news, self.book))
            if name in planned and planned[name].away:
                outline.cautions = (_WAS_LEAVING,)
            self.outlines.append(outline)
        if changed:
            self.outlines.append(_Outline(CHAIR, "chair", summary.rollback_summary(changed, people, self.book)))

    def _about(self, news: News) -> dict[str, Any]:
        return SectionLists(news, self.book).values() | {
            "old_load": amount(news.old_load),
            "new_load": amount(news.new_load),
            "off_contract": news.off_contract,
        }

    def drafts(self) -> list[MailDraft]:
        jobs = [(each.template, self._common(each.person) | each.values) for each in self.outlines]
        wordings = fill_templates(self.term.folder, jobs)
        return [self._draft(outline, wording) for outline, wording in zip(self.outlines, wordings, strict=True)]

    def _draft(self, outline: _Outline, wording: Wording) -> MailDraft:
        return MailDraft(
            person=outline.person,
            tone=self.tone,
            sender=self.sender,
            to=self._recipient(outline.person),
            subject=wording.subject,
            body=wording.body,
            cautions=outline.cautions,
            is_repeat=outline.is_repeat,
        )

    def _common(self, person: str) -> dict[str, Any]:
        name = person or self.chair.name
        greeting = self._on_record(name, "greeting")
        return {
            "term": self.term.records.settings.name or _UNNAMED_TERM,
            "tone": self.tone,
            "sender": spoken(self.sender.name),
            "name": spoken(name),
            "greeting": greeting or given_name(name),
            "salutation": salutation(name, greeting),
            "reply_by": self.reply_by,
        }

    def _recipient(self, person: str) -> Contact:
        if person == CHAIR:
            return self.chair
        return Contact(person, self._on_record(person, "email"))

    def _on_record(self, name: str, column: str) -> str:
        """Someone whom the plan hires may be only in the plan."""
        sides: tuple[Records, ...] = (self.term.records, self.plan.situation.after)
        for side in sides:
            value: str = getattr(side.faculty.get(name), column, "")
            if value:
                return value
        return ""
