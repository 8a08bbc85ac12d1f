"""The what-ifs that turn one of the term's sections into the export's."""

from collections.abc import Iterator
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
    names = _seated(old, new)
    share: tuple[float, ...] = ()
    if new.share:
        share_of = dict(zip(new.holders, new.share, strict=True))
        share = tuple(share_of[name] for name in names)
    elif len(old.holders) == len(names):
        share = old.share
    return replace(new, instructors=tuple(names), share=share)


def _seated(old: Section, new: Section) -> list[str]:
    seats = len(new.holders)
    staying = {}
    for place, name in enumerate(old.holders[:seats]):
        if name in people_of(new):
            staying[place] = name
    arriving = [name for name in new.holders if name not in staying.values()]
    return [staying.get(place) or arriving.pop(0) for place in range(seats)]


def _even(seats: int) -> tuple[float, ...]:
    return (1.0,) * seats if seats > 1 else ()


def cancelled(old: Section) -> ExportDifference:
    words = f"is cancelled ({who(old)}, {old.meets.label})"
    return about_section("cancelled", old.id, words, Change("cancel", old.id))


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


def restaffed(old: Section, new: Section) -> Iterator[ExportDifference]:
    if people_of(old) == people_of(new):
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
    if _is_other(old.room, new.room):
        amend = replace(amend, room=new.room)
    if _is_other(old.crn, new.crn):
        amend = replace(amend, crn=new.crn)
    if not amend.room and not amend.crn:
        return difference
    return replace(difference, changes=(*difference.changes, amend))


def _is_other(was: str, now: str) -> bool:
    if not now or fold(now) == fold(was):
        return False
    return not could_become(was, now)


def recounted(records: Records, old: Section, load: float | None) -> Iterator[ExportDifference]:
    was = records.load(old)
    if load is not None and load != was:
        words = f"counts {amount(load)} in this file, and {amount(was)} in the term"
        yield about_section("credits", old.id, words, Change("amend", old.id, load=load))


def redated(old: Section, new: Section) -> Iterator[ExportDifference]:
    if not new.first_day:
        return
    ends_as_before = new.last_day in (None, old.last_day)
    if new.first_day != old.first_day or not ends_as_before:
        words = f"now runs from {new.first_day} to {new.last_day or 'the end of term'}"
        amend = Change("amend", old.id, first_day=new.first_day, last_day=new.last_day)
        yield about_section("dates", old.id, words, amend)
