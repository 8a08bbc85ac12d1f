"""A result in a coordinator's words."""

from collections import defaultdict

from core.plan.plan import Plan, Result
from core.scenario.loads import total_load
from core.scenario.words import load_words
from core.term.records import LOAD_TOLERANCE
from core.text import amount, count, listing, natural, sentence

STATUS_WORDS = {
    "optimal": "Best possible",
    "feasible": "Best so far",
    "infeasible": "No plan is possible",
    "timeout": "Time ran out",
}
OBJECTIVE_WORDS = {
    "practical": "As a chair would: an overload or a hire, if that spares others.",
    "minimal": "The fewest changes of course that meet every contract.",
    "balanced": "Meets every contract, and also moves people to times they prefer.",
}
_MOST_SENTENCES = 3  # Of moves, and of concessions. Past that they are counted.
_CONCESSION_NOUNS = {
    "underload": ("person under contract", "people under contract"),
    "overload": ("overload", "overloads"),
    "unapproved": ("new approval", "new approvals"),
    "unstaffed": ("class for an outside hire", "classes for outside hires"),
}


def headline(plan: Plan) -> str:
    """What a chair could read aloud: `Nobody else is affected. Ann Oak is 1 credit under contract.`"""
    if not plan.affected and not plan.concessions:
        if plan.situation.active:
            return "Nobody is affected."
        return "Nothing needs to change."
    return " ".join([*_moves(plan), *_concessions(plan), *_lost_work(plan)])


def _moves(plan: Plan) -> list[str]:
    published = plan.situation.before.schedule
    taken = defaultdict(list)
    for swap in plan.added:
        if swap.instructor not in published.get(swap.section, ()):
            taken[swap.instructor].append(swap.section)
    sections = sum(len(ids) for ids in taken.values())

    if not taken:
        return [_without_moves(plan)]
    if len(taken) > _MOST_SENTENCES or sections > 2 * _MOST_SENTENCES:
        people = count(len(plan.affected), "person", "people")
        return [f"{sections:,} sections get a new instructor, which affects {people}."]
    return [sentence(f"{name} takes {_taken(plan, taken[name])}") for name in sorted(taken, key=natural)]


def _without_moves(plan: Plan) -> str:
    if not plan.affected:
        return "Nothing changes hands."
    if any(concession.kind == "unstaffed" for concession in plan.concessions):
        return "Nobody takes on anything new."
    return "Nobody else is affected."


def _taken(plan: Plan, ids: list[str]) -> str:
    """`A-1 and A-2 from Ann Oak`. Someone who is leaving need not be named."""
    faculty = plan.situation.after.faculty
    by_giver = defaultdict(list)
    for id in ids:
        had = plan.situation.before.schedule.get(id, ())
        givers = [name for name in had if name and name not in plan.assignment[id] and not faculty[name].away]
        by_giver[listing(givers)].append(id)
    phrases = [f"{listing(ids)} from {giver}" for giver, ids in by_giver.items() if giver]
    return listing([*phrases, *by_giver.get("", [])])


def _concessions(plan: Plan) -> list[str]:
    if len(plan.concessions) <= _MOST_SENTENCES:
        return [concession.summary for concession in plan.concessions]
    phrases = []
    for kind, (one, several) in _CONCESSION_NOUNS.items():
        of_this_kind = [concession for concession in plan.concessions if concession.kind == kind]
        if of_this_kind:
            phrases.append(count(len(of_this_kind), one, several))
    return [f"To be agreed: {listing(phrases)}."]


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
    if len(sentences) > _MOST_SENTENCES:
        return [f"{len(sentences):,} people teach less."]
    return sentences


def upheaval(plan: Plan) -> str:
    """`1 section changes hands, no new preps`."""
    if not plan.affected and not plan.concessions:
        return "nothing needs to change"
    moved = plan.measures.reassigned
    if moved == 0:
        parts = ["no section changes hands"]
    elif moved == 1:
        parts = ["1 section changes hands"]
    else:
        parts = [f"{count(moved, 'section')} change hands"]

    filled = {swap.section for swap in plan.added} - {swap.section for swap in plan.removed}
    if filled:
        parts.append(f"{len(filled)} newly staffed")
    if plan.new_preps:
        parts.append(count(len(plan.new_preps), "new prep"))
    else:
        parts.append("no new preps")
    if plan.concessions:
        parts.append(count(len(plan.concessions), "concession"))
    return ", ".join(parts)


def scoring(plan: Plan) -> str:
    """`Score -2 (higher is better): times -1, less swap penalty 1`, or `Cost 6 (lower is better)`."""
    measures = plan.measures
    if plan.situation.is_practical:
        return f"Cost {amount(measures.cost)} (lower is better)"
    times = amount(measures.preference_change)
    if measures.preference_change > 0:
        times = f"+{times}"
    weight = plan.situation.after.settings.preference_weight
    if weight != 1:
        times += f" x {amount(weight)}"
    parts = f"times {times}, less swap penalty {amount(measures.swap_penalty)}"
    return f"Score {amount(measures.score)} (higher is better): {parts}"


def verdict(result: Result) -> str:
    """One line."""
    opening = STATUS_WORDS[result.status]
    if result.plan:
        return f"{opening}: {upheaval(result.plan)}."
    if result.status == "timeout":
        return f"{opening} before any plan was found. There may still be one: allow more time."
    if result.max_moves is not None:
        return f"{opening} with at most {count(result.max_moves, 'section')} changing hands."
    return f"{opening} as things stand."
