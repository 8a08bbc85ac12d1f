"""The people of a section, their shares and its workload, from all its rows."""

from collections import defaultdict
from collections.abc import Callable
from typing import NamedTuple

from core import limits
from core.importer.cells.people import NamedTeacher
from core.importer.rows.entry import RowEntry
from core.text import amount

NameOf = Callable[[NamedTeacher], str]


class SectionSeats(NamedTuple):
    names: tuple[str, ...]
    shares: tuple[float, ...]  # Empty for equal shares.
    workload: float | None


def seats_of(entries: list[RowEntry], name_of: NameOf, credits: float | None) -> SectionSeats:
    first = entries[0]
    if first.own:
        return _given_seats(first, name_of)
    if len(entries) == 1 and len(first.cast.teachers) < 2:
        return SectionSeats(tuple(map(name_of, first.cast.teachers)), (), first.workload)
    shares = _shares(entries, name_of)
    if len(shares) > limits.SEATS:
        first.warn(f"Only the first {limits.SEATS} of {len(shares)} instructors are kept.")
    names = tuple(shares)[: limits.SEATS]
    workload = max((entry.workload for entry in entries if entry.workload is not None), default=None)
    if parts := _own_workloads(entries, name_of, credits):
        workload = min(sum(parts.values()), limits.NUMBER)
        shares = {name: parts.get(name, 0.0) for name in names}
    weights = [shares[name] for name in names]
    if None in weights or len(set(weights)) < 2:
        return SectionSeats(names, (), workload)
    return SectionSeats(names, tuple(round(weight or 0.0, 6) for weight in weights), workload)


def _shares(entries: list[RowEntry], name_of: NameOf) -> dict[str, float | None]:
    """Someone listed twice in a cell has both shares; someone on two rows has the larger. None if one is missing."""
    shares: dict[str, float] = {}
    unshared = set()
    for entry in entries:
        in_row: dict[str, float] = defaultdict(float)
        for teacher in entry.cast.teachers:
            in_row[name_of(teacher)] += teacher.share or 0.0
            if teacher.share is None:
                unshared.add(name_of(teacher))
        for name, share in in_row.items():
            shares[name] = min(max(share, shares.get(name, 0.0)), 100.0)
    return {name: None if name in unshared else share for name, share in shares.items()}


def _own_workloads(entries: list[RowEntry], name_of: NameOf, credits: float | None) -> dict[str, float]:
    """Each person's part, if rows give each their own instead of repeating the whole."""
    parts: dict[str, float] = {}
    for entry in entries:
        if entry.workload is not None and len(entry.cast.teachers) == 1:
            name = name_of(entry.cast.teachers[0])
            parts[name] = max(parts.get(name, 0.0), entry.workload)
    if len(parts) < 2:
        return {}
    if len(set(parts.values())) > 1 or sum(parts.values()) <= (credits or 0):
        return parts
    each = max(parts.values())
    if each not in (credits, 0):
        entries[-1].warn(f"The workload, {amount(each)}, is taken as the whole section's, not as each co-teacher's.")
    return {}


def _given_seats(entry: RowEntry, name_of: NameOf) -> SectionSeats:
    names = [name_of(teacher) for teacher in entry.cast.teachers]
    while names and not names[-1]:
        names.pop()
    shares = [teacher.share for teacher in entry.cast.teachers if teacher.share is not None]
    return SectionSeats(tuple(names), tuple(shares), entry.workload)
