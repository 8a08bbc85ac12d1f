"""Take a published plan back."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace

from core.errors import InputError
from core.publish.entry import Entry
from core.publish.history import applied_plan, find_entry
from core.publish.rollback import prepare_rollback
from core.scenario.replies import with_replies
from core.workspace.workspace import Workspace
from tui.features.publishing.decision import Decision
from tui.features.publishing.render import rollback_preview
from tui.kit.term_page import TermPage
from tui.rendering.tables import Row, note
from tui.rendering.text import WARNING


def offer_rollback(page: TermPage) -> None:
    """Of the plan that has just been published."""
    assert page.state.just_published
    ask_to_roll_back(page, page.state.just_published)


def ask_to_roll_back(page: TermPage, number: int, then: Callable[[Entry, str], None] | None = None) -> None:
    """`then` is given the new entry and the news."""
    state = page.state
    folder = state.workspace.term.folder
    if find_entry(folder, number).undone_by:
        raise InputError(f"Plan {number} has already been rolled back.")
    rollback = prepare_rollback(folder)
    if rollback.entry.number != number:
        raise InputError(f"Plan {rollback.entry.number} came later, and must be rolled back first.")

    def act(why: str) -> None:
        made = rollback.roll_back(why, discard_edits=True)
        state.workspace.catch_up()
        news = f"Plan {number} is rolled back. e drafts the retractions."
        if _return_what_ifs(state.workspace, rollback.entry):
            news += " Its what-ifs are in your draft again."
        state.edited(news)
        state.just_rolled_back = True
        if then:
            then(made, news)

    question: list[str | Row] = ["The earlier schedule comes back for everyone who opens this term."]
    if rollback.discarded:
        question += [note(rollback.warning, WARNING), "A copy of the edited files is kept in the history's folder."]
    page.open(Decision("Roll back", rollback_preview(rollback), question, act))


def _return_what_ifs(workspace: Workspace, entry: Entry) -> bool:
    """With the replies that some of them rest on, and only to a draft that is empty."""
    if workspace.draft.changes:
        return False
    with suppress(InputError):  # The rollback stands, even if its plan cannot be read.
        changes = applied_plan(workspace.term.folder, entry).situation.active
        replies = with_replies(entry.replies, workspace.draft.replies)
        draft = replace(workspace.draft, changes=tuple(changes), replies=replies)
        workspace.edit(draft, f"the return of plan {entry.number}'s what-ifs")
    return bool(workspace.draft.changes)
