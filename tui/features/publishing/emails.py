"""The e-mail preview: the people on the left, and one draft beside them."""

import sys
from contextlib import suppress
from pathlib import Path
from typing import Any

import typer
from rich.cells import cell_len
from textual.app import ComposeResult, SuspendNotSupported

from core.errors import InputError, RestaffError, explain
from core.plan.plan import Plan
from core.publish.emails.drafts import TONES, Draft, Tone, write_drafts
from core.publish.emails.edits import Edit, Edits
from core.publish.emails.saving import save_drafts
from core.publish.emails.wording import copy_templates
from core.publish.entry import Entry
from core.publish.history import applied_plan, latest_standing
from core.text import count, file_stem, listing, plain
from tui.features.publishing.contacts import address_form, office_form
from tui.features.publishing.draft_editor import DraftEditor
from tui.features.publishing.files import check_current, file_form
from tui.features.publishing.render import draft_warnings, line_row
from tui.kit.actions import Action
from tui.kit.rows import Rows
from tui.kit.term_page import TermPage
from tui.rendering.tables import Row, note
from tui.rendering.text import QUIET, WARNING, text
from tui.state.state import State

_TONES = {"ask": "asking", "confirm": "confirming"}
_OUTDATED = (
    "This draft has changed since you edited it, so the new one is used. Yours is kept below: "
    "Enter lets you update it, y uses it as it is, d drops it."
)


def open_emails(page: TermPage) -> None:
    """For the plan on the main screen; failing that, for the one that was published last."""
    state = page.state
    planning = state.plan is not None
    state.catch_up()
    if state.plan:
        page.open(Emails(state, state.plan))
    elif planning:
        pass  # Catching up has said what changed.
    elif entry := latest_standing(folder := state.workspace.term.folder):
        page.open(Emails(state, applied_plan(folder, entry), entry))
    else:
        page.say(state.no_plan())


def _on_draft(label: str, method: str, key: str, help: str, footer: str = "") -> Action:
    return Action(
        label,
        lambda page: getattr(page, method)(page.people.value),
        key,
        help,
        why_not=lambda page: "" if page.people.value else page.trouble or "No draft is chosen.",
        footer=footer,
    )


class Emails(TermPage):
    ABOUT = (
        "A draft for each person whose teaching changes, and a summary for the chair. restaff sends nothing: save the "
        "drafts as files for your mail program, or copy them. ! marks a draft that needs a look, and * one that you "
        "edited."
    )
    ACTIONS = [
        _on_draft("Edit", "edit", "enter e", "Edit this draft", "Edit"),
        Action("Tone", lambda page: page.switch_tone(), "t", "Ask for agreement, or confirm", footer="Tone"),
        _on_draft("Save the drafts", "save", "s", "Save them all: .eml files, one mbox or a mail-merge CSV", "Save"),
        _on_draft("Copy", "copy", "c", "Copy this draft, if your terminal allows it", "Copy"),
        _on_draft("Plain view", "show_plain", "v", "Show it without borders, to select with the mouse", "Plain view"),
        Action("Read on", lambda page: page.letter.action_page(1), "space", "Read on", footer="More"),
        Action("Read back", lambda page: page.letter.action_page(-1), "b", "Read back"),
        _on_draft("Address", "set_address", "a", "Set this person's address"),
        Action("Sender and chair", lambda page: page.set_office("sender"), "f", "Say who signs, and who is the chair"),
        _on_draft("Use my version", "use_outdated", "y", "Use your version of a draft that has since changed"),
        _on_draft("Drop my edit", "drop", "d", "Drop your edit of this draft"),
        Action("Undo the drop", lambda page: page.restore(), "u", "Bring back the edit that you dropped"),
        Action("Reword the templates", lambda page: page.reword(), help="wording for this term"),
    ]

    def __init__(self, state: State, plan: Plan, entry: Entry | None = None) -> None:
        """`entry` is the plan's place in the history, if it is published."""
        super().__init__(state)
        self.plan, self.entry = plan, entry
        self.tone: Tone = "confirm" if entry else "ask"
        self.edits = Edits(state.workspace.term.folder)
        self.drafts: list[Draft] = []
        self.trouble = ""  # Why there are no drafts.
        self.dropped: Edit | None = None
        self.people, self.letter = Rows("To"), Rows()
        self.people.always_highlight = True
        self._showing: Draft | None = None

    def heading(self) -> str:
        plan = f"plan {self.entry.number}{', rolled back' * bool(self.entry.undone_by)}" if self.entry else ""
        return " · ".join(filter(None, [self.state.workspace.term.name, "e-mails", plan, _TONES[self.tone]]))

    def body(self) -> ComposeResult:
        yield self.people
        yield self.letter

    def filtered_rows(self) -> Rows:
        return self.people

    def detail(self) -> str:
        if not self.drafts:
            return ""
        if outdated := [draft.label for draft in self.drafts if self._outdated(draft)]:
            return f"Changed since you edited them: {listing(outdated, most=2)}."
        if not self.entry and (unused := self.edits.unused(self.drafts)):
            names = listing((f"{edit.person or 'the chair'} ({_TONES.get(edit.tone)})" for edit in unused), most=2)
            return f"Kept, but not among these drafts: your edit for {names}."
        unsigned = "" if self.drafts[0].sender.name else " f says who signs."
        return f"{count(len(self.drafts), 'draft')}. restaff sends nothing itself.{unsigned}"

    def redraw(self) -> None:
        self.drafts, self.trouble = [], "" if self.entry else self.state.no_plan()
        if not self.trouble:
            self.plan = self.plan if self.entry else self.state.plan or self.plan
            try:
                self.drafts = write_drafts(self.state.workspace.term, self.plan, self.tone)
                self.trouble = "" if self.drafts else "Nobody's teaching changes, so there is nothing to write."
            except RestaffError as error:
                self.trouble = explain(error)
        rows = [Row((self._marks(draft), draft.person or "(The chair)"), draft, draft.person) for draft in self.drafts]
        widest = max((cell_len(plain("  ".join(row.cells))) for row in rows), default=0)
        self.people.styles.width = min(max(widest, 14) + 5, self.app.size.width // 3)
        self.people.show(rows)
        self._show_letter()

    def on_rows_moved(self) -> None:
        if self.people.value is not self._showing:
            self._show_letter()

    def _outdated(self, draft: Draft) -> Edit | None:
        return None if self.entry else self.edits.outdated(draft)

    def _marks(self, draft: Draft) -> str:
        edited = self._outdated(draft) or self.edits.final(draft) != draft
        return "!" * bool(self._outdated(draft) or draft_warnings(draft)) + "*" * bool(edited) or " "

    def _show_letter(self) -> None:
        draft = self._showing = self.people.value
        self.letter.border_title = text(draft.label if draft else "")
        rows = self._letter_rows(draft) if draft else []
        self.letter.show(rows, empty=self.trouble)
        self.letter.action_step(-sys.maxsize)

    def _letter_rows(self, draft: Draft) -> list[Row]:
        final, outdated = self.edits.final(draft), self._outdated(draft)
        warnings = [f"{each} Press a." if each == draft.to.problem else each for each in draft_warnings(draft)]
        rows = [note(each, WARNING, "! ") for each in (*[_OUTDATED] * bool(outdated), *warnings)]
        rows += [note("In your own words. d goes back to the template's.", QUIET, "* ")] * (final != draft)
        rows += [note(", ".join(final.to.addresses), prefix="To: ")] * bool(final.to.addresses)
        rows += [note(final.subject, "bold", "Subject: "), note(), *map(line_row, final.body.splitlines())]
        if outdated:
            rows += [note(), note("Your earlier version, which is not used:", WARNING), note()]
            rows += [line_row(line, QUIET) for line in outdated.text.splitlines()]
        return rows

    def _final(self, draft: Draft) -> Draft:
        """What is about to leave the app, provided that its plan still stands."""
        if not self.entry:
            check_current(self.state, self.plan)
        return self.edits.final(draft)

    def switch_tone(self) -> None:
        self.tone = "confirm" if self.tone == "ask" else "ask"
        self.changed("The drafts now confirm the change." if self.tone == "confirm" else "The drafts now ask.")

    def edit(self, draft: Draft) -> None:
        outdated = self._outdated(draft)
        start = outdated.text if outdated else self.edits.final(draft).text
        editor = DraftEditor(draft, start, bool(outdated), lambda words: self._keep(draft, words))
        self.app.push_screen(editor, lambda _: self.changed())

    def _keep(self, draft: Draft, words: str) -> None:
        self.edits.keep(draft, words, applied=bool(self.entry))

    def use_outdated(self, draft: Draft) -> None:
        if not (outdated := self._outdated(draft)):
            raise InputError("This draft has no earlier version of yours.")
        self._keep(draft, outdated.text)
        self.changed("Your version is used. Check that its sections and times are still right.")

    def drop(self, draft: Draft) -> None:
        if not (dropped := self.edits.discard(draft, applied=bool(self.entry))):
            raise InputError("You have not edited this draft.")
        self.dropped = dropped
        self.changed("Your edit is dropped. u brings it back, until you leave this screen.")

    def restore(self) -> None:
        if not self.dropped:
            raise InputError("No edit was dropped here.")
        self.edits.put(self.dropped)
        self.dropped = None
        self.changed("Your edit is back.")

    def save(self, _: Draft) -> None:
        drafts = self.drafts

        def write(path: Path, values: dict[str, Any]) -> None:
            warnings = save_drafts(self.state.workspace.term.folder, list(map(self._final, drafts)), path)
            if unaddressed := sum(not draft.to.addresses for draft in drafts):
                warnings.append(f"{unaddressed} without an address.")
            if outdated := [draft.label for draft in drafts if self._outdated(draft)]:
                warnings.append(f"Your outdated edit was not used for {listing(outdated, most=2)}.")
            self.say(" ".join([f"Saved {count(len(drafts), 'draft')} to {path}.", *warnings]))

        intro = "A folder gets one .eml file for each draft, which a mail program opens as unsent mail."
        hint = "End the name in .mbox for one mailbox file, or in .csv for a mail merge."
        self.open(
            file_form("Save the drafts", f"emails-{file_stem(self.state.workspace.term.name)}", hint, intro, write)
        )

    def copy(self, draft: Draft) -> None:
        self.app.copy_to_clipboard(self._final(draft).with_address)
        self.say("Sent to your clipboard. If nothing pastes, press v and use the mouse.")

    def show_plain(self, draft: Draft) -> None:
        """The terminal itself shows it, so that the mouse selects and a paragraph is copied as one line."""
        words = self._final(draft).with_address
        try:
            with self.app.suspend(), suppress(KeyboardInterrupt, EOFError, OSError):
                print(f"\n{'-' * 40}\n{words}{'-' * 40}")
                print("Select it with the mouse, scrolling up if need be. Any key goes back.", flush=True)
                typer.getchar()
        except SuspendNotSupported:
            self.say("This terminal cannot show it plainly. s saves the drafts as files.")

    def set_address(self, draft: Draft) -> None:
        if not draft.person:
            return self.set_office("chair")
        if self.entry and draft.person not in self.state.workspace.term.records.faculty:
            raise InputError(f"{draft.person} is no longer on the faculty.")
        return self.open(address_form(self.state, draft.person, draft.to.written, self.changed))

    def set_office(self, start: str) -> None:
        def drafts() -> list[Draft]:
            return [draft for tone in TONES for draft in write_drafts(self.state.workspace.term, self.plan, tone)]

        def done() -> None:
            self.edits.carry_over(earlier, drafts())
            self.changed()

        earlier = drafts()
        self.open(office_form(self.state, done, start))

    def reword(self) -> None:
        paths = copy_templates(self.state.workspace.term.folder)
        self.say(
            f"Edit {listing(path.name for path in paths)} in {paths[0].parent.absolute()}, then open the e-mails again."
        )
