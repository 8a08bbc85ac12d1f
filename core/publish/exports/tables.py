"""The swap table, the schedule and the registrar's change list. Nobody's preferences or reasons are in them."""

import re
from collections import Counter

import polars as pl

from core.plan.plan import Plan
from core.publish.differences import planned_records, staff
from core.publish.exports.report import CODE_COLUMNS, MARK, STRESSED, ReportTable
from core.publish.exports.selection import Selection, split_course
from core.term.frames import Frames, natural_order
from core.term.records import Records, Section
from core.term.values import written

_SWAPS = ["Change", "Section", "Course", "Instructor", "Meets"]
_DATES_AND_ROOM = ["First day", "Last day", "Room"]
_SCHEDULE = ["Section", "CRN", "Course", "Title", "Meets", "Instructor", "Share", "Load", "Link", *_DATES_AND_ROOM]
_OLD_AND_NEW = ["Old instructor", "New instructor", "Old meets", "New meets", "Old share", "New share"]
_REGISTRAR = ["CRN", "Section", "Course", "Change", *_OLD_AND_NEW, *_DATES_AND_ROOM, *CODE_COLUMNS]
_HEADERS = {  # For the columns of the term's frame of sections.
    "section": "Section",
    "crn": "CRN",
    "course": "Course",
    "title": "Title",
    "meets": "Meets",
    "link": "Link",
    "room": "Room",
    "mode": "Mode",
    "first_day": "First day",
    "last_day": "Last day",
}

# These are for the frame of `_both_sides`.
_RAN = pl.col("Old Seats").is_not_null()
_RUNS = pl.col("Seats").is_not_null()
_RESTAFFED = (pl.col("Old Seats") != pl.col("Seats")).fill_null(False)
_RETIMED = (pl.col("Old Meets") != pl.col("Meets")).fill_null(False)
_KIND = (
    pl.when(~_RUNS)
    .then(pl.lit("Cancelled"))
    .when(~_RAN)
    .then(pl.lit("Added"))
    .when(_RESTAFFED & _RETIMED)
    .then(pl.lit("New instructor and time"))
    .when(_RESTAFFED)
    .then(pl.lit("New instructor"))
    .when(_RETIMED)
    .then(pl.lit("New time"))
    .otherwise(pl.lit(""))
)
_MARKS = {"Added": "added", "Cancelled": "removed", "": ""}
_MARK = _KIND.replace_strict(_MARKS, default="changed").alias(MARK)


def report_tables(plan: Plan, parts: list[str], selection: Selection) -> list[ReportTable]:
    chosen = pl.col("Section").is_in(selection.section_ids(plan))
    both = _both_sides(plan).filter(chosen)
    tables = []
    for part in parts:
        if part == "swaps":
            tables.append(ReportTable(part, _SWAPS, _swaps(plan).filter(chosen)))
        elif part == "schedule":
            tables.append(_schedule(both))
        else:
            tables.append(_registrar(both))
    return tables


def _swaps(plan: Plan) -> pl.DataFrame:
    rows = []
    for mark, swaps in (("removed", plan.removed), ("added", plan.added)):
        rows += [(mark, mark.title(), *map(str, swap)) for swap in swaps]
    schema = dict.fromkeys([MARK, *_SWAPS], pl.String)
    frame = pl.DataFrame(rows, schema=schema, orient="row")
    return frame.with_columns(pl.lit([], pl.List(pl.String)).alias(STRESSED))


def _schedule(both: pl.DataFrame) -> ReportTable:
    old_staff = pl.when(_RESTAFFED).then("Old Staff")
    old_time = pl.when(_RETIMED).then(pl.col("Old Meets").replace("", "no set time"))
    was = pl.lit("Was ") + pl.concat_str(old_staff, old_time, separator=", ", ignore_nulls=True)
    change = pl.when(_RESTAFFED | _RETIMED).then(was).otherwise(_KIND)
    frame = both.filter(_RUNS).with_columns(_MARK, _stressing("Instructor", "Meets"), Change=change)
    columns = [*_SCHEDULE, "Change"]
    if (frame["Mode"] != "").any():
        columns.append("Mode")
    return ReportTable("schedule", columns, frame)


def _registrar(both: pl.DataFrame) -> ReportTable:
    sides = {}
    for column in ("Instructor", "Meets", "Share"):
        sides[f"Old {column.lower()}"] = pl.col(f"Old {column}").fill_null("")
        sides[f"New {column.lower()}"] = pl.col(column).fill_null("")
    latest = [pl.coalesce(column, f"Old {column}") for column in ("CRN", *_DATES_AND_ROOM, *CODE_COLUMNS)]
    changed = both.filter(_KIND != "")
    frame = changed.with_columns(*latest, _MARK, _stressing("New instructor", "New meets"), Change=_KIND, **sides)
    return ReportTable("registrar", _REGISTRAR, frame)


def _stressing(instructor: str, meets: str) -> pl.Expr:
    if_restaffed = pl.when(_RESTAFFED).then(pl.lit(instructor))
    if_retimed = pl.when(_RETIMED).then(pl.lit(meets))
    columns = pl.concat_list(if_restaffed, if_retimed)
    return columns.list.drop_nulls().alias(STRESSED)


def _both_sides(plan: Plan) -> pl.DataFrame:
    """A row for each section that ran or will run, by course. The published side's columns start with `Old`."""
    new = _side(planned_records(plan))
    published = _side(plan.situation.before)
    old = published.select("Section", pl.exclude("Section").name.prefix("Old "))
    both = new.join(old, on="Section", how="full", coalesce=True)
    both = both.with_columns(pl.coalesce("Course", "Old Course"))
    return both.sort(natural_order("Course"), "Course", natural_order("Section"), "Section")


def _side(records: Records) -> pl.DataFrame:
    """As sections.csv spells them."""
    frame = Frames(records).sections.select(list(_HEADERS)).rename(_HEADERS)
    frame = frame.cast(pl.String).fill_null("")
    sections = list(records.sections.values())
    crns = Counter(section.crn for section in sections)
    codes = [split_course(section.course) for section in sections]
    texts = {
        "Load": [written(records.load(section)) for section in sections],
        "Instructor": [written(section.instructors).rstrip("; ") for section in sections],
        "Share": [_share(section) for section in sections],
        "Staff": [staff(section) for section in sections],
        "Seats": [_seats(section) for section in sections],
        "Subject": [code.subject for code in codes],
        "Number": [code.number for code in codes],
        "Section number": [section_number(section, crns[section.crn] > 1) for section in sections],
    }
    columns = [pl.Series(name, cells, pl.String) for name, cells in texts.items()]
    return frame.with_columns(columns)


def _share(section: Section) -> str:
    """A last seat that is open shows only in the shares."""
    seats = len(section.holders)
    if not section.share and seats > 1 and not section.holders[-1]:
        return written((1.0,) * seats)
    return written(section.share)


def _seats(section: Section) -> str:
    """The same for two sections that have the same people with the same shares."""
    seats = zip(section.holders, section.fractions, strict=True)
    return repr(sorted((name, share) for name, share in seats if name))


def section_number(section: Section, shares_its_crn: bool = False) -> str:
    """`01` from `MATH0900-01`, without the CRN or the count that an import adds to tell two ids apart."""
    letters = r"[\W_]*".join(re.escape(letter) for letter in section.course if letter.isalnum())
    number = re.sub(rf"^{letters}[\W_]+", "", section.id, flags=re.IGNORECASE)
    if not section.crn:
        return number
    if shares_its_crn:
        return re.sub(r"-\d$", "", number)
    return number.removesuffix(f"-{section.crn}")
