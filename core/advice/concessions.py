"""The changes that would make an assignment lawful, worked out from the rules that it breaks, and their words."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from math import ceil
from typing import NamedTuple

from core.advice.phrases import alike, few, in_sections, sections
from core.plan.breaches import Breach, breaches, person_breaches
from core.scenario.changes import Change
from core.scenario.replay import replay
from core.scenario.situation import Assignment, Seat, Situation
from core.term.records import EVERYONE, Person, Section
from core.text import amount, count, listing, natural
from core.times.week import Meeting, Meets

KINDS = ("overload", "underload", "qualify", "available", "unlock", "fill", "unpin", "limit", "open", "hire")
"""From the least drastic to the most."""

_MOST_HOURS = 4
_FORMS = {  # In the order in which they are told.
    "qualify": "approve {}",
    "available": "{}",
    "unlock": "release the lock on {}",
    "fill": "staff {} after all",
    "unpin": "{}",
    "limit": "allow {}",
    "overload": "overload {}",
    "underload": "underload {}",
    "open": "leave {} unstaffed",
    "hire": "hire {}",
}


class Concession(NamedTuple):
    """`subject` and `extent` go into the kind's form of words: `Ann` and `by 1 section`, or `Ann` and a course."""

    kind: str
    changes: tuple[Change, ...]
    subject: str
    extent: str = ""
    size: int = 1  # In sections' worth.


def summary(concessions: Sequence[Concession]) -> str:
    """One line, with no full stop."""
    groups = {kind: [each for each in concessions if each.kind == kind] for kind in _FORMS}
    line = "; ".join(_FORMS[kind].format(_joined(group)) for kind, group in groups.items() if group)
    return line[:1].upper() + line[1:]


def _joined(group: list[Concession]) -> str:
    """Nothing is said twice: `Ann for ART 1 and ART 2`, `Ann and Bo by 1 section each`."""
    if group[0].kind == "qualify":
        courses = {one.subject: few(each.extent for each in group if each.subject == one.subject) for one in group}
        parts = [f"{few(names)} for {which}" for which, names in alike(courses, courses.get)]
        return ", and ".join(parts) if len(parts) == 2 else listing(parts, most=4)
    if group[0].kind == "hire":
        return _posts(group)
    if len(group) > 1 and group[0].extent and len({each.extent for each in group}) == 1:
        return f"{few(each.subject for each in group)} {group[0].extent} each"
    return few({f"{each.subject} {each.extent}".strip() for each in group})


def _posts(hires: list[Concession]) -> str:
    """With their courses and hours, unless those are too many for a line: the plan has them all."""
    who = f"{len(hires)} people" if len(hires) > 1 else "someone"
    if len(posts := {each.subject for each in hires}) == 1 and hires[0].size <= _MOST_HOURS:
        return f"{who}{', each' * (len(hires) > 1)} for {posts.pop()}"
    if (size := sum(each.size for each in hires)) <= _MOST_HOURS:
        return f"{who}: " + "; ".join(f"one for {each.subject}" for each in hires)
    return f"{who} for {size} sections of {few({course for each in hires for course in each.changes[0].courses})}"


def with_changes(situation: Situation, changes: Iterable[Change]) -> Situation:
    """The situation after further changes, to be solved in the same way."""
    settings = situation.after.settings
    changed = replace(replay(situation.before, (*situation.changes, *changes)), familiar=situation.familiar)
    return changed.solved_with(settings.objective, settings.time_limit, settings.preference_weight)


def changes_of(concessions: Iterable[Concession]) -> tuple[Change, ...]:
    return tuple(change for concession in concessions for change in concession.changes)


def conceded(situation: Situation, assignment: Assignment, made: Iterable[Concession] = ()) -> list[Concession] | None:
    """These concessions and all others that the assignment needs; None if it breaks a rule that no change can lift."""
    found = list(made)
    found += [_open(id) for id in sorted(assignment, key=natural) if _abandoned(situation, id, assignment[id])]
    while broken := breaches(mended := with_changes(situation, changes_of(found)) if found else situation, assignment):
        first = {(breach.rule, breach.instructor): breach for breach in reversed(broken)}
        more = [_concession(mended, assignment, breach) for breach in reversed(first.values())]
        if not (new := [each for each in dict.fromkeys(more) if each and each not in found]):
            return None
        found += new
    return found


def _abandoned(situation: Situation, id: str, names: tuple[str, ...]) -> bool:
    return not any(names) and any(situation.locks.get(Seat(id, place)) != "" for place in range(len(names)))


def _open(id: str) -> Concession:
    return Concession("open", (Change("open", id),), id)


def _concession(situation: Situation, assignment: Assignment, breach: Breach) -> Concession | None:
    after, name = situation.after, breach.instructor
    about = [after.sections[id] for id in breach.sections]
    match breach.rule:
        case "lock":
            kind = "unlock" if any(about[0].holders) else "fill"
            return Concession(kind, (Change(kind, about[0].id),), about[0].id)
        case "qualified":
            course = about[0].course
            return Concession("qualify", (Change("qualify", "", name, course),), name, course)
        case "available":
            return _available(situation, name, about[0].meets)
        case "assign" | "forbid":
            id = about[0].id
            words = (
                f"stop requiring {name} to teach {id}"
                if breach.rule == "assign"
                else f"let {name} teach {id} after all"
            )
            return Concession("unpin", (Change("unpin", id, name),), words)
        case "one_swap_per_course":
            return Concession("limit", (Change("uncap"),), "more than one swap a course")
        case "min_load" | "max_load" | "max_preps" | "max_days" | "min_break":
            return _stretch(situation, after.faculty[name], after.teaching(assignment)[name], breach.rule)
    return None


def _stretch(situation: Situation, person: Person, held: list[tuple[Section, float]], rule: str) -> Concession:
    """Move one of the person's limits just far enough."""
    name, after = person.name, situation.after
    if rule == "max_preps":
        preps = len({section.course for section, _ in held})
        return Concession("limit", (Change("limit", "", name, max_preps=preps),), name, count(preps, "prep"))
    if rule == "max_days":
        days = len({day for section, _ in held for day in section.meets.days})
        return Concession("limit", (Change("limit", "", name, max_days=days),), name, f"{count(days, 'day')} a week")
    if rule == "min_break":
        shorter = (replace(person, min_break=minutes) for minutes in range(person.min_break or 0, -1, -1))
        kept = next(each for each in shorter if all(b.rule != rule for b in person_breaches(situation, each, held)))
        words = f"a break of {count(kept.min_break or 0, 'minute')}"
        return Concession("limit", (Change("limit", "", name, min_break=kept.min_break),), name, words)
    load = round(sum(load for _, load in held), 3)
    if rule == "max_load":
        kind, by, change = "overload", load - person.max_load, Change("load", "", name, max_load=load)
    else:
        kind, by, change = "underload", person.min_load - load, Change("load", "", name, min_load=load)
    words = f"by {sections(by) if in_sections(after) else amount(by)}"
    largest = max(map(after.load, after.sections.values()), default=0) or by
    return Concession(kind, (change,), name, words, max(1, ceil(by / largest - 0.01)))


def _available(situation: Situation, name: str, meets: Meets) -> Concession:
    """Free just this hour: each block that it touches is lifted, and the rest of the block put back."""
    blocks = [row for row in situation.after.preferences_of(name) if not row.score and row.when.overlaps(meets)]
    changes = []
    for block in sorted(blocks, key=lambda block: (block.instructor, block.when)):
        changes.append(Change("prefer", "", block.instructor, when=block.when, score=1))
        if rest := _without(block.when, meets):
            changes.append(Change("prefer", "", block.instructor, when=rest, score=0))
    shared = any(block.instructor == EVERYONE for block in blocks)
    words = f"allow classes {meets}" if shared else f"ask {name} to be available {meets}"
    return Concession("available", tuple(dict.fromkeys(changes)), words)


def _without(window: Meets, meets: Meets) -> Meets:
    pieces = list(window.meetings)
    for cut in meets.meetings:
        before = [Meeting(day, start, min(end, cut.start) if day == cut.day else end) for day, start, end in pieces]
        after = [Meeting(day, max(start, cut.end), end) for day, start, end in pieces if day == cut.day]
        pieces = [piece for piece in before + after if piece.start < piece.end]
    return Meets.of(pieces)
