"""Corrections to a term's data. Each gives new records, with every mention of a name kept in step."""

import re
from collections.abc import Iterable
from dataclasses import replace
from typing import Any

from core.errors import Fault, InputError
from core.term.layout import CONFLICTS, COURSES, FACULTY, PREFERENCES, QUALIFICATIONS, TAUGHT, Layout
from core.term.qualifications import NEVER, abilities, with_abilities
from core.term.records import Preference, Record, Records
from core.text import Names, count
from core.times.week import DAY_MINUTES, Meeting, Meets

_RULES_ABOUT_PEOPLE = (QUALIFICATIONS, PREFERENCES, CONFLICTS)


def with_record(records: Records, layout: Layout, old: Record | None, new: Record | None) -> Records:
    """Add a row (no `old`), change it, or delete it (no `new`)."""
    if layout.key:
        return _with_named_record(records, layout, old, new)
    rows = layout.rows_of(records) or []
    if old is None:
        rows.append(new)
    else:
        place = [row.row for row in rows].index(old.row)
        rows[place] = new
    return _with_rows(records, layout, tuple(row for row in rows if row is not None))


def _with_named_record(records: Records, layout: Layout, old: Record | None, new: Record | None) -> Records:
    was: str = getattr(old, layout.key, "")
    now: str = getattr(new, layout.key, "")
    rows = dict(getattr(records, layout.name))
    rows.pop(was, None)
    if new is not None:
        taken = Names(rows).find(now)
        if taken:
            raise InputError(Fault(f"There is already a {taken}.", column=layout.key))
        rows[now] = new
    records = _with_rows(records, layout, rows)

    if old is None or was == now:
        return records
    if layout.name == FACULTY.name:
        return _renamed_person(records, was, now) if now else _without_person(records, was)
    if layout.name == COURSES.name:
        return _renamed_course(records, was, now) if now else _without_course(records, was)
    return records


def _with_rows(records: Records, layout: Layout, rows: Any) -> Records:
    return replace(records, **{layout.name: rows})


def _renamed_person(records: Records, was: str, now: str) -> Records:
    sections = dict(records.sections)
    for id, section in sections.items():
        if was in section.instructors:
            names = tuple(now if name == was else name for name in section.instructors)
            sections[id] = replace(section, instructors=names)
    records = replace(records, sections=sections)
    return _renamed_in(records, (*_RULES_ABOUT_PEOPLE, TAUGHT), "instructor", was, now)


def _renamed_course(records: Records, was: str, now: str) -> Records:
    sections = dict(records.sections)
    for id, section in sections.items():
        if section.course == was:
            sections[id] = replace(section, course=now)
    records = replace(records, sections=sections)
    return _renamed_in(records, (QUALIFICATIONS, TAUGHT), "course", was, now)


def _renamed_in(records: Records, layouts: Iterable[Layout], column: str, was: str, now: str) -> Records:
    for layout in layouts:
        rows = layout.rows_of(records)
        if rows:
            renamed = [replace(row, **{column: now}) if getattr(row, column) == was else row for row in rows]
            records = _with_rows(records, layout, tuple(renamed))
    return records


def _without_person(records: Records, name: str) -> Records:
    """Their past teaching stays: it happened."""
    held = sum(name in section.instructors for section in records.sections.values())
    if held:
        sections = count(held, "published section")
        raise InputError(f"{name} has {sections}. If they are leaving, make that a what-if (x).")
    return _dropped_from(records, _RULES_ABOUT_PEOPLE, "instructor", name)


def _without_course(records: Records, course: str) -> Records:
    running = sum(section.course == course for section in records.sections.values())
    if running:
        sections = count(running, "published section")
        raise InputError(f"{course} has {sections}. To cancel them, make that a what-if (x).")
    return _dropped_from(records, [QUALIFICATIONS], "course", course)


def _dropped_from(records: Records, layouts: Iterable[Layout], column: str, name: str) -> Records:
    for layout in layouts:
        rows = layout.rows_of(records)
        if rows:
            kept = [row for row in rows if getattr(row, column) != name]
            records = _with_rows(records, layout, tuple(kept))
    return records


def with_settings(records: Records, /, **values: Any) -> Records:
    return replace(records, settings=replace(records.settings, **values))


def with_qualification(records: Records, names: list[str], course: str, able: bool) -> Records:
    wanted = abilities(records)
    if able:
        wanted.teachers[course].update(names)
    else:
        wanted.teachers[course].difference_update(names)
    return with_abilities(records, wanted)


def with_penalty(records: Records, name: str, course: str, penalty: float | None) -> Records:
    """None goes back to the person's own penalty."""
    wanted = abilities(records)
    wanted.penalties.pop((name, course), None)
    if penalty is not None:
        wanted.penalties[name, course] = penalty
    return with_abilities(records, wanted)


def with_wish(records: Records, name: str, course: str, score: float) -> Records:
    """Any wish but never also approves them for the course, since its row does."""
    wanted = abilities(records)
    wanted.scores[name, course] = score
    if score == NEVER:
        wanted.teachers[course].discard(name)
    else:
        wanted.teachers[course].add(name)
    return with_abilities(records, wanted)


def painted(records: Records, name: str, cell: Meeting, score: float) -> Records:
    """The person's own rows say `score` for this stretch of one day; 1 is the same as no row."""
    brush = Meets((cell,))
    needs_a_row = score != 1
    rows = []
    for row in records.preferences:
        if row.instructor != name:
            rows.append(row)
            continue
        if needs_a_row and row.score == score and _is_whole_cells(row.when, cell.end - cell.start):
            minutes = row.when.minutes | brush.minutes
            needs_a_row = False
        else:
            minutes = row.when.minutes & ~brush.minutes
        if minutes == row.when.minutes:
            rows.append(row)
        elif minutes:
            rows.append(replace(row, when=_from_minutes(minutes)))
    if needs_a_row:
        rows.append(Preference(name, brush, score))
    return replace(records, preferences=tuple(rows))


def _is_whole_cells(when: Meets, step: int) -> bool:
    """Only such a row may grow. One for a class's exact time would then mean something else."""
    return all(meeting.start % step == 0 and meeting.end % step == 0 for meeting in when.meetings)


def _from_minutes(minutes: int) -> Meets:
    """From a number with a bit for each minute of the week, Monday's first minute lowest."""
    week = f"{minutes:b}"[::-1]
    meetings = []
    for day in range(7):
        bits = week[day * DAY_MINUTES : (day + 1) * DAY_MINUTES]
        for stretch in re.finditer("1+", bits):
            meetings.append(Meeting(day, stretch.start(), stretch.end()))
    return Meets.of(meetings)
