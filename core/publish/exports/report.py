"""What an export holds, whatever its format."""

from dataclasses import dataclass, replace
from typing import NamedTuple

import polars as pl

from core.text import plain

PARTS = {"swaps": "Swaps", "schedule": "Schedule", "registrar": "Changes for the registrar"}
MARK = "_mark"
STRESSED = "_stressed"
CODE_COLUMNS = ["Subject", "Number", "Section number"]


class _Detail(NamedTuple):
    """On paper, a rare column joins its neighbour."""

    column: str
    neighbour: str
    words: str


_DETAILS = (
    _Detail("Share", "Instructor", "shared "),
    _Detail("Old share", "Old instructor", "shared "),
    _Detail("New share", "New instructor", "shared "),
    _Detail("Mode", "Meets", ""),
    _Detail("First day", "Meets", "from "),
    _Detail("Last day", "Meets", "until "),
)


class ReportRow(NamedTuple):
    cells: dict[str, str]
    mark: str  # added, removed, changed or empty
    stressed: list[str]  # The columns that hold something new.


@dataclass(frozen=True, eq=False)
class ReportTable:
    """The frame's cells are text. Beside `columns` it has `MARK` and `STRESSED`."""

    part: str
    columns: list[str]
    frame: pl.DataFrame

    @property
    def title(self) -> str:
        return PARTS[self.part]

    @property
    def rows(self) -> list[ReportRow]:
        return [ReportRow(row, row[MARK], row[STRESSED]) for row in self.frame.iter_rows(named=True)]

    @property
    def grid(self) -> list[list[str]]:
        """The header, then the rows."""
        return [self.columns, *map(list, self.frame.select(self.columns).iter_rows())]

    def for_reading(self) -> "ReportTable":
        """Narrow enough for paper: rare details join their neighbours, and columns that say nothing are left out."""
        frame = self.frame
        columns = [column for column in self.columns if column != "Link"]
        for detail in _DETAILS:
            if detail.column in columns and detail.neighbour in columns:
                frame = frame.with_columns(_joined(detail))
                columns.remove(detail.column)
        if self.part == "registrar":  # The code's parts stand for the section and the course.
            rest = [column for column in columns if column not in ("Section", "Course", *CODE_COLUMNS)]
            columns = CODE_COLUMNS + rest
        used = [column for column in columns if (frame[column] != "").any()]
        return replace(self, columns=used, frame=frame)


@dataclass(frozen=True)
class Report:
    title: str
    summary: str
    sheets: list[ReportTable]


def cell_text(text: str) -> str:
    """For a spreadsheet: it keeps its line breaks, but no control code."""
    return "\n".join(plain(line) for line in text.split("\n"))


def _joined(detail: _Detail) -> pl.Expr:
    value = pl.col(detail.column).str.replace_all("; ", "/", literal=True)
    neighbour = pl.col(detail.neighbour)
    both = pl.concat_str(neighbour, pl.lit(f"; {detail.words}"), value).str.strip_chars_start("; ")
    return pl.when(value == "").then(neighbour).otherwise(both).alias(detail.neighbour)
