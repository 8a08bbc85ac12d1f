"""Who teaches a row, and for how much."""

import re
from collections.abc import Sequence
from itertools import zip_longest
from typing import NamedTuple

from core import limits
from core.importer.cells.amounts import amounts_for_each, has_decimal_comma, read_amount
from core.importer.cells.lists import pieces
from core.importer.cells.people import HELPER, Cast, NamedTeacher, NameReader
from core.importer.codes import tidy
from core.importer.columns.mapping import ColumnMap
from core.importer.rows.row import ExportRow

FIELDS = "instructor last_name first_name role share email load credits"


class Staffing(NamedTuple):
    cast: Cast
    workload: float | None
    credits: float | None
    problems: list[str]


class StaffingReader:
    def __init__(self, columns: ColumnMap) -> None:
        self.columns = columns
        self.names = NameReader(cell for column in columns.of("instructor") for cell in column.values)
        self.has_decimal_commas = self._has_decimal_commas()

    def _has_decimal_commas(self) -> bool:
        """`3,1` beside two names is two loads, unless someone who teaches alone has such a number too."""
        for loads, names in zip(self.columns.of("load"), self.columns.of("instructor"), strict=False):
            for load, name in set(zip(loads.cells, names.cells, strict=True)):
                if has_decimal_comma(load) and len(self.names.read(name).teachers) < 2:
                    return True
        return False

    def read(self, row: ExportRow) -> Staffing:
        cast = self._cast(row)
        problems = []
        workload = credits = None
        try:
            cast, workload = self._with_workload(cast, row)
        except ValueError as error:
            problems.append(self._left_out("load", error))
        try:
            credits = read_amount(row.cell("credits"))
        except ValueError as error:
            problems.append(self._left_out("credits", error))
        return Staffing(cast, workload, credits, problems)

    def _left_out(self, field: str, error: ValueError) -> str:
        return f"In {self.columns.named(field)[0]}, {error} It is left out."

    def _cast(self, row: ExportRow) -> Cast:
        """Everyone in the instructor columns, each with the share and address from the columns beside."""
        split_names = zip_longest(row.cells("last_name"), row.cells("first_name"), fillvalue="")
        casts = [self.names.join(last, first) for last, first in split_names]
        casts += map(self.names.read, row.cells("instructor"))
        if len(casts) == 1 and not row.has("share", "email", "role"):
            return casts[0]
        teachers: list[NamedTeacher] = []
        placeholders = [name for cast in casts for name in cast.placeholders]
        shares = row.cells("share") or _own_loads(row)
        details = zip_longest(shares, row.cells("email"), row.cells("role"), fillvalue="")
        for cast in casts:
            share, email, role = next(details, ("", "", ""))
            detailed = _with_addresses(_with_shares(cast.teachers, share), email)
            for teacher, own_role in zip(detailed, _roles(role, len(detailed)), strict=True):
                if HELPER.search(own_role):
                    placeholders.append(f"anyone whose role is {tidy(own_role)}")
                else:
                    teachers.append(teacher)
        in_doubt = [name for cast in casts for name in cast.in_doubt]
        return Cast(tuple(teachers), tuple(placeholders), tuple(in_doubt))

    def _with_workload(self, cast: Cast, row: ExportRow) -> tuple[Cast, float | None]:
        """The section's whole workload. A number for each co-teacher also gives their shares. Raises ValueError."""
        if any(own_loads := _own_loads(row)):
            whole = sum(read_amount(cell) or 0.0 for cell in own_loads)
            return cast, min(whole, limits.NUMBER)
        cell = row.cell("load")
        parts = amounts_for_each(cell, len(cast.teachers), self.has_decimal_commas)
        if not parts:
            return cast, read_amount(cell)
        teachers = [each._replace(share=part) for each, part in zip(cast.teachers, parts, strict=True)]
        return cast._replace(teachers=tuple(teachers)), min(sum(parts), limits.NUMBER)


def _own_loads(row: ExportRow) -> list[str]:
    """Each instructor's load, where each instructor column has a load column."""
    loads = row.cells("load")
    names = row.cells("instructor") or row.cells("last_name")
    if 1 < len(loads) == len(names):
        return loads
    return []


def _roles(cell: str, people: int) -> list[str]:
    """A role for each of the people: from a list in step with them, or else the same for all."""
    roles = pieces(cell)
    if len(roles) == people:
        return roles
    if len(roles) > 1:
        return [""] * people
    return [cell] * people


def _with_shares(teachers: Sequence[NamedTeacher], cell: str) -> Sequence[NamedTeacher]:
    """Only if there is one for each."""
    shares = re.findall(r"\d*\.?\d+", cell[:200])
    if len(shares) != len(teachers):
        return teachers
    return [each._replace(share=float(share[:8])) for each, share in zip(teachers, shares, strict=True)]


def _with_addresses(teachers: Sequence[NamedTeacher], cell: str) -> Sequence[NamedTeacher]:
    """Only if there is one for each."""
    addresses = [word for word in re.split(r"[\s,;]+", cell) if "@" in word]
    if len(addresses) != len(teachers):
        return teachers
    return [each._replace(email=address) for each, address in zip(teachers, addresses, strict=True)]
