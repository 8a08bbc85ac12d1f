"""The ways into these screens. Imported at start-up, so each imports its screen only when it runs."""

import os
from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING, Any

from core.files.access import writable
from tui.kit.actions import Action
from tui.kit.form import Field, Form
from tui.kit.page import Page

if TYPE_CHECKING:
    from tui.desk.desk import Desk


def ask_for_file(page: Page, title: str, hint: str, then: Callable[[Path], object]) -> None:
    def existing(typed: str) -> Path:
        path = Path(os.path.expanduser(typed))  # noqa: PTH111 - pathlib's raises for an unknown user.
        if not os.path.isfile(path):  # noqa: PTH113 - and for a name that is too long.
            raise ValueError("There is no such file. Tab completes a name.")
        return path

    def submit(values: dict[str, Any]) -> Callable[[], object]:
        return lambda: then(values["file"])

    page.open(Form(title, [Field("file", "File", "", hint, existing, required=True, path=True)], submit, "Read it"))


def start_import(page: Page, folder: Path | None = None) -> None:
    """`folder` is where the user has said that the term should go."""
    from tui.importing.preview import Preview

    hint = "A registrar's export or a spreadsheet: CSV, TSV or Excel. You will see a preview first."
    ask_for_file(page, "Import a schedule", hint, lambda path: page.open(Preview(path, folder)))


def _diff(desk: "Desk") -> None:
    from tui.importing.diff import Diff

    hint = "The registrar's latest export for this term."
    ask_for_file(desk, "Compare with a newer export", hint, lambda path: desk.open(Diff(path, desk)))


def _survey(desk: "Desk") -> None:
    from tui.importing.survey import SurveyPage

    hint = "A row for each person and a column for each time slot, holding ticks or scores."
    ask_for_file(desk, "Read a preference survey", hint, lambda path: desk.open(SurveyPage(path, desk)))


def _review(desk: "Desk") -> None:
    from tui.importing.review import Review

    desk.open(Review(desk))


def _has_guesses(desk: "Desk") -> bool:
    return bool(desk.workspace.term.records.settings.extras.get("guesses"))


def _read_only(desk: "Desk") -> str:
    return "" if writable(desk.workspace.term.folder) else "This term is read-only for you."


def greeting(desk: "Desk") -> str:
    awaits = _has_guesses(desk) and not _read_only(desk)
    return "The import guessed loads, contracts and who can teach what. G reviews them." if awaits else ""


ACTIONS = [
    Action("Import a schedule as a new term…", start_import, help="From a registrar's export or a spreadsheet"),
    Action(
        "Review the import's guesses",
        _review,
        "G",
        "Review loads, contracts and who can teach what",
        why_not=_read_only,
    ),
    Action("Compare with a newer export…", _diff, help="Diff: turn what the registrar changed into what-ifs"),
    Action(
        "Read a preference survey…", _survey, help="Time preferences for everyone, from one sheet", why_not=_read_only
    ),
]
