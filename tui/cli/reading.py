"""Options and output of the commands that read an export or a survey."""

import shlex
from collections.abc import Iterable, Sequence
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from core.text import plain
from tui.cli.common import show
from tui.rendering.text import text

if TYPE_CHECKING:
    from core.importer.options import Options

_MOST_LINES = 25


class Order(StrEnum):
    month_first = "month-first"
    day_first = "day-first"


class RowKind(StrEnum):
    section = "section"
    meeting = "meeting"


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
DayLettersOption = Annotated[
    str, typer.Option("--day-letters", metavar="A=Sat,…", help="The registrar's own day letters.", show_default=False)
]
CancelledOption = Annotated[
    str,
    typer.Option("--cancelled", metavar="CODE,…", help="Statuses that mean cancelled, or none.", show_default=False),
]
EachRowOption = Annotated[RowKind | None, typer.Option("--each-row", help="What a row with no section label is.")]
PartOption = Annotated[
    list[str] | None,
    typer.Option("--part", metavar="NAME=DATES", help="The dates of a part of the term. Repeatable."),
]


def reading_options(
    term: str = "",
    subject: list[str] | None = None,
    sheet: str = "",
    column: list[str] | None = None,
    merge: list[str] | None = None,
    encoding: str = "",
    dates: Order | None = None,
    day_letters: str = "",
    cancelled: str = "",
    each_row: RowKind | None = None,
    part: list[str] | None = None,
) -> "Options":
    from core.files.toml import plain_key
    from core.importer.options import Options, read_pairs

    subjects = [each.strip() for each in ",".join(subject or ()).split(",")]
    columns = [(plain_key(field), header) for field, header in read_pairs(column or (), "--column")]
    return Options(
        term=term,
        subject=tuple(filter(None, subjects)),
        sheet=sheet,
        column=tuple(columns),
        merge=read_pairs(merge or (), "--merge"),
        encoding=encoding,
        dates=str(dates or ""),
        day_letters=day_letters,
        cancelled=cancelled,
        each_row=str(each_row or ""),
        part=read_pairs(part or (), "--part"),
    )


def show_part(heading: str, lines: Iterable[object], error: bool = False) -> None:
    shown = [plain(f"  {line}") for line in lines]
    if len(shown) > _MOST_LINES + 1:
        shown[_MOST_LINES:] = [f"  ... and {len(shown) - _MOST_LINES:,} more; --format json lists them all."]
    if shown:
        show("", text(heading, "bold"), *shown, error=error)


def show_alike(pairs: Sequence[tuple[str, str]], how: str) -> None:
    flags = (f"--merge {shlex.quote('='.join(pair))}" for pair in pairs)
    show_part(f"Similar names, kept apart. If a pair is one person, {how} with:", flags)
