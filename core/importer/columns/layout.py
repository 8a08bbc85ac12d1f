"""Where a sheet's headers are, and the columns under them."""

import re
from dataclasses import dataclass

from core.files.sheets import Sheet, column_letter
from core.importer.cells import meetings
from core.importer.codes import tidy
from core.importer.columns.fields import FIELDS
from core.importer.columns.profile import ColumnProfile
from core.importer.columns.words import header_words
from core.text import fold

_TITLE_ROWS = 40
_ANY_HEADER = {key for field in FIELDS.values() for key in field.ranks}
PARTS_OF_A_COURSE = ("lab", "laboratory", "lec", "lecture", "recitation", "discussion")


@dataclass(frozen=True)
class SheetLayout:
    file: str
    first_row: int  # The index of the first row under the headers.
    columns: list[ColumnProfile]
    exams: set[int]  # The places of the columns that are about exams.


def find_layout(sheet: Sheet, named: set[str]) -> SheetLayout:
    """`named` are the headers that the user has mentioned, folded."""
    header_rows = _header_rows(sheet.rows, named)
    headers = _joined(sheet.rows, header_rows)
    body = [row for row in sheet.rows[header_rows.stop :] if any(row) and row != headers]
    cells = list(zip(*body, strict=True)) or [()] * len(headers)
    columns = []
    for place, (header, words) in enumerate(zip(headers, _words(headers), strict=True)):
        name = header
        if not header or header in headers[:place]:
            name = f"{header or 'column'} ({column_letter(place + sheet.margin)})"
        columns.append(ColumnProfile(place, header, name, words, cells[place]))
    above = sheet.rows[header_rows.stop - 2] if header_rows.stop > 1 else []
    return SheetLayout(sheet.file, header_rows.stop, columns, _exam_places(headers, above))


def _is_known(cell: str) -> bool:
    return "".join(header_words(cell)) in _ANY_HEADER


def _header_rows(rows: list[list[str]], named: set[str]) -> range:
    """Empty if the sheet has no headers. A printed report may wrap them over two rows."""
    main = _main_header_row(rows[:_TITLE_ROWS], named)
    if main is None:
        first = _first_full_row(rows[:_TITLE_ROWS])
        return range(first, first)
    least_known = max(2, sum(map(bool, rows[main])) / 2)

    def is_header(at: int) -> bool:
        if not 0 <= at < len(rows) or re.search(r"\d", "".join(rows[at])):
            return False
        return sum(map(_is_known, rows[at])) > least_known

    first = main - 1 if is_header(main - 1) else main
    last = main + 1 if is_header(main + 1) else main
    return range(first, last + 1)


def _main_header_row(rows: list[list[str]], named: set[str]) -> int | None:
    """The row with most known headers; failing that, the first full row, unless it is data."""
    hits = []
    for row in rows:
        headers = {cell for cell in row if _is_known(cell) or fold(cell) in named}
        hits.append(0 if _has_times(row) else len(headers))
    if max(hits) > 1:
        return hits.index(max(hits))
    first = _first_full_row(rows)
    if re.search(r"\d\d", " ".join(rows[first])):
        return None
    return first


def _has_times(row: list[str]) -> bool:
    """Such a row is data, though `Staff` and `Active` stand in it. One time alone may be an example in a header."""
    return len(re.findall(r"\d:\d\d|\b\d{4}-\d{4}\b", " ".join(row))) > 1 and not any(map(_is_time_header, row))


def _is_time_header(cell: str) -> bool:
    return not {"time", "start", "day"}.isdisjoint(header_words(cell))


def _first_full_row(rows: list[list[str]]) -> int:
    filled = [sum(map(bool, row)) for row in rows]
    return next(at for at, cells in enumerate(filled) if cells * 3 >= max(filled) * 2)


def _joined(rows: list[list[str]], header_rows: range) -> list[str]:
    headers = []
    for place in range(len(rows[0])):
        parts = dict.fromkeys(rows[at][place] for at in header_rows)
        headers.append(tidy(" ".join(parts)))
    return headers


def _words(headers: list[str]) -> list[tuple[str, ...]]:
    """Where a lab has its own times, `Lab Days` is read as `Days 2`, and `Lab Room` as `Room 2`."""
    all_words = [header_words(header) for header in headers]
    of_parts = [words for words in all_words if words and words[0] in PARTS_OF_A_COURSE]
    if all({"day", "time", "start"}.isdisjoint(words) for words in of_parts):
        return all_words
    return [words[1:] if words in of_parts else words for words in all_words]


def _exam_places(headers: list[str], above: list[str]) -> set[int]:
    """Columns that say exam, stand under a heading that does, or repeat a header after one that does."""
    headings = above
    if sum(map(bool, above)) <= 1:  # Alone in the first column, it is the sheet's title.
        headings = ["", *above[1:]]
    exams: set[int] = set()
    heading = ""
    for place, header in enumerate(headers):
        if place < len(headings):
            heading = headings[place] or heading
        says_exam = meetings.EXAM.search(" ".join([*header_words(header), heading]))
        goes_on = place - 1 in exams and bool(header) and header in headers[:place]
        if says_exam or goes_on:
            exams.add(place)
    return exams
