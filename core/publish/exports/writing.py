"""Write an export in the format that its file's name asks for."""

from pathlib import Path

from core.errors import Fault, InputError
from core.plan.plan import Plan
from core.publish.destination import write_outside_term
from core.publish.entry import Entry
from core.publish.exports.page import as_page
from core.publish.exports.plain import as_csv, as_markdown, as_text
from core.publish.exports.report import PARTS, Report, make_report
from core.publish.exports.workbook import as_workbook
from core.scenario.replay import replay
from core.term.term import Term
from core.text import listing

FORMATS = {".xlsx": as_workbook, ".html": as_page, ".csv": as_csv, ".md": as_markdown, ".txt": as_text}
_ALSO = {".htm": ".html", ".markdown": ".md"}


def format_of(path: Path) -> str:
    """Raises InputError unless it is one of `FORMATS`."""
    suffix = _ALSO.get(path.suffix.lower(), path.suffix.lower())
    if suffix not in FORMATS:
        raise InputError(Fault(f"The file's name must end in {listing(FORMATS, 'or')}.", str(path)))
    return suffix


def export(term: Term, plan: Plan | None, path: Path, only: str | None = None, entry: Entry | None = None) -> Report:
    """Without a plan, the published schedule. `only` is one of `PARTS`; `entry` is the plan's, once it is applied."""
    suffix = format_of(path)
    if plan is None and only not in (None, "schedule"):
        raise InputError("The swap table and the registrar's list need a plan: a scenario's, or one that was applied.")
    parts = [only] if only else ["schedule"] if plan is None or suffix == ".csv" else list(PARTS)
    shown = plan or Plan(replay(term.records), term.records.schedule)
    report = make_report(term.name, shown, parts, _standing(plan, entry))
    write_outside_term(term.folder, path, FORMATS[suffix](report))
    return report


def _standing(plan: Plan | None, entry: Entry | None) -> str:
    if entry:
        return f"Published {entry.when:%Y-%m-%d}" + (", and since rolled back" if entry.undone_by else "")
    return "Proposed, not yet published" if plan else "The published schedule"
