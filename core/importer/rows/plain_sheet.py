"""A sheet as a person reads it: without what is struck through, and with a script's lists as lines."""

from dataclasses import replace

from core.files.sheets import Sheet
from core.importer.cells.lists import is_literal, without_literal

_ROWS_SEARCHED = 300


def struck_rows(sheet: Sheet, course_places: tuple[int, ...]) -> set[int]:
    """The numbers of the rows whose course is struck through, with nothing written in its place."""
    return {row + 1 for (row, place), standing in sheet.struck.items() if place in course_places and not standing}


def plain_sheet(sheet: Sheet) -> Sheet:
    """A cell that is struck through whole stays for now: it still shows what its column holds."""
    top = {cell for row in sheet.rows[:_ROWS_SEARCHED] for cell in row}
    has_literals = any(is_literal(cell) for cell in top if cell.startswith(("[", "(", "{", "c(")))
    if not has_literals and not sheet.struck:
        return sheet
    rows = [list(map(without_literal, row)) for row in sheet.rows]
    for (row, place), standing in sheet.struck.items():
        if standing:
            rows[row][place] = standing
    return replace(sheet, rows=rows)


def standing_rows(sheet: Sheet, keep: set[int]) -> list[list[str]]:
    """The rows with only what is left standing, but for those whose numbers are in `keep`."""
    rows = list(sheet.rows)
    for (row, place), standing in sheet.struck.items():
        if row + 1 not in keep:
            rows[row] = [*rows[row][:place], standing, *rows[row][place + 1 :]]
    return rows
