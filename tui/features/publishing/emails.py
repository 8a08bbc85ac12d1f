"""The e-mail preview: the people on the left, and one draft beside them."""

import sys
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import Any

import typer
from textual.app import ComposeResult, SuspendNotSupported

from core.errors import InputError, RestaffError, explain
from core.publish.emails.draft import MailDraft
from core.publish.emails.edits import Edit
from core.publish.emails.mailing import Mailing, mailing_of, with_calendars
from core.publish.emails.templating import copy_templates, has_own_templates
from core.publish.exports.calendars import NoTermDates, TermDates, term_dates
from core.publish.history import read_history
from core.text import file_stem, listing
from tui.features.publishing import email_rows
from tui.features.publishing.draft_editor import DraftEditor
from tui.features.publishing.email_actions import ACTIONS
from tui.features.publishing.files import file_form
from tui.features.publishing.forms import address_form, dates_form, settings_form
from tui.features.publishing.outbox import Outbox
from tui.kit.rows import Rows
from tui.kit.term_page import TermPage
from tui.rendering.text import text
from tui.state.state import State

_RULE = "-" * 40


def open_emails(page: TermPage) -> None:
    """For the plan on the main screen; failing that, for what was last published or rolled back."""
    state = page.state
    had_a_plan = state.plan is not None
    state.catch_up()
    if state.plan:
        page.open(Emails(state, Mailing(state.plan, state.workspace.draft.replies)))
    elif not had_a_plan:  # Otherwise, catching up has said what changed.
        open_latest(page)


def open_latest(page: TermPage) -> None:
    folder = page.state.workspace.term.folder
    entries = read_history(folder)
    if entries:
        page.open(Emails(page.state, mailing_of(folder, entries[-1])))
    else:
        page.say(page.state.no_plan())


class Emails(TermPage):
    ABOUT = (
        "A draft for each person whose teaching changes, and a summary for the chair. restaff sends nothing: save the "
        "drafts as files for your mail program, or copy them. That marks each person as asked, and from then on they "
        "get a new draft only if their news changes. ! marks a draft that needs a look, and * one that you edited."
    )
    ACTIONS = ACTIONS

    def __init__(self, state: State, mailing: Mailing) -> None:
        super().__init__(state)
        self.outbox = Outbox(state, mailing)
        self.trouble = ""  # Why there are no drafts.
        self.dropped: Edit | None = None
        self.people = Rows("To")
        self.people.always_highlight = True
        self.letter = Rows()
        self._showing: MailDraft | None = None

    def heading(self) -> str:
        return email_rows.heading(self.outbox)

    def body(self) -> ComposeResult:
        yield self.people
        yield self.letter

    def filtered_rows(self) -> Rows:
        return self.people

    def detail(self) -> str:
        return email_rows.status_line(self.outbox)

    def redraw(self) -> None:
        """A term's own templates are filled in the background, since one may never finish."""
        outbox, tone = self.outbox, self.outbox.tone
        no_plan = outbox.follow_the_plan()
        if no_plan:
            self._show([], no_plan)
        elif has_own_templates(outbox.term.folder):
            self.trouble = "The drafts are still being written."
            self.start("Filling in this term's templates", lambda job: outbox.written(tone), self._show, self._failed)
        else:
            try:
                self._show(outbox.written(tone))
            except RestaffError as error:
                self._failed(error)

    def _failed(self, error: RestaffError | OSError) -> None:
        self._show([], explain(error))

    def _show(self, drafts: list[MailDraft], trouble: str = "") -> None:
        self.outbox.drafts = drafts
        self.trouble = trouble
        if not drafts and not trouble:
            self.trouble = "Nobody's teaching changes, so there is nothing to write."
        self._show_people()

    def _show_people(self) -> None:
        rows = email_rows.people_rows(self.outbox)
        self.people.styles.width = min(email_rows.width_of(rows), self.app.size.width // 3)
        self.people.show(rows)
        self._show_letter()

    def on_rows_moved(self) -> None:
        if self.people.value is not self._showing:
            self._show_letter()

    def _show_letter(self) -> None:
        draft = self._showing = self.people.value
        if draft is None:
            self.letter.border_title = text("")
            self.letter.show([], empty=self.trouble)
            return
        self.letter.border_title = text(email_rows.letter_title(draft))
        self.letter.show(email_rows.letter_rows(self.outbox, draft))
        self.letter.action_step(-sys.maxsize)

    # The words

    def switch_tone(self) -> None:
        outbox = self.outbox
        if outbox.tone == "retract":
            raise InputError("A retraction has only one tone.")
        if outbox.tone == "ask":
            outbox.tone = "confirm"
            self.changed("The drafts now confirm the plan.")
        else:
            outbox.tone = "ask"
            self.changed("The drafts now ask.")

    def edit(self, draft: MailDraft) -> None:
        outdated = self.outbox.outdated(draft)
        start = outdated or self.outbox.edits.final(draft)
        keep = partial(self.outbox.keep, draft)
        editor = DraftEditor(draft, start.text, bool(outdated), keep)
        self.app.push_screen(editor, lambda _: self._refresh())

    def use_outdated(self, draft: MailDraft) -> None:
        outdated = self.outbox.outdated(draft)
        if outdated is None:
            raise InputError("This draft has no earlier version of yours.")
        self.outbox.keep(draft, outdated.text)
        self._refresh("Your version is used. Check that its sections and times are still right.")

    def drop(self, draft: MailDraft) -> None:
        dropped = self.outbox.edits.discard(draft, applied=self.outbox.is_published)
        if dropped is None:
            raise InputError("You have not edited this draft.")
        self.dropped = dropped
        self._refresh("Your edit is dropped. u brings it back, until you leave this screen.")

    def restore(self) -> None:
        if self.dropped is None:
            raise InputError("No edit was dropped here.")
        self.outbox.edits.put(self.dropped)
        self.dropped = None
        self._refresh("Your edit is back.")

    def reword(self) -> None:
        paths = copy_templates(self.outbox.term.folder)
        names = listing(path.name for path in paths)
        self.say(f"Edit {names} in {paths[0].parent.absolute()}, then open the e-mails again.")

    def _refresh(self, news: str = "") -> None:
        """The drafts themselves are as they were."""
        self._show_people()
        self.say(news)

    # Sending

    def save(self, _: MailDraft) -> None:
        drafts = self.outbox.fresh

        def write(path: Path, values: dict[str, Any]) -> None:
            self._refresh(self.outbox.save(drafts, path))

        name = f"emails-{file_stem(self.outbox.term.name)}"
        hint = "End the name in .mbox for one mailbox file, or in .csv for a mail merge."
        self.open(file_form("Save the drafts", name, write, hint=hint, intro=email_rows.saving_intro(self.outbox)))

    def copy(self, draft: MailDraft) -> None:
        [final] = self.outbox.final([draft])
        self.app.copy_to_clipboard(final.with_address)
        self.outbox.mark_as_asked([draft])
        self._refresh("Sent to your clipboard. If nothing pastes, press v and use the mouse.")

    def show_plain(self, draft: MailDraft) -> None:
        """The terminal itself shows it, so that the mouse selects and a paragraph is copied as one line."""
        [final] = self.outbox.final([draft])
        try:
            with self.app.suspend(), suppress(KeyboardInterrupt, EOFError, OSError):
                print(f"\n{_RULE}\n{final.with_address}{_RULE}")
                print("Select it with the mouse, scrolling up if need be. Any key goes back.", flush=True)
                typer.getchar()
        except SuspendNotSupported:
            self.say("This terminal cannot show it plainly. s saves the drafts as files.")

    def switch_asked(self, draft: MailDraft) -> None:
        self.changed(self.outbox.switch_asked(draft))

    def switch_calendars(self, _: MailDraft) -> None:
        if self.outbox.calendar_dates:
            self.outbox.calendar_dates = None
            self._refresh("No calendars are attached.")
            return
        try:
            self._attach_calendars(term_dates(self.outbox.term))
        except NoTermDates:
            self.open(dates_form(self.state, self._attach_calendars))

    def _attach_calendars(self, dates: TermDates) -> None:
        outbox = self.outbox
        with_calendars(outbox.drafts, outbox.term, outbox.mailing.plan, dates)  # To learn now if dates are lacking.
        outbox.calendar_dates = dates
        self.changed("Each person's calendar is attached when you save. i again takes them off.")

    # Settings

    def set_address(self, draft: MailDraft) -> None:
        if not draft.person:
            self.change_settings("chair")
        elif self.outbox.is_published and draft.person not in self.outbox.term.records.faculty:
            raise InputError(f"{draft.person} is no longer on the faculty.")
        else:
            self.open(address_form(self.state, draft.person, draft.to.written, self.changed))

    def change_settings(self, start: str) -> None:
        outbox = self.outbox
        earlier = []
        if outbox.edits.all and not self.trouble:
            earlier = outbox.in_every_tone()

        def done() -> None:
            if earlier:
                outbox.edits.carry_over(earlier, outbox.in_every_tone())
            self.changed()

        self.open(settings_form(self.state, done, start))
