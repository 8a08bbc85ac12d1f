"""Forms that ask where to write an export or the e-mails."""

from collections.abc import Callable
from itertools import count
from pathlib import Path
from typing import Any

from core.errors import Fault, InputError
from core.plan.plan import Plan
from core.publish.entry import Entry
from core.text import file_stem, listing
from tui.features.publishing.readiness import unready
from tui.kit.form import Field, Form
from tui.kit.page import Page
from tui.kit.term_page import TermPage
from tui.state.state import State

_ALL = "all"


def file_form(
    title: str, suggestion: str, hint: str, intro: str, write: Callable[[Path, dict[str, Any]], None], *more: Field
) -> Form:
    """Suggests a name that is free, and replaces a file only on a second Enter."""
    warned: set[Path] = set()

    def submit(values: dict[str, Any]) -> None:
        path = values["path"]
        if path.is_file() and path not in warned:
            warned.add(path)
            raise InputError(Fault("This file exists. Press Enter again to replace it.", column="path"))
        write(path, values)

    first = Path(suggestion)
    names = (first.with_stem(f"{first.stem}-{copy}") if copy > 1 else first for copy in count(1))
    free = next(name for name in names if not name.exists())
    field = Field("path", "Save as", str(free), hint, _read_path, required=True, path=True)
    return Form(title, [field, *more], submit, intro=intro)


def _read_path(typed: str) -> Path:
    try:
        return Path(typed).expanduser().absolute()
    except (RuntimeError, OSError):
        raise ValueError("There is no such folder.") from None


def check_current(state: State, plan: Plan) -> None:
    """Raises InputError unless this is still the plan on the main screen, and the files have not changed under it."""
    state.catch_up()
    if state.plan is not plan:
        raise InputError(unready(state) or "The plan has changed. Go back and look at the new one first.")


def export_form(page: Page, state: State, plan: Plan | None, entry: Entry | None = None) -> Form:
    def write(path: Path, values: dict[str, Any]) -> None:
        from core.publish.exports.writing import export

        if plan and not entry:
            check_current(state, plan)
        only = values.get("only")
        report = export(state.workspace.term, plan, path, None if only == _ALL else only, entry)
        page.say(f"Wrote {path}: {listing(sheet.title.lower() for sheet in report.sheets)}.")

    hint = "End it in .xlsx for Excel, .html for a page to print, .csv, .md or .txt."
    name = f"{file_stem(state.workspace.term.name)}-{'plan' if plan else 'schedule'}.xlsx"
    if plan is None:
        intro = "For the swaps and the registrar's list of a plan that is already published, export it from History."
        return file_form("Export the published schedule", name, hint, intro, write)
    tables = (
        "all, schedule, swaps, or registrar for the change list. A .csv holds one: the schedule, unless you choose."
    )
    only = Field("only", "Tables", _ALL, tables, choices=(_ALL, "schedule", "swaps", "registrar"), closed=True)
    return file_form(f"Export plan {entry.number}" if entry else "Export the plan", name, hint, "", write, only)


def start_export(page: TermPage) -> None:
    plan = None if unready(page.state) else page.state.plan
    page.open(export_form(page, page.state, plan))
