"""A report as text, Markdown or CSV."""

import re
import unicodedata

from core.files.cells import guard
from core.files.delimited import Dialect, write_rows
from core.publish.exports.report import Report, Sheet
from core.text import plain

_MARKDOWN = re.compile(r"[\\`*_\[\]<>|&~#$]")


def as_text(report: Report) -> bytes:
    lines = [plain(report.title), report.summary]
    for sheet in map(Sheet.for_reading, report.sheets):
        rows = _aligned([list(map(plain, row)) for row in sheet.grid])
        lines += ["", sheet.title, "=" * len(sheet.title)]
        lines += ["  ".join(row).rstrip() for row in rows] if sheet.rows else ["None."]
    return _joined(lines)


def as_markdown(report: Report) -> bytes:
    lines = [f"# {_escaped(report.title)}", "", report.summary]
    for sheet in map(Sheet.for_reading, report.sheets):
        columns = sheet.columns
        body = [
            [
                f"**{cell}**" if (cell := _escaped(row.cells[column])) and column in row.stressed else cell
                for column in columns
            ]
            for row in sheet.rows
        ]
        rows = _aligned([columns, ["---"] * len(columns), *body])
        lines += ["", f"## {sheet.title}", ""]
        lines += [f"| {' | '.join(row)} |" for row in rows] if sheet.rows else ["None."]
    return _joined(lines)


def as_csv(report: Report) -> bytes:
    """One table."""
    return spreadsheet_csv(report.sheets[0].grid)


def spreadsheet_csv(rows: list[list[str]]) -> bytes:
    """CSV that Excel opens with its accents whole and with no cell taken for a formula."""
    return write_rows((list(map(guard, row)) for row in rows), Dialect("utf-8-sig", ",", "\r\n"))


def _escaped(text: str) -> str:
    return _MARKDOWN.sub(r"\\\g<0>", plain(text))


def _width(text: str) -> int:
    if text.isascii():
        return len(text)
    return sum(2 if unicodedata.east_asian_width(each) in "WF" else not unicodedata.combining(each) for each in text)


def _aligned(rows: list[list[str]]) -> list[list[str]]:
    widths = [max(map(_width, column)) for column in zip(*rows, strict=True)]
    return [[cell + " " * (width - _width(cell)) for cell, width in zip(row, widths, strict=True)] for row in rows]


def _joined(lines: list[str]) -> bytes:
    return "".join(f"{line}\n" for line in lines).encode()
