"""The columns that an import cannot do without, unless the user says that there is none."""

from core.errors import Fault, InputError
from core.importer.cells import meetings
from core.importer.checks.candidates import as_it_is, candidates, column_question
from core.importer.columns.mapping import NAME_FIELDS, ColumnMap
from core.importer.options import Options


def require_columns(columns: ColumnMap, options: Options) -> None:
    """Raises ImportQuestion, or another InputError."""
    if not columns.has("course"):
        _ask_for_course(columns)
    if not columns.has(*NAME_FIELDS):
        _ask(columns, options, "instructor", "instructor", "nobody is assigned yet")
    if not _has_times(columns):
        _ask(columns, options, _field_for_times(columns), "times", "no section has a set time")
    elif not columns.has("meets", "days", "day_columns") and not columns.goes_by_date:
        _ask(columns, options, "days", "days", "no section has a set time")
    if columns.has("start") and not columns.has("end", "minutes"):
        _ask(columns, options, "end", "end time", "no section has a set time")


def _has_times(columns: ColumnMap) -> bool:
    """Columns for the days may hold the times, or only ticks."""
    under_days = any(column.share(meetings.is_span) for column in columns.of("day_columns"))
    return under_days or columns.has("meets", "time", "start")


def _field_for_times(columns: ColumnMap) -> str:
    if not columns.has("days", "day_columns"):
        return "meets"
    if columns.has("end") or (candidates(columns, "start") and not candidates(columns, "time")):
        return "start"
    return "time"


def _ask_for_course(columns: ColumnMap) -> None:
    likely = candidates(columns, "course") or columns.unused
    if not likely:
        raise InputError(Fault("The file has no column of courses.", columns.layout.file))
    raise column_question("Which column holds the course?", columns, "course", likely)


def _ask(columns: ColumnMap, options: Options, field: str, thing: str, without_it: str) -> None:
    if field in options.settled_fields:
        return
    likely = candidates(columns, field)
    text = f"Which column holds the {thing}?"
    if not likely:
        text = f"The file has no {thing} column."
    raise column_question(text, columns, field, likely, [as_it_is(columns, field, without_it)])
