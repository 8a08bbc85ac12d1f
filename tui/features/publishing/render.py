"""What the app and the command line both show before and after publishing."""

from dataclasses import replace

from rich.text import Text

from core.plan.words import upheaval
from core.publish.applying import Publication
from core.publish.emails.drafts import Draft
from core.publish.entry import Entry
from core.publish.rollback import Rollback
from core.scenario.words import describe
from core.text import listing
from tui.rendering.swaps import SwapTable, swap_table
from tui.rendering.tables import Row, note
from tui.rendering.text import WARNING, text

_SPELLED_OUT = "qualifications.csv will name courses and people one by one, so those added later may need rows too."

Parts = list[Text | SwapTable]


def publication_preview(publication: Publication) -> Parts:
    plan = publication.plan
    changes = [describe(change, plan.situation.before) for change in plan.situation.active]
    parts: Parts = [
        text(f"{publication.old.name}: {upheaval(plan) if plan.affected else 'no section changes hands'}.", "bold"),
        text(f"This rewrites {listing(publication.files)}. It can be rolled back."),
        *(text(f"- {line}") for line in (*changes, *plan.notes, *[_SPELLED_OUT] * publication.spelled_out)),
    ]
    return [*parts, text(""), swap_table(plan)] if plan.affected else parts


def entry_details(entry: Entry) -> Parts:
    parts: Parts = [
        text(f"{entry.number}. {entry.heading}", "bold"),
        *([text(f"Why: {entry.why}")] if entry.why else []),
        text(entry.summary),
        *(text(f"- {change}") for change in entry.changes),
    ]
    table = SwapTable(entry.removed, entry.added)
    table.gone = dict.fromkeys(entry.cancelled, "cancelled")
    return [*parts, text(""), table] if table.pairs else parts


def rollback_preview(rollback: Rollback) -> Parts:
    return [
        text(f"Rolling back restores {listing(rollback.files) or 'no file'} to the state before this plan."),
        *([text(f"Later edits to {listing(rollback.kept)} are kept.")] if rollback.kept else []),
        *([text(rollback.warning, WARNING)] if rollback.discarded else []),
        text(""),
        *entry_details(rollback.entry),
    ]


def as_rows(parts: Parts, width: int) -> list[Row]:
    """For reading in the app."""
    rows = []
    for part in parts:
        if isinstance(part, SwapTable):
            rows += [replace(row, selectable=False) for row in part.rows(width)]
        else:
            rows.append(line_row(part.plain, str(part.style)))
    return rows


def line_row(line: str, style: str = "") -> Row:
    """A line that wraps under its own indent or dash."""
    words = line.lstrip(" ").removeprefix("- ")
    return note(words, style, line[: len(line) - len(words)][:12])


def draft_warnings(draft: Draft) -> list[str]:
    """What to look at before sending it."""
    leaving = "They are leaving: check that this should be sent." if draft.leaving else ""
    return list(filter(None, [draft.to.problem, leaving]))
