"""The columns that could hold a field, the likeliest first, and a question that offers them."""

from collections.abc import Sequence

from core.importer.cells import clocks, dates, days, meetings
from core.importer.columns import claims, neighbours, shapes
from core.importer.columns.fields import FIELDS, CellTest
from core.importer.columns.mapping import ColumnMap
from core.importer.columns.profile import ColumnProfile
from core.importer.questions import ColumnAnswer, ColumnQuestion

MOST_OFFERED = 3

# What a field's cells look like: the surest sign first.
_LOOKS: dict[str, tuple[CellTest, ...]] = {
    "course": (shapes.is_whole_code, shapes.is_course_number, shapes.is_course, shapes.is_title),
    "subject": (shapes.is_subject_code,),
    "section": (shapes.is_section_code, shapes.is_label),
    "crn": (shapes.is_crn,),
    "instructor": (shapes.is_plainly_person, shapes.is_capitalised_name, shapes.is_surname),
    "meets": (meetings.is_meets, shapes.has_time_of_day),
    "days": (days.is_days, shapes.is_day_number),
    "time": (meetings.is_span, shapes.has_time_of_day),
    "start": (shapes.is_plainly_clock, shapes.is_military_time),
    "end": (shapes.is_plainly_clock, shapes.is_military_time, clocks.is_clock),
    "first_day": (dates.is_date,),
}
_MAY_TAKE_FROM = {"course": ("section", "crn", "title"), "instructor": ("title",)}


def candidates(columns: ColumnMap, field: str) -> list[ColumnProfile]:
    """Among the columns that are not in use, or that are easily taken for this field."""
    held = [column for column in columns.of(*_MAY_TAKE_FROM.get(field, ())) if not _is_named_so(column, columns)]
    merits = {column: _merit(field, column) for column in [*columns.unused, *held]}
    likely = [column for column, merit in merits.items() if merit and column not in columns.of(field)]
    return sorted(likely, key=lambda column: (-merits[column], column.place))


def _is_named_so(column: ColumnProfile, columns: ColumnMap) -> bool:
    """A column headed Title holds no names, however they look."""
    return column in columns.of("title") and ("title" in column.words or bool(column.share(shapes.has_title_word)))


def _merit(field: str, column: ColumnProfile) -> float:
    by_header = 0.0
    if not FIELDS[field].keyword_set.isdisjoint(column.words):
        by_header = claims.KEYWORD
    if claim := claims.header_claim(FIELDS[field], column):
        by_header = claim.merit
    if not FIELDS[field].barred.isdisjoint(column.words) or column.counts_rows:
        return by_header / 10
    for rank, test in enumerate(_LOOKS.get(field, ()), 1):
        if column.share(test) >= claims.MOST:
            return by_header + claims.EXACT / rank + column.filled
    return by_header


def speaks_for(field: str, column: ColumnProfile) -> bool:
    """Whether the column may be taken unasked: its header names the field, or its cells can be nothing else."""
    if field == "section" and neighbours.hints_at_section(column):
        return True
    return bool(claims.header_claim(FIELDS[field], column)) or claims.holds_plainly(FIELDS[field], column)


def answer(field: str, column: ColumnProfile) -> ColumnAnswer:
    return ColumnAnswer(column.name, column.examples, ((field, column.name),))


def as_it_is(columns: ColumnMap, field: str, about: str) -> ColumnAnswer:
    """The answer that keeps the present reading."""
    names = columns.named(field)
    pairs = tuple((field, name) for name in names or [""])
    return ColumnAnswer(" + ".join(names) or "None", about, pairs)


def column_question(
    text: str,
    columns: ColumnMap,
    field: str,
    likely: Sequence[ColumnProfile],
    last: Sequence[ColumnAnswer] = (),
) -> ColumnQuestion:
    """The likeliest columns, then the `last` answers. The app lists every other column below them."""
    offered = [answer(field, column) for column in likely[:MOST_OFFERED]]
    everything = [answer(field, column) for column in columns.layout.columns if column.sample]
    return ColumnQuestion(text, [*offered, *last], columns.layout.file, everything)
