"""`restaff diff` and `restaff survey`."""

import shlex
import sys
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from core.errors import Fault, InputError
from core.text import count, plain
from tui.cli.common import Folder, Format, FormatOption, YesOption, show, show_json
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
from tui.rendering.text import text

if TYPE_CHECKING:
    from core.importer.diff.comparison import Comparison
    from core.importer.diff.details import Detail
    from core.importer.survey.reading import Survey

commands = typer.Typer()
_MOST_DETAILS = 12


class Ticks(StrEnum):
    prefer = "prefer"
    available = "available"
    unavailable = "unavailable"


class Numbers(StrEnum):
    scores = "scores"
    ranks = "ranks"


@commands.command()
def diff(
    folder: Folder,
    file: File,
    save: Annotated[
        str | None, typer.Option(metavar="NAME", help="Save the what-ifs as a scenario of the term, or a .toml file.")
    ] = None,
    refresh: Annotated[
        bool, typer.Option("--refresh", help="Write what needs no decision: enrolments, rooms, CRNs, addresses.")
    ] = False,
    term: TermOption = "",
    subject: SubjectOption = None,
    sheet: SheetOption = "",
    column: ColumnOption = None,
    merge: MergeOption = None,
    encoding: EncodingOption = "",
    dates: DatesOption = None,
    day_letters: DayLettersOption = "",
    cancelled: CancelledOption = "",
    each_row: EachRowOption = None,
    part: PartOption = None,
    format: FormatOption = Format.text,
) -> None:
    """Show what a newer export changed. It is read with the options of the term's import."""
    from core.files.disk import write_file
    from core.files.sheets import read_sheets
    from core.importer.diff.comparison import compare, refreshed
    from core.importer.options import stored_options
    from core.scenario.storage import scenario_bytes
    from core.term.term import load_term, save_term

    path = None if save is None else _new_scenario(folder, save)
    old = load_term(folder)
    options = reading_options(
        term, subject, sheet, column, merge, encoding, dates, day_letters, cancelled, each_row, part
    )
    sheets = read_sheets(file, encoding or stored_options(old.records.settings).encoding)
    found = compare(old, sheets, options)
    written = []
    if refresh:
        update = refreshed(old.records, found)
        new = old.revised(update.records)
        written = found.details
        found = compare(new, sheets, options)
        save_term(old, new, update.files)
    if path:
        write_file(path, scenario_bytes(found.changes))

    if format is Format.json:
        show_json(found.as_json() | {"refreshed": [detail.as_json() for detail in written]})
        return
    if refresh:
        _show_refreshed(written)
    elif found.differences:
        show(plain(f"{file.name} against {old.name}: {count(len(found.differences), 'difference')}."))
    _show_comparison(found)
    if not found.differences and not written:
        show(f"No differences: the file has the same {count(len(old.records.sections), 'section')}.")
    what_ifs = count(len(found.changes), "what-if")
    if path:
        solve = shlex.join(["restaff", "solve", str(folder), "--scenario", str(path)])
        show("", f"Saved {what_ifs}. To solve: {solve}")
    elif found.changes:
        show("", f"To keep {what_ifs} as a scenario, add --save NAME.")


def _new_scenario(folder: Path, name: str) -> Path:
    from core.scenario.storage import scenario_path

    path = Path(name) if name.lower().endswith(".toml") else scenario_path(folder, name)
    if path.exists():
        raise InputError(Fault("There is already such a scenario. Choose another name.", str(path)))
    return path


def _show_refreshed(details: "list[Detail]") -> None:
    from core.importer.diff.details import summary

    if details:
        show(f"Refreshed {summary(details)}.")
        _show_details(details)
    else:
        show("There is nothing to refresh.")


def _show_details(details: "list[Detail]") -> None:
    from tui.rendering.comparisons import DETAIL_HEADINGS, detail_rows
    from tui.rendering.tables import table

    show(table(detail_rows(details[:_MOST_DETAILS]), DETAIL_HEADINGS))
    if len(details) > _MOST_DETAILS:
        show(f"... and {len(details) - _MOST_DETAILS:,} more; --format json lists them all.")


def _show_comparison(found: "Comparison") -> None:
    from core.importer.diff.details import summary
    from tui.rendering.comparisons import parts

    for heading, lines in parts(found).items():
        if lines:
            show("", text(heading, "bold"), *(plain(f"  {line}") for line in lines))
    if found.details and not found.other_term:
        show("", text(f"--refresh would write {summary(found.details)}", "bold"))
        _show_details(found.details)
    show_part("Notes", found.notes)
    show_alike(found.alike, "compare again")


@commands.command()
def survey(
    folder: Folder,
    file: File,
    ticks: Annotated[
        Ticks | None, typer.Option(help="What a tick says. Without this: what the question says, or else prefer.")
    ] = None,
    numbers: Annotated[
        Numbers | None,
        typer.Option(help="Whether higher is keener, or 1 is the first choice. Without this: worked out."),
    ] = None,
    answer: Annotated[
        list[str] | None, typer.Option(metavar="WORDS=SCORE", help="The score of an answer in words. Repeatable.")
    ] = None,
    no_approve: Annotated[
        bool, typer.Option("--no-approve", help="Asking for a course does not approve anyone for it.")
    ] = False,
    sheet: SheetOption = "",
    merge: MergeOption = None,
    encoding: EncodingOption = "",
    yes: YesOption = False,
) -> None:
    """Read the times and courses that people would like from a form's answers."""
    from core.files.sheets import read_sheets
    from core.importer.survey.choices import SurveyChoices, read_answer_scores
    from core.importer.survey.reading import read_survey
    from core.term.term import load_term, save_term

    term = load_term(folder)
    choices = SurveyChoices(str(ticks or ""), str(numbers or ""), not no_approve, read_answer_scores(answer or ()))
    options = reading_options(sheet=sheet, merge=merge)
    found = read_survey(term.records, read_sheets(file, encoding), options, choices)
    _show_survey(found)
    if not found.answers:
        raise InputError(Fault("Nobody on the faculty has answered, so nothing was written.", str(file)))
    if not yes and not sys.stdin.isatty():
        raise InputError(f"Nothing was written. Add --yes to write {found.files}.")
    if yes or typer.confirm(f"Write these answers to {found.files}?"):
        save_term(term, term.revised(found.records))
        show("", f"Saved to {found.files}.")


def _show_survey(found: "Survey") -> None:
    from tui.rendering.surveys import HEADINGS, answer_rows, approvals
    from tui.rendering.tables import table

    show(found.summary, *map(plain, found.readings))
    if found.has_ticks:
        show("If a tick means something else, say so with --ticks.")
    if found.has_numbers:
        show("If the numbers mean something else, say so with --numbers.")
    if found.answers:
        show("", table(answer_rows(found), HEADINGS))
    show_part("Newly approved, because they asked (--no-approve prevents this)", approvals(found))
    show_part("Notes", found.notes)
    show_alike(found.alike, "read the survey again")
