"""Write an export in the format that its file's name asks for."""

from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

from core.errors import Fault, InputError
from core.plan.plan import Plan
from core.plan.words import upheaval
from core.publish.destination import write_outside_term
from core.publish.differences import undoing
from core.publish.entry import Entry
from core.publish.exports.as_imported.sheet import updated_sheet
from core.publish.exports.calendars import TermDates, as_calendar, term_dates
from core.publish.exports.page import as_page
from core.publish.exports.plain import as_csv, as_markdown, as_text, spreadsheet_csv
from core.publish.exports.report import PARTS, Report
from core.publish.exports.selection import Selection
from core.publish.exports.tables import report_tables
from core.publish.exports.workbook import as_workbook, grid_as_workbook
from core.scenario.replay import replay
from core.term.term import Term
from core.text import count, listing

FORMATS = {".xlsx": as_workbook, ".html": as_page, ".csv": as_csv, ".md": as_markdown, ".txt": as_text}
_GRID_FORMATS = {".csv": spreadsheet_csv, ".xlsx": grid_as_workbook}
CALENDAR = ".ics"
_ALSO = {".htm": ".html", ".markdown": ".md", ".ical": CALENDAR}


@dataclass(frozen=True)
class ExportOptions:
    only: str = ""  # One of `PARTS`.
    selection: Selection = field(default_factory=Selection)
    dates: TermDates | None = None  # For a calendar, in place of the term's own.
    as_imported: bool = False  # The schedule, in the columns and order of the export that the term came from.


class Written(NamedTuple):
    what: str
    warnings: list[str]


def format_of(path: Path) -> str:
    """Raises InputError unless restaff can write it."""
    suffix = path.suffix.lower()
    suffix = _ALSO.get(suffix, suffix)
    known = [*FORMATS, CALENDAR]
    if suffix not in known:
        raise InputError(Fault(f"The file's name must end in {listing(known, 'or')}.", str(path)))
    return suffix


def as_published(term: Term) -> Plan:
    """A plan in which nothing changes."""
    return Plan(replay(term.records), term.records.schedule)


def export(
    term: Term, plan: Plan | None, path: Path, options: ExportOptions | None = None, entry: Entry | None = None
) -> Written:
    """Without a plan, the published schedule. `entry` is the plan's, or that of its rollback."""
    options = options or ExportOptions()
    suffix = format_of(path)
    if plan is None and options.only in ("swaps", "registrar"):
        raise InputError("The swap table and the registrar's list need a plan: a scenario's, or one that was applied.")
    shown = plan or as_published(term)
    is_rollback = entry is not None and entry.undoes is not None
    if is_rollback:
        shown = undoing(shown)
    selection = options.selection.checked(shown)
    if options.as_imported:
        return _export_as_imported(term, shown, path, selection, options)
    if suffix == CALENDAR:
        return _export_calendar(term, shown, path, selection, options)

    parts = list(PARTS)
    if options.only:
        parts = [options.only]
    elif plan is None or suffix == ".csv":
        parts = ["schedule"]
    title = term.name
    summary = _standing(plan, entry)
    if selection.words:
        title += f": {selection.words}"
    elif shown.affected and not is_rollback:
        summary += f": {upheaval(shown)}"
    report = Report(title, f"{summary}.", report_tables(shown, parts, selection))
    write_outside_term(term.folder, path, FORMATS[suffix](report))
    return Written(listing(table.title.lower() for table in report.sheets), [])


def _export_as_imported(term: Term, plan: Plan, path: Path, selection: Selection, options: ExportOptions) -> Written:
    writer = _GRID_FORMATS.get(format_of(path))
    if writer is None or options.only not in ("", "schedule"):
        raise InputError(Fault("Only the schedule can be written as it was imported, to .csv or .xlsx.", str(path)))
    sheet = updated_sheet(term, plan, selection)
    write_outside_term(term.folder, path, writer(sheet.rows))
    return Written("the schedule, in the columns of its export", sheet.warnings)


def _export_calendar(term: Term, plan: Plan, path: Path, selection: Selection, options: ExportOptions) -> Written:
    if options.only not in ("", "schedule"):
        raise InputError(Fault("A calendar can hold only the schedule.", str(path)))
    sections = [each.now for each in selection.differences(plan) if each.now]
    if selection.instructor:
        sections = [section for section in sections if selection.instructor in section.instructors]
    timed = [section for section in sections if section.meets]
    if not timed:
        raise InputError(f"There is nothing to put in a calendar: {selection.words or term.name} has no set times.")
    calendar = as_calendar(term, timed, term_dates(term, options.dates), selection.instructor)
    write_outside_term(term.folder, path, calendar)
    warnings = []
    untimed = [section.id for section in sections if not section.meets]
    if untimed:
        warnings.append(f"Left out, having no set time: {listing(untimed, most=3)}.")
    return Written(f"a calendar of {count(len(timed), 'section')}", warnings)


def _standing(plan: Plan | None, entry: Entry | None) -> str:
    if plan is None:
        return "The published schedule"
    if entry is None:
        return "Proposed, not yet published"
    if entry.undoes:
        return f"Plan {entry.undoes} was rolled back on {entry.when:%Y-%m-%d}, which made these changes"
    if entry.undone_by:
        return f"Published {entry.when:%Y-%m-%d}, and since rolled back"
    return f"Published {entry.when:%Y-%m-%d}"
