"""What a template may say. Every value is plain text of one line, or a list or table of such."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache
from itertools import groupby
from typing import Any

from core.advice.chains import chains
from core.plan.plan import Plan
from core.plan.words import upheaval
from core.publish.differences import Difference, differences, staff
from core.publish.emails.reasons import reason_for
from core.publish.news import news_by_person
from core.term.records import Records, Section
from core.text import amount, listing, plain, sentence
from core.times.week import DAY_NAMES, clock

_SUFFIXES = {"jr", "sr", "ii", "iii", "iv", "phd", "md"}
_MOST_INITIALS = 3


@lru_cache(maxsize=1)
def letter_facts(plan: Plan) -> dict[str, dict[str, Any]]:
    """For each person whose teaching changes. Remembered, since finding the reasons is slow on a large term."""
    return dict(_letters(plan))


def loads(plan: Plan) -> list[tuple[str, float, float]]:
    return [(name, news.old_load, news.new_load) for name, news in news_by_person(plan).items()]


def _letters(plan: Plan) -> Iterator[tuple[str, dict[str, Any]]]:
    after, told = plan.situation.after, chains(plan)
    theirs: dict[str, list[Difference]] = defaultdict(list)
    for each in differences(plan):
        if each.retimed and each.now and each.now.room:  # Nobody has booked it for the new time.
            each = replace(each, now=replace(each.now, room="room to be confirmed"))
        for name in {*(each.was.instructors if each.was else ()), *(each.now.instructors if each.now else ())}:
            theirs[name].append(each)
    untold_preps = set(plan.new_preps)
    for name, old_load, new_load in loads(plan):
        goes, comes, changes, week = [], [], [], []
        for each in theirs[name]:
            was, now = (side if side and name in side.instructors else None for side in (each.was, each.now))
            if now:
                week.append(now)
            if was and not now:
                goes.append(_section(was, after, name, "" if each.now else "cancelled", detailed=False))
            elif now and not was:
                comes.append(_section(now, after, name, "a new prep" * ((name, now.course) in untold_preps)))
                untold_preps.discard((name, now.course))
            elif was and now and (note := _alteration(was, now, name)):
                changes.append(_section(now, after, name, note))
        yield (
            name,
            {
                "name": spoken(name),
                "leaving": after.faculty[name].away,
                "joining": not goes and len(comes) == len(week),
                "goes": goes,
                "comes": comes,
                "changes": changes,
                "week": _week(week, after, name),
                "reason": plain(reason_for(name, told)),
                "old_load": amount(old_load),
                "new_load": amount(new_load),
                "off_contract": plan.situation.off_contract(name, new_load),
            },
        )


def summary_facts(plan: Plan) -> dict[str, Any]:
    """For the chair. Of the scenario it tells only who comes and goes; the rest shows in the sections."""
    before, after = plan.situation.before, plan.situation.after
    changed = [each for each in differences(plan) if each.kind]
    present = [{name for name, person in side.faculty.items() if not person.away} for side in (before, after)]
    preps: dict[str, list[str]] = defaultdict(list)
    for name, course in plan.new_preps:
        preps[name].append(course)
    notes = [
        *(f"{name} is not teaching this term" for name in sorted(present[0] - present[1])),
        *(f"{name} joins us" for name in sorted(present[1] - present[0])),
        *(f"{each.now.id} has a seat with no instructor" for each in changed if each.now and not all(each.now.holders)),
        *(
            f"{name} has a different co-teacher for {each.now.id}, and no draft of their own"
            for each in changed
            if each.now and each.restaffed
            for name in each.now.instructors
            if name and name not in plan.affected
        ),
    ]
    return {
        "summary": upheaval(plan),
        "sections": [plain(_summary_line(each)) for each in changed],
        "people": [
            {
                "name": plain(name),
                "old_load": amount(old),
                "new_load": amount(new),
                "off_contract": plan.situation.off_contract(name, new),
                "new_preps": plain(listing(preps[name])),
            }
            for name, old, new in loads(plan)
        ],
        "notes": [plain(sentence(note)) for note in notes],
    }


def spoken(name: str) -> str:
    """`Ada Argon` for `Argon, Ada` or `ARGON, ADA`."""
    if name.isupper() and len(name) > _MOST_INITIALS:
        name = " ".join(word if word.strip(",") in ("II", "III", "IV") else word.title() for word in name.split())
    last, _, first = map(str.strip, name.partition(","))
    in_order = not first or "," in first or first.replace(".", "").casefold() in _SUFFIXES
    return plain(name if in_order else f"{first} {last}")


def _partners(section: Section, name: str) -> str:
    others = listing(spoken(each) for each in section.instructors if each and each != name)
    return others and f"with {others}"


def _section(section: Section, records: Records, name: str, note: str, detailed: bool = True) -> dict[str, str]:
    title = records.title(section.course)
    course = title or ("" if section.course.replace(" ", "") in section.id.replace(" ", "") else section.course)
    details = [section.room, records.dates(section), _partners(section, name)] if detailed else []
    line = ", ".join(filter(None, [section.id, course, section.meets.label, *details]))
    facts = {
        "id": section.id,
        "crn": section.crn,
        "course": section.course,
        "title": title,
        "meets": section.meets.label,
        "room": section.room,
        "note": note,
        "line": f"{line} ({note})" if note else line,
    }
    return {key: plain(value) for key, value in facts.items()}


def _alteration(was: Section, now: Section, name: str) -> str:
    """How a section that the person keeps differs for them."""
    old, new = (side.fractions[side.instructors.index(name)] for side in (was, now))
    notes = (
        was.meets != now.meets and f"was {was.meets.label}",
        old != new and f"your share is {new:.0%}, and was {old:.0%}",
        set(was.instructors) != set(now.instructors) and f"was {_partners(was, name) or 'without a co-teacher'}",
    )
    return "; ".join(note for note in notes if note)


def _week(sections: list[Section], records: Records, name: str) -> list[dict[str, Any]]:
    def line(section: Section) -> str:
        return plain(
            ", ".join(filter(None, [section.id, section.room, records.dates(section), _partners(section, name)]))
        )

    meetings = sorted((meeting, line(section)) for section in sections for meeting in section.meets.meetings)
    week = [
        {"day": DAY_NAMES[day], "classes": [f"{clock(at.start)}-{clock(at.end)} {what}" for at, what in classes]}
        for day, classes in groupby(meetings, key=lambda pair: pair[0].day)
    ]
    untimed = [line(section) for section in sections if not section.meets]
    return [*week, {"day": "No set time", "classes": untimed}] if untimed else week


def _summary_line(difference: Difference) -> str:
    section, was = difference.section, difference.was
    if not was or not difference.now:
        fate = f"cancelled (was {staff(section)})" if was else f"added ({staff(section)})"
        return f"{section.id}, {section.meets.label}: {fate}"
    time = f"{section.meets.label} (was {was.meets.label})" if difference.retimed else section.meets.label
    who = f"from {staff(was)} to {staff(section)}" if difference.restaffed else f"stays with {staff(section)}"
    return f"{section.id}, {time}: {who}"
