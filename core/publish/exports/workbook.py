"""A report as an Excel workbook."""

import io
from functools import cache
from typing import Any

import xlsxwriter

from core.publish.exports.report import Report, Sheet
from core.text import plain

_FILLS = {"added": "#DFF2DF", "removed": "#FBE3E1", "changed": "#FFF4CC"}
_WIDEST = 48
_FILTER_BUTTON = 4


def as_workbook(report: Report) -> bytes:
    """The schedule comes first, so that it is what Excel shows and what an import reads."""
    file = io.BytesIO()
    with xlsxwriter.Workbook(file, {"in_memory": True}) as book:
        book.set_properties({"title": plain(report.title), "comments": report.summary})
        for sheet in sorted(report.sheets, key=lambda sheet: sheet.part != "schedule"):
            _add_sheet(book, sheet, f"{plain(report.title)}. {report.summary}")
    return file.getvalue()


def _add_sheet(book: Any, sheet: Sheet, heading: str) -> None:
    @cache
    def style(mark: str, bold: bool, number: bool) -> Any:
        looks = {"valign": "top", "text_wrap": True, "bottom": 1, "bottom_color": "#D9D9D9", "bold": bold}
        looks |= {"align": "center"} if number else {"num_format": "@"}
        return book.add_format(looks | ({"bg_color": _FILLS[mark]} if mark else {}))

    page = book.add_worksheet(sheet.title)
    header = book.add_format({"bold": True, "font_color": "#FFFFFF", "bg_color": "#26415E"})
    for place, column in enumerate(sheet.columns):
        cells = [row.cells[column] for row in sheet.rows]
        width = max([len(column) + _FILTER_BUTTON, *(len(cell) * 1.1 + 2 for cell in cells)])
        page.set_column(place, place, min(width, _WIDEST))
        page.write_string(0, place, column, header)
        for at, (row, cell) in enumerate(zip(sheet.rows, cells, strict=True), 1):
            looks = style(row.mark, column in row.stressed, column == "Load")
            if not cell:
                page.write_blank(at, place, None, looks)
            elif column == "Load":
                page.write_number(at, place, float(cell), looks)
            elif cell.startswith("<r>"):  # XlsxWriter would take this for its own markup.
                page.write_rich_string(at, place, "<", "r", cell[2:], looks)
            else:
                page.write_string(at, place, cell, looks)
    page.autofilter(0, 0, len(sheet.rows), len(sheet.columns) - 1)
    page.ignore_errors({"number_stored_as_text": "A1:Z1048576"})
    page.freeze_panes(1, 1)
    page.set_landscape()
    page.fit_to_pages(1, 0)
    page.repeat_rows(0)
    page.set_header("&L " + heading[:120].replace("&", "&&"))
    page.set_footer("&L&A&RPage &P of &N")
