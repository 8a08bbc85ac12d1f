"""The columns that an import cannot do without, unless the user says that there is none."""

from core.errors import Fault, InputError
from core.importer.checks.candidates import as_it_is, candidates, column_question
from core.importer.columns.mapping import NAME_FIELDS, TIME_FIELDS, ColumnMap
from core.importer.options import Options


def require_columns(columns: ColumnMap, options: Options) -> None:
    """Raises ImportQuestion, or another InputError."""
    if not columns.has("course"):
        _ask_for_course(columns)
    if not columns.has(*NAME_FIELDS):
        _ask(columns, options, "instructor", "instructor", "nobody is assigned yet")
    if not columns.has(*TIME_FIELDS):
        field = "time" if columns.has("days") else "meets"
        _ask(columns, options, field, "times", "no section has a set time")
    elif not columns.has("meets", "days", "day_columns") and not columns.goes_by_date:
        _ask(columns, options, "days", "days", "no section has a set time")
    if columns.has("start") and not columns.has("end", "minutes"):
        _ask(columns, options, "end", "end time", "no section has a set time")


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
