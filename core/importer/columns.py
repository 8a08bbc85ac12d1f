"""Find a sheet's header row, and settle its columns: the user's choices first, then what is recognised."""

import re
from dataclasses import dataclass

from core.errors import Fault, InputError
from core.files.sheets import Sheet, column_letter
from core.importer.codes import shortened, tidy
from core.importer.fields import FIELDS, header_words
from core.importer.options import Pairs, Question
from core.importer.recognising import Guesser, exam_columns
from core.term.layout import SECTIONS
from core.text import did_you_mean, fold, listing
from core.times.parse import means_no_meeting

_TITLE_ROWS = 40
_SAMPLE = 80
_ANY_HEADER = {key for field in FIELDS.values() for key in field.ranks} - {""}
_OWN = {column.name: column.name for column in SECTIONS.columns} | {
    "id": "section",
    "section": "section",
    "title": "title",
    "change": "status",
}


@dataclass(frozen=True)
class Columns:
    first_row: int  # The index of the first row under the headers.
    headers: tuple[str, ...]  # Each different; one that is blank or repeated goes by its column's letter.
    places: dict[str, tuple[int, ...]]  # field: its columns
    examples: tuple[str, ...]  # A value from each column.
    is_own: bool = False  # restaff wrote the sheet, so its cells are exact.

    def named(self, field: str) -> list[str]:
        return [self.headers[place] for place in self.places.get(field, ())]

    @property
    def choices(self) -> dict[str, str]:
        return {header: shortened(example, 50) for header, example in zip(self.headers, self.examples, strict=True)}

    @property
    def is_schedule(self) -> bool:
        return "course" in self.places and not self.places.keys().isdisjoint(
            ("meets", "time", "start", "day_columns", "instructor", "last_name")
        )


def find_columns(sheet: Sheet, chosen: Pairs = ()) -> Columns:
    """`chosen` are the user's corrections. Raises InputError if one names no field or no header."""
    first_row = _first_row(sheet.rows, {fold(header) for _, header in chosen if header})
    written, first_row = _written(sheet.rows, first_row)
    headers = tuple(
        header if header and written.index(header) == place else f"{header or 'column'} ({column_letter(place)})"
        for place, header in enumerate(written)
    )
    body = [row for row in sheet.rows[first_row:] if any(row)]
    samples = [_sample([row[place] for row in body]) for place in range(len(headers))]
    forced = _forced(chosen, headers, sheet.file)
    own = _own_columns(written)
    if own:
        places = own | forced
    else:
        above = sheet.rows[first_row - 2] if first_row > 1 else []
        places = Guesser(written, samples, exam_columns(written, above), forced).guess()
    examples = tuple(tidy(sample[0]) if sample else "" for sample in samples)
    return Columns(first_row, headers, {name: places[name] for name in FIELDS if places.get(name)}, examples, bool(own))


def _sample(cells: list[str]) -> list[str]:
    said = [cell for cell in cells if cell]
    return [cell for cell in said[:: len(said) // _SAMPLE + 1] if not means_no_meeting(cell)]


def _first_row(rows: list[list[str]], chosen: set[str]) -> int:
    """The header is the row with most known headers; failing that, the first full row, unless it is data."""
    top = rows[:_TITLE_ROWS]
    hits = [
        len({cell for cell in row if "".join(header_words(cell)) in _ANY_HEADER or fold(cell) in chosen}) for row in top
    ]
    if max(hits) > 1:
        return hits.index(max(hits)) + 1
    filled = [sum(map(bool, row)) for row in top]
    at = next(at for at, cells in enumerate(filled) if cells * 3 >= max(filled) * 2)
    return at if any(re.search(r"\d\d", cell) for cell in top[at]) else at + 1


def _written(rows: list[list[str]], first_row: int) -> tuple[list[str], int]:
    """The headers, and the first row under them. A printed report may wrap them over two rows."""
    if not first_row:
        return [""] * len(rows[0]), 0

    def is_header(at: int) -> bool:
        cells = [cell for cell in rows[at] if cell] if 0 <= at < len(rows) else []
        known = sum("".join(header_words(cell)) in _ANY_HEADER for cell in cells)
        return known > max(2, sum(map(bool, rows[first_row - 1])) / 2) and not re.search(r"\d", "".join(cells))

    start = first_row - 1 - is_header(first_row - 2)
    end = first_row + is_header(first_row)
    return [tidy(" ".join(dict.fromkeys(cells))) for cells in zip(*rows[start:end], strict=True)], end


def _forced(chosen: Pairs, headers: tuple[str, ...], file: str) -> dict[str, tuple[int, ...]]:
    places = {fold(header): place for place, header in reversed(list(enumerate(headers)))}
    letters = {column_letter(place): place for place in range(len(headers))}
    forced: dict[str, tuple[int, ...]] = {}
    for name, header in chosen:
        if name not in FIELDS:
            hint = did_you_mean(name, FIELDS) or f" The fields are {listing(FIELDS)}."
            raise InputError(Fault(f"'{name}' is not a field.{hint}", "--column"))
        place = places.get(fold(tidy(header)), letters.get(header))
        if header and place is None:
            raise Question(f"No column is headed '{header}'.", "column", dict.fromkeys(headers, ""), file, name)
        forced[name] = forced.get(name, ()) + (() if place is None else (place,))
    return forced


def _own_columns(headers: list[str]) -> dict[str, tuple[int, ...]]:
    """The columns of a sections.csv or an exported schedule; nothing for any other sheet."""
    names = [header.casefold().replace(" ", "_") for header in headers]
    is_own = {"course", "meets", "instructor"} <= set(names) and ("id" in names or {"section", "link"} <= set(names))
    return {_OWN[name]: (place,) for place, name in enumerate(names) if name in _OWN} if is_own else {}
