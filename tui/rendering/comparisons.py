"""What a newer export changed, for the app and the command line."""

from core.importer.diff.comparison import Comparison
from core.importer.diff.details import NOUNS, Detail
from tui.rendering.tables import Row

DETAIL_HEADINGS = ("Section or person", "What", "Change")


def parts(found: Comparison) -> dict[str, list[str]]:
    """Under each heading, its sentences."""
    return {
        "The file breaks the term's rules here, so no plan can follow it": found.obstacles,
        "What-ifs": found.what_ifs,
        "More what-ifs, so that the plan is the file's schedule": [each.text for each in found.scenario.supporting],
        "Also different, but left as the term has it": found.left_alone,
    }


def detail_rows(details: list[Detail]) -> list[Row]:
    rows = []
    for detail in details:
        change = str(detail.now)
        if detail.was not in (None, ""):
            change = f"{detail.was} → {detail.now}"
        rows.append(Row((detail.subject, NOUNS[detail.field].one, change)))
    return rows
