"""A fix in one line."""

from collections import defaultdict
from collections.abc import Sequence

from core.advice.fixes.relaxations import Relaxation
from core.advice.phrases import alike, few
from core.rules import remedies
from core.rules.remedies import Remedy
from core.scenario.situation import Situation
from core.term.records import EVERYONE
from core.text import listing

_MOST_HOURS = 4  # A hire's sections, past which their hours do not fit in a line. The plan has them all.
_LOADS = (remedies.OVERLOAD, remedies.UNDERLOAD)
_OUTSIDE = (remedies.LEAVE_OPEN, remedies.HIRE)


def summary(situation: Situation, relaxations: Sequence[Relaxation]) -> str:
    """With no full stop. An overload is told after the approval or the like that leads to it."""
    first = [remedy for remedy in remedies.REMEDIES if remedy not in (*_LOADS, *_OUTSIDE)]
    clauses = []
    for remedy in (*first, *_LOADS, *_OUTSIDE):
        group = [each for each in relaxations if each.remedy == remedy]
        if group:
            clauses.append(_clause(situation, remedy, group))
    line = "; ".join(clauses)
    return line[:1].upper() + line[1:]


def _clause(situation: Situation, remedy: Remedy, group: list[Relaxation]) -> str:
    phrase = remedy.phrase
    if remedy == remedies.LEAVE_OPEN and situation.is_practical:
        phrase = "leave {} for an outside hire"
    if all(_was_refused(situation, each) for each in group):
        phrase += " after all"
    return phrase.format(_together(group))


def _was_refused(situation: Situation, relaxation: Relaxation) -> bool:
    """Whether a what-if has said no to just this."""
    asked = relaxation.changes[0]
    theirs = [change for change in situation.active if change.instructor == asked.instructor]
    match relaxation.remedy:
        case remedies.LEAVE_OPEN:
            return asked.section in situation.must_fill
        case remedies.QUALIFY:
            return any(change.kind == "disqualify" and change.course == asked.course for change in theirs)
        case remedies.OVERLOAD:
            return any(change.max_overload == 0 or change.kind == "no_more" for change in theirs)
        case remedies.UNDERLOAD:
            return any(change.max_underload == 0 for change in theirs)
    return False


def _together(group: list[Relaxation]) -> str:
    """Relaxations with one remedy, with nothing said twice: `Ann and Bo by 1 section each`."""
    if group[0].remedy == remedies.QUALIFY:
        return _approvals(group)
    if group[0].remedy == remedies.HIRE:
        return _posts(group)
    if group[0].remedy == remedies.FREE_AN_HOUR:
        return _hours(group)
    extent = group[0].extent
    if extent and len(group) > 1 and all(each.extent == extent for each in group):
        return f"{few(each.subject for each in group)} {extent} each"
    return few({f"{each.subject} {each.extent}".strip() for each in group})


def _approvals(group: list[Relaxation]) -> str:
    """`Ann for ART 1 and ART 2, and Bo for ART 3`."""
    courses = defaultdict(list)
    for each in group:
        courses[each.subject].append(each.extent)
    clauses = [f"{few(names)} for {which}" for which, names in alike(courses, lambda name: few(courses[name]))]
    if len(clauses) == 2:
        return ", and ".join(clauses)
    return listing(clauses, most=4)


def _hours(group: list[Relaxation]) -> str:
    """`ask Ann to be available M 9:00-10:00 and T 9:00-10:00`."""
    times = defaultdict(set)
    for each in group:
        times[each.subject].add(each.extent)
    clauses = []
    if EVERYONE in times:
        clauses.append(f"allow classes {few(times.pop(EVERYONE))}")
    for when, names in alike(times, lambda name: few(times[name])):
        clauses.append(f"ask {few(names)} to be available {when}")
    return "; ".join(clauses)


def _posts(hires: list[Relaxation]) -> str:
    """`someone for ART 1 (M 9:00-10:00)`."""
    first = hires[0]
    sections = sum(each.size for each in hires)
    who = "someone" if len(hires) == 1 else f"{len(hires)} people"
    if first.size <= _MOST_HOURS and all(each.subject == first.subject for each in hires):
        if len(hires) > 1:
            return f"{who}, each for {first.subject}"
        return f"{who} for {first.subject}"
    if sections <= _MOST_HOURS:
        return f"{who}: " + "; ".join(f"one for {each.subject}" for each in hires)
    courses = {course for each in hires for course in each.changes[0].courses}
    return f"{who} for {sections} sections of {few(courses)}"
