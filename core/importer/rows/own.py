"""A row of restaff's own, whose cells mean just what they do in sections.csv."""

from itertools import zip_longest

from core.files.cells import digits
from core.importer.cells.amounts import read_amount
from core.importer.cells.cancellations import begins_cancelled
from core.importer.cells.enrolment import read_enrolment
from core.importer.cells.people import Cast, NamedTeacher
from core.importer.codes import read_code
from core.importer.rows.entry import CANCELLED, NOTE, RowEntry
from core.importer.rows.row import ExportRow
from core.importer.rows.timing import dates_of
from core.term import values
from core.term.records import Section
from core.text import fold
from core.times.parse import parse_meets


def read_own_row(row: ExportRow, entry: RowEntry) -> None:
    """Raises ValueError."""
    if not row.cell("section") or not row.cell("course"):
        entry.skipped = NOTE
        return
    if begins_cancelled(row.cell("status")):
        entry.skipped = CANCELLED
    entry.label = row.cell("section")
    entry.course = row.cell("course")
    if code := read_code(entry.course):
        entry.subject = code.subject
    entry.crn = digits(row.cell("crn"))
    entry.title = row.cell("title")
    entry.cast = _cast(row)
    entry.meets = parse_meets(row.cell("meets"))
    entry.ranges = dates_of(row)
    entry.rooms = (row.cell("room"),)
    entry.mode = values.read_mode(row.cell("mode"))
    entry.workload = read_amount(row.cell("load"))
    entry.enrolment = read_enrolment(row.cell("enrolled"), row.cell("capacity"), "")
    entry.own = Section(
        entry.label,
        entry.course,
        link=row.cell("link"),
        locked=_flag(row, "locked"),
        optional=_flag(row, "optional"),
        double_booked=_flag(row, "double_booked"),
    )


def _flag(row: ExportRow, field: str) -> bool:
    return values.read_flag(row.cell(field) or "no")


def _cast(row: ExportRow) -> Cast:
    shares: tuple[float, ...] = ()
    if row.cell("share"):
        shares = values.read_shares(row.cell("share"))
    seats = values.read_seats(row.cell("instructor"))
    names = ["" if name.casefold() in values.PLACEHOLDERS else name for name in seats]
    people = [fold(values.read_name(name)) for name in names if name]
    if len(set(people)) < len(people) or 0 < len(shares) < len(names):
        raise ValueError("Each instructor must be listed once, and have a share if any has.")
    teachers = [NamedTeacher(name or "", share) for name, share in zip_longest(names, shares)]
    return Cast(tuple(teachers))
