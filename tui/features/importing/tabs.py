"""The rows of the preview's tabs that only show what was read."""

from collections import Counter

from core.importer.codes import shortened
from core.importer.export import Export
from core.term.records import Records, Section
from core.text import amount
from tui.rendering.tables import Row
from tui.rendering.text import QUIET, WARNING

SECTION_HEADINGS = ("Section", "Meets", "Instructor", "Load", "")
SKIPPED_HEADINGS = ("Row", "Why it makes no section", "It begins")


def section_rows(records: Records) -> list[Row]:
    rows = []
    for section in records.sections.values():
        people = "; ".join(section.instructors) or "unstaffed"
        cells = (section.id, _when(section), people, amount(records.load(section)), _remark(section))
        remark_style = WARNING if section.double_booked else QUIET
        rows.append(Row(cells, styles=("", "", "", "", remark_style)))
    return rows


def _when(section: Section) -> str:
    return ", ".join(filter(None, (section.mode, str(section.meets)))) or section.meets.label


def _remark(section: Section) -> str:
    if section.double_booked:
        return "overlaps"
    if section.has_guessed_link:
        return "linked (guess)"
    if section.link:
        return "linked"
    return ""


def skipped_rows(export: Export) -> list[Row]:
    """The rare reasons come first, not under a thousand rows of other subjects. Blank rows come last."""
    fates = {row: f"merged into {section}" for row, section in export.merged.items()}
    for reason, numbers in export.skipped.items():
        fates |= dict.fromkeys(numbers, reason.partition(",")[0])
    sizes = Counter(fates.values())
    texts = {number: " ".join(filter(None, export.sheet.rows[number - 1])) for number in fates}
    in_order = sorted(fates, key=lambda number: (not texts[number], sizes[fates[number]], number))
    return [Row((str(row), fates[row], shortened(texts[row], 40)), styles=("", "", QUIET)) for row in in_order]
