"""One user's own wording of drafts, kept in their private folder.

An edit stands in for a draft only while that draft reads as it did when it was edited. After that it could tell
someone the wrong schedule, so it is kept and shown as outdated, and the new draft is what gets saved.
"""

import json
from dataclasses import asdict, dataclass, replace
from difflib import SequenceMatcher
from pathlib import Path

from core.errors import Fault, InputError
from core.files.disk import read_file, write_file
from core.files.home import own_folder
from core.publish.emails.draft import MailDraft
from core.publish.emails.templating import split_subject

FORMAT = 1


@dataclass(frozen=True)
class Edit:
    person: str
    tone: str
    original: str
    text: str
    applied: bool = False  # It belongs to a plan in the history, and no later plan makes it outdated.

    def is_for(self, draft: MailDraft) -> bool:
        return self.person == draft.person and self.tone == draft.tone

    def fits(self, draft: MailDraft) -> bool:
        return self.is_for(draft) and self.original == draft.text

    def replaces(self, other: "Edit") -> bool:
        if self.person != other.person or self.tone != other.tone:
            return False
        if self.applied or other.applied:
            return self.original == other.original
        return True

    def rebased(self, original: str) -> "Edit":
        """With the lines in which the new original differs brought up to date."""
        before, after = _lines(self.original), _lines(original)
        text = "".join(_lines(self.text))
        for kind, start, end, new_start, new_end in SequenceMatcher(None, before, after, autojunk=False).get_opcodes():
            if kind == "equal":
                continue
            above = before[start - 1 : start]  # This finds the place, even of a line that was not there.
            old = "".join(above + before[start:end])
            new = "".join(above + after[new_start:new_end])
            text = text.replace(old, new, 1)
        return replace(self, original=original, text=text)


def _lines(text: str) -> list[str]:
    return f"{text.rstrip()}\n".splitlines(keepends=True)


class Edits:
    """Every method takes drafts as `write_drafts` made them."""

    def __init__(self, term_folder: Path) -> None:
        self.file = own_folder(term_folder) / "emails.json"
        self.all = self._read()

    def final(self, draft: MailDraft) -> MailDraft:
        """The draft as it will be sent."""
        for edit in self.all:
            if edit.fits(draft):
                subject, body = split_subject(edit.text)
                return replace(draft, subject=subject, body=body)
        return draft

    def outdated(self, draft: MailDraft) -> Edit | None:
        """An edit made before the draft changed."""
        for edit in self.all:
            if edit.is_for(draft) and not edit.applied and not edit.fits(draft):
                return edit
        return None

    def unused(self, drafts: list[MailDraft]) -> list[Edit]:
        """Edits for people who get no draft from this plan, or in the other tone."""
        current = [edit for edit in self.all if not edit.applied]
        return [edit for edit in current if not any(edit.is_for(draft) for draft in drafts)]

    def keep(self, draft: MailDraft, text: str, *, applied: bool = False) -> None:
        """`text` starts with its `Subject:` line. `applied` says that the draft is for a plan in the history."""
        self.put(Edit(draft.person, draft.tone, draft.text, text, applied))

    def put(self, edit: Edit) -> None:
        """The file is read again before each write, since the user may have another window open."""
        edits = [each for each in self._read() if not edit.replaces(each)]
        if edit.text != edit.original:
            edits.append(edit)
        self._write(edits)

    def discard(self, draft: MailDraft, *, applied: bool = False) -> Edit | None:
        """Gives the edit, for `put` to bring back."""
        unedited = Edit(draft.person, draft.tone, draft.text, draft.text, applied)
        edit = next((each for each in self.all if unedited.replaces(each)), None)
        self.put(unedited)
        return edit

    def carry_over(self, old: list[MailDraft], new: list[MailDraft]) -> None:
        """The drafts have changed in something other than their news, such as the sender. Each edit stays in use."""
        edits = self._read()
        for was, now in zip(old, new, strict=True):
            for place, edit in enumerate(edits):
                if edit.fits(was) and was.text != now.text:
                    edits[place] = edit.rebased(now.text)
        if edits != self.all:
            self._write(edits)

    def mark_applied(self, drafts: list[MailDraft]) -> None:
        edits = self._read()
        for place, edit in enumerate(edits):
            if any(edit.fits(draft) for draft in drafts):
                edits[place] = replace(edit, applied=True)
        self._write(edits)

    def _read(self) -> list[Edit]:
        if not self.file.exists():
            return []
        try:
            found = json.loads(read_file(self.file))
            if found["format"] != FORMAT:
                raise InputError(Fault("This was written by a newer restaff. Upgrade restaff.", str(self.file)))
            edits = [Edit(**fields) for fields in found["edits"]]
            for edit in edits:
                split_subject(edit.text)
        except (ValueError, LookupError, TypeError, AttributeError):
            message = "Your edited e-mails are damaged. Mend this file, or delete it."
            raise InputError(Fault(message, str(self.file))) from None
        return edits

    def _write(self, edits: list[Edit]) -> None:
        fields = {"format": FORMAT, "edits": [asdict(edit) for edit in edits]}
        write_file(self.file, json.dumps(fields, indent=1, ensure_ascii=False).encode(errors="replace"))
        self.all = edits
