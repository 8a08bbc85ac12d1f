"""Rows into sections: one section may take a row for each meeting, or for each person."""

from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Iterable
from dataclasses import dataclass, replace

from core import limits
from core.importer.calendar import Calendar
from core.importer.entries import Entry
from core.importer.meetings import DateRange
from core.importer.people import Teacher
from core.term.records import Section
from core.text import amount, fold
from core.times.week import Meets

Namer = Callable[[Teacher], str]


@dataclass
class Offering:
    """A section, and what else its rows said."""

    section: Section
    entries: list[Entry]
    workload: float | None
    credits: float | None
    ranges: tuple[DateRange, ...]  # As written, single dates too.


def group_entries(entries: Iterable[Entry]) -> list[list[Entry]]:
    """Rows belong together by CRN, else by course and section; rows with neither only when they are the same."""
    groups: dict[Hashable, list[Entry]] = defaultdict(list)
    crn_of: dict[tuple[str, str], str] = {}
    label_of: dict[tuple[str, str], str] = {}
    first_of: dict[tuple[str, str], Entry] = {}
    key_of: dict[int, Hashable] = {}
    for entry in entries:
        if entry.label and entry.kind and not entry.crn:
            _tell_apart(entry, first_of.setdefault((entry.course, entry.label), entry))
        label = entry.label.casefold()
        if entry.crn:  # A further row may repeat either one without the other.
            label = label_of[entry.course, entry.crn] = label or label_of.get((entry.course, entry.crn), "")
        name = (entry.course, label)
        key: Hashable
        if entry.continues and entry.continues.row in key_of:
            key = key_of[entry.continues.row]
        elif entry.crn or entry.label:
            crn = crn_of[name] = entry.crn or crn_of.get(name, "")
            key = (*name, crn)
        elif entry.meets and entry.cast.teachers:
            key = (name, entry.meets, entry.cast.teachers, entry.ranges, entry.rooms)
        else:
            key = entry.row
        key_of[entry.row] = key
        groups[key].append(entry)
    return list(groups.values())


def _tell_apart(entry: Entry, first: Entry) -> None:
    """Lecture 01 and lab 01 are two sections if different people have them."""
    if entry.kind != first.kind and entry.cast.teachers and set(entry.cast.teachers).isdisjoint(first.cast.teachers):
        entry.label += f"-{fold(entry.kind)[:3].upper()}"


def section_ids(groups: list[list[Entry]], are_given: bool) -> list[str]:
    """`MATH0900-01`. Where that is not unique, or there is no label, the CRN or a count follows."""
    stems = [
        first.label if are_given else "-".join(filter(None, ("".join(first.course.split()), first.label)))
        for first, *_ in groups
    ]
    if len(set(map(fold, stems))) == len(stems) and all(group[0].label for group in groups):
        return stems
    uses = Counter(map(fold, stems))
    taken = {fold(stem) for stem, group in zip(stems, groups, strict=True) if group[0].label and uses[fold(stem)] == 1}
    counts: Counter[str] = Counter()
    ids = []
    for stem, (first, *_) in zip(stems, groups, strict=True):
        wanted = stem
        if not first.label or uses[fold(stem)] > 1:
            wanted = f"{stem}-{first.crn}" if first.crn else ""
            while not wanted or fold(wanted) in taken:
                counts[stem] += 1
                wanted = f"{stem}-{counts[stem]}"
            taken.add(fold(wanted))
        ids.append(wanted)
    return ids


def make_offering(section_id: str, entries: list[Entry], name_of: Namer, calendar: Calendar, is_own: bool) -> Offering:
    first = entries[0]
    whole = first if len(entries) == 1 else _combined(entries)
    try:
        first_day, last_day = calendar.span(whole.ranges)
    except ValueError as error:
        first.doubt(f"{error} It runs all term for now.")
        first_day = last_day = None
    workload, parts = _workload(entries, name_of, whole.credits)
    names, shares = _given_seats(first, name_of) if is_own else _seats(entries, name_of, parts)
    section = Section(
        section_id,
        first.course,
        whole.meets,
        names,
        share=shares,
        locked=first.locked or not names or not all(names) or len(shares) > len(names),
        optional=not any(names) and not first.locked,
        enrolled=first.enrolment.enrolled,
        capacity=first.enrolment.capacity,
        link=first.link,
        first_day=first_day,
        last_day=last_day,
        room="; ".join(dict.fromkeys(whole.rooms)),
        crn=whole.crn,
    )
    return Offering(section, entries, workload, whole.credits, whole.ranges)


def _combined(entries: list[Entry]) -> Entry:
    """One section's rows as one, but for its people and their workloads."""
    first = entries[0]
    for entry in entries[1:]:
        is_apart = entry.cast.teachers and entry.cast.teachers != first.cast.teachers and entry.meets != first.meets
        if is_apart and entry.label and not first.crn:
            entry.doubt(f"This has other times and people than row {first.row}, but its label, so the two are merged.")
    timed = [entry for entry in entries if entry.meets] or entries
    if weekly := [entry for entry in timed if entry.meets and not _is_once(entry)]:
        for entry in filter(_is_once, timed):
            entry.doubt(f"This meeting is only on {entry.ranges[0][0]}, and is left out of the weekly times.")
        timed = weekly
    ranges = [entry.ranges or (entry.continues.ranges if entry.continues else ()) for entry in timed]
    return replace(
        first,
        meets=Meets.of(meeting for entry in timed for meeting in entry.meets.meetings),
        ranges=tuple(sorted({pair for some in ranges for pair in some})) if all(ranges) else (),
        rooms=tuple(room for entry in entries for room in entry.rooms),
        crn=next((entry.crn for entry in entries if entry.crn), ""),
        credits=next((entry.credits for entry in entries if entry.credits is not None), None),
    )


def _is_once(entry: Entry) -> bool:
    """As an exam or a field trip is."""
    return len(entry.ranges) == 1 and entry.ranges[0][0] == entry.ranges[0][1]


def _workload(entries: list[Entry], name_of: Namer, credits: float | None) -> tuple[float | None, dict[str, float]]:
    """The section's workload; and each person's part, if rows give each their own instead of repeating the whole."""
    if len(entries) == 1:
        return entries[0].workload, {}
    given = [entry for entry in entries if entry.workload is not None]
    parts: dict[str, float] = {}
    for entry in given:
        if len(entry.cast.teachers) == 1:
            name = name_of(entry.cast.teachers[0])
            parts[name] = max(parts.get(name, 0.0), entry.workload or 0.0)
    if len(parts) > 1 and (len(set(parts.values())) > 1 or sum(parts.values()) <= (credits or 0)):
        return min(sum(parts.values()), limits.NUMBER), parts
    if len(parts) > 1 and (each := max(parts.values())) not in (credits, 0):
        given[-1].doubt(f"The workload, {amount(each)}, is taken as the whole section's, not as each co-teacher's.")
    return max((entry.workload or 0.0 for entry in given), default=None), {}


def _seats(entries: list[Entry], name_of: Namer, parts: dict[str, float]) -> tuple[tuple[str, ...], tuple[float, ...]]:
    """Each person once. Someone listed twice in a cell has both shares; someone on two rows has the larger."""
    if len(entries) == 1 and len(entries[0].cast.teachers) < 2:
        return tuple(map(name_of, entries[0].cast.teachers)), ()
    shares: dict[str, float] = {}
    unshared = set()
    for entry in entries:
        in_row: dict[str, float] = defaultdict(float)
        for teacher in entry.cast.teachers:
            in_row[name_of(teacher)] += teacher.share or 0.0
            unshared |= {name_of(teacher)} if teacher.share is None else set()
        shares |= {name: min(max(share, shares.get(name, 0.0)), 100.0) for name, share in in_row.items()}
    if len(shares) > limits.SEATS:
        entries[0].doubt(f"Only the first {limits.SEATS} of {len(shares)} instructors are kept.")
    names = tuple(shares)[: limits.SEATS]
    weights = tuple(round(parts.get(name, 0.0) if parts else shares[name], 6) for name in names)
    return names, weights if len(set(weights)) > 1 and (parts or not unshared) else ()


def _given_seats(entry: Entry, name_of: Namer) -> tuple[tuple[str, ...], tuple[float, ...]]:
    names = [name_of(teacher) for teacher in entry.cast.teachers]
    while names and not names[-1]:
        names.pop()
    return tuple(names), tuple(each.share for each in entry.cast.teachers if each.share is not None)
