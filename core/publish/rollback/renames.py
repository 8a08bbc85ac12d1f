"""People, sections and courses whose names were corrected after a plan. The old files must use the new names."""

from collections.abc import Mapping
from dataclasses import dataclass

from rapidfuzz import fuzz

from core.files.cells import clean, guard
from core.publish.rollback.versions import Cells, Version
from core.text import fold

_IDENTIFYING = ("email", "crn")
_LEAST_LIKENESS = 70  # Of 100.


@dataclass(frozen=True)
class Renames:
    """Each maps an old name to the new."""

    people: Mapping[str, str]
    sections: Mapping[str, str]
    courses: Mapping[str, str]

    def applied_to(self, version: Version) -> Version:
        by_column = {"name": self.people, "instructor": self.people, "id": self.sections, "course": self.courses}
        rows = [dict(row) for row in version.rows]
        for column, names in by_column.items():
            if names and column in version.headers:
                for row in rows:
                    row[column] = _renamed(row[column], names)
        return version.with_rows(rows)


def find_renames(then: Mapping[str, Version], now: Mapping[str, Version]) -> Renames:
    """Both hold a version of each table, by the table's name."""
    return Renames(
        people=_renamed_rows(then["faculty"], now["faculty"]),
        sections=_renamed_rows(then["sections"], now["sections"]),
        courses=_renamed_courses(then["sections"], now["sections"]),
    )


def _renamed(cell: str, names: Mapping[str, str]) -> str:
    seats = [seat.strip() for seat in clean(cell).split(";")]
    if names.keys().isdisjoint(seats):
        return cell
    return guard("; ".join(names.get(seat, seat) for seat in seats))


def _renamed_rows(then: Version, now: Version) -> dict[str, str]:
    """A row that is gone was renamed if just one new row is plainly the same."""
    old, new = then.by_key(), now.by_key()
    gone = [row for key, row in old.items() if key not in new]
    arrived = [row for key, row in new.items() if key not in old]
    renames = {}
    for row in gone:
        same = [other for other in arrived if _is_same(now, row, other)]
        if len(same) == 1:
            renames[then.name_of(row)] = now.name_of(same[0])
    return renames


def _is_same(version: Version, old: Cells, new: Cells) -> bool:
    for column in _IDENTIFYING:
        value = version.meaning(old, column)
        if value and value == version.meaning(new, column):
            return True
    if not set(version.differing(old, new)) <= {version.layout.key, *_IDENTIFYING}:
        return False
    return fuzz.ratio(version.name_of(old), version.name_of(new), processor=fold) >= _LEAST_LIKENESS


def _renamed_courses(then: Version, now: Version) -> dict[str, str]:
    """A course was renamed if its sections now have another, and no section has it."""
    sections = now.by_key()
    running = {fold(clean(row["course"])) for row in now.rows}
    return {
        clean(row["course"]): clean(sections[key]["course"])
        for key, row in then.by_key().items()
        if key in sections and fold(clean(row["course"])) not in running
    }
