"""A plan as a chair would read it aloud: `Nobody else is affected. Ann Oak is 1 credit under contract.`"""

from collections import defaultdict

from core.plan.concessions import Concession
from core.plan.plan import Plan
from core.scenario.loads import total_load
from core.scenario.words import load_words
from core.term.records import LOAD_TOLERANCE
from core.text import amount, count, listing, natural, sentence

_MOST_PEOPLE = 3  # In each part of the headline. Past that they are counted.
_MOST_SECTIONS = 6
_CONCESSION_NOUNS = {
    "underload": ("person under contract", "people under contract"),
    "overload": ("overload", "overloads"),
    "unapproved": ("new approval", "new approvals"),
}


def headline(plan: Plan) -> str:
    """Who takes what, what must be agreed, and who loses work. Each person has one sentence."""
    if not plan.affected and not plan.concessions:
        if plan.situation.active:
            return "Nobody is affected."
        return "Nothing needs to change."

    taken = _taken_by_person(plan)
    sections = {id for ids in taken.values() for id in ids}
    opening = []
    clauses: dict[str, list[str]] = defaultdict(list)
    if len(taken) > _MOST_PEOPLE or len(sections) > _MOST_SECTIONS:
        takers = count(len(taken), "person takes", "people take")
        opening = [f"{takers} on {count(len(sections), 'section')}."]
    elif taken:
        for name in sorted(taken, key=natural):
            clauses[name].append(f"takes {_from_whom(plan, taken[name])}")
    elif not plan.affected:
        opening = ["Nothing changes hands."]
    elif not _left_for_hires(plan):
        opening = ["Nobody else is affected."]

    personal = [concession for concession in plan.concessions if concession.instructor]
    counted = []
    if len({concession.instructor for concession in personal}) > _MOST_PEOPLE:
        counted = [_counted(personal)]
    else:
        for concession in personal:
            clauses[concession.instructor].append(concession.phrase)

    about_people = [_about(name, theirs) for name, theirs in clauses.items()]
    return " ".join([*opening, *about_people, *counted, *_left_for_hires(plan), *_lost_work(plan)])


def _about(name: str, clauses: list[str]) -> str:
    """The comma keeps the last clause apart from a list of sections."""
    *first, last = clauses
    if first:
        return sentence(f"{name} {', '.join(first)}, and {last}")
    return sentence(f"{name} {last}")


def _taken_by_person(plan: Plan) -> dict[str, list[str]]:
    published = plan.situation.before.schedule
    taken = defaultdict(list)
    for swap in plan.added:
        if swap.instructor not in published.get(swap.section, ()):
            taken[swap.instructor].append(swap.section)
    return taken


def _from_whom(plan: Plan, ids: list[str]) -> str:
    """`A-1 and A-2 from Ann Oak`. Someone who is leaving need not be named."""
    faculty = plan.situation.after.faculty
    by_giver = defaultdict(list)
    for id in ids:
        had = plan.situation.before.schedule.get(id, ())
        givers = [name for name in had if name and name not in plan.assignment[id] and not faculty[name].away]
        by_giver[listing(givers)].append(id)
    phrases = [f"{listing(ids)} from {giver}" for giver, ids in by_giver.items() if giver]
    return listing([*phrases, *by_giver.get("", [])])


def _counted(concessions: list[Concession]) -> str:
    phrases = []
    for kind, (one, several) in _CONCESSION_NOUNS.items():
        of_this_kind = [concession for concession in concessions if concession.kind == kind]
        if of_this_kind:
            phrases.append(count(len(of_this_kind), one, several))
    return f"To be agreed: {listing(phrases)}."


def _left_for_hires(plan: Plan) -> list[str]:
    unstaffed = [concession for concession in plan.concessions if concession.kind == "unstaffed"]
    if len(unstaffed) <= 1:
        return [concession.summary for concession in unstaffed]
    ids = [id for concession in unstaffed for id in concession.sections]
    if len(ids) > _MOST_PEOPLE:
        return [f"{len(ids):,} sections are left for outside hires."]
    return [f"{listing(ids)} are left for outside hires."]


def _lost_work(plan: Plan) -> list[str]:
    """Less work within a contract is no concession, but it may well mean less pay."""
    situation = plan.situation
    teaching = situation.after.teaching(plan.assignment)
    already_said = {concession.instructor for concession in plan.concessions if concession.kind == "underload"}
    sentences = []
    for name in plan.affected:
        had = situation.work_at_stake(name)
        has = total_load(teaching[name])
        if name in already_said or has > had - LOAD_TOLERANCE:
            continue
        if teaching[name]:
            sentences.append(f"{name} goes from {amount(had)} to {load_words(situation.whole, has)}.")
        else:
            sentences.append(f"{name} is left with no teaching.")
    if len(sentences) > _MOST_PEOPLE:
        return [f"{len(sentences):,} people teach less."]
    return sentences
