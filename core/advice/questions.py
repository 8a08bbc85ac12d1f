"""Questions that are answered by trying every case: who could take it, which to cancel, when to add, who is a risk."""

from collections.abc import Iterable
from dataclasses import dataclass
from statistics import mode
from typing import NamedTuple

from core.advice.facts import present
from core.errors import InputError
from core.plan.breaches import person_breaches
from core.scenario.changes import Change
from core.scenario.situation import Seat, Situation
from core.term.naming import next_section_id
from core.term.records import Section
from core.text import Names, did_you_mean, listing, natural, sentence
from core.times.week import Meets

_LIKE_LENGTH = 0.15


class Case(NamedTuple):
    name: str  # A person, a section or a time.
    changes: tuple[Change, ...]
    details: tuple[str, str] = ("", "")  # Of a section: who has it, and when.
    obstacle: str = ""  # Why it cannot be, where that is plain without solving.


@dataclass(frozen=True)
class Question:
    title: str
    heading: str  # What the cases are.
    situation: Situation
    cases: tuple[Case, ...]
    section: str = ""  # The one that is asked about. No fix may go back on it.
    notes: tuple[str, ...] = ()
    worst_first: bool = False


def _known(wanted: str, names: Iterable[str], what: str) -> str:
    known = Names(names)
    if (found := known.find(wanted)) is None:
        raise InputError(sentence(f"{wanted} is not a {what} of this term") + did_you_mean(wanted, known.known))
    return found


def _holders(section: Section) -> str:
    return listing(filter(None, section.holders)) or "unstaffed"


def who_could_take(situation: Situation, wanted: str) -> Question:
    """Everyone, in turn, is made to teach the section."""
    after = situation.after
    by_crn = {section.crn: section.id for section in after.sections.values() if section.crn}
    if wanted in situation.before.sections and wanted not in after.sections:
        raise InputError(f"{wanted} is cancelled.")
    id = (
        by_crn[wanted]
        if wanted in by_crn and wanted not in after.sections
        else _known(wanted, after.sections, "section")
    )
    section = after.sections[id]
    tie = next((tie for tie in situation.ties if Seat(id, 0) in tie and len(section.holders) == 1), (Seat(id, 0),))
    together = [after.sections[seat.section] for seat in tie]
    locked = sorted({seat.section for seat in situation.locks} & {each.id for each in together}, key=natural)
    unlock = tuple(Change("unlock", each) for each in locked)
    cases = tuple(
        Case(name, (*unlock, Change("assign", id, name)), obstacle=_obstacle(situation, name, together))
        for name in present(situation)
    )
    notes = [f"{listing(each.id for each in together)} are linked, and go to one person."] * (len(together) > 1)
    notes += [
        f"{listing(locked)} {'is' if len(locked) == 1 else 'are'} locked. This supposes that the lock is released."
    ] * bool(locked)
    title = f"Who could take {id} ({_holders(section)}, {section.meets.label})?"
    return Question(title, "Instructor", situation, cases, id, tuple(notes))


def _obstacle(situation: Situation, name: str, sections: list[Section]) -> str:
    person = situation.after.faculty[name]
    for breach in person_breaches(situation, person, [(section, 0) for section in sections]):
        if breach.rule in ("qualified", "available", "forbid"):
            section = situation.after.sections[breach.sections[0]]
            return {
                "qualified": f"Not qualified for {section.course}.",
                "available": f"Unavailable {section.meets}.",
                "forbid": f"Must not teach {section.id}.",
            }[breach.rule]
    return ""


def _sections_of(situation: Situation, course: str) -> list[Section]:
    found = (section for section in situation.after.sections.values() if section.course == course)
    return sorted(found, key=lambda section: natural(section.id))


def which_to_cancel(situation: Situation, wanted: str) -> Question:
    """Each section of the course, in turn, is cancelled."""
    course = _known(wanted, situation.abilities.teachers, "course")
    if not (sections := _sections_of(situation, course)):
        raise InputError(f"No section of {course} runs, so there is none to cancel.")
    cases = (Case(each.id, (Change("cancel", each.id),), (_holders(each), each.meets.label)) for each in sections)
    return Question(f"Which section of {course} should we cancel?", "Section", situation, tuple(cases))


def when_to_add(situation: Situation, wanted: str, times: Iterable[Meets] = ()) -> Question:
    """A new section of the course is tried at each time; by default, at the term's time slots of a like length."""
    course = _known(wanted, situation.abilities.teachers, "course")
    sections = _sections_of(situation, course)
    id = next_section_id(course, situation.before, situation.after)
    load = mode(section.load for section in sections) if sections else None
    cases = tuple(
        Case(meets.label, (Change("add", id, course=course, meets=meets, load=load),))
        for meets in dict.fromkeys(times) or _slots(situation, {section.meets for section in sections if section.meets})
    )
    return Question(f"When should we add a section of {course}?", "Time", situation, cases, id)


def _slots(situation: Situation, own: set[Meets]) -> list[Meets]:
    slots = {section.meets for each in (situation.before, situation.after) for section in each.sections.values()}
    return sorted(meets for meets in slots or {Meets()} if not own or any(_alike(meets, each) for each in own))


def _alike(slot: Meets, own: Meets) -> bool:
    """About as many minutes a week, and not one long meeting in place of several."""
    length = own.minutes.bit_count()
    near = abs(slot.minutes.bit_count() - length) <= _LIKE_LENGTH * length
    return near and (len(slot.meetings) == 1) == (len(own.meetings) == 1)


def who_is_a_risk(situation: Situation) -> Question:
    """Each person, in turn, leaves."""
    cases = tuple(Case(name, (Change("leave", "", name),)) for name in present(situation))
    return Question("What would losing each person cost?", "Instructor", situation, cases, worst_first=True)


def what_if_refused(situation: Situation, section: str, name: str) -> Question:
    """The one case in which the person does not take the section."""
    case = Case(name, (Change("forbid", section, name),))
    return Question(f"If {name} does not take {section}:", "Instructor", situation, (case,))


def sole_teachers(situation: Situation) -> dict[str, str]:
    """Each course that runs and that only one person can teach, and that person."""
    people = set(present(situation))
    running = sorted({section.course for section in situation.after.sections.values()}, key=natural)
    able = {course: situation.abilities.teachers[course] & people for course in running}
    return {course: names.pop() for course, names in able.items() if len(names) == 1}
