"""A proposal in a coordinator's words, and as JSON."""

from collections.abc import Iterable
from itertools import groupby
from typing import Any

from core.importer.export import Export
from core.importer.proposal import Proposal
from core.importer.review import open_guesses
from core.term.records import Records
from core.text import count

_MOST_RUNS = 8


def _counts(records: Records) -> dict[str, int]:
    sections = records.sections.values()
    return {
        "sections": len(sections),
        "instructors": len(records.faculty),
        "courses": len({section.course for section in sections}),
        "unstaffed": sum(not any(section.instructors) for section in sections),
    }


def totals(records: Records) -> str:
    sections, people, courses, _ = _counts(records).values()
    return f"{count(sections, 'section')}, {count(people, 'instructor')}, {count(courses, 'course')}"


def row_list(numbers: Iterable[int]) -> str:
    """`rows 1-3, 7`."""
    rows = sorted(numbers)
    runs = [[row for _, row in run] for _, run in groupby(enumerate(rows), lambda pair: pair[1] - pair[0])]
    words = [f"{run[0]}-{run[-1]}" if len(run) > 1 else str(run[0]) for run in runs[:_MOST_RUNS]]
    return f"{'row' if len(rows) == 1 else 'rows'} {', '.join(words)}{', ...' if len(runs) > _MOST_RUNS else ''}"


def accounting(export: Export) -> list[str]:
    """What became of every row."""
    lines = [f"{len(export.offerings):,} imported"]
    if merged := export.merged:
        lines.append(f"{len(merged):,} merged into an earlier row's section ({row_list(merged)})")
    return lines + [f"{len(rows):,} skipped: {reason} ({row_list(rows)})" for reason, rows in export.skipped.items()]


def notes(proposal: Proposal) -> list[str]:
    records, lines = proposal.records, []
    if unstaffed := _counts(records)["unstaffed"]:
        lines.append(f"Unstaffed, and marked optional, so that they may stay open: {count(unstaffed, 'section')}.")
    if linked := sum(bool(section.link) for section in records.sections.values()):
        lines.append(f"Linked, to stay with one person who teaches them together: {count(linked, 'section')}.")
    if proposal.cross_listed:
        lines.append(
            f"Cross-listed, with the load counted on the other listing: {count(proposal.cross_listed, 'section')}."
        )
    return lines + [str(note) for note in proposal.export.notes]


def as_json(proposal: Proposal) -> dict[str, Any]:
    export = proposal.export
    rows = {each.entries[0].row: {"fate": "imported", "section": each.section.id} for each in export.offerings}
    rows |= {row: {"fate": "merged", "section": section} for row, section in export.merged.items()}
    rows |= {row: {"fate": "skipped", "reason": reason} for reason, some in export.skipped.items() for row in some}
    return _counts(proposal.records) | {
        "term": export.term,
        "columns": {field: export.columns.named(field) for field in export.columns.places},
        "guesses": open_guesses(proposal.records),
        "similar_names": [list(pair) for pair in proposal.alike],
        "notes": notes(proposal),
        "rows": [{"row": row} | rows[row] for row in sorted(rows)],
    }
