"""The drafts behind the e-mail screen: their tone, the user's edits, and who has had their news."""

from dataclasses import replace
from pathlib import Path

from core.errors import InputError
from core.publish.asking import standings, told
from core.publish.emails.draft import MailDraft, Tone
from core.publish.emails.drafts import write_drafts
from core.publish.emails.edits import Edit, Edits
from core.publish.emails.mailing import Mailing, check_standing, with_calendars
from core.publish.emails.saving import save_drafts
from core.publish.exports.calendars import TermDates
from core.term.term import Term
from core.text import count, listing
from tui.features.publishing.readiness import check_current
from tui.state.state import State


class Outbox:
    """`mailing` has the replies as they were when the screen opened, so that saving does not reword the drafts."""

    def __init__(self, state: State, mailing: Mailing) -> None:
        self.state = state
        self.mailing = mailing
        self.tone: Tone = mailing.tones[0]
        self.edits = Edits(self.term.folder)
        self.drafts: list[MailDraft] = []
        self.calendar_dates: TermDates | None = None  # Set while calendars are to be attached.

    @property
    def term(self) -> Term:
        return self.state.workspace.term

    @property
    def is_published(self) -> bool:
        return self.mailing.entry is not None

    def follow_the_plan(self) -> str:
        """Take up the main screen's plan. Says why there is none, if so."""
        if not self.is_published and self.state.plan:
            self.mailing = replace(self.mailing, plan=self.state.plan)
        elif not self.is_published:
            return self.state.no_plan()
        return ""

    def written(self, tone: Tone) -> list[MailDraft]:
        return write_drafts(self.term, self.mailing.plan, tone, self.mailing.replies)

    def in_every_tone(self) -> list[MailDraft]:
        return [draft for tone in self.mailing.tones for draft in self.written(tone)]

    # Edits

    def outdated(self, draft: MailDraft) -> Edit | None:
        if self.is_published or draft.is_repeat:
            return None
        return self.edits.outdated(draft)

    def is_edited(self, draft: MailDraft) -> bool:
        return self.edits.final(draft) != draft

    def keep(self, draft: MailDraft, words: str) -> None:
        self.edits.keep(draft, words, applied=self.is_published)

    # Sending

    @property
    def fresh(self) -> list[MailDraft]:
        """The drafts to save: those with news for their reader. If there are none, all of them again."""
        fresh = [draft for draft in self.drafts if not draft.is_repeat]
        if any(draft.person for draft in fresh):
            return fresh
        return self.drafts

    def final(self, drafts: list[MailDraft]) -> list[MailDraft]:
        """What is about to leave the app. Raises InputError unless its plan still stands."""
        if self.mailing.entry:
            check_standing(self.term.folder, self.mailing.entry)
        else:
            check_current(self.state, self.mailing.plan)
        return [self.edits.final(draft) for draft in drafts]

    def save(self, drafts: list[MailDraft], path: Path) -> str:
        """Gives the news."""
        final = self.final(drafts)
        if self.calendar_dates and self.tone == "confirm":
            final = with_calendars(final, self.term, self.mailing.plan, self.calendar_dates)
        news = [f"Saved {count(len(drafts), 'draft')} to {path}."]
        news += save_drafts(self.term.folder, final, path)
        unaddressed = [draft for draft in drafts if not draft.to.addresses]
        if unaddressed:
            news.append(f"{len(unaddressed)} without an address.")
        outdated = [draft.label for draft in drafts if self.outdated(draft)]
        if outdated:
            news.append(f"Your outdated edit was not used for {listing(outdated, most=2)}.")
        self.mark_as_asked(drafts)
        return " ".join(news)

    # Replies

    def statuses(self) -> dict[str, str]:
        """Of those who have had this news, as they stand now. A published plan has none."""
        if self.is_published:
            return {}
        everyone = standings(self.mailing.plan, self.state.workspace.draft.replies)
        return {name: standing.status for name, standing in everyone.items() if standing.answer}

    def mark_as_asked(self, drafts: list[MailDraft]) -> None:
        """An answer that they have already given stays."""
        answered = self.statuses()
        names = [draft.person for draft in drafts if draft.person and draft.person not in answered]
        if names and not self.is_published:
            label = f"the note that {listing(names, most=2)} had their e-mail"
            self.state.workspace.add([], label, told(self.mailing.plan, names))
            self.state.say()

    def switch_asked(self, draft: MailDraft) -> str:
        """Gives the news."""
        name, workspace = draft.person, self.state.workspace
        if self.is_published or not name:
            raise InputError("Replies are kept only for the people in a plan that is not yet published.")
        status = self.statuses().get(name)
        if status is None:
            self.mark_as_asked([draft])
            news = f"Noted that {name} has had this news."
        elif status in ("agreed", "declined"):
            raise InputError(f"{name} has {status}. Answers are given in the Results pane.")
        else:
            others = tuple(reply for reply in workspace.draft.replies if reply.instructor != name)
            workspace.edit(replace(workspace.draft, replies=others), f"the note that {name} has not been told")
            self.state.say()
            news = f"Noted that {name} has not had this news."
        theirs = [reply for reply in workspace.draft.replies if reply.instructor == name]
        rest = [reply for reply in self.mailing.replies if reply.instructor != name]
        self.mailing = replace(self.mailing, replies=(*rest, *theirs))
        return news
