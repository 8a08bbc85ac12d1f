"""Who can teach what: wildcards spelled out, and rows rewritten to say something new."""

from collections.abc import Collection, Iterable
from dataclasses import dataclass, replace

from core.term.records import EVERYONE, Qualification, Records, is_glob, matching

_ANYONE_ANYTHING = (Qualification(EVERYONE, "*"),)


@dataclass(frozen=True)
class Abilities:
    teachers: dict[str, set[str]]  # course: who can teach it
    penalties: dict[tuple[str, str], float]  # (person, course): a swap penalty that overrides the person's


def _rows(records: Records) -> tuple[Qualification, ...]:
    return _ANYONE_ANYTHING if records.qualifications is None else records.qualifications


def people(records: Records, instructor: str) -> Collection[str]:
    """The people that a name or `*` stands for."""
    return records.faculty.keys() if instructor == EVERYONE else (instructor,)


def abilities(records: Records, known: Iterable[str] | None = None) -> Abilities:
    """Spell the rows out for the known courses. Of two penalties, the more specific row's counts, then the higher."""
    teachers: dict[str, set[str]] = {course: set() for course in known or records.course_names}
    rows = _rows(records)
    courses = {pattern: matching(pattern, teachers) for pattern in {row.course for row in rows}}
    for row in rows:
        for course in courses[row.course]:
            teachers[course].update(people(records, row.instructor))
    priced = sorted(
        (row.instructor != EVERYONE, not is_glob(row.course), row.swap_penalty, row.instructor, row.course)
        for row in rows
        if row.swap_penalty is not None
    )
    penalties = {
        (name, course): penalty
        for _, _, penalty, instructor, pattern in priced
        for name in people(records, instructor)
        for course in courses[pattern]
    }
    return Abilities(teachers, penalties)


def _without(records: Records, row: Qualification, barred: dict[str, set[str]]) -> Iterable[Qualification]:
    """Narrower rows that cover what this one does, but for the barred courses of each person."""
    names = people(records, row.instructor)
    covered = matching(row.course, records.course_names) if any(name in barred for name in names) else []
    if all(barred.get(name, set()).isdisjoint(covered) for name in names):
        yield row
        return
    for name in names:
        lost = barred.get(name, set())
        for course in [row.course] if lost.isdisjoint(covered) else [each for each in covered if each not in lost]:
            yield replace(row, instructor=name, course=course)


def with_abilities(records: Records, wanted: Abilities) -> Records:
    """Records whose qualification rows say this, with as few rows touched as may be."""
    now = abilities(records)
    barred: dict[str, set[str]] = {}
    gained = []
    for course, names in now.teachers.items():
        for name in names - wanted.teachers[course]:
            barred.setdefault(name, set()).add(course)
        gained += [Qualification(name, course) for name in sorted(wanted.teachers[course] - names)]
    rows = [narrow for row in _rows(records) for narrow in _without(records, row, barred)] + gained
    kept = abilities(replace(records, qualifications=tuple(rows))).penalties
    repriced = {
        (name, course): wanted.penalties.get((name, course), records.faculty[name].swap_penalty)
        for name, course in sorted({*kept, *wanted.penalties})
        if name in wanted.teachers[course] and kept.get((name, course)) != wanted.penalties.get((name, course))
    }
    listed = {(row.instructor, row.course) for row in rows}
    rows = [replace(row, swap_penalty=repriced.get((row.instructor, row.course), row.swap_penalty)) for row in rows]
    rows += [Qualification(*pair, penalty) for pair, penalty in repriced.items() if pair not in listed]
    return records if tuple(rows) == _rows(records) else replace(records, qualifications=tuple(dict.fromkeys(rows)))
