"""What the app and the command line both show before and after publishing."""

from rich.console import RenderableType

from core.plan.plan import Swap
from core.plan.words import upheaval
from core.publish.applying import Publication
from core.publish.emails.drafts import Draft
from core.publish.history import Entry
from core.publish.rollback import Rollback
from core.scenario.words import describe
from core.text import listing
from tui.render import SwapTable
from tui.text import WARNING, text


def publication_preview(publication: Publication) -> list[RenderableType]:
    plan = publication.plan
    changes = [describe(change, plan.situation.before) for change in plan.situation.active]
    return [
        text(f"{publication.old.name}: {upheaval(plan)}.", "bold"),
        *(text(f"- {line}") for line in (*changes, *plan.notes)),
        *_swaps(plan.removed, plan.added),
        text(""),
        text(f"This rewrites {listing(publication.files)}. It can be rolled back."),
    ]


def entry_details(entry: Entry) -> list[RenderableType]:
    return [
        text(f"{entry.number}. {entry.heading}", "bold"),
        *([text(f"Why: {entry.why}")] if entry.why else []),
        text(entry.summary),
        *(text(f"- {change}") for change in entry.changes),
        *_swaps(entry.removed, entry.added),
    ]


def rollback_preview(rollback: Rollback) -> list[RenderableType]:
    return [
        *entry_details(rollback.entry),
        text(""),
        text(f"Rolling back restores {listing(rollback.files) or 'no file'} to the state before this plan."),
        *([text(f"Later edits to {listing(rollback.kept)} are kept.")] if rollback.kept else []),
        *([text(rollback.warning, WARNING)] if rollback.discarded else []),
    ]


def draft_warnings(draft: Draft) -> list[str]:
    """What to look at before sending it."""
    unnamed_chair = not draft.person and not draft.to.written
    problem = "No e-mail address. Set chair under [email] in term.toml." if unnamed_chair else draft.to.problem
    leaving = "They are leaving: check that this should be sent." if draft.leaving else ""
    return list(filter(None, [problem, leaving]))


def _swaps(removed: tuple[Swap, ...], added: tuple[Swap, ...]) -> list[RenderableType]:
    return [text(""), SwapTable(removed, added)] if removed or added else []
