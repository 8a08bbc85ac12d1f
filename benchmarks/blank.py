"""Terms that are staffed from blank, where only the number of new preps tells plans apart."""

from dataclasses import replace
from itertools import pairwise
from random import Random

from core.scenario.changes import Change
from core.term.records import Person, Qualification, Records, Section
from core.times.parse import parse_meets

_DAY_STARTS, _DAY_ENDS, _STEP = 7 * 60, 21 * 60, 5  # Minutes.
_SKILLED = 0.33  # The chance that someone may take a shift that was not made for them.


def rubbed_out(records):
    """The term with its staffed sections to be staffed afresh. With no qualifications, people teach what they did."""
    qualifications = records.qualifications
    if qualifications is None:
        taught = {(name, section.course) for section in records.sections.values() for name in section.instructors}
        qualifications = tuple(Qualification(name, course) for name, course in sorted(taught) if name)
    sections = dict(records.sections)
    for section in records.sections.values():
        if len(section.instructors) == 1:
            sections[section.id] = replace(section, instructors=(), locked=False, optional=False)
        elif section.instructors:
            sections[section.id] = replace(
                section, instructors=(), locked=False, optional=False, share=section.fractions
            )
    return replace(records, sections=sections, qualifications=qualifications)


def one_day(sections, seed=0):
    """(records, changes): overlapping shifts of one course on one day, for as few people as can be.

    Each of a third as many people as shifts is given a full day, so that many suffice.
    """
    random = Random(f"{sections} one-day {seed}")
    needed = sections // 3
    names = [f"Prof {number + 1}" for number in range(needed * 5 // 4)]
    shifts = [1] * needed
    for _ in range(sections - needed):
        shifts[random.randrange(needed)] += 1
    found, changes = {}, []
    for name, many in zip(random.sample(names, needed), shifts, strict=True):
        for meets in _full_day(random, many):
            section = Section(f"LAB-{len(found) + 1}", "LAB 100", meets)
            found[section.id] = section
            barred = [other for other in names if other != name and random.random() > _SKILLED]
            changes += [Change("forbid", section.id, other) for other in barred]
    return Records(found, {name: Person(name, 0, sections) for name in names}), changes


def _full_day(random, many):
    breaks = sorted(random.sample(range(_DAY_STARTS + 30, _DAY_ENDS - 30, 3 * _STEP), many - 1))
    for start, end in pairwise([_DAY_STARTS, *breaks, _DAY_ENDS]):
        start += _STEP * random.randint(0, 1)
        end -= _STEP * random.randint(0, 1)
        yield parse_meets(f"M {start // 60:02}:{start % 60:02}-{end // 60:02}:{end % 60:02}")
