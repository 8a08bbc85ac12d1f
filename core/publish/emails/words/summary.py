"""The summary for the chair. Of the what-ifs it tells only who comes and goes; the rest shows in the sections."""

from collections import defaultdict
from collections.abc import Mapping
from typing import Any

from core.plan.plan import Plan
from core.plan.words import upheaval
from core.publish.asking import Standing
from core.publish.differences import Difference
from core.publish.emails.words import compact
from core.publish.emails.words.names import spoken
from core.publish.emails.words.phrasebook import Phrasebook, agreeing, capitalised
from core.publish.emails.words.reasons import without_agreements
from core.publish.news import News
from core.scenario.changes import Change
from core.term.records import Records, Section
from core.text import amount, count, listing, sentence

_MOST_NAMED = 3
_CANCELLED = ("is cancelled", "are cancelled")


def plan_summary(
    plan: Plan,
    changed: list[Difference],
    people: Mapping[str, News],
    standings: Mapping[str, Standing],
    book: Phrasebook,
) -> dict[str, Any]:
    before, after = plan.situation.before, plan.situation.after
    leaving = sorted(_present(before) - _present(after))
    joining = sorted(_present(after) - _present(before))
    arrivals = [f"{spoken(name)} is not teaching this term." for name in leaving]
    arrivals += [f"{spoken(name)} joins us." for name in joining]
    reasons = dict.fromkeys(_typed_reason(change) for change in plan.situation.active if change.reason)

    values = _changes(changed, people, book)
    for person, standing in zip(values["people"], standings.values(), strict=True):
        if person["new_preps"]:
            person["line"] += f"; a new prep for {person['new_preps']}"
        if standing.has_a_say and standing.answer:
            person["line"] += f" ({standing.status})"
    concessions = [each.summary for each in without_agreements(plan).concessions]
    return values | {
        "opening": " ".join([*arrivals, *_overview(changed), *reasons]),
        "summary": upheaval(plan),
        "concessions": [_with_spoken_names(summary, people) for summary in concessions],
        "notes": arrivals + _open_seats(changed) + values["remarks"],
    }


def rollback_summary(changed: list[Difference], people: Mapping[str, News], book: Phrasebook) -> dict[str, Any]:
    values = _changes(changed, people, book)
    for move, difference in zip(values["moves"], changed, strict=True):
        if difference.was is None:
            move["what"] = f"runs after all, with {_staff(difference.section)}"
        elif difference.now is None:
            move["what"] = "will not be added"
    return values | {
        "opening": "The recent changes to the teaching schedule have been withdrawn.",
        "summary": f"{count(len(changed), 'section')} restored",
        "concessions": [],
        "notes": values["remarks"],
    }


def _changes(changed: list[Difference], people: Mapping[str, News], book: Phrasebook) -> dict[str, Any]:
    return {
        "courses": book.courses(each.section for each in changed),
        "sections": [compact.summary_line(each) for each in changed],
        "moves": [_move(each, book) for each in changed],
        "people": [_person(news, book) for news in people.values()],
        "remarks": _untold_co_teachers(changed, people),
    }


def _typed_reason(change: Change) -> str:
    if change.section:
        return f"On {change.section}: {sentence(change.reason)}"
    return sentence(change.reason)


def _overview(changed: list[Difference]) -> list[str]:
    """A sentence for each kind of change."""
    ids: dict[tuple[str, str], list[str]] = defaultdict(list, {_CANCELLED: []})  # Cancellations come first.
    for each in changed:
        ids[_fate(each)].append(each.section.id)
    sentences = []
    for (one, several), some in ids.items():
        if not some:
            continue
        subject = listing(some)
        if len(some) > _MOST_NAMED:
            subject = count(len(some), "section")
        sentences.append(f"{subject} {agreeing(some, one, several)}.")
    return sentences


def _fate(difference: Difference) -> tuple[str, str]:
    """As said of one section, and of several."""
    if difference.now is None:
        return _CANCELLED
    if difference.was is None:
        return "is added", "are added"
    if difference.retimed:
        return "has a new time", "have new times"
    if not any(difference.now.instructors):
        return "is left without an instructor", "are left without an instructor"
    if not any(difference.was.instructors):
        return "gets an instructor", "get an instructor"
    return "changes hands", "change hands"


def _move(difference: Difference, book: Phrasebook) -> dict[str, str]:
    section, was = difference.section, difference.was
    if was is None:
        what = f"added, with {_staff(section)}"
    elif difference.now is None:
        what = f"cancelled (was with {_staff(was)})"
    elif difference.restaffed and not any(was.instructors):
        what = f"goes to {_staff(section)}"
    elif difference.restaffed and not any(section.instructors):
        what = f"left open (was with {_staff(was)})"
    elif difference.restaffed:
        what = f"from {_staff(was)} to {_staff(section)}"
    else:
        what = f"stays with {_staff(section)}"
    details = capitalised(book.when(section))
    if was and difference.retimed:
        details += f" (was {book.when(was)})"
    return {"name": book.name(section), "what": what, "details": details}


def _staff(section: Section) -> str:
    names = [spoken(name) for name in section.instructors if name]
    if names and not all(section.holders):
        names.append("a co-teacher still to be found")
    return listing(names) or "no instructor"


def _person(news: News, book: Phrasebook) -> dict[str, str]:
    held = {section.course for section in news.kept + news.lost}
    new_preps = listing(sorted({section.course for section in news.taken} - held))
    if amount(news.old_load) == amount(news.new_load):
        line = f"stays at {book.load(news.new_load)}"
    else:
        line = f"goes {book.load_change(news.old_load, news.new_load)}"
    if news.off_contract:
        line += f", an {news.off_contract}"
    return {
        "name": news.name,
        "line": f"{spoken(news.name)} {line}",
        "old_load": amount(news.old_load),
        "new_load": amount(news.new_load),
        "off_contract": news.off_contract,
        "new_preps": new_preps,
    }


def _present(records: Records) -> set[str]:
    return {name for name, person in records.faculty.items() if not person.away}


def _open_seats(changed: list[Difference]) -> list[str]:
    running = [each.now for each in changed if each.now]
    return [f"{section.id} has a seat with no instructor." for section in running if not all(section.holders)]


def _untold_co_teachers(changed: list[Difference], people: Mapping[str, News]) -> list[str]:
    remarks = []
    for each in changed:
        for name in sorted(each.people - people.keys()):
            remarks.append(
                f"{spoken(name)} has a different co-teacher for {each.section.id}, and no draft of their own."
            )
    return remarks


def _with_spoken_names(words: str, people: Mapping[str, News]) -> str:
    for name in people:
        if words.startswith(f"{name} "):
            return spoken(name) + words.removeprefix(name)
    return words
