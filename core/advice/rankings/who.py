"""The question of who could take a section: a case for each person, and what plainly rules anyone out."""

from dataclasses import replace

from core.advice.rankings.questions import Asking, Case, Question, holders_in_words, known_name
from core.errors import InputError
from core.plan.breaches import person_breaches
from core.scenario.changes import Change
from core.scenario.loads import total_load
from core.scenario.situation import Seat, Situation
from core.scenario.words import load_words
from core.term.records import LOAD_TOLERANCE, Section
from core.text import amount, listing, natural

OUTSIDE_HIRE = "An outside hire"


def who_could_take(situation: Situation, wanted: str) -> Question:
    """Everyone, in turn, is made to teach the section. Under `practical`, it is also left for an outside hire."""
    section = _section_named(situation, wanted)
    together = _going_with(situation, section)
    ids = tuple(each.id for each in together)
    locked = sorted({seat.section for seat in situation.locks if seat.section in ids}, key=natural)
    unlocking = tuple(Change("unlock", id) for id in locked)

    cases = []
    for name in situation.present:
        changes = (*unlocking, Change("assign", section.id, name))
        case = Case(name, changes, _obstacle(situation, name, together))
        if situation.is_practical and not case.obstacle:
            case = _with_room_for_it(situation, case, together)
        cases.append(case)
    if situation.is_practical:
        cases.append(Case(OUTSIDE_HIRE, _leaving_open(situation, section, together), is_hire=True))

    title = f"Who could take {section.id} ({holders_in_words(section)}, {section.meets.label})?"
    notes = _notes_on_taking(situation, section, together, locked)
    return Question(Asking.WHO, title, situation, tuple(cases), section.id, tuple(notes), ids)


def _with_room_for_it(situation: Situation, case: Case, together: list[Section]) -> Case:
    """For someone who could not carry it even if they handed on all that they may.

    The usual allowance is one section of the usual size, so the case widens it to this one. Any other limit bars them.
    """
    name = case.name
    person = situation.after.faculty[name]
    extra = sum(situation.after.load(each) * min(each.fractions) for each in together)
    least = _locked_load(situation, name, together) + extra
    most = situation.load_limits(name).most
    if least <= most + LOAD_TOLERANCE:
        return case

    widened = Change("limit", instructor=name, max_overload=round(extra, 3))
    most_if_widened = situation.limits_of(replace(person, max_overload=widened.max_overload)).most
    has_the_usual_allowance = person.max_overload is None and person.agreed_load is None
    if has_the_usual_allowance and least <= most_if_widened + LOAD_TOLERANCE:
        return case._replace(changes=(widened, *case.changes), max_overload=widened.max_overload)
    limit = load_words(situation.whole, most)
    return case._replace(obstacle=f"May teach {limit} at most, and would have {amount(least)}.")


def _locked_load(situation: Situation, name: str, together: list[Section]) -> float:
    """What they cannot hand on, besides these sections."""
    load = 0.0
    for section, share in situation.after.published_teaching[name]:
        if section.locked and section not in together:
            load += share
    return load


def _notes_on_taking(situation: Situation, section: Section, together: list[Section], locked: list[str]) -> list[str]:
    notes = []
    if len(together) > 1:
        notes.append(f"{listing(each.id for each in together)} are linked, and go to one person.")
    if len(locked) == 1:
        notes.append(f"{locked[0]} is locked. This supposes that the lock is released.")
    elif locked:
        notes.append(f"{listing(locked)} are locked. This supposes that the lock is released.")

    holder = section.holders[0]
    if situation.is_practical and len(section.holders) == 1 and holder in situation.present:
        left = total_load(situation.after.published_teaching[holder]) - sum(map(situation.after.load, together))
        if left < situation.load_limits(holder).low - LOAD_TOLERANCE:
            notes.append(f"Without it {holder} is under contract, unless given another.")
    return notes


def _section_named(situation: Situation, wanted: str) -> Section:
    """By its id, or else by its CRN."""
    sections = situation.after.sections
    if wanted in sections:
        return sections[wanted]
    if wanted in situation.before.sections:
        raise InputError(f"{wanted} is cancelled.")
    by_crn = {section.crn: section for section in sections.values() if section.crn}
    if wanted in by_crn:
        return by_crn[wanted]
    return sections[known_name(wanted, sections, "section")]


def _going_with(situation: Situation, section: Section) -> list[Section]:
    """The section and those that must go to the same person. With several seats, that depends on which is taken."""
    if len(section.holders) == 1:
        for tie in situation.ties:
            if Seat(section.id, 0) in tie:
                return [situation.after.sections[seat.section] for seat in tie]
    return [section]


def _leaving_open(situation: Situation, section: Section, together: list[Section]) -> tuple[Change, ...]:
    """Of several seats, just one: the first that needs someone, or else the last."""
    if all(len(each.holders) == 1 for each in situation.with_its_links(section)):
        return tuple(Change("open", each.id) for each in together)
    for seat, name in enumerate(section.holders, start=1):
        if not name or situation.after.faculty[name].away:
            return (Change("open", section.id, seat=seat),)
    return (Change("open", section.id, seat=len(section.holders)),)


def _obstacle(situation: Situation, name: str, sections: list[Section]) -> str:
    person = situation.after.faculty[name]
    for breach in person_breaches(situation, person, [(section, 0) for section in sections]):
        if not breach.sections:
            continue
        section = situation.after.sections[breach.sections[0]]
        if breach.rule == "qualified" and situation.is_practical:
            return _why_barred(situation, name, section.course)
        if breach.rule == "qualified":
            return f"Not qualified for {section.course}."
        if breach.rule == "available":
            return f"Unavailable {section.meets}."
        if breach.rule == "forbid":
            return f"Must not teach {section.id}."
    return ""


def _why_barred(situation: Situation, name: str, course: str) -> str:
    if situation.hires.get(name):
        return f"Hired for other courses than {course}."
    return f"Must not teach {course}."
