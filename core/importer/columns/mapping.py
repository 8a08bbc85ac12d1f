"""A sheet's columns by field: the user's choices first, then what is recognised."""

from dataclasses import dataclass, replace
from functools import cached_property

from rapidfuzz import fuzz

from core.errors import Fault, InputError
from core.files.sheets import Sheet, column_letter
from core.importer.cells.dates import is_dates
from core.importer.codes import tidy
from core.importer.columns.fields import FIELDS
from core.importer.columns.layout import SheetLayout, find_layout
from core.importer.columns.matching import Places, match_columns
from core.importer.columns.profile import ColumnProfile
from core.importer.columns.shapes import is_day_number
from core.importer.options import Pairs
from core.importer.questions import ColumnAnswer, ColumnQuestion
from core.term.layout import SECTIONS
from core.term.records import NEWEST_FORMAT
from core.text import did_you_mean, fold, listing

TIME_FIELDS = ("meets", "time", "start", "day_columns")
NAME_FIELDS = ("instructor", "last_name")
_USUAL_FIELDS = ("course", "section", "instructor", "days", "time")
_OWN_FIELDS = {column.name for column in SECTIONS.in_format(NEWEST_FORMAT).columns} | {"section", "title", "status"}
_OWN_ALIASES = {"id": "section", "change": "status"}


@dataclass(frozen=True)
class ColumnMap:
    layout: SheetLayout
    places: Places  # field: its columns
    settled: Places  # The part of that which was given, not recognised.
    is_own: bool = False  # restaff wrote the sheet, so its cells are exact.

    @property
    def first_row(self) -> int:
        """The index of the first row under the headers."""
        return self.layout.first_row

    @cached_property
    def headers(self) -> tuple[str, ...]:
        return tuple(column.name for column in self.layout.columns)

    def has(self, *fields: str) -> bool:
        """Whether any of the fields has a column."""
        return not self.places.keys().isdisjoint(fields)

    def of(self, *fields: str) -> list[ColumnProfile]:
        return [self.layout.columns[place] for field in fields for place in self.places.get(field, ())]

    def named(self, field: str) -> list[str]:
        return [column.name for column in self.of(field)]

    @cached_property
    def unused(self) -> list[ColumnProfile]:
        """The columns that hold something, and are neither read nor about exams."""
        used = self.layout.exams.union(*self.places.values())
        return [column for column in self.layout.columns if column.place not in used and column.sample]

    @property
    def is_schedule(self) -> bool:
        return self.has("course") and self.has(*TIME_FIELDS, *NAME_FIELDS)

    @property
    def goes_by_date(self) -> bool:
        """Whether each row is a meeting on one date, which gives its day of the week."""
        if self.has("meets", "days", "day_columns"):
            return False
        return any(column.share(is_dates) < 0.5 for column in self.of("dates")) or self._has_one_day_ranges()

    @property
    def number_of_monday(self) -> int | None:
        """None unless the days are numbers."""
        for column in self.of("days"):
            if column.share(is_day_number) > 0.5:
                return 0 if "0" in column.values else 1
        return None

    def _has_one_day_ranges(self) -> bool:
        pairs = list(zip(self.of("first_day"), self.of("last_day"), strict=False))
        return any(first.cells == last.cells for first, last in pairs)

    def with_places(self, changes: Places) -> "ColumnMap":
        """Recognised again, around these choices."""
        settled = self.settled | changes
        return replace(self, places=match_columns(self.layout, settled), settled=settled)


def find_columns(sheet: Sheet, chosen: Pairs = ()) -> ColumnMap:
    """`chosen` are the user's corrections. Raises InputError if one names no field or no header."""
    layout = find_layout(sheet, {fold(header) for _, header in chosen if header})
    settled = _chosen_places(chosen, layout, sheet)
    if own := _own_places(layout):
        places = {field: some for field, some in (own | settled).items() if some}
        return ColumnMap(layout, places, settled, is_own=True)
    return ColumnMap(layout, match_columns(layout, settled), settled)


def _chosen_places(chosen: Pairs, layout: SheetLayout, sheet: Sheet) -> Places:
    places: Places = {}
    for field, header in chosen:
        if field not in FIELDS:
            hint = did_you_mean(field, FIELDS) or f" The usual ones are {listing(_USUAL_FIELDS)}."
            raise InputError(Fault(f"'{field}' is not a field.{hint}", "--column"))
        places.setdefault(field, ())
        if header:
            places[field] += (_place_of(header, field, layout, sheet),)
    return places


def _place_of(header: str, field: str, layout: SheetLayout, sheet: Sheet) -> int:
    """By its header, or else by its letter. Raises ImportQuestion."""
    wanted = fold(tidy(header))
    for column in layout.columns:
        if fold(column.name) == wanted:
            return column.place
    for column in layout.columns:
        if column_letter(column.place + sheet.margin) == header:
            return column.place
    nearest = sorted(layout.columns, key=lambda column: -fuzz.ratio(wanted[:100], fold(column.name)))
    answers = [ColumnAnswer(column.name, column.examples, ((field, column.name),)) for column in nearest]
    raise ColumnQuestion(f"No column is headed '{header}'.", answers[:3], sheet.file, answers[3:])


def _own_places(layout: SheetLayout) -> Places:
    """The columns of a sections.csv or an exported schedule; nothing for any other sheet."""
    names = {column.written.casefold().replace(" ", "_"): column.place for column in layout.columns}
    has_ids = "id" in names or names.keys() >= {"section", "link"}
    if not has_ids or not names.keys() >= {"course", "meets", "instructor"}:
        return {}
    fields = {_OWN_ALIASES.get(name, name): (place,) for name, place in names.items()}
    return {field: places for field, places in fields.items() if field in _OWN_FIELDS}
