"""`restaff import`, `restaff diff` and `restaff survey`."""

import gc
import shlex
import sys
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from core.errors import Fault, InputError
from core.text import count, plain
from tui.cli.common import Folder, Format, FormatOption, YesOption, show, show_json
from tui.text import text

if TYPE_CHECKING:
    from core.importer.options import Options

commands = typer.Typer()
_MOST_LINES = 25


class Order(StrEnum):
    month_first = "month-first"
    day_first = "day-first"


class Ticks(StrEnum):
    prefer = "prefer"
    available = "available"
    unavailable = "unavailable"


File = Annotated[Path, typer.Argument(metavar="FILE", help="A CSV, TSV or Excel file.", show_default=False)]
TermOption = Annotated[str, typer.Option("--term", metavar="T", help="Which of the file's terms.", show_default=False)]
SubjectOption = Annotated[
    list[str] | None,
    typer.Option("--subject", metavar="S", help="Only this subject, or the subject of a file with none. Repeatable."),
]
SheetOption = Annotated[
    str, typer.Option("--sheet", metavar="S", help="Which sheet of a workbook.", show_default=False)
]
ColumnOption = Annotated[
    list[str] | None,
    typer.Option("--column", metavar="FIELD=HEADER", help="Correct a column; FIELD= leaves it out. Repeatable."),
]
MergeOption = Annotated[
    list[str] | None, typer.Option("--merge", metavar="NAME=OTHER", help="Read one name as another. Repeatable.")
]
EncodingOption = Annotated[
    str,
    typer.Option("--encoding", metavar="E", help="The code page of a file that is not Unicode.", show_default=False),
]
DatesOption = Annotated[Order | None, typer.Option("--dates", help="How to read 01/02/2026.")]


def _options(
    term: str = "",
    subject: list[str] | None = None,
    sheet: str = "",
    column: list[str] | None = None,
    merge: list[str] | None = None,
    encoding: str = "",
    dates: Order | None = None,
) -> "Options":
    from core.files.toml import plain_key
    from core.importer.options import Options, read_pairs

    subjects = tuple(filter(None, (each.strip() for several in subject or () for each in several.split(","))))
    columns = tuple((plain_key(field), header) for field, header in read_pairs(column or (), "--column"))
    return Options(term, subjects, sheet, columns, read_pairs(merge or (), "--merge"), encoding, str(dates or ""))


def _show_part(heading: str, lines: Iterable[object], error: bool = False) -> None:
    if found := [f"  {line}" for line in lines]:
        more = [f"  ... and {len(found) - _MOST_LINES:,} more; --format json lists them all."]
        shown = found if len(found) <= _MOST_LINES + 1 else found[:_MOST_LINES] + more
        show("", text(heading, "bold"), *map(plain, shown), error=error)


def _show_alike(pairs: Sequence[tuple[str, str]], how: str) -> None:
    flags = (f"--merge {shlex.quote('='.join(pair))}" for pair in pairs)
    _show_part(f"Similar names, kept apart. If a pair is one person, {how} with:", flags)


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
    open_lower_division: Annotated[
        bool, typer.Option("--open-lower-division", help="Let everyone teach the lower-division courses.")
    ] = False,
    format: FormatOption = Format.text,
) -> None:
    """Make a term from a registrar's export or a chair's spreadsheet."""
    from core.files.sheets import read_sheets
    from core.importer import report, review
    from core.importer.proposal import check_destination, propose, write_term

    options = _options(term, subject, sheet, column, merge, encoding, dates)
    check_destination(folder)
    proposal = propose(read_sheets(file, encoding), options, [read_sheets(each, encoding) for each in history or ()])
    if open_lower_division:
        proposal = replace(proposal, records=review.with_lower_division(proposal.records, True))
    write_term(folder, proposal.records)
    warnings = [str(note) for note in proposal.export.notes if note.file]
    show(*(plain(f"Warning: {warning}") for warning in warnings), error=True)
    if format is Format.json:
        show_json(report.as_json(proposal))
        return
    export, columns = proposal.export, proposal.export.columns
    show(f"Imported {report.totals(proposal.records)} into {folder}.")
    _show_part(f"The file's {count(len(export.sheet.rows), 'row')}", report.accounting(export))
    found = [f"{field}={' + '.join(columns.named(field))}" for field in columns.places]
    _show_part("Columns (correct one with --column FIELD=HEADER)", [", ".join(found)])
    narrow = [f"All {len(export.subjects)} subjects were imported; --subject takes only the ones that you name."]
    notes = [note for note in report.notes(proposal) if note not in warnings]
    _show_part("Notes", (narrow if len(export.subjects) > 3 and not subject else []) + notes)
    _show_alike(proposal.alike, "import again")
    _show_part("Guesses", review.open_guesses(proposal.records).values())
    show("", f"To review the guesses and start work: restaff {shlex.quote(str(folder))}")


@commands.command()
def diff(
    folder: Folder,
    file: File,
    save: Annotated[
        str | None, typer.Option(metavar="NAME", help="Save the changes as a scenario of the term, or as a .toml file.")
    ] = None,
    term: TermOption = "",
    subject: SubjectOption = None,
    sheet: SheetOption = "",
    column: ColumnOption = None,
    merge: MergeOption = None,
    encoding: EncodingOption = "",
    dates: DatesOption = None,
    format: FormatOption = Format.text,
) -> None:
    """Show what a newer export changed. It is read with the options of the term's import."""
    from core.files.disk import write_file
    from core.files.sheets import read_sheets
    from core.importer.diff import compare
    from core.importer.options import stored_options
    from core.scenario.storage import scenario_bytes, scenario_path
    from core.term.term import load_term

    records = load_term(folder).records
    options = _options(term, subject, sheet, column, merge, encoding, dates)
    found = compare(records, read_sheets(file, encoding or stored_options(records.settings).encoding), options)
    path = None if save is None else Path(save) if save.lower().endswith(".toml") else scenario_path(folder, save)
    if path and path.exists():
        raise InputError(Fault("There is already such a scenario. Choose another name.", str(path)))
    if path:
        write_file(path, scenario_bytes(found.changes))
    if format is Format.json:
        show_json(
            {
                "differences": [
                    {"kind": each.kind, "section": each.section, "text": each.text} for each in found.differences
                ],
                "changes": [change.as_dict() for change in found.changes],
                "similar_names": [list(pair) for pair in found.alike],
                "notes": list(map(str, found.doubts)),
            }
        )
        return
    show(*(plain(each.text) for each in found.differences if each.changes))
    _show_part(
        "Also different, but not part of a scenario", (each.text for each in found.differences if not each.changes)
    )
    _show_part("Notes", found.doubts)
    _show_alike(found.alike, "compare again")
    if not found.differences:
        show(f"No differences: the file has the same {count(len(records.sections), 'section')}.")
    if path:
        solve = shlex.join(["restaff", "solve", str(folder), "--scenario", str(path)])
        show("", f"Saved {count(len(found.changes), 'change')}. To solve: {solve}")
    elif found.changes:
        show("", f"To keep {count(len(found.changes), 'change')} as a scenario, add --save NAME.")


@commands.command()
def survey(
    folder: Folder,
    file: File,
    ticks: Annotated[Ticks, typer.Option(help="What a tick says of a time slot.")] = Ticks.prefer,
    sheet: SheetOption = "",
    merge: MergeOption = None,
    encoding: EncodingOption = "",
    yes: YesOption = False,
) -> None:
    """Read time preferences from a sheet with a row for each person and a column for each time slot."""
    from core.files.sheets import read_sheets
    from core.importer.survey import TICKS, read_survey
    from core.term.term import load_term, save_term

    term = load_term(folder)
    options = _options(sheet=sheet, merge=merge)
    found = read_survey(term.records, read_sheets(file, encoding), options, ticks)
    show(found.summary)
    if found.has_ticks:
        ticked, unticked = TICKS[ticks]
        show(f"A tick means '{ticks}' and scores {ticked:g}; no tick scores {unticked:g}. Change that with --ticks.")
    show(*(plain(note) for note in found.notes))
    _show_alike(found.alike, "read the survey again")
    if not found.answers:
        raise InputError(Fault("No row names anyone on the faculty, so nothing was written.", str(file)))
    if not yes and not sys.stdin.isatty():
        raise InputError("Nothing was written. Add --yes to write preferences.csv.")
    if yes or typer.confirm("Write these answers to preferences.csv?"):
        save_term(term, term.revised(found.records))
        show(f"preferences.csv now has {count(len(found.records.preferences), 'row')}.")
