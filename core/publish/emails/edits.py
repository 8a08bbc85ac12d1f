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
from core.publish.emails.drafts import Draft
from core.publish.emails.wording import split_subject

FORMAT = 1


@dataclass(frozen=True)
class Edit:
    person: str
    tone: str
    original: str
    text: str
    applied: bool = False  # It belongs to a plan in the history, and no later plan makes it outdated.

    def is_for(self, draft: Draft) -> bool:
        return (self.person, self.tone) == (draft.person, draft.tone)

    def fits(self, draft: Draft) -> bool:
        return self.is_for(draft) and self.original == draft.text

    def replaces(self, other: "Edit") -> bool:
        same_draft = self.original == other.original or not (self.applied or other.applied)
        return (self.person, self.tone) == (other.person, other.tone) and same_draft


def _patched(edit: Edit, original: str) -> str:
    before, after, text = (
        f"{each.rstrip()}\n".splitlines(keepends=True) for each in (edit.original, original, edit.text)
    )
    patched = "".join(text)
    for kind, start, end, new_start, new_end in SequenceMatcher(None, before, after, autojunk=False).get_opcodes():
        if kind != "equal":
            lead = before[start - 1 : start]  # The line above finds the place, even of a line that was not there.
            patched = patched.replace("".join(lead + before[start:end]), "".join(lead + after[new_start:new_end]), 1)
    return patched


class Edits:
    """Every method takes drafts as `write_drafts` made them."""

    def __init__(self, term_folder: Path) -> None:
        self.file = own_folder(term_folder) / "emails.json"
        self.all = self._read()

    def final(self, draft: Draft) -> Draft:
        """The draft as it will be sent."""
        edit = next((edit for edit in self.all if edit.fits(draft)), None)
        if edit is None:
            return draft
        subject, body = split_subject(edit.text)
        return replace(draft, subject=subject, body=body)

    def outdated(self, draft: Draft) -> Edit | None:
        """An edit made before the draft changed."""
        return next((edit for edit in self.all if edit.is_for(draft) and not (edit.applied or edit.fits(draft))), None)

    def unused(self, drafts: list[Draft]) -> list[Edit]:
        """Edits for people who get no draft from this plan, or in the other tone."""
        return [edit for edit in self.all if not edit.applied and not any(map(edit.is_for, drafts))]

    def keep(self, draft: Draft, text: str, *, applied: bool = False) -> None:
        """`text` starts with its `Subject:` line. `applied` says that the draft is for a plan in the history."""
        self.put(Edit(draft.person, draft.tone, draft.text, text, applied))

    def put(self, edit: Edit) -> None:
        """The file is read again before each write, since the user may have another window open."""
        others = [each for each in self._read() if not edit.replaces(each)]
        self._write(others if edit.text == edit.original else [*others, edit])

    def discard(self, draft: Draft, *, applied: bool = False) -> Edit | None:
        """Gives the edit, for `put` to bring back."""
        unedited = Edit(draft.person, draft.tone, draft.text, draft.text, applied)
        edit = next(filter(unedited.replaces, self.all), None)
        self.put(unedited)
        return edit

    def carry_over(self, old: list[Draft], new: list[Draft]) -> None:
        """The drafts now name another sender or chair. Each edit stays in use, with those lines brought up to date."""
        edits = self._read()
        for was, now in zip(old, new, strict=True):
            edits = [
                replace(each, original=now.text, text=_patched(each, now.text)) if each.fits(was) else each
                for each in edits
            ]
        if edits != self.all:
            self._write(edits)

    def mark_applied(self, drafts: list[Draft]) -> None:
        self._write([replace(edit, applied=edit.applied or any(map(edit.fits, drafts))) for edit in self._read()])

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
        fields = {"format": FORMAT, "edits": list(map(asdict, edits))}
        write_file(self.file, json.dumps(fields, indent=1, ensure_ascii=False).encode(errors="replace"))
        self.all = edits
