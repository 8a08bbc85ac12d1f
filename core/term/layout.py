"""The files of format 1 and their columns."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from core.term import values
from core.term.records import Conflict, Course, Person, Preference, Qualification, Record, Section
from core.times.dates import parse_date
from core.times.parse import parse_meets


@dataclass(frozen=True)
class Column:
    name: str
    read: Callable[[str], Any] = str
    required: bool = False  # The header must be there.
    filled: bool = False  # So must a value in every row.

    def attribute(self, record: type) -> str:
        return "instructors" if record is Section and self.name == "instructor" else self.name


def _needed(name: str, read: Callable[[str], Any] = str) -> Column:
    return Column(name, read, required=True, filled=True)


@dataclass(frozen=True)
class Layout:
    name: str  # Also the attribute of `Records` that holds its rows.
    record: type[Record]
    columns: tuple[Column, ...]
    key: str = ""  # The column that no two rows share.
    required: bool = False

    @property
    def file(self) -> str:
        return f"{self.name}.csv"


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
        Column("max_preps", values.read_whole),
        Column("max_days", values.read_whole),
        Column("min_break", values.read_whole),
        Column("away", values.read_flag),
    ),
    key="name",
    required=True,
)
COURSES = Layout(
    "courses", Course, (_needed("course"), Column("title"), Column("load", values.read_number)), key="course"
)
QUALIFICATIONS = Layout(
    "qualifications",
    Qualification,
    (_needed("instructor"), _needed("course"), Column("swap_penalty", values.read_number)),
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
LAYOUTS = (SECTIONS, FACULTY, COURSES, QUALIFICATIONS, PREFERENCES, CONFLICTS)

SETTINGS_FILE = "term.toml"
SETTINGS = (
    Column("name"),
    Column("objective", values.read_objective),
    Column("preference_weight", values.read_number),
    Column("one_swap_per_course", values.read_flag),
    Column("time_limit", values.read_seconds),
)
FILES = (*(layout.file for layout in LAYOUTS), SETTINGS_FILE)
