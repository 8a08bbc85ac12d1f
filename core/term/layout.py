"""The files of a term and their columns."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, fields, replace
from functools import cached_property
from typing import Any

from core.rules.limits import LIMITS
from core.term import values
from core.term.prices import PriceRange, Prices
from core.term.records import Conflict, Course, Person, Preference, Qualification, Record, Records, Section, Taught
from core.times.dates import parse_date
from core.times.parse import parse_meets

RESTAFF_PREFIX = "restaff_"  # Of a column that format 1 gained later, so that it is none of the user's.
USERS_PREFIX = "own_"  # Given by the upgrade to what is the user's, if format 2 needs its name.


@dataclass(frozen=True)
class Column:
    name: str
    read: Callable[[str], Any] = str
    required: bool = False  # The header must be there.
    filled: bool = False  # So must a value in every row.

    def attribute(self, record: type) -> str:
        if record is Section and self.name == "instructor":
            return "instructors"
        return self.name.removeprefix(RESTAFF_PREFIX)


def _needed(name: str, read: Callable[[str], Any] = str) -> Column:
    return Column(name, read, required=True, filled=True)


def _limits(since_format: int) -> list[Column]:
    """A column for each personal limit that came with this format."""
    return [Column(limit.name, values.read_whole) for limit in LIMITS if limit.since_format == since_format]


@dataclass(frozen=True)
class Layout:
    name: str  # Also the attribute of `Records` that holds its rows.
    record: type[Record]
    columns: tuple[Column, ...]
    key: str = ""  # The column that no two rows share.
    required: bool = False
    format_2_columns: tuple[Column, ...] = ()  # In a format 1 term, columns with these names are the user's own.
    prefixed_in_format_1: tuple[str, ...] = ()  # Those of them that format 1 holds too, with RESTAFF_PREFIX.
    since: int = 1  # The first format that has this file.

    def in_format(self, format: int) -> "Layout":
        """With every column that has a meaning in that format."""
        added = self.format_2_columns
        if format < 2:
            shared = [column for column in added if column.name in self.prefixed_in_format_1]
            added = tuple(replace(column, name=RESTAFF_PREFIX + column.name) for column in shared)
        return replace(self, columns=self.columns + added, format_2_columns=())

    @property
    def file(self) -> str:
        return f"{self.name}.csv"

    @property
    def required_names(self) -> tuple[str, ...]:
        return tuple(column.name for column in self.columns if column.required)

    @cached_property
    def defaults(self) -> dict[str, Any]:
        """By column: the value that an empty cell stands for."""
        by_attribute = {each.name: each.default for each in fields(self.record)}
        return {column.name: by_attribute[column.attribute(self.record)] for column in self.columns}

    def rows_of(self, records: Records) -> list[Any] | None:
        """None if the records say that the file is absent."""
        rows = getattr(records, self.name)
        if rows is None:
            return None
        if isinstance(rows, Mapping):
            return list(rows.values())
        return list(rows)


SECTIONS = Layout(
    "sections",
    Section,
    (
        _needed("id"),
        _needed("course"),
        Column("meets", parse_meets, required=True),
        Column("instructor", values.read_seats, required=True),
        Column("load", values.read_number),
        Column("share", values.read_shares),
        Column("locked", values.read_flag),
        Column("link"),
        Column("first_day", parse_date),
        Column("last_day", parse_date),
        Column("room"),
        Column("crn"),
    ),
    key="id",
    required=True,
    format_2_columns=(
        Column("optional", values.read_flag),
        Column("enrolled", values.read_count),
        Column("capacity", values.read_count),
        Column("mode", values.read_mode),
        Column("double_booked", values.read_flag),
    ),
)
FACULTY = Layout(
    "faculty",
    Person,
    (
        _needed("name", values.read_name),
        _needed("min_load", values.read_number),
        _needed("max_load", values.read_number),
        Column("email"),
        Column("swap_penalty", values.read_number),
        *_limits(since_format=1),
        Column("away", values.read_flag),
    ),
    key="name",
    required=True,
    format_2_columns=(
        Column("max_overload", values.read_number),
        Column("max_underload", values.read_number),
        Column("seniority", values.read_number),
        Column("back_to_back", values.read_back_to_back),
        Column("greeting"),
        Column("agreed_load", values.read_number),
        *_limits(since_format=2),
    ),
    prefixed_in_format_1=("agreed_load",),  # A plan with concessions can be published in either format.
)
COURSES = Layout(
    "courses", Course, (_needed("course"), Column("title"), Column("load", values.read_number)), key="course"
)
QUALIFICATIONS = Layout(
    "qualifications",
    Qualification,
    (_needed("instructor"), _needed("course"), Column("swap_penalty", values.read_number)),
    format_2_columns=(Column("score", values.read_number),),
)
PREFERENCES = Layout(
    "preferences",
    Preference,
    (_needed("instructor"), _needed("when", values.read_window), _needed("score", values.read_number)),
)
CONFLICTS = Layout(
    "conflicts",
    Conflict,
    (_needed("first", values.read_window), _needed("second", values.read_window), Column("instructor")),
)
TAUGHT = Layout("taught", Taught, (_needed("instructor"), _needed("course"), Column("term")), since=2)
LAYOUTS = (SECTIONS, FACULTY, COURSES, QUALIFICATIONS, PREFERENCES, CONFLICTS, TAUGHT)


def layouts_in(format: int) -> list[Layout]:
    """The files and columns that have a meaning in a format."""
    return [layout.in_format(format) for layout in LAYOUTS if layout.since <= format]


def _price(name: str) -> Column:
    if isinstance(getattr(Prices(), name), PriceRange):
        return Column(name, values.read_price_range)
    return Column(name, values.read_number)


SETTINGS_FILE = "term.toml"
SETTINGS = (
    Column("name"),
    Column("objective", values.read_objective),
    Column("preference_weight", values.read_number),
    Column("one_swap_per_course", values.read_flag),
    Column("time_limit", values.read_seconds),
)
PRICES_TABLE = "prices"
PRICES = tuple(_price(price.name) for price in fields(Prices))
FILES = (*(layout.file for layout in LAYOUTS), SETTINGS_FILE)
