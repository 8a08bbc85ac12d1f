"""Rows into sections: one section may take a row for each meeting, or for each person."""

from collections import defaultdict
from dataclasses import dataclass, replace
from datetime import date
from itertools import pairwise

from core.importer.cells.dates import Ranges, are_single_dates
from core.importer.cells.meetings import Timing, combined
from core.importer.cells.modes import overall_mode
from core.importer.rows.entry import RowEntry
from core.importer.rows.venue import real_rooms
from core.importer.sections.calendar import Calendar, DateSpan
from core.importer.sections.grouping import Group, Namer, section_ids
from core.importer.sections.seats import NameOf, seats_of
from core.term.records import Mode, Section
from core.text import fold


@dataclass(slots=True)
class ExportOffering:
    """A section, and what else its rows said."""

    section: Section
    entries: list[RowEntry]
    workload: float | None
    credits: float | None
    ranges: Ranges  # As written, single dates too.
    part_of: str = ""  # The registrar's section, if it has another teacher for another part of the term.

    @property
    def first(self) -> RowEntry:
        return self.entries[0]


def make_offerings(groups: list[Group], name_of: NameOf, calendar: Calendar) -> list[ExportOffering]:
    ids = section_ids(groups)
    namer = Namer(map(fold, ids))
    offerings = []
    for id, group in zip(ids, groups, strict=True):
        whole = _offering(id, group, name_of, calendar)
        turns = _turns(group, name_of, calendar)
        if not turns:
            offerings.append(whole)
            continue
        for turn in turns:
            part = _offering(namer.after(id), turn, name_of, calendar)
            offerings.append(_as_part(part, whole, len(turns)))
    return offerings


def _turns(group: Group, name_of: NameOf, calendar: Calendar) -> list[Group]:
    """The rows of each teacher, if one takes over when the other has finished. Otherwise nothing."""
    if len(group) == 1 or not all(entry.cast.teachers for entry in group):
        return []
    by_people = defaultdict(list)
    for entry in group:
        by_people[frozenset(map(name_of, entry.cast.teachers))].append(entry)
    if len(by_people) == 1:
        return []
    by_span = {}
    for turn in by_people.values():
        try:
            first, last = calendar.span(_timing(turn).ranges)
        except ValueError:
            return []
        if not first or not last or first == last:
            return []
        by_span[first, last] = turn
    spans = sorted(by_span)
    if len(spans) < len(by_people) or any(_overlap(*pair) for pair in pairwise(spans)):
        return []
    return [by_span[span] for span in spans]


def _overlap(earlier: tuple[date, date], later: tuple[date, date]) -> bool:
    _, end = earlier
    start, _ = later
    return start <= end


def _as_part(part: ExportOffering, whole: ExportOffering, parts: int) -> ExportOffering:
    """The turns share the section's load equally, unless the file gives each teacher their own."""
    part.part_of = whole.section.id
    if whole.credits is not None:
        part.credits = round(whole.credits / parts, 6)
    if whole.workload is not None and part.workload == whole.workload:
        part.workload = round(whole.workload / parts, 6)
    return part


def _offering(id: str, entries: Group, name_of: NameOf, calendar: Calendar) -> ExportOffering:
    first = entries[0]
    whole = first if len(entries) == 1 else _as_one(entries)
    try:
        span = calendar.span_of(whole.ranges, whole.session)
    except ValueError as error:
        first.warn(f"{error} It runs all term for now.")
        span = DateSpan()
    names, shares, workload = seats_of(entries, name_of, whole.credits)
    has_empty_seat = not all(names) or len(shares) > len(names)
    section = Section(
        id,
        first.course,
        whole.meets,
        names,
        share=shares,
        locked=any(names) and has_empty_seat,
        optional=not any(names),
        enrolled=first.enrolment.enrolled,
        capacity=first.enrolment.capacity,
        first_day=span.first,
        last_day=span.last,
        room="; ".join(dict.fromkeys(whole.rooms)),
        crn=whole.crn,
        mode=whole.mode,
    )
    if first.own:
        section = _as_given(section, first.own)
    return ExportOffering(section, entries, workload, whole.credits, whole.ranges)


def _as_given(section: Section, own: Section) -> Section:
    return replace(
        section,
        link=own.link,
        locked=section.locked or own.locked,
        optional=own.optional or (section.optional and not own.locked),
        double_booked=own.double_booked,
    )


def _timing(entries: Group) -> Timing:
    timings = [Timing(entry.meets, _ranges(entry)) for entry in entries]
    whole = combined(timings)
    if not whole.meets:
        return timings[0]
    return whole._replace(ranges=tuple(sorted(set(whole.ranges))))


def _ranges(entry: RowEntry) -> Ranges:
    if entry.continues and not entry.ranges:
        return entry.continues.ranges
    return entry.ranges


def _as_one(entries: Group) -> RowEntry:
    """One section's rows as one, but for its people and their workloads."""
    first = entries[0]
    when = _timing(entries)
    for entry in entries:
        if when.left_out and entry.meets and are_single_dates(entry.ranges):
            entry.warn(f"This meeting is only on {entry.ranges[0].first}, and is left out of the weekly times.")
        elif is_another_class(entry, first):
            entry.warn(f"This has other times and people than row {first.row}, but its label, so the two are merged.")
    meets_twice_a_day = len(when.meets.days) < len(when.meets.meetings)
    if meets_twice_a_day and not first.label and not first.crn:
        first.warn(f"{first.course} has no section labels, and is taken for one class that meets {when.meets}.")
    credits = [entry.credits for entry in entries if entry.credits is not None]
    return replace(
        first,
        meets=when.meets,
        ranges=when.ranges,
        rooms=tuple(room for entry in entries for room in entry.rooms),
        crn=max(entry.crn for entry in entries),
        credits=max(credits, default=None),
        mode=_mode(entries),
    )


def is_another_class(entry: RowEntry, first: RowEntry) -> bool:
    """Whether only a label holds the two rows together."""
    has_other_people = bool(entry.cast.teachers) and set(entry.cast.teachers).isdisjoint(first.cast.teachers)
    has_other_times = entry.meets != first.meets and entry.ranges == first.ranges
    return has_other_people and has_other_times and bool(entry.label) and not first.crn


def _mode(entries: Group) -> Mode:
    """With one row online and another in a room, a section is hybrid."""
    mode = overall_mode(entry.mode for entry in entries)
    in_a_room = any(not entry.mode and entry.meets and real_rooms(entry.rooms) for entry in entries)
    if mode and in_a_room:
        return "hybrid"
    return mode
