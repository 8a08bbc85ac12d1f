"""Which rows make one section, and what it is called."""

from collections import Counter, defaultdict
from collections.abc import Hashable, Iterable

from core.importer.cells.dates import are_single_dates
from core.importer.rows.entry import RowEntry
from core.text import fold

Group = list[RowEntry]


def group_entries(entries: Iterable[RowEntry], rows_are_meetings: bool = False) -> list[Group]:
    """Rows belong together by CRN, else by course and label; rows with neither only when they are the same class."""
    keys = _SectionKeys(rows_are_meetings)
    groups: dict[Hashable, Group] = defaultdict(list)
    for entry in entries:
        groups[keys.of(entry)].append(entry)
    return list(groups.values())


class _SectionKeys:
    def __init__(self, rows_are_meetings: bool) -> None:
        self.rows_are_meetings = rows_are_meetings
        self.by_row: dict[int, Hashable] = {}
        self.crn_of_label: dict[tuple[str, str], str] = {}
        self.label_of_crn: dict[tuple[str, str], str] = {}
        self.first_of_label: dict[tuple[str, str], RowEntry] = {}

    def of(self, entry: RowEntry) -> Hashable:
        if entry.continues and entry.continues.row in self.by_row:
            key = self.by_row[entry.continues.row]
        elif entry.crn or entry.label:
            key = self._registrars_key(entry)
        else:
            key = self._key_by_content(entry)
        self.by_row[entry.row] = key
        return key

    def _registrars_key(self, entry: RowEntry) -> Hashable:
        """A further row may repeat either the CRN or the label without the other."""
        course = entry.course
        if entry.kind and not entry.crn:
            self._tell_apart(entry)
        label = entry.label.casefold()
        if entry.crn:
            label = label or self.label_of_crn.get((course, entry.crn), "")
            self.label_of_crn[course, entry.crn] = label
            self.crn_of_label[course, label] = entry.crn
        return course, label, self.crn_of_label.get((course, label), "")

    def _tell_apart(self, entry: RowEntry) -> None:
        """Lecture 01 and lab 01 are two sections if different people have them."""
        first = self.first_of_label.setdefault((entry.course, entry.label), entry)
        has_other_people = entry.cast.teachers and set(entry.cast.teachers).isdisjoint(first.cast.teachers)
        if entry.kind != first.kind and has_other_people:
            entry.label += f"-{fold(entry.kind)[:3].upper()}"

    def _key_by_content(self, entry: RowEntry) -> Hashable:
        if not entry.meets:
            return entry.row
        if self.rows_are_meetings or are_single_dates(entry.ranges):
            return entry.course, entry.kind, entry.cast.teachers, entry.session
        if entry.cast.teachers:
            return entry.course, entry.meets, entry.cast.teachers, entry.ranges, entry.rooms, entry.session
        return entry.row


def section_ids(groups: list[Group]) -> list[str]:
    """`MATH0900-01`. Where that is not unique, or there is no label, the CRN or a count follows."""
    firsts = [group[0] for group in groups]
    stems = [_stem(first) for first in firsts]
    folded = [fold(stem) for stem in stems]
    uses = Counter(folded)
    are_final = [bool(first.label) and uses[stem] == 1 for first, stem in zip(firsts, folded, strict=True)]
    namer = Namer(stem for stem, is_final in zip(folded, are_final, strict=True) if is_final)
    ids = []
    for first, stem, is_final in zip(firsts, stems, are_final, strict=True):
        ids.append(stem if is_final else namer.after(stem, first.crn))
    return ids


def _stem(entry: RowEntry) -> str:
    if entry.own:
        return entry.own.id
    course = entry.course.replace(" ", "")
    if not entry.label:
        return course
    return f"{course}-{entry.label}"


class Namer:
    """Gives out ids that are not yet taken."""

    def __init__(self, taken: Iterable[str]) -> None:
        self.taken = set(taken)  # Folded.
        self.counts: Counter[str] = Counter()

    def after(self, stem: str, crn: str = "") -> str:
        wanted = crn and f"{stem}-{crn}"
        while not wanted or fold(wanted) in self.taken:
            self.counts[stem] += 1
            wanted = f"{stem}-{self.counts[stem]}"
        self.taken.add(fold(wanted))
        return wanted
