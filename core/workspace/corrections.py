"""Corrections to a term's data. Each gives new records, with every mention of a name kept in step."""

from dataclasses import replace
from typing import Any

from core.errors import Fault, InputError
from core.term.layout import COURSES, FACULTY, Layout
from core.term.qualifications import abilities, with_abilities
from core.term.records import Preference, Record, Records
from core.text import Names, count
from core.times.week import DAY_MINUTES, Meeting, Meets

_MENTIONS = {
    FACULTY: ("instructor", ("qualifications", "preferences", "conflicts")),
    COURSES: ("course", ("qualifications",)),
}


def with_record(records: Records, layout: Layout, old: Record | None, new: Record | None) -> Records:
    """Add a row (no `old`), change it, or delete it (no `new`)."""
    rows: Any = getattr(records, layout.name)
    if not layout.key:
        kept = [new if each is old else each for each in rows or ()] + [new] * (old is None)
        return _with(records, layout.name, tuple(filter(None, kept)))
    was, now = (getattr(each, layout.key, None) for each in (old, new))
    if now and (taken := Names(rows.keys() - {was}).find(now)):
        raise InputError(Fault(f"There is already a {taken}.", column=layout.key))
    revised = _with(
        records, layout.name, {key: each for key, each in rows.items() if key != was} | ({now: new} if now else {})
    )
    return _renamed(revised, layout, was, now) if was and was != now and layout in _MENTIONS else revised


def _with(records: Records, table: str, rows: Any) -> Records:
    return replace(records, **{table: rows})


def _renamed(records: Records, layout: Layout, was: str, now: str | None) -> Records:
    column, tables = _MENTIONS[layout]
    sections = dict(records.sections)
    using = [each for each in sections.values() if was in (each.instructors if layout is FACULTY else (each.course,))]
    if using and now is None:
        instead = "If they are leaving" if layout is FACULTY else "To cancel them"
        raise InputError(f"{was} has {count(len(using), 'published section')}. {instead}, make that a what-if (x).")
    for each in using if now else ():
        names = tuple(now if name == was else name for name in each.instructors)
        sections[each.id] = replace(each, instructors=names) if layout is FACULTY else replace(each, course=now)  # type: ignore[arg-type]
    renamed = replace(records, sections=sections)
    for table in tables:
        if rows := getattr(records, table):
            kept = (replace(row, **{column: now}) if getattr(row, column) == was else row for row in rows)
            renamed = _with(renamed, table, tuple(row for row in kept if getattr(row, column) is not None))
    return renamed


def with_qualification(records: Records, names: list[str], course: str, able: bool) -> Records:
    wanted = abilities(records)
    wanted.teachers[course] = (
        wanted.teachers[course].union(names) if able else wanted.teachers[course].difference(names)
    )
    return with_abilities(records, wanted)


def with_penalty(records: Records, name: str, course: str, penalty: float | None) -> Records:
    """None goes back to the person's own penalty."""
    wanted = abilities(records)
    wanted.penalties.pop((name, course), None)
    if penalty is not None:
        wanted.penalties[name, course] = penalty
    return with_abilities(records, wanted)


def painted(records: Records, name: str, cell: Meeting, score: float) -> Records:
    """The person's own rows say `score` for this stretch of one day; 1 is the same as no row."""
    brush, step = Meets((cell,)).minutes, cell.end - cell.start
    rows, placed = [], score == 1
    for row in records.preferences:
        minutes = row.when.minutes
        if row.instructor == name:
            # A row for one class's exact time means something else once it grows, so only whole cells are joined.
            joins = (
                not placed
                and row.score == score
                and all(each.start % step == each.end % step == 0 for each in row.when.meetings)
            )
            minutes = minutes | brush if joins else minutes & ~brush
            placed |= joins
        if minutes:
            rows.append(row if minutes == row.when.minutes else replace(row, when=_from_minutes(minutes)))
    return replace(records, preferences=(*rows, *([] if placed else [Preference(name, Meets((cell,)), score)])))


def _from_minutes(minutes: int) -> Meets:
    meetings = []
    for day in range(7):
        bits = [minutes >> (day * DAY_MINUTES + minute) & 1 for minute in range(DAY_MINUTES)]
        edges = [at for at, pair in enumerate(zip([0, *bits], [*bits, 0], strict=True)) if pair[0] != pair[1]]
        meetings += [Meeting(day, start, end) for start, end in zip(edges[::2], edges[1::2], strict=True)]
    return Meets.of(meetings)
