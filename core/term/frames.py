"""A term as typed polars frames, for table work: joining, summing, filtering and sorting."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from functools import cached_property
from typing import Any, get_args, get_type_hints

import polars as pl

from core.term.layout import FACULTY
from core.term.records import LOAD_TOLERANCE, NEWEST_FORMAT, Person, Records
from core.times.week import DAYS, Meets

_TYPES: dict[object, type[pl.DataType]] = {
    str: pl.String,
    float: pl.Float64,
    int: pl.Int64,
    bool: pl.Boolean,
    date: pl.Date,
}
_SECTION_FIELDS = {
    "locked": pl.Boolean,
    "optional": pl.Boolean,
    "link": pl.String,
    "first_day": pl.Date,
    "last_day": pl.Date,
    "room": pl.String,
    "crn": pl.String,
    "enrolled": pl.Int64,
    "capacity": pl.Int64,
    "mode": pl.String,
}


@dataclass(frozen=True, eq=False)
class Frames:
    """Each frame is built when first asked for. Rows keep the records' order, and what is empty is null."""

    records: Records
    seats: Mapping[str, Sequence[str]] | None = None  # A plan's assignment. None: the published schedule.

    @cached_property
    def sections(self) -> pl.DataFrame:
        """A row for each section. `start` and `end` are its earliest and latest minute after midnight."""
        sections = list(self.records.sections.values())
        times = [section.meets for section in sections]
        columns = [
            _column("section", [section.id for section in sections], pl.String),
            _column("course", [section.course for section in sections], pl.String),
            _column("title", [self.records.title(section.course) for section in sections], pl.String),
            _column("meets", [str(meets) for meets in times], pl.String),
            _column("days", [_day_letters(meets) for meets in times], pl.String),
            _column("start", [_start(meets) for meets in times], pl.Int64),
            _column("end", [_end(meets) for meets in times], pl.Int64),
            _column("load", [self.records.load(section) for section in sections], pl.Float64),
        ]
        for name, dtype in _SECTION_FIELDS.items():
            columns.append(_column(name, [getattr(section, name) for section in sections], dtype))
        return pl.DataFrame(columns)

    @cached_property
    def faculty(self) -> pl.DataFrame:
        """A row for each person, with the columns of faculty.csv."""
        hints = get_type_hints(Person)
        columns = []
        for column in FACULTY.in_format(NEWEST_FORMAT).columns:
            values = [getattr(person, column.name) for person in self.records.faculty.values()]
            columns.append(_column(column.name, values, _type_for(hints[column.name])))
        return pl.DataFrame(columns)

    @cached_property
    def assignment(self) -> pl.DataFrame:
        """A row for each seat, with its part of the section's load. An unstaffed seat has no instructor."""
        seats = self.records.schedule if self.seats is None else self.seats
        rows = []
        for section in self.records.sections.values():
            load = self.records.load(section)
            names = seats.get(section.id, ())
            for seat, (name, fraction) in enumerate(zip(names, section.fractions, strict=False)):
                rows.append((section.id, seat, section.course, name or None, load * fraction))
        schema = {
            "section": pl.String,
            "seat": pl.Int64,
            "course": pl.String,
            "instructor": pl.String,
            "load": pl.Float64,
        }
        return pl.DataFrame(rows, schema=schema, orient="row")

    @cached_property
    def loads(self) -> pl.DataFrame:
        """A row for each person: what they teach, and how far that is `over` or `under` their contract."""
        taught = self.assignment.group_by("instructor").agg(
            sections=pl.len().cast(pl.Int64),
            preps=pl.col("course").n_unique().cast(pl.Int64),
            load=pl.col("load").sum().round(6),
        )
        people = self.faculty.select("name", "min_load", "max_load", "away")
        loads = people.join(taught, left_on="name", right_on="instructor", how="left", maintain_order="left")
        loads = loads.with_columns(pl.col("sections", "preps", "load").fill_null(0))
        owed = pl.when("away").then(0.0).otherwise("min_load")
        over = _excess(pl.col("load") - pl.col("max_load"))
        under = _excess(owed - pl.col("load"))
        return loads.with_columns(over=over, under=under)

    @cached_property
    def schedule(self) -> pl.DataFrame:
        """`sections`, with `instructors` as a list and `unstaffed` as the number of empty seats."""
        staff = self.assignment.group_by("section").agg(
            instructors=pl.col("instructor").drop_nulls(),
            unstaffed=pl.col("instructor").null_count().cast(pl.Int64),
        )
        return self.sections.join(staff, on="section", how="left", maintain_order="left")


def natural_order(column: str) -> pl.Expr:
    """A sort key that puts `A-2` before `A-10`, as `core.text.natural` does."""
    padded = pl.col(column).str.to_lowercase().str.replace_all(r"[0-9]+", "000000000000${0}")
    return padded.str.replace_all(r"0*([0-9]{12,})", "\x01${1}")  # The mark sorts `A1` before `A-1` and `AB`.


def _column(name: str, values: list[Any], dtype: type[pl.DataType]) -> pl.Series:
    if dtype is pl.String:
        values = [value or None for value in values]
    return pl.Series(name, values, dtype)


def _type_for(hint: object) -> type[pl.DataType]:
    """For a field's annotation, such as `int | None`. A choice of words is text."""
    for each in (hint, *get_args(hint)):
        if each in _TYPES:
            return _TYPES[each]
    return pl.String


def _excess(amount: pl.Expr) -> pl.Expr:
    return pl.when(amount > LOAD_TOLERANCE).then(amount.round(6)).otherwise(0.0)


def _day_letters(meets: Meets) -> str:
    return "".join(DAYS[day] for day in sorted(meets.days))


def _start(meets: Meets) -> int | None:
    return min((meeting.start for meeting in meets.meetings), default=None)


def _end(meets: Meets) -> int | None:
    return max((meeting.end for meeting in meets.meetings), default=None)
