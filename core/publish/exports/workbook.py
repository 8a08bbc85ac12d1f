"""A report as an Excel workbook."""

import io
from functools import cache
from typing import Any

import xlsxwriter

from core.publish.exports.report import Report, ReportTable, cell_text
from core.text import plain

_FILLS = {"added": "#DFF2DF", "removed": "#FBE3E1", "changed": "#FFF4CC"}
_HEADER = {"bold": True, "font_color": "#FFFFFF", "bg_color": "#26415E"}
_CELL = {"valign": "top", "text_wrap": True, "bottom": 1, "bottom_color": "#D9D9D9"}
_TEXT = {"num_format": "@"}
_EVERY_CELL = "A1:XFD1048576"
_WIDEST = 48
_FILTER_BUTTON = 4


def as_workbook(report: Report) -> bytes:
    """The schedule comes first, so that it is what Excel shows and what an import reads."""
    file = io.BytesIO()
    with xlsxwriter.Workbook(file, {"in_memory": True}) as book:
        book.set_properties({"title": plain(report.title), "comments": report.summary})
        for table in sorted(report.sheets, key=lambda table: table.part != "schedule"):
            page = _add_sheet(book, table)
            _set_up_printing(page, f"{plain(report.title)}. {report.summary}")
    return file.getvalue()


def grid_as_workbook(rows: list[list[str]]) -> bytes:
    """Every cell is text, so that `0900` keeps its zero."""
    file = io.BytesIO()
    with xlsxwriter.Workbook(file, {"in_memory": True}) as book:
        page = book.add_worksheet("Schedule")
        style = book.add_format(_TEXT)
        for number, row in enumerate(rows):
            for place, cell in enumerate(row):
                _write_text(page, number, place, cell, style)
        page.ignore_errors({"number_stored_as_text": _EVERY_CELL})
        page.autofit()
    return file.getvalue()


def _add_sheet(book: Any, table: ReportTable) -> Any:
    @cache
    def style(mark: str, is_bold: bool, is_number: bool) -> Any:
        looks: dict[str, object] = {**_CELL, "bold": is_bold}
        looks |= {"align": "center"} if is_number else _TEXT
        if mark:
            looks["bg_color"] = _FILLS[mark]
        return book.add_format(looks)

    page = book.add_worksheet(table.title)
    header = book.add_format(_HEADER)
    rows = table.rows
    for place, column in enumerate(table.columns):
        longest = max((len(row.cells[column]) for row in rows), default=0)
        width = max(len(column) + _FILTER_BUTTON, longest * 1.1 + 2)
        page.set_column(place, place, min(width, _WIDEST))
        page.write_string(0, place, column, header)
        is_number = column == "Load"
        for number, row in enumerate(rows, 1):
            looks = style(row.mark, column in row.stressed, is_number)
            if is_number:
                page.write_number(number, place, float(row.cells[column]), looks)
            else:
                _write_text(page, number, place, row.cells[column], looks)
    page.autofilter(0, 0, len(rows), len(table.columns) - 1)
    page.ignore_errors({"number_stored_as_text": _EVERY_CELL})
    page.freeze_panes(1, 1)
    return page


def _write_text(page: Any, row: int, place: int, text: str, style: Any) -> None:
    text = cell_text(text)
    if not text:
        page.write_blank(row, place, None, style)
    elif text.startswith("<r>"):  # XlsxWriter would take this for its own markup.
        page.write_rich_string(row, place, "<", "r", text[2:], style)
    else:
        page.write_string(row, place, text, style)


def _set_up_printing(page: Any, heading: str) -> None:
    page.set_landscape()
    page.fit_to_pages(1, 0)
    page.repeat_rows(0)
    page.set_header("&L " + heading[:120].replace("&", "&&"))
    page.set_footer("&L&A&RPage &P of &N")
