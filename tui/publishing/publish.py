"""Make the plan on the main screen the published schedule."""

from core.errors import ChangedOnDisk, InputError
from core.files.access import writable
from core.publish.applying import prepare
from tui.desk.desk import Desk
from tui.publishing.decision import Decision
from tui.publishing.render import publication_preview


def publish(desk: Desk) -> None:
    desk.catch_up()
    if desk.plan is None:
        return None  # Catching up has said what changed.
    if not writable(desk.workspace.term.folder):
        raise InputError("This term is read-only for you. You can still e-mail and export the plan.")
    publication = prepare(desk.workspace.term, desk.plan)
    if not publication.files:
        return desk.say("There is nothing to publish: the term already says all this.")

    def act(why: str) -> None:
        desk.catch_up()
        if desk.plan is not publication.plan:
            raise ChangedOnDisk("The term or your draft has changed, so nothing was written. Go back and solve again.")
        entry = publication.apply(why)
        desk.workspace.published()
        desk.results.outcome = None
        desk.edited(
            f"Published as plan {entry.number}. e drafts the confirmations; to roll back, see History (ctrl+p)."
        )

    question = f"It becomes the schedule of {publication.old.name} for everyone who opens this term. No e-mail is sent."
    return desk.open(Decision("Publish", publication_preview(publication), [question], act))
