"""The guesses of an import, which term.toml lists until someone has reviewed them. Light enough for start-up."""

import re
from collections.abc import Mapping
from dataclasses import replace

from core.term.records import EVERYONE, Qualification, Records

TABLE = "guesses"


def open_guesses(records: Records) -> dict[str, str]:
    """For each thing that was guessed and not yet reviewed, how it was guessed."""
    table = records.settings.extras.get(TABLE)
    return {name: str(how) for name, how in table.items()} if isinstance(table, Mapping) else {}


def reviewed(records: Records) -> Records:
    extras = {key: value for key, value in records.settings.extras.items() if key != TABLE}
    return replace(records, settings=replace(records.settings, extras=extras))


def lower_division(records: Records) -> list[str]:
    """Courses numbered below 300, or 3000; below 100 where many have only two digits and none reaches 300."""
    numbers = {course: found[0] for course in records.course_names if (found := re.search(r"[0-9]{1,5}", course))}
    short = [course for course, number in numbers.items() if len(number) < 3]
    if len(short) * 3 >= len(numbers):
        return short
    return [course for course, number in numbers.items() if len(number) < 3 or number[0] < "3"]


def is_lower_division_open(records: Records) -> bool:
    rows = {row.course for row in records.qualifications or () if row.instructor == EVERYONE}
    return records.qualifications is None or rows.issuperset(lower_division(records) or [None])


def with_lower_division(records: Records, is_open: bool) -> Records:
    """The records with a row that lets everyone teach each lower-division course, or without those rows."""
    if records.qualifications is None:
        return records
    opening = [Qualification(EVERYONE, course) for course in lower_division(records)]
    dropped = set(opening)
    kept = [row for row in records.qualifications if row not in dropped]
    return replace(records, qualifications=(*kept, *opening) if is_open else tuple(kept))
