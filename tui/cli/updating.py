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
    ColumnOption,
    DatesOption,
    EncodingOption,
    File,
    MergeOption,
    SheetOption,
    SubjectOption,
    TermOption,
    reading_options,
    show_alike,
    show_part,
)

if TYPE_CHECKING:
    pass

commands = typer.Typer()


class Ticks(StrEnum):
    prefer = "prefer"
    available = "available"
    unavailable = "unavailable"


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
    options = reading_options(term, subject, sheet, column, merge, encoding, dates)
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
    show_part(
        "Also different, but not part of a scenario", (each.text for each in found.differences if not each.changes)
    )
    show_part("Notes", found.doubts)
    show_alike(found.alike, "compare again")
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
    options = reading_options(sheet=sheet, merge=merge)
    found = read_survey(term.records, read_sheets(file, encoding), options, ticks)
    show(found.summary)
    if found.has_ticks:
        ticked, unticked = TICKS[ticks]
        show(f"A tick means '{ticks}' and scores {ticked:g}; no tick scores {unticked:g}. Change that with --ticks.")
    show(*(plain(note) for note in found.notes))
    show_alike(found.alike, "read the survey again")
    if not found.answers:
        raise InputError(Fault("No row names anyone on the faculty, so nothing was written.", str(file)))
    if not yes and not sys.stdin.isatty():
        raise InputError("Nothing was written. Add --yes to write preferences.csv.")
    if yes or typer.confirm("Write these answers to preferences.csv?"):
        save_term(term, term.revised(found.records))
        show(f"preferences.csv now has {count(len(found.records.preferences), 'row')}.")
