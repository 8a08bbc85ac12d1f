"""A sheet as a person reads it: without what is struck through, and with a script's lists as lines."""

import re
from dataclasses import replace
from functools import lru_cache
from html import unescape

from core.files.cells import clean
from core.files.sheets import Sheet
from core.importer.cells.lists import is_literal, without_literal

_ROWS_SEARCHED = 300
_LINE_BREAK = re.compile(r"(?i)<br ?/?>")
_MARKUP = re.compile(r"(?i)<br ?/?>|&(nbsp|amp|quot|apos|#\d+|[a-z](acute|grave|uml|tilde));")


def struck_rows(sheet: Sheet, course_places: tuple[int, ...]) -> set[int]:
    """The numbers of the rows whose course is struck through, with nothing written in its place."""
    return {row + 1 for (row, place), standing in sheet.struck.items() if place in course_places and not standing}


def plain_sheet(sheet: Sheet) -> Sheet:
    """A cell that is struck through whole stays for now: it still shows what its column holds."""
    top = {cell for row in sheet.rows[:_ROWS_SEARCHED] for cell in row}
    is_scripted = any(is_literal(cell) or _MARKUP.search(cell) for cell in top)
    if not is_scripted and not sheet.struck:
        return sheet
    rows = [list(map(_plain, row)) for row in sheet.rows]
    for (row, place), standing in sheet.struck.items():
        if standing:
            rows[row][place] = standing
    return replace(sheet, rows=rows)


@lru_cache(maxsize=2**14)
def _plain(cell: str) -> str:
    """A script that read a web page may have left its line breaks and entities."""
    text = without_literal(cell)
    if _MARKUP.search(text):
        text = unescape(_LINE_BREAK.sub("\n", text))
    return cell if text == cell else clean(text)


def standing_rows(sheet: Sheet, keep: set[int]) -> list[list[str]]:
    """The rows with only what is left standing, but for those whose numbers are in `keep`."""
    rows = list(sheet.rows)
    for (row, place), standing in sheet.struck.items():
        if row + 1 not in keep:
            rows[row] = [*rows[row][:place], standing, *rows[row][place + 1 :]]
    return rows
