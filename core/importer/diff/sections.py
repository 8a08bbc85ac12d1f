"""The what-ifs that turn one of the term's sections into the export's."""

from collections.abc import Collection, Iterator
from dataclasses import replace

from core.files.identifiers import could_become
from core.importer.diff.differences import ExportDifference, about_section, who
from core.importer.diff.matching import people_of
from core.scenario.changes import Change
from core.term.records import Records, Section
from core.text import amount, fold


def in_old_seats(old: Section, new: Section) -> Section:
    """The export's section, with whoever stays on it in the seat that they have."""
    if people_of(old) == people_of(new):
        return replace(new, instructors=old.instructors, share=old.share)
    if not people_of(new):
        return replace(new, instructors=(), share=old.share or _even(len(old.holders)))
    staying = {place: name for place, name in enumerate(old.holders[: len(new.holders)]) if name in people_of(new)}
    arriving = [name for name in new.holders if name not in staying.values()]
    names = [staying.get(place) or arriving.pop(0) for place in range(len(new.holders))]
    share = old.share if len(old.holders) == len(names) else ()
    if new.share:
        share = tuple(new.share[new.holders.index(name)] for name in names)
    return replace(new, instructors=tuple(names), share=share)


def _even(seats: int) -> tuple[float, ...]:
    return (1.0,) * seats if seats > 1 else ()


def cancelled(old: Section) -> ExportDifference:
    return about_section("cancelled", old.id, f"is cancelled ({who(old)}, {old.meets.label})", Change("cancel", old.id))


def added(records: Records, new: Section, link: str, is_withheld: bool) -> ExportDifference:
    """A section that is withheld is added, but not staffed."""
    add = Change(
        "add",
        new.id,
        course=new.course,
        meets=new.meets,
        link=link,
        first_day=new.first_day,
        last_day=new.last_day,
        room=new.room,
        crn=new.crn,
        share=new.share or _even(len(new.holders)),
    )
    if new.load != records.load(replace(new, load=None)):
        add = replace(add, load=new.load)
    if records.settings.format >= 2:
        add = replace(add, enrolled=new.enrolled, capacity=new.capacity, mode=new.mode, optional=not people_of(new))
    changes = [add]
    if not is_withheld:
        changes += _assignments(new)
    return about_section("added", new.id, f"is new: {new.meets.label}, with {who(new)}", *changes)


def moved(old: Section, new: Section) -> Iterator[ExportDifference]:
    if new.meets != old.meets:
        words = f"moves from {old.meets.label} to {new.meets.label}"
        yield about_section("moved", old.id, words, Change("move", old.id, meets=new.meets))


def restaffed(old: Section, new: Section, is_withheld: bool) -> Iterator[ExportDifference]:
    if people_of(old) == people_of(new) or is_withheld:
        return
    changes = []
    if not people_of(new):
        changes.append(Change("open", old.id))
    else:
        if old.locked and people_of(old):
            changes.append(Change("unlock", old.id))
        if new.fractions != old.fractions:
            changes.append(Change("amend", old.id, share=new.share or (1.0,) * len(new.holders)))
        changes += _assignments(new)
    yield about_section("instructor", old.id, f"goes from {who(old)} to {who(new)}", *changes)


def _assignments(section: Section) -> list[Change]:
    return [Change("assign", section.id, name) for name in section.instructors if name]


def with_its_new_room(difference: ExportDifference, old: Section, new: Section) -> ExportDifference:
    """A section that changes takes its room and CRN along."""
    amend = Change("amend", old.id)
    if new.room and fold(new.room) != fold(old.room) and not could_become(old.room, new.room):
        amend = replace(amend, room=new.room)
    if new.crn and new.crn != old.crn and not could_become(old.crn, new.crn):
        amend = replace(amend, crn=new.crn)
    if not amend.room and not amend.crn:
        return difference
    return replace(difference, changes=(*difference.changes, amend))


def amended(records: Records, new: Section, taken: Collection[str]) -> Iterator[ExportDifference]:
    """Another load, or other dates. Only the kinds in `taken` become what-ifs; the rest are just listed."""
    old = records.sections[new.id]
    found = []
    if new.load is not None and new.load != records.load(old):
        words = f"counts {amount(new.load)} in this file, and {amount(records.load(old))} in the term"
        found.append(about_section("credits", old.id, words, Change("amend", old.id, load=new.load)))
    if new.first_day and (new.first_day, new.last_day or old.last_day) != (old.first_day, old.last_day):
        words = f"now runs from {new.first_day} to {new.last_day or 'the end of term'}"
        amend = Change("amend", old.id, first_day=new.first_day, last_day=new.last_day)
        if old.first_day or "dates" in taken:
            found.append(about_section("dates", old.id, words, amend))
    for difference in found:
        if difference.kind in taken:
            yield difference
        else:
            yield replace(difference, changes=())
