"""What a newer export changed, as a scenario."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterator, Sequence
from dataclasses import dataclass, replace

from core.errors import Fault, InputError
from core.files.sheets import Sheet
from core.importer.codes import loosely
from core.importer.export import Export, read_export
from core.importer.guesses import carried
from core.importer.names import Likeness, alike
from core.importer.options import Options, stored_options
from core.importer.proposal import settled_sections
from core.scenario.changes import Change
from core.term.qualifications import abilities
from core.term.records import Person, Records, Section
from core.text import amount, fold, listing, natural, sentence


@dataclass(frozen=True)
class Difference:
    kind: str  # cancelled, added, moved, instructor, person, load; or, with no change: crn, room, dates, credits
    section: str
    text: str
    changes: tuple[Change, ...] = ()


@dataclass(frozen=True)
class Comparison:
    export: Export
    differences: list[Difference]
    alike: list[Likeness]  # A new name, and someone on the faculty who may be the same person.

    @property
    def doubts(self) -> list[Fault]:
        """What could not be read for sure, and so may show as a difference."""
        return [note for note in self.export.notes if note.row or note.file]

    @property
    def changes(self) -> list[Change]:
        return list(dict.fromkeys(change for each in self.differences for change in each.changes))


def compare(records: Records, sheets: Sequence[Sheet], options: Options) -> Comparison:
    """Reads the export as the term was imported, but for the given options. Raises Question, or another InputError."""
    export = read_export(sheets, _fitting(options, stored_options(records.settings), sheets), faculty=records.faculty)
    export.spellings.check(options.merge)
    sections, courses, _ = settled_sections(export)
    known = {loosely(course): course for course in records.course_names}
    if records.sections and known.keys().isdisjoint(map(loosely, courses)):
        raise InputError(Fault("This file has none of the term's courses. Is it the right one?", export.sheet.file))
    has_loads = bool(export.columns.places.keys() & {"load", "credits"})
    new = [
        replace(
            each,
            course=known.get(loosely(each.course), each.course),
            load=courses[each.course].load if each.load is None and has_loads else each.load,
        )
        for each in sections.values()
    ]
    labelled = {each.section.id for each in export.offerings if each.entries[0].label}
    pairs = _pairs(list(records.sections.values()), new, labelled)
    differences = list(_Differ(records, has_loads).differences(pairs, new))
    strangers = {name for each in new for name in each.instructors if name and name not in records.faculty}
    likenesses = [pair for pair in alike(records.faculty, strangers) if pair.name in strangers]
    return Comparison(export, differences, likenesses)


def _fitting(given: Options, stored: Options, sheets: Sequence[Sheet]) -> Options:
    """The import's sheet, columns and encoding hold only as far as this file is like that one."""
    cells = {fold(cell) for sheet in sheets for row in sheet.rows[:40] for cell in row}
    column = tuple(
        pair for pair in stored.column if fold(pair[1]) in cells or len(pair[1]) < 3 or pair[1].endswith(")")
    )
    sheet = stored.sheet if any(fold(each.name) == fold(stored.sheet) for each in sheets) else ""
    return given.over(replace(stored, column=column, sheet=sheet))


def _pairs(old: list[Section], new: list[Section], labelled: set[str]) -> dict[str, Section]:
    """For each old section's id, the same class in the export: by CRN, by id, then by when it meets and who has it."""
    pairs: dict[str, Section] = {}

    def people(section: Section) -> frozenset[str]:
        return frozenset(section.instructors)

    def match(key: Callable[[Section], Hashable], among: Callable[[Section], object] = lambda section: True) -> None:
        taken = {section.id for section in pairs.values()}
        waiting = defaultdict(list)
        for section in reversed(old):
            if section.id not in pairs:
                waiting[section.course, key(section)].append(section)
        for section in new:
            if section.id not in taken and among(section) and (found := waiting[section.course, key(section)]):
                pairs[found.pop().id] = section

    match(lambda each: (each.crn, each.id), lambda each: each.crn)
    match(lambda each: each.crn, lambda each: each.crn)
    match(lambda each: loosely(each.id), lambda each: each.id in labelled)
    match(lambda each: (each.meets, people(each)))
    match(lambda each: each.meets, lambda each: each.meets)
    match(people, lambda each: each.id not in labelled and each.instructors)
    return pairs


def _who(section: Section) -> str:
    return listing(filter(None, section.instructors)) or "nobody"


class _Differ:
    def __init__(self, records: Records, has_loads: bool) -> None:
        self.records, self.has_loads = records, has_loads
        self.ids = {fold(section) for section in records.sections}

    def differences(self, pairs: dict[str, Section], new: list[Section]) -> Iterator[Difference]:
        """People come first, since the other changes may name them."""
        records = self.records
        matched = {section.id for section in pairs.values()}
        added = [self._renamed(section) for section in new if section.id not in matched]
        self.teachers = abilities(records, {*records.course_names, *(each.course for each in added)}).teachers
        found = [
            difference
            for old in sorted(records.sections.values(), key=lambda each: natural(each.id))
            for difference in self._changed(old, pairs.get(old.id))
        ]
        found += [self._added(section) for section in sorted(added, key=lambda each: natural(each.id))]
        restaffed = {
            id: replace(old, instructors=pairs[id].instructors, share=self._share(old, pairs[id]))
            if id in pairs
            else old
            for id, old in records.sections.items()
        }
        yield from self._people(restaffed | {each.id: each for each in added}, {*pairs, *(each.id for each in added)})
        yield from found

    def _share(self, old: Section, new: Section) -> tuple[float, ...]:
        return old.share if old.instructors == new.instructors else new.share

    def _renamed(self, section: Section) -> Section:
        """With an id of its own, and a load only where that is not its course's."""
        wanted, number = section.id, 1
        while fold(wanted) in self.ids:
            number += 1
            wanted = f"{section.id}-{number}"
        self.ids.add(fold(wanted))
        usual = self.records.load(replace(section, load=None))
        return replace(section, id=wanted, load=None if section.load == usual else section.load)

    def _people(self, sections: dict[str, Section], running: set[str]) -> Iterator[Difference]:
        """Contracts stretch to what the export has handed over. A gap that a cancellation leaves is for the solver."""
        records = self.records
        names = sorted({*records.faculty, *(name for each in sections.values() for name in each.instructors)} - {""})
        everyone = replace(records, faculty={name: Person(name, 0, 0) for name in names})
        before = carried(everyone)
        but_for_cancellations = carried(replace(everyone, sections=sections))
        after = carried(replace(everyone, sections={id: sections[id] for id in sections if id in running}))
        for name in names:
            person, load = records.faculty.get(name), after[name]
            if person is None or (person.away and load > before[name]):
                hire = Change("hire", instructor=name, min_load=0.0, max_load=load)
                yield Difference("person", "", f"{name} is new, with a load of {amount(load)}.", (hire,))
            elif not person.away and but_for_cancellations[name] != before[name]:
                low, high = min(person.min_load, but_for_cancellations[name]), max(person.max_load, load)
                if (low, high) != (person.min_load, person.max_load):
                    change = Change("load", instructor=name, min_load=low, max_load=high)
                    wider = f"from {person.contract} to {Person(name, low, high).contract}"
                    text = f"{name} now has a load of {amount(load)}, so the contract goes {wider}."
                    yield Difference("load", "", text, (change,))

    def _staffing(self, section: Section, names: Sequence[str]) -> Iterator[Change]:
        for name in names:
            is_new = name not in self.records.faculty
            if self.records.qualifications is not None and (is_new or name not in self.teachers[section.course]):
                yield Change("qualify", instructor=name, course=section.course)
            yield Change("assign", section=section.id, instructor=name)

    def _added(self, new: Section) -> Difference:
        details = {
            name: getattr(new, name) for name in ("meets", "load", "link", "first_day", "last_day", "room", "crn")
        }
        add = Change("add", section=new.id, course=new.course, **details)
        names = [name for name in new.instructors if name]
        text = f"{new.id} is new: {new.meets.label}, " + (f"with {_who(new)}" if names else "to be staffed")
        rest = f" A scenario adds one seat, which goes to {names[0]}." if len(names) > 1 else ""
        return Difference("added", new.id, sentence(text) + rest, (add, *self._staffing(new, names[:1])))

    def _changed(self, old: Section, new: Section | None) -> Iterator[Difference]:
        def difference(kind: str, text: str, *changes: Change) -> Difference:
            return Difference(kind, old.id, sentence(f"{old.id} {text}"), changes)

        if new is None:
            yield difference("cancelled", f"is cancelled ({_who(old)}, {old.meets.label})", Change("cancel", old.id))
            return
        if new.meets != old.meets:
            move = Change("move", old.id, meets=new.meets)
            yield difference("moved", f"moves from {old.meets.label} to {new.meets.label}", move)
        names = [name for name in new.instructors if name]
        if set(names) != set(old.instructors) - {""}:
            text = f"goes from {_who(old)} to {_who(new)}"
            if not names:
                yield difference("instructor", text, Change("open", old.id))
            else:
                unlock = [Change("unlock", old.id)] if old.locked else []
                if len(names) != len(old.holders):
                    text += "; a scenario cannot change the number of seats, so correct that in the term"
                yield difference("instructor", text, *unlock, *self._staffing(old, names[: len(old.holders)]))
        if old.crn and new.crn and old.crn != new.crn:
            yield difference("crn", f"is the same class under a new CRN, {new.crn} (was {old.crn})")
        if self.has_loads and (was := self.records.load(old)) != (now := new.load or 0.0):
            yield difference("credits", f"counts {amount(now)} in this file, and {amount(was)} in the term")
        if old.room and new.room and fold(old.room) != fold(new.room):
            yield difference("room", f"is now in {new.room} (was {old.room})")
        if old.first_day and new.first_day and (old.first_day, old.last_day) != (new.first_day, new.last_day):
            yield difference("dates", f"now runs from {new.first_day} to {new.last_day or 'the end of term'}")
