"""The forms for an export and for a calendar."""

from functools import partial
from pathlib import Path
from typing import Any

from core.plan.plan import Plan
from core.publish.entry import Entry
from core.publish.exports.as_imported.sheet import has_kept_export
from core.publish.exports.calendars import NoTermDates, TermDates
from core.publish.exports.selection import Selection, subjects_of
from core.publish.exports.writing import ExportOptions, as_published, export
from core.term.term import Term
from core.text import file_stem
from tui.features.publishing.files import file_form
from tui.features.publishing.forms import dates_form
from tui.features.publishing.readiness import check_current, unready
from tui.kit.form import Field, Form
from tui.kit.term_page import TermPage

_ALL = "all"
_OWN_COLUMNS = "usual"
_AS_IMPORTED = "imported"
_ENDINGS = "End it in .xlsx for Excel, .html to print, .ics for a calendar, .csv, .md or .txt."


def start_export(page: TermPage) -> None:
    page.open(export_form(page, _ready_plan(page)))


def start_calendar(page: TermPage) -> None:
    """For the person under the cursor, if there is one."""
    plan = _ready_plan(page)
    shown = plan or as_published(page.state.workspace.term)
    person = page.target.person if page.target.kind == "person" else ""
    name = f"{file_stem(person or page.state.workspace.term.name)}.ics"
    intro = "Each class is a weekly event, for Outlook, Google Calendar or Apple Calendar."
    write = partial(_write, page, plan, None)
    fields = _filters(shown, person)
    page.open(file_form("Export a calendar", name, write, hint=_ENDINGS, intro=intro, more=fields))


def export_form(page: TermPage, plan: Plan | None, entry: Entry | None = None) -> Form:
    term = page.state.workspace.term
    stem = file_stem(term.name)
    write = partial(_write, page, plan, entry)
    if plan is None:
        intro = "For the swaps and the registrar's list of a plan that is already published, export it from History."
        fields = [*_layout(term), *_filters(as_published(term))]
        title = "Export the published schedule"
        return file_form(title, f"{stem}-schedule.xlsx", write, hint=_ENDINGS, intro=intro, more=fields)

    hint = "all, schedule, swaps, or registrar for the change list. A .csv holds one: the schedule, unless you choose."
    tables = Field("only", "Tables", _ALL, hint, choices=(_ALL, "schedule", "swaps", "registrar"), closed=True)
    title = f"Export entry {entry.number}" if entry else "Export the plan"
    fields = [tables, *_layout(term), *_filters(plan)]
    return file_form(title, f"{stem}-plan.xlsx", write, hint=_ENDINGS, more=fields)


def _ready_plan(page: TermPage) -> Plan | None:
    if unready(page.state):
        return None
    return page.state.plan


def _layout(term: Term) -> list[Field]:
    if not has_kept_export(term):
        return []
    hint = f"{_OWN_COLUMNS}, or {_AS_IMPORTED} for the schedule in the columns and order of the registrar's export."
    return [Field("columns", "Columns", _OWN_COLUMNS, hint, choices=(_OWN_COLUMNS, _AS_IMPORTED), closed=True)]


def _filters(plan: Plan, person: str = "") -> list[Field]:
    fields = []
    subjects = subjects_of(plan)
    if len(subjects) > 1:
        fields.append(Field("subject", "Subject", "", "Empty: every subject.", choices=subjects, closed=True))
    faculty = sorted(plan.situation.after.faculty)
    fields.append(Field("instructor", "Instructor", person, "Empty: everyone.", choices=faculty, closed=True))
    return fields


def _write(page: TermPage, plan: Plan | None, entry: Entry | None, path: Path, values: dict[str, Any]) -> object:
    """If a calendar lacks the term's dates, gives the function that asks for them."""
    if plan and not entry:
        check_current(page.state, plan)
    only = values.get("only") or ""
    if only == _ALL:
        only = ""
    selection = Selection(values.get("subject") or "", values.get("instructor") or "")

    def write(dates: TermDates | None) -> None:
        options = ExportOptions(only, selection, dates, as_imported=values.get("columns") == _AS_IMPORTED)
        written = export(page.state.workspace.term, plan, path, options, entry)
        page.say(" ".join([f"Wrote {path}: {written.what}.", *written.warnings]))

    try:
        write(None)
    except NoTermDates:
        return lambda: page.open(dates_form(page.state, write))
    return None
