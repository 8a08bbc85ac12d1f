"""Writing a correction, and first offering the upgrade if the term's format has no place for it."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any, Concatenate, NamedTuple, ParamSpec

from core.errors import InputError
from core.plan.checkup import newly_broken
from core.term.formats import NeedsUpgrade
from core.term.records import Records
from core.term.upgrade import prepare_upgrade
from core.text import listing, sentence
from tui.kit.dialogs import Confirm
from tui.kit.form import Field, Form
from tui.kit.term_page import TermPage
from tui.state.state import State

P = ParamSpec("P")
_UPGRADE = (
    "Upgrading to format 2 makes a place for prices, wishes, seniority and enrolments. The schedule, the objective, "
    "scenarios, drafts and history stay as they are. Earlier releases of restaff cannot open a format 2 term."
)


class Correction(NamedTuple):
    records: Records
    label: str  # Follows "Saved" and "Undid".
    cursor: str = ""  # The key of the row to go to.


class CorrectingPage(TermPage):
    """What a tab needs of the editor.

    A correction is given as a function, so that it can be made afresh from the records of the upgraded term.
    """

    def __init__(self, state: State, person: str) -> None:
        super().__init__(state)
        self.person = person  # Whom the main screen's cursor was on.

    @property
    def records(self) -> Records:
        return self.state.workspace.term.records

    def go_to(self, key: str) -> None:
        """Put the cursor on the row with this key."""
        raise NotImplementedError

    def correct(
        self, label: str, revise: Callable[Concatenate[Records, P], Records], *arguments: P.args, **keywords: P.kwargs
    ) -> None:
        """Save what `revise` makes of the term's records and the further arguments."""

        def save() -> None:
            revised = revise(self.records, *arguments, **keywords)
            self._save(Correction(revised, label))

        try:
            save()
        except NeedsUpgrade as need:
            self._offer_upgrade(need, then=save)

    def ask(
        self,
        title: str,
        fields: Sequence[Field],
        make: Callable[[dict[str, Any]], Correction],
        file: str,
        intro: str = "",
        start: str = "",
    ) -> None:
        """Open a form for a correction to this file. It stays open, as typed, until that is saved."""

        def submit(typed: dict[str, Any]) -> None:
            try:
                self._save(make(typed))
            except NeedsUpgrade as need:
                self._offer_upgrade(need, then=form.action_submit)
                raise InputError(f"Not saved: format 1 has no place for {listing(need.values)}.") from None

        form = Form(f"Correct the term: {title}", fields, submit, f"Save to {file}", intro, start)
        self.open(form)

    def _save(self, correction: Correction) -> None:
        earlier = self.records
        self.state.correct(correction.records, correction.label)
        saved = sentence(f"Saved {correction.label}")
        self.changed(f"{saved} u undoes it.")
        if correction.cursor:
            self.go_to(correction.cursor)
        broken = next(newly_broken(earlier, self.records), "")
        if broken:
            self.say(f"Saved, but the schedule now breaks a rule: {broken} u undoes it.", warning=True)

    def _offer_upgrade(self, need: NeedsUpgrade, then: Callable[[], object]) -> None:
        upgrade = prepare_upgrade(self.state.workspace.term)

        def upgrade_and_save() -> None:
            self.state.upgrade(upgrade)
            self.changed()
            then()

        content = [f"This term is format 1, which has no place for {listing(need.values)}.", "", _UPGRADE]
        if upgrade.renamed:
            content += ["", *map(str, upgrade.renamed)]
        self.open(Confirm("Upgrade the term?", content, "Upgrade and save", partial(self.attempt, upgrade_and_save)))
