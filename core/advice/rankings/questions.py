"""Questions that are answered by trying every case: which to cancel, when to add, who is a risk."""

from collections.abc import Iterable
from dataclasses import dataclass
from enum import Enum, auto
from statistics import mode
from typing import NamedTuple

from core.advice.rankings.enrolment import Students, notes_on_enrolments, sections_below, students_of
from core.errors import InputError
from core.scenario.changes import Change
from core.scenario.situation import Situation
from core.term.naming import next_section_id
from core.term.records import Section
from core.text import Names, count, did_you_mean, listing, natural, sentence
from core.times.week import Meets

FEW_STUDENTS = 10
_LIKE_LENGTH = 0.15


class Asking(Enum):
    WHO = auto()
    WHICH = auto()
    WHEN = auto()
    RISK = auto()
    WATCH = auto()
    REFUSAL = auto()


class Case(NamedTuple):
    name: str  # A person, a section or a time.
    changes: tuple[Change, ...]
    obstacle: str = ""  # Why it cannot be, where that is plain without solving.
    section: Section | None = None  # The one that it cancels.
    students: Students | None = None  # Of that section, if they are known.
    is_hire: bool = False
    max_overload: float | None = None  # The person's, if the case widens it.


@dataclass(frozen=True)
class Question:
    asking: Asking
    title: str
    situation: Situation
    cases: tuple[Case, ...]
    section: str = ""  # The one that is asked about. No fix may go back on it.
    notes: tuple[str, ...] = ()
    going_together: tuple[str, ...] = ()  # For `who`: the section, and those that must go to the same person.

    @property
    def is_by_likelihood(self) -> bool:
        """Whether the likeliest person comes first, and not the best plan."""
        return self.asking is Asking.WHO and self.situation.is_practical


def holders_in_words(section: Section) -> str:
    return listing(filter(None, section.holders)) or "unstaffed"


def which_to_cancel(situation: Situation, wanted: str) -> Question:
    """Each section of the course, in turn, is cancelled."""
    course = known_name(wanted, situation.abilities.teachers, "course")
    sections = _sections_of(situation, course)
    if not sections:
        raise InputError(f"No section of {course} runs, so there is none to cancel.")
    title = f"Which section of {course} should we cancel?"
    return Question(Asking.WHICH, title, situation, _cancelling(situation, sections))


def watch_list(situation: Situation, below: int = FEW_STUDENTS) -> Question:
    """Each section with fewer students than this, in turn, is cancelled."""
    after = situation.after
    sections = sections_below(after, below)
    notes = notes_on_enrolments(after)
    if not sections and any(section.enrolled is not None for section in after.sections.values()):
        notes.insert(0, "There are none.")
    title = f"Sections with fewer than {count(below, 'student')}, and what cancelling each would take"
    return Question(Asking.WATCH, title, situation, _cancelling(situation, sections), notes=tuple(notes))


def when_to_add(situation: Situation, wanted: str, times: Iterable[Meets] = ()) -> Question:
    """A new section of the course is tried at each time; by default, at the term's time slots of a like length."""
    course = known_name(wanted, situation.abilities.teachers, "course")
    sections = _sections_of(situation, course)
    id = next_section_id(course, situation.before, situation.after)
    load = None
    if sections:
        load = mode(section.load for section in sections)
    slots = list(dict.fromkeys(times)) or _slots_like(situation, sections)
    cases = tuple(Case(meets.label, (Change("add", id, course=course, meets=meets, load=load),)) for meets in slots)
    return Question(Asking.WHEN, f"When should we add a section of {course}?", situation, cases, id)


def who_is_a_risk(situation: Situation) -> Question:
    """Each person, in turn, leaves."""
    cases = tuple(Case(name, (Change("leave", instructor=name),)) for name in situation.present)
    return Question(Asking.RISK, "What would losing each person cost?", situation, cases)


def what_if_refused(situation: Situation, section: str, name: str) -> Question:
    """The one case in which the person does not take the section."""
    case = Case(name, (Change("forbid", section, name),))
    return Question(Asking.REFUSAL, f"If {name} does not take {section}:", situation, (case,))


def known_name(wanted: str, names: Iterable[str], what: str) -> str:
    known = Names(names)
    found = known.find(wanted)
    if found is None:
        raise InputError(sentence(f"{wanted} is not a {what} of this term") + did_you_mean(wanted, known.known))
    return found


def _cancelling(situation: Situation, sections: Iterable[Section]) -> tuple[Case, ...]:
    return tuple(
        Case(each.id, (Change("cancel", each.id),), section=each, students=students_of(situation.after, each))
        for each in sections
    )


def _sections_of(situation: Situation, course: str) -> list[Section]:
    found = (section for section in situation.after.sections.values() if section.course == course)
    return sorted(found, key=lambda section: natural(section.id))


def _slots_like(situation: Situation, sections: list[Section]) -> list[Meets]:
    """The term's time slots that are like these sections' own; all of them, if these have none."""
    every_section = [*situation.before.sections.values(), *situation.after.sections.values()]
    slots = sorted({section.meets for section in every_section}) or [Meets()]
    own = {section.meets for section in sections if section.meets}
    if not own:
        return slots
    return [slot for slot in slots if any(_alike(slot, each) for each in own)]


def _alike(slot: Meets, own: Meets) -> bool:
    """About as many minutes a week, and not one long meeting in place of several."""
    length = own.minutes.bit_count()
    near = abs(slot.minutes.bit_count() - length) <= _LIKE_LENGTH * length
    return near and (len(slot.meetings) == 1) == (len(own.meetings) == 1)
