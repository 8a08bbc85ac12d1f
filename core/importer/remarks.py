"""What an import tells the user about a file: what it decided for them, and what looks wrong."""

import re
from collections.abc import Collection, Iterator
from functools import lru_cache
from pathlib import Path

from core.errors import Fault
from core.files.sheets import Sheet
from core.importer.cells.parts_of_term import is_part
from core.importer.checks.doubts import SheetReading, has_odd_length
from core.importer.checks.passed_over import unused_name_columns
from core.importer.codes import shortened
from core.importer.columns.fields import FIELDS
from core.importer.names import Spellings
from core.importer.sections.calendar import Calendar
from core.importer.sections.links import Linking
from core.importer.sections.offerings import ExportOffering
from core.importer.sections.overlaps import Overlap, OverlappingPair
from core.text import count, listing
from core.times.week import Meets

_PLAINLY_RUNS = re.compile(
    r"(?i)|[aofcwyn01]|active|open|closed|full|wait ?list(ed)?|scheduled|confirmed|yes|no|true|false"
)
_MOST_NAMES = 12
_EARLIEST_START = 6 * 60 + 30
_LATEST_START = 22 * 60


def about_encodings(sheets: list[Sheet]) -> list[Fault]:
    advice = "If that is wrong, name the right one with --encoding, or save the file as CSV UTF-8."
    return [Fault(f"{sheet.doubt} {advice}", Path(sheet.file).name) for sheet in sheets if sheet.doubt]


def decisions(
    sheet: Sheet, reading: SheetReading, offerings: list[ExportOffering], spellings: Spellings, calendar: Calendar
) -> list[Fault]:
    sentences = [*_about_columns(reading), *_about_statuses(sheet, reading, offerings)]
    sentences += [*_about_names(offerings, spellings), *_about_parts(offerings, calendar)]
    return [*map(Fault, sentences), *calendar.notes]


def _about_columns(reading: SheetReading) -> Iterator[str]:
    for field in sorted(reading.columns.settled.keys() - reading.options.settled_fields):
        name = listing(reading.columns.named(field))
        yield f"'{name}' is taken for the {FIELDS[field].label}, since that makes the most believable term."
    if (monday := reading.columns.number_of_monday) is not None:
        yield f"The days are numbered, and {monday} is taken for Monday."
    if inherited := sum(entry.inherits_name for entry in reading.entries if not entry.skipped):
        yield f"The sheet is listed by person, so {count(inherited, 'row')} took the name above."


def _about_statuses(sheet: Sheet, reading: SheetReading, offerings: list[ExportOffering]) -> Iterator[str]:
    for column in reading.columns.of("status"):
        statuses = {sheet.rows[offering.first.row - 1][column.place] for offering in offerings}
        unusual = {shortened(status, 20) for status in statuses if not _PLAINLY_RUNS.fullmatch(status)}
        yield from _list_of(f"Taken to run, with this in '{column.name}' (--cancelled says otherwise)", unusual)


def _about_names(offerings: list[ExportOffering], spellings: Spellings) -> Iterator[str]:
    casts = {entry.cast for offering in offerings for entry in offering.entries}
    teachers = {teacher for cast in casts for teacher in cast.teachers}
    respelled = {f"{each.name} as {spellings.of(each)}" for each in teachers if spellings.of(each) != each.name}
    yield from _list_of("Not taken for people", {name for cast in casts for name in cast.placeholders})
    in_doubt = {name for cast in casts for name in cast.in_doubt}
    yield from _list_of("Written with question marks, and taken as settled", in_doubt)
    yield from _list_of("Names read as another spelling", respelled)


def _list_of(heading: str, names: Collection[str]) -> Iterator[str]:
    shown = sorted(names)[:_MOST_NAMES]
    if len(names) > len(shown):
        shown.append(f"{len(names) - len(shown)} more")
    if shown:
        yield f"{heading}: {'; '.join(shown)}."


def _about_parts(offerings: list[ExportOffering], calendar: Calendar) -> Iterator[str]:
    divided = {offering.part_of for offering in offerings} - {""}
    yield from _list_of("Divided into a section for each teacher's part of the term", divided)
    yield from _list_of("Given half of the term's dates, since the file has none of their own", calendar.halved)
    undated = {each.first.session for each in offerings if each.section.meets and not each.section.first_day}
    parts = sorted(filter(is_part, undated))
    if parts and len(undated) > 1:
        yield (
            "The file names parts of the term, but not their dates, so plans treat them as the whole term. "
            f"To give the dates, import with --part '{parts[0]}=YYYY-MM-DD to YYYY-MM-DD'."
        )


def warnings(sheet: Sheet, reading: SheetReading, offerings: list[ExportOffering], linking: Linking) -> list[Fault]:
    """Those about the whole file, then the others in the order of their rows."""
    found = []
    for column in unused_name_columns(sheet, reading):
        found.append(Fault(f"The column '{column.name}' is not used, though it may name instructors."))
    for pair in linking.clashes:
        if pair.kind is not Overlap.OTHER_PART:
            found.append(Fault(_about_clash(pair), row=pair.other.first.row))
    for offering in offerings:
        for entry in offering.entries:
            found += entry.warnings
        if oddity := _oddity(offering.section.meets):
            found.append(Fault(f"{offering.section.id} {oddity}", row=offering.first.row))
    return sorted(found, key=lambda fault: fault.row or 0)


def _about_clash(pair: OverlappingPair) -> str:
    both = f"{pair.person} has {listing(pair.ids)}"
    if pair.kind is Overlap.ONE_DATE:
        return f"{both}, which overlap on one date at most. They are not linked."
    if pair.kind is Overlap.TWO_ROOMS:
        return f"{both} at the same time in two rooms. They have one title, so they are linked, as a guess."
    return f"{both} at the same time. This double booking is kept as it is."


@lru_cache(maxsize=4096)
def _oddity(meets: Meets) -> str:
    if any(not _EARLIEST_START <= meeting.start < _LATEST_START for meeting in meets.meetings):
        return f"meets at an odd hour ({meets}). Are am and pm mixed up?"
    if not has_odd_length(meets):
        return ""
    longest = max(meeting.end - meeting.start for meeting in meets.meetings)
    if longest > 12 * 60:
        return f"lasts {longest // 60} hours ({meets}). Are am and pm mixed up?"
    if longest > 8 * 60:
        return f"lasts {longest // 60} hours ({meets})."
    return f"has a very short meeting ({meets})."
