"""Make the plan on the main screen the published schedule."""

from core.errors import ChangedOnDisk, InputError
from core.files.access import writable
from core.publish.applying import prepare
from tui.features.publishing.decision import Decision
from tui.features.publishing.render import publication_preview, unagreed_words
from tui.kit.term_page import TermPage
from tui.rendering.tables import Row, note
from tui.rendering.text import WARNING


def publish(page: TermPage) -> None:
    state, workspace = page.state, page.state.workspace
    state.catch_up()
    if state.plan is None:
        return  # Catching up has said what changed.
    if not writable(workspace.term.folder):
        raise InputError("This term is read-only for you. You can still e-mail and export the plan.")
    publication = prepare(workspace.term, state.plan, workspace.draft.replies)
    if not publication.files:
        page.say("There is nothing to publish: the term already says all this.")
        return

    def act(why: str) -> None:
        state.catch_up()
        if state.plan is not publication.plan:
            raise ChangedOnDisk("The term or your draft has changed, so nothing was written. Go back and solve again.")
        entry = publication.apply(why)
        state.published(f"Published as plan {entry.number}. e drafts the confirmations; u rolls it back.", entry.number)

    question: list[str | Row] = [
        f"It becomes the schedule of {publication.old.name} for everyone who opens this term. No e-mail is sent."
    ]
    if publication.not_agreed:
        question.append(note(unagreed_words(publication), WARNING))
    page.open(Decision("Publish", publication_preview(publication), question, act))
