"""The what-ifs that let people hold what an export gives them, and stop the solver from filling its gaps."""

from collections import defaultdict
from collections.abc import Iterator

from core.importer.diff.differences import ExportDifference, about_person, about_section
from core.scenario.changes import Change
from core.scenario.seats import Assignment, seats_of
from core.scenario.situation import Situation
from core.text import amount, listing, natural

KEEP = ExportDifference("keep", "", "Every other section stays with whoever has it.", (Change("keep"),))
UNCAP = ExportDifference("uncap", "", "People may gain or lose more than one section of a course.", (Change("uncap"),))


def agreed_loads(situation: Situation, loads: dict[str, float]) -> Iterator[ExportDifference]:
    """A load outside someone's contract is agreed for this term. The contract stays."""
    for name, person in situation.after.faculty.items():
        load = loads[name]
        if name in situation.hires or person.away or person.accepts(load):
            continue
        if load > person.max_load:
            side = "over"
            change = Change("load", instructor=name, max_load=load, exception=True)
        else:
            side = "under"
            change = Change("load", instructor=name, min_load=load, exception=True)
        words = f"has a load of {amount(load)} this term, {side} the contract of {person.contract}"
        yield about_person("load", name, words, change)


def approvals(situation: Situation, assignment: Assignment) -> Iterator[ExportDifference]:
    courses = defaultdict(set)
    for id, names in assignment.items():
        course = situation.after.sections[id].course
        for name in names:
            if name and not situation.can_teach(name, course):
                courses[name].add(course)
    for name in sorted(courses, key=natural):
        needed = sorted(courses[name], key=natural)
        changes = [Change("qualify", instructor=name, course=course) for course in needed]
        yield about_person("approval", name, f"is approved for {listing(needed)}", *changes)


def vacancies(situation: Situation, assignment: Assignment) -> Iterator[ExportDifference]:
    """Seats that the export leaves empty, and the solver would fill."""
    for id, names in assignment.items():
        seats = seats_of(situation.after.sections[id])
        empty = [seat for seat in seats if not names[seat.place]]
        if all(situation.locks.get(seat) == "" for seat in empty):
            continue
        if any(names):
            changes = [Change("open", id, seat=seat.place + 1) for seat in empty]
        else:
            changes = [Change("open", id)]
        yield about_section("open", id, "stays open", *changes)
