"""Make the plan on the main screen the published schedule."""

from core.errors import ChangedOnDisk, InputError
from core.files.access import writable
from core.publish.applying import prepare
from tui.features.publishing.decision import Decision
from tui.features.publishing.render import publication_preview
from tui.kit.term_page import TermPage


def publish(page: TermPage) -> None:
    page.state.catch_up()
    if page.state.plan is None:
        return None  # Catching up has said what changed.
    if not writable(page.state.workspace.term.folder):
        raise InputError("This term is read-only for you. You can still e-mail and export the plan.")
    publication = prepare(page.state.workspace.term, page.state.plan)
    if not publication.files:
        return page.say("There is nothing to publish: the term already says all this.")

    def act(why: str) -> None:
        page.state.catch_up()
        if page.state.plan is not publication.plan:
            raise ChangedOnDisk("The term or your draft has changed, so nothing was written. Go back and solve again.")
        entry = publication.apply(why)
        page.state.published(
            f"Published as plan {entry.number}. e drafts the confirmations; to roll back, see History (ctrl+p)."
        )

    question = f"It becomes the schedule of {publication.old.name} for everyone who opens this term. No e-mail is sent."
    return page.open(Decision("Publish", publication_preview(publication), [question], act))
