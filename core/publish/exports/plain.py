"""A report as text, Markdown or CSV."""

import re
import unicodedata

from core.files.cells import guard
from core.files.delimited import Dialect, write_rows
from core.publish.exports.report import Report, ReportRow, cell_text
from core.text import plain

_MARKDOWN = re.compile(r"[\\`*_\[\]<>|&~#$]")

Lines = list[list[str]]


def as_text(report: Report) -> bytes:
    lines = [plain(report.title), report.summary]
    for table in report.sheets:
        lines += ["", table.title, "=" * len(table.title)]
        if table.frame.is_empty():
            lines.append("None.")
            continue
        cells = [[plain(cell) for cell in row] for row in table.for_reading().grid]
        lines += ["  ".join(row).rstrip() for row in _aligned(cells)]
    return _joined(lines)


def as_markdown(report: Report) -> bytes:
    lines = [f"# {_escaped(report.title)}", "", report.summary]
    for table in report.sheets:
        lines += ["", f"## {table.title}", ""]
        if table.frame.is_empty():
            lines.append("None.")
            continue
        narrow = table.for_reading()
        cells = [narrow.columns, ["---"] * len(narrow.columns)]
        cells += [[_markdown_cell(row, column) for column in narrow.columns] for row in narrow.rows]
        lines += [f"| {' | '.join(row)} |" for row in _aligned(cells)]
    return _joined(lines)


def as_csv(report: Report) -> bytes:
    """One table."""
    return spreadsheet_csv(report.sheets[0].grid)


def spreadsheet_csv(rows: Lines) -> bytes:
    """CSV that Excel opens with its accents whole and with no cell taken for a formula."""
    safe = [[guard(cell_text(cell)) for cell in row] for row in rows]
    return write_rows(safe, Dialect("utf-8-sig", ",", "\r\n"))


def _markdown_cell(row: ReportRow, column: str) -> str:
    cell = _escaped(row.cells[column])
    if cell and column in row.stressed:
        return f"**{cell}**"
    return cell


def _escaped(text: str) -> str:
    return _MARKDOWN.sub(r"\\\g<0>", plain(text))


def _width(text: str) -> int:
    """In a terminal's columns."""
    if text.isascii():
        return len(text)
    wide = [letter for letter in text if unicodedata.east_asian_width(letter) in "WF"]
    accents = [letter for letter in text if unicodedata.combining(letter)]
    return len(text) + len(wide) - len(accents)


def _aligned(rows: Lines) -> Lines:
    widths = [max(map(_width, column)) for column in zip(*rows, strict=True)]
    return [[_padded(cell, width) for cell, width in zip(row, widths, strict=True)] for row in rows]


def _padded(cell: str, width: int) -> str:
    return cell + " " * (width - _width(cell))


def _joined(lines: list[str]) -> bytes:
    return "".join(f"{line}\n" for line in lines).encode()
