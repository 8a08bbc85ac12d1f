"""What the app and the command line both show before and after publishing."""

from dataclasses import replace

from rich.text import Text

from core.plan.words import upheaval
from core.publish.applying import Publication
from core.publish.entry import Entry
from core.publish.rollback import Rollback
from core.scenario.words import describe
from core.text import listing, sentence
from tui.rendering.swaps import SwapTable, swap_table
from tui.rendering.tables import Row, note
from tui.rendering.text import WARNING, text

_SPELLED_OUT = "qualifications.csv will name courses and people one by one, so those added later may need rows too."
_MOST_NAMED = 8
_DEEPEST_INDENT = 12

Parts = list[Text | SwapTable]


def publication_preview(publication: Publication) -> Parts:
    plan = publication.plan
    outcome = "no section changes hands"
    if plan.affected:
        outcome = upheaval(plan)
    parts: Parts = [text(f"{publication.old.name}: {outcome}.", "bold")]
    if publication.not_agreed:
        parts.append(text(unagreed_words(publication), WARNING))
    parts.append(text(f"This rewrites {listing(publication.files)}. It can be rolled back."))

    points = [describe(change, plan.situation.before) for change in plan.situation.active]
    points += [f"Recorded as an exception: {concession.summary}" for concession in plan.concessions]
    points += plan.notes
    if publication.spelled_out:
        points.append(_SPELLED_OUT)
    parts += [text(f"- {point}") for point in points]
    if plan.affected:
        parts += [text(""), swap_table(plan)]
    return parts


def unagreed_words(publication: Publication) -> str:
    """`Not agreed yet: Ann Oak (asked) and Bo Elm (declined).` Refusals come first, so that none is cut off."""
    waiting = sorted(publication.not_agreed, key=lambda each: each.status != "declined")
    people = [f"{each.name} ({each.status})" for each in waiting]
    return sentence(f"Not agreed yet: {listing(people, most=_MOST_NAMED)}")


def entry_details(entry: Entry) -> Parts:
    parts: Parts = [text(f"{entry.number}. {entry.heading}", "bold")]
    if entry.why:
        parts.append(text(f"Why: {entry.why}"))
    parts.append(text(entry.summary))
    parts += [text(f"- {change}") for change in entry.changes]
    parts += [text(f"- Exception: {concession}") for concession in entry.concessions]
    if entry.not_agreed:
        parts.append(text(sentence(f"No agreement was recorded from {listing(entry.not_agreed, most=_MOST_NAMED)}")))
    table = SwapTable(entry.removed, entry.added)
    table.gone = dict.fromkeys(entry.cancelled, "cancelled")
    if table.pairs:
        parts += [text(""), table]
    return parts


def rollback_preview(rollback: Rollback) -> Parts:
    parts: Parts = [text(f"Rolling back takes this plan out of {listing(rollback.files) or 'the history alone'}.")]
    if rollback.kept:
        parts.append(text(f"Later corrections to {listing(rollback.kept)} are kept."))
    if rollback.discarded:
        parts.append(text(rollback.warning, WARNING))
    return [*parts, text(""), *entry_details(rollback.entry)]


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
    indent = line.removesuffix(words)
    return note(words, style, indent[:_DEEPEST_INDENT])
