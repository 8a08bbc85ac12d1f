"""A term, a draft and the way back. Every edit is on disk before its method returns."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from datetime import datetime
from functools import cached_property, partial
from pathlib import Path

from core.errors import ChangedOnDisk, InputError, explain
from core.files.disk import read_file, write_file
from core.files.folder import stamps
from core.files.home import own_folder
from core.publish.history import cancellations
from core.scenario.changes import Change
from core.scenario.replay import replay
from core.scenario.replies import Reply, with_replies
from core.scenario.situation import Situation
from core.term.layout import FILES
from core.term.records import Records
from core.term.term import Term, parse_term, read_source, save_term
from core.term.upgrade import Upgrade
from core.text import count, listing
from core.workspace.draft import DRAFT_FILE, Draft, draft_bytes, read_draft
from core.workspace.steps import Moment, UndoStep


class Workspace:
    def __init__(self, term: Term) -> None:
        self.term = term
        self.draft = Draft()
        self.own = own_folder(term.folder)
        self.trouble = ""  # Why the draft could not be read or saved, until it next is saved.
        self._unsaved = False
        self._done: list[UndoStep] = []
        self._undone: list[UndoStep] = []
        self._term_stamps: object = None
        self._draft_stamps: object = None
        self.draft = self._stored_draft() or self.draft

    @cached_property
    def situation(self) -> Situation:
        situation = replay(self.term.records, self.draft.changes, partial(cancellations, self.term.folder))
        return situation.solved_with(self.draft.objective, weight=self.draft.preference_weight)

    def answers(self, solved: Situation) -> bool:
        """Whether a result for that situation is a result for the present one."""
        now = self.situation
        if solved is now:
            return True
        same_term = solved.before is now.before or solved.before == now.before
        return same_term and solved.active == now.active and solved.after.settings == now.after.settings

    def add(self, changes: Iterable[Change], label: str, replies: Iterable[Reply] = ()) -> None:
        """Append changes, in place of any that they supersede. Raises InputError, and adds none, unless all apply."""
        self._join_other_window()
        known = len(self.draft.changes)
        situation = replay(self.term.records, [*self.draft.changes, *changes])
        for place, reason in situation.skipped.items():
            if place >= known:
                raise InputError(reason)
        new = situation.changes[known:]
        kept = [old for old in self.draft.changes if not any(each.supersedes(old) for each in new)]
        answered = with_replies(self.draft.replies, replies)
        self.edit(replace(self.draft, changes=(*kept, *new), replies=answered), label)

    def set_changes(self, changes: Iterable[Change], label: str) -> None:
        self.edit(replace(self.draft, changes=tuple(changes)), label)

    def edit(self, draft: Draft, label: str) -> None:
        """Replace the draft, in a way that `undo` takes back."""
        if draft != self.draft:
            self._record(UndoStep(label, Moment(self.draft), Moment(draft)))

    def choose(self, draft: Draft) -> None:
        """Set the objective, weight and so on. They are not edits, so undo leaves them alone."""
        self._become(self.term, draft)

    def correct(self, records: Records, label: str, also: Mapping[str, bytes] | None = None) -> None:
        """Write a correction to the term's files, and `also` these other files of its folder.

        Raises InputError, ChangedOnDisk or OSError and changes nothing.
        """
        revised = self.term.revised(records)
        others = also or {}
        earlier = {name: _content(self.term.folder / name) for name in others}
        if revised.source == self.term.source and earlier == others:
            return
        save_term(self.term, revised, others)
        self._record(UndoStep(label, Moment(self.draft, self.term, earlier), Moment(self.draft, revised, others)))

    def upgrade(self, upgrade: Upgrade) -> None:
        """Move the term to the newest format, as a step that `undo` takes back. Raises as `correct` does."""
        upgrade.apply()
        before = Moment(self.draft, upgrade.old, upgrade.renamed_files_before)
        after = Moment(self.draft, upgrade.new, upgrade.renamed_files_after)
        self._record(UndoStep("the upgrade to format 2", before, after))

    def undo(self) -> str | None:
        """What was undone, or None if nothing is left. Past this run's edits, it takes off the last what-if."""
        if not self._done and self.draft.changes:
            earlier = replace(self.draft, changes=self.draft.changes[:-1])
            self._done.append(UndoStep("the last what-if in the list", Moment(earlier), Moment(self.draft)))
        return self._take_back(self._done, self._undone)

    def redo(self) -> str | None:
        return self._take_back(self._undone, self._done)

    def published(self) -> None:
        """The draft has become the term: start afresh."""
        self._done.clear()
        self._undone.clear()
        term = parse_term(self.term.folder, read_source(self.term.folder))
        self._become(term, replace(self.draft, changes=(), replies=(), scenario="", saved_digest=""))

    def catch_up(self) -> str | None:
        """Take in what a colleague, a spreadsheet or another window wrote. Says what, if anything."""
        if self._join_other_window():
            return "Your draft was changed in another window, and is the same here now."
        if self._unsaved:
            self._become(self.term, self.draft)
        now = stamps(self.term.folder, FILES)
        if now == self._term_stamps:
            return None
        self._term_stamps = now
        try:
            source = read_source(self.term.folder)
            changed = [file for file in FILES if source.get(file) != self.term.source.get(file)]
            if not changed:
                return None
            self.term = parse_term(self.term.folder, source)
        except (InputError, OSError) as error:
            first = explain(error).splitlines()[0]
            return f"The term changed on disk and cannot be read, so you still see it as it was. {first}"
        self.__dict__.pop("situation", None)
        news = f"{listing(changed)} changed on disk. The term was reloaded and your what-ifs replayed."
        if self.situation.skipped:
            news += f" Flagged, as no longer applying: {count(len(self.situation.skipped), 'what-if')}."
        return news

    def _join_other_window(self) -> bool:
        draft = self._stored_draft()
        if draft is None or draft == self.draft:
            return False
        self._record(UndoStep("the edit made in your other window", Moment(self.draft), Moment(draft)), store=False)
        return True

    def _record(self, step: UndoStep, store: bool = True) -> None:
        self._done.append(step)
        self._undone.clear()
        self._become(step.after.term or self.term, step.after.draft, store)

    def _take_back(self, steps: list[UndoStep], opposites: list[UndoStep]) -> str | None:
        """Reverse the last step. To redo is to take back an undo."""
        if not steps:
            return None
        step = steps[-1]
        if step.before.term and step.after.term:
            if step.after.term.source != self.term.source:
                steps.pop()
                raise ChangedOnDisk(f"The term's files have changed since, so this stays as it is: {step.label}.")
            save_term(self.term, step.before.term, step.before.other_files)
        opposites.append(steps.pop().reversed())
        then = step.before.draft
        draft = replace(
            self.draft,
            changes=then.changes,
            replies=then.replies,
            scenario=then.scenario,
            saved_digest=then.saved_digest,
        )
        self._become(step.before.term or self.term, draft)
        return step.label

    def _become(self, term: Term, draft: Draft, store: bool = True) -> None:
        if term is not self.term:  # The files may yet go back to just how they were when last looked at.
            self._term_stamps = None
        self.term, self.draft = term, draft
        self.__dict__.pop("situation", None)
        if store:
            try:
                write_file(self.own / DRAFT_FILE, draft_bytes(draft))
            except OSError as error:
                self.trouble = f"Your draft is kept in this window, but could not be saved. {explain(error)}"
                self._unsaved = True
            else:
                self.trouble, self._unsaved = "", False
                self._draft_stamps = stamps(self.own, [DRAFT_FILE])

    def _stored_draft(self) -> Draft | None:
        """The draft on disk, if it is new since we last looked. One that cannot be read is set aside, not lost."""
        path, now = self.own / DRAFT_FILE, stamps(self.own, [DRAFT_FILE])
        if now == self._draft_stamps or now == [()]:
            return None
        self._draft_stamps = now
        try:
            return read_draft(read_file(path), path)
        except InputError as error:
            kept = path.rename(path.with_stem(f"draft-unreadable-{datetime.now():%Y%m%d-%H%M%S}"))
            self.trouble = f"Your draft could not be read ({error.faults[0].message}) It is kept as {kept}."
            return None


def _content(path: Path) -> bytes | None:
    return read_file(path) if path.exists() else None


def open_workspace(folder: Path) -> Workspace:
    return Workspace(parse_term(folder, read_source(folder)))
