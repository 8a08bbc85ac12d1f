"""A proposal in a coordinator's words, and as JSON."""

from collections.abc import Iterable
from typing import Any, NamedTuple

from core.importer.export import Export
from core.importer.proposal import Proposal
from core.importer.review import open_guesses
from core.term.records import Records
from core.text import count, listing

_MOST_RUNS = 8


class TermCounts(NamedTuple):
    sections: int
    instructors: int
    courses: int
    unstaffed: int


def _counts(records: Records) -> TermCounts:
    sections = records.sections.values()
    return TermCounts(
        sections=len(sections),
        instructors=len(records.faculty),
        courses=len({section.course for section in sections}),
        unstaffed=sum(not any(section.instructors) for section in sections),
    )


def totals(records: Records) -> str:
    counts = _counts(records)
    sections = count(counts.sections, "section")
    return f"{sections}, {count(counts.instructors, 'instructor')}, {count(counts.courses, 'course')}"


def row_list(numbers: Iterable[int]) -> str:
    """`rows 1-3, 7`."""
    rows = set(numbers)
    firsts = sorted(row for row in rows if row - 1 not in rows)
    lasts = sorted(row for row in rows if row + 1 not in rows)
    runs = [str(first) if first == last else f"{first}-{last}" for first, last in zip(firsts, lasts, strict=True)]
    if len(runs) > _MOST_RUNS:
        runs[_MOST_RUNS:] = ["..."]
    noun = "row" if len(rows) == 1 else "rows"
    return f"{noun} {', '.join(runs)}"


def accounting(export: Export) -> list[str]:
    """What became of every row."""
    lines = [f"{len(export.offerings):,} imported as sections"]
    if merged := export.merged:
        lines.append(f"{len(merged):,} merged into an earlier row's section ({row_list(merged)})")
    for reason, rows in export.skipped.items():
        lines.append(f"{len(rows):,} skipped: {reason} ({row_list(rows)})")
    return lines


def warnings(proposal: Proposal) -> list[str]:
    return [str(warning) for warning in proposal.export.warnings]


def decisions(proposal: Proposal) -> list[str]:
    """What the import did that the file did not plainly say."""
    linking = proposal.export.linking
    lines = []
    sections = proposal.records.sections.values()
    optional = sum(1 for section in sections if section.optional and not any(section.instructors))
    if optional:
        lines.append(f"Unstaffed, and marked optional, so that they may stay open: {count(optional, 'section')}.")
    if linking.classes:
        lines.append(f"Cross-listed, so linked, with the load counted once: {_groups(linking.classes)}.")
    if linking.companions:
        lines.append(f"Linked as a guess, to stay with one person: {_groups(linking.companions)}.")
    return lines + [str(decision) for decision in proposal.export.decisions]


def _groups(groups: list[list[str]]) -> str:
    """`A with B, C with D and 4 more`."""
    return listing((" with ".join(group[:3]) for group in groups), most=2)


def notes(proposal: Proposal) -> list[str]:
    return decisions(proposal) + warnings(proposal)


def _fates(export: Export) -> list[dict[str, Any]]:
    fates = {}
    for offering in export.offerings:
        fates[offering.first.row] = {"fate": "imported", "section": offering.section.id}
    for row, section in export.merged.items():
        fates[row] = {"fate": "merged", "section": section}
    for reason, rows in export.skipped.items():
        fates |= {row: {"fate": "skipped", "reason": reason} for row in rows}
    return [{"row": row, **fates[row]} for row in sorted(fates)]


def as_json(proposal: Proposal) -> dict[str, Any]:
    export = proposal.export
    return _counts(proposal.records)._asdict() | {
        "term": export.term,
        "columns": {field: export.columns.named(field) for field in export.columns.places},
        "guesses": open_guesses(proposal.records),
        "similar_names": [list(pair) for pair in proposal.alike],
        "notes": notes(proposal),
        "warnings": warnings(proposal),
        "rows": _fates(export),
    }
