"""What an export holds, whatever its format."""

from dataclasses import dataclass, replace
from typing import NamedTuple

from core.plan.plan import Plan
from core.plan.words import upheaval
from core.publish.differences import Difference, differences, staff
from core.term.records import Records, Section
from core.term.values import written

PARTS = {"swaps": "Swaps", "schedule": "Schedule", "registrar": "Changes for the registrar"}
_SCHEDULE = "Section,CRN,Course,Title,Meets,Instructor,Share,Load,Link,First day,Last day,Room,Change"
_SWAPS = "Change,Section,Course,Instructor,Meets"
_REGISTRAR = (
    "CRN,Section,Course,Change,Old instructor,New instructor,Old meets,New meets,Old share,New share,"
    "First day,Last day,Room"
)
_DETAILS = {
    "Share": ("Instructor", "; shared {}"),
    "Old share": ("Old instructor", "; shared {}"),
    "New share": ("New instructor", "; shared {}"),
    "First day": ("Meets", "; from {}"),
    "Last day": ("Meets", "; until {}"),
}


class Row(NamedTuple):
    cells: dict[str, str]
    mark: str = ""  # added, removed or changed
    stressed: tuple[str, ...] = ()  # The columns that hold something new.


@dataclass(frozen=True)
class Sheet:
    part: str
    columns: list[str]
    rows: list[Row]

    @property
    def title(self) -> str:
        return PARTS[self.part]

    @property
    def grid(self) -> list[list[str]]:
        """The header, then the rows."""
        return [self.columns, *([row.cells[column] for column in self.columns] for row in self.rows)]

    def for_reading(self) -> "Sheet":
        """Narrow enough for paper: rare details join their neighbours, and columns that say nothing are left out."""
        rows = [row._replace(cells=_folded(row.cells)) for row in self.rows]
        used = [column for column in self.columns if any(row.cells[column] for row in rows)]
        return replace(self, columns=used, rows=rows)


@dataclass(frozen=True)
class Report:
    title: str
    summary: str
    sheets: list[Sheet]


def make_report(title: str, plan: Plan, parts: list[str], standing: str) -> Report:
    """`standing` says whether this is published or only proposed. Nobody's preferences or reasons are in a report."""
    every = differences(plan)
    changed = [each for each in every if each.kind]
    sheets = {
        "swaps": Sheet("swaps", _SWAPS.split(","), _swap_rows(plan)),
        "schedule": Sheet(
            "schedule", _SCHEDULE.split(","), [_schedule_row(each, plan.situation.after) for each in every if each.now]
        ),
        "registrar": Sheet("registrar", _REGISTRAR.split(","), list(map(_registrar_row, changed))),
    }
    summary = f"{standing}: {upheaval(plan)}." if plan.affected else f"{standing}."
    return Report(title, summary, [sheets[part] for part in parts])


def _folded(cells: dict[str, str]) -> dict[str, str]:
    folded = cells | {"Link": ""}
    for detail, (column, form) in _DETAILS.items():
        if (value := cells.get(detail, "").replace("; ", "/")) and column in cells:
            folded[column], folded[detail] = (folded[column] + form.format(value)).lstrip("; "), ""
    return folded


def _swap_rows(plan: Plan) -> list[Row]:
    return [
        Row(dict(zip(_SWAPS.split(","), (mark.title(), *map(str, swap)), strict=True)), mark)
        for mark, swaps in (("removed", plan.removed), ("added", plan.added))
        for swap in swaps
    ]


def _cells(section: Section) -> dict[str, str]:
    """As sections.csv spells them. A last seat that is open shows only in the shares."""
    open_seat = len(section.holders) > 1 and not section.holders[-1]
    return {
        "Section": section.id,
        "CRN": section.crn,
        "Course": section.course,
        "Meets": str(section.meets),
        "Instructor": written(section.instructors).rstrip("; "),
        "Share": written(section.share or (1.0,) * (len(section.holders) if open_seat else 0)),
        "Link": section.link,
        "First day": written(section.first_day),
        "Last day": written(section.last_day),
        "Room": section.room,
    }


def _mark(difference: Difference) -> str:
    return {"Added": "added", "Cancelled": "removed", "": ""}.get(difference.kind, "changed")


def _schedule_row(difference: Difference, records: Records) -> Row:
    section, was = difference.section, difference.was
    old = {}
    if was and difference.restaffed:
        old["Instructor"] = staff(was)
    if was and difference.retimed:
        old["Meets"] = was.meets.label
    cells = _cells(section) | {
        "Title": records.title(section.course),
        "Load": written(records.load(section)),
        "Change": f"Was {', '.join(old.values())}" if old else difference.kind,
    }
    return Row(cells, _mark(difference), tuple(old))


def _registrar_row(difference: Difference) -> Row:
    cells = _cells(difference.section) | {"Change": difference.kind}
    for side, section in (("Old", difference.was), ("New", difference.now)):
        values = _cells(section) if section else {}
        cells |= {f"{side} {column.lower()}": values.get(column, "") for column in ("Instructor", "Meets", "Share")}
    new = (("New instructor", difference.restaffed), ("New meets", difference.retimed))
    return Row(cells, _mark(difference), tuple(column for column, differs in new if differs))
