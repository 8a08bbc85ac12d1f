"""`restaff import`."""

import gc
import shlex
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from core.text import count, plain
from tui.cli.common import Format, FormatOption, show, show_json
from tui.cli.reading import (
    CancelledOption,
    ColumnOption,
    DatesOption,
    DayLettersOption,
    EachRowOption,
    EncodingOption,
    File,
    MergeOption,
    PartOption,
    SheetOption,
    SubjectOption,
    TermOption,
    reading_options,
    show_alike,
    show_part,
)

if TYPE_CHECKING:
    from core.importer.proposal import Proposal

commands = typer.Typer()
_FEW_SUBJECTS = 3


class ImportGoal(StrEnum):
    balanced = "balanced"
    minimal = "minimal"
    practical = "practical"


@contextmanager
def _uncollected() -> Iterator[None]:
    """An import makes many objects and no garbage, and looking for some takes a tenth of its time."""
    gc.disable()
    try:
        yield
    finally:
        gc.freeze()
        gc.enable()


@commands.command("import")
@_uncollected()
def import_term(
    file: File,
    folder: Annotated[Path, typer.Argument(metavar="DIR", help="A new folder for the term.", show_default=False)],
    term: TermOption = "",
    subject: SubjectOption = None,
    sheet: SheetOption = "",
    history: Annotated[
        list[Path] | None, typer.Option(metavar="FILE", help="An earlier export, for who can teach what. Repeatable.")
    ] = None,
    column: ColumnOption = None,
    merge: MergeOption = None,
    encoding: EncodingOption = "",
    dates: DatesOption = None,
    day_letters: DayLettersOption = "",
    cancelled: CancelledOption = "",
    each_row: EachRowOption = None,
    part: PartOption = None,
    open_lower_division: Annotated[
        bool, typer.Option("--open-lower-division", help="Let everyone teach the lower-division courses.")
    ] = False,
    objective: Annotated[
        ImportGoal | None,
        typer.Option(help="Choose practical for plans that a chair would make. Default: balanced, or OLD_DIR's."),
    ] = None,
    old_folder: Annotated[
        Path | None,
        typer.Option("--from", metavar="OLD_DIR", help="Keep this term's people, contracts, wishes and templates."),
    ] = None,
    format: FormatOption = Format.text,
) -> None:
    """Make a term from a registrar's export or a chair's spreadsheet."""
    from core.files.sheets import read_sheets
    from core.importer import report, review
    from core.importer.proposal import check_destination, propose, write_term
    from core.term.records import Objective

    options = reading_options(
        term, subject, sheet, column, merge, encoding, dates, day_letters, cancelled, each_row, part
    )
    check_destination(folder)
    earlier = [read_sheets(each, encoding) for each in history or ()]
    sheets = read_sheets(file, encoding)
    goal: Objective | None = None
    if objective:
        goal = objective.value
    proposal: Proposal
    if old_folder:
        from core.importer.next_term.carrying import propose_next_term
        from core.term.term import load_term

        proposal = propose_next_term(load_term(old_folder), sheets, options, earlier, goal)
    else:
        proposal = propose(sheets, options, earlier, goal or "balanced")
    if open_lower_division:
        proposal = replace(proposal, records=review.with_lower_division(proposal.records, True))
    write_term(folder, proposal.records, proposal.export, proposal.carried_files())
    about_files = [warning for warning in proposal.export.warnings if warning.file]
    show(*(plain(f"Warning: {warning}") for warning in about_files), error=True)
    if format is Format.json:
        show_json(report.as_json(proposal) | proposal.carried_json())
    else:
        _show_report(proposal, folder, old_folder, is_narrowed=bool(subject))


def _show_report(proposal: "Proposal", folder: Path, old_folder: Path | None, is_narrowed: bool) -> None:
    """What most needs reading comes last, where it stays on the screen."""
    from core.importer import report, review

    export = proposal.export
    show(plain(f"Imported {report.totals(proposal.records)} into {folder}."))
    found = [f"{field}={' + '.join(export.columns.named(field))}" for field in export.columns.places]
    show_part("Columns (correct one with --column FIELD=HEADER)", [", ".join(found)])
    show_part("Guesses", review.open_guesses(proposal.records).values())
    notes = report.decisions(proposal)
    if len(export.subjects) > _FEW_SUBJECTS and not is_narrowed:
        notes.insert(0, f"All {len(export.subjects)} subjects were imported; --subject takes only those that you name.")
    show_part("Notes", notes)
    show_part(f"From {old_folder}", proposal.carried_over())
    show_alike(proposal.alike, "import again")
    show_part("Warnings", [warning for warning in export.warnings if not warning.file])
    show_part(f"The file's {count(len(export.sheet.rows), 'row')}", report.accounting(export))
    show("")
    if proposal.records.settings.objective != "practical":
        show("Recommended: import with --objective practical, for plans that a chair would make.")
    step = "review the guesses and start work" if review.open_guesses(proposal.records) else "start work"
    show(plain(f"To {step}: restaff {shlex.quote(str(folder))}"))
