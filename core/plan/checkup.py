"""Everything that is wrong, or odd, about a term's files."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import combinations
from pathlib import Path

from core.errors import Fault, InputError
from core.plan.breaches import Breach, are_linked, breaches
from core.scenario.replay import replay
from core.scenario.storage import FOLDER, load_scenario, saved_scenarios
from core.term.doubts import about_past_names
from core.term.layout import FACULTY, PREFERENCES, QUALIFICATIONS, SECTIONS
from core.term.reading import read_term
from core.term.records import Records, matching
from core.term.term import read_source
from core.text import did_you_mean, number, sentence

_UNFINISHED = ("staffed", "min_load")
_COLUMN_OF_RULE = {"overlap": "meets", "min_break": "meets", "conflict": "meets", "link": "link"}


@dataclass(frozen=True)
class Checkup:
    """Errors stop a term from opening. Warnings do not: solving repairs a schedule that breaks a rule."""

    sections: int
    instructors: int
    courses: int
    unstaffed: int
    errors: list[Fault]
    warnings: list[Fault]


def check_term(folder: Path) -> Checkup:
    try:
        reading = read_term(read_source(folder))
    except InputError as error:
        return Checkup(0, 0, 0, 0, list(error.faults), [])

    records = reading.records
    warnings = list(reading.warnings)
    if not reading.errors:
        warnings += _broken_rules(records)
        warnings += _double_bookings(records)
        warnings += _idle_qualifications(records)
        warnings += _times_scored_twice(records)
        warnings += about_past_names(records)
        warnings += _scenario_faults(folder)

    sections = records.sections.values()
    unstaffed = [section for section in sections if not any(section.instructors)]
    return Checkup(
        sections=len(sections),
        instructors=len(records.faculty),
        courses=len({section.course for section in sections}),
        unstaffed=len(unstaffed),
        errors=reading.errors,
        warnings=warnings,
    )


def published_breaches(records: Records) -> list[Breach]:
    """Whatever the term's objective: in the published schedule, a concession counts only once it is recorded."""
    situation = replay(records).solved_with("minimal")
    return breaches(situation, records.schedule)


def newly_broken(earlier: Records, records: Records) -> Iterator[str]:
    """What a correction breaks. A term that is still being entered is short of teaching and teachers, so not that."""
    broken = [breach for breach in published_breaches(records) if breach.rule not in _UNFINISHED]
    if not broken:
        return
    known = {breach.message for breach in published_breaches(earlier)}
    for breach in broken:
        if breach.message not in known:
            yield breach.message


def _broken_rules(records: Records) -> Iterator[Fault]:
    for breach in published_breaches(records):
        if breach.sections:
            section = records.sections[breach.sections[-1]]
            column = _COLUMN_OF_RULE.get(breach.rule, "instructor")
            yield Fault(breach.message, SECTIONS.file, section.row, column)
        else:
            person = records.faculty[breach.instructor]
            yield Fault(breach.message, FACULTY.file, person.row, breach.rule)


def _double_bookings(records: Records) -> Iterator[Fault]:
    """Plans leave these alone, so they are said here."""
    place = {id: index for index, id in enumerate(records.sections)}
    for name, ids in replay(records).double_booked.items():
        sections = [records.sections[id] for id in sorted(ids, key=place.__getitem__)]
        for one, other in combinations(sections, 2):
            do_clash = one.meets.overlaps(other.meets) and one.runs_with(other)
            if do_clash and not are_linked(one, other):
                message = f"{name} has {one.id} and {other.id} at the same time. Plans leave this as it is."
                yield Fault(message, SECTIONS.file, other.row, "double_booked")


def _idle_qualifications(records: Records) -> Iterator[Fault]:
    if records.qualifications is None:
        yield Fault("There is no such file, so anyone may teach anything.", QUALIFICATIONS.file)
        return
    first_rows: dict[str, int | None] = {}
    for qualification in records.qualifications:
        first_rows.setdefault(qualification.course, qualification.row)

    known = dict.fromkeys(records.course_names)
    for pattern, row in first_rows.items():
        if not matching(pattern, known):
            message = sentence(f"No course of this term matches {pattern}")
            yield Fault(message + did_you_mean(pattern, known), QUALIFICATIONS.file, row, "course")


def _times_scored_twice(records: Records) -> Iterator[Fault]:
    first_scores: dict[object, float] = {}
    for each in records.preferences:
        earlier = first_scores.setdefault((each.instructor, each.when), each.score)
        if earlier != each.score:
            message = f"An earlier row scores this time {number(earlier)} for {each.instructor}; the lowest counts."
            yield Fault(message, PREFERENCES.file, each.row, "score")


def _scenario_faults(folder: Path) -> Iterator[Fault]:
    """Those that cannot be read. One that no longer applies is no fault: it may simply have been published."""
    for path in saved_scenarios(folder).values():
        try:
            load_scenario(path)
        except InputError as error:
            for fault in error.faults:
                yield Fault(fault.message, f"{FOLDER}/{path.name}")
