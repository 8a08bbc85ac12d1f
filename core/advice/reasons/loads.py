"""Reasons about loads: too much teaching for some people, too little, or none that adds up."""

from collections.abc import Iterator

from core.advice.phrases import NAMED, agreeing, alike, demand, few, people_words
from core.advice.reasons.facts import load_to_teach
from core.advice.reasons.supposition import PERSONAL, Supposition
from core.scenario.situation import Situation
from core.scenario.words import load_words
from core.text import amount, listing


def too_much(given: Supposition) -> str:
    """That there is more to teach than these people can carry, whatever the times. Empty if that is not it."""
    if given.rules - {"qualified", "link"} != {"staffed", "max_load"}:
        return ""
    names, courses = given.people["max_load"], given.restricted
    most = sum(given.situation.load_limits(name).most for name in names)
    load = load_to_teach(given.situation, given.sections["staffed"])
    if load <= most or not _falls_to(given, names):
        return ""

    who = people_words(names, given.present)
    if courses and len(names) > 1:
        who = "they"
    elif len(names) > NAMED:
        who = f"the {who}"
    limit = f"{who} can teach only {amount(most)}{agreeing(names, '', ' between them')}"
    reasons = {_why_no_more(given.situation, name) for name in names}
    if len(reasons) == 1:
        limit += reasons.pop()

    teaching = load_words(given.situation.whole, load)
    if given.situation.is_practical:  # The sections have been named, as those that no outside hire may take.
        return f"That is {teaching}, but {limit}"
    if not courses:
        return f"{teaching} {'needs' if load == 1 else 'need'} staffing, but {limit}"
    if any(given.after.sections[id].course not in courses for id in given.sections["staffed"]):
        return f"With linked sections that is {teaching}, but {limit}"
    if given.situation.section_worth == 1:
        return f"{agreeing(courses, 'It has', 'Those courses have')} {teaching}, but {limit}"
    return f"That is {teaching}, but {limit}"


def _why_no_more(situation: Situation, name: str) -> str:
    """A clause on what makes the person's most load so. Empty if that is simply their contract."""
    limits = situation.load_limits(name)
    if name in situation.no_more_work:
        return ", having said no to more work"
    if limits.most > limits.high:
        return ", even with an overload"
    if situation.is_practical and name not in situation.held_to_load:
        return ", with no overload"
    return ""


def _falls_to(given: Supposition, names: set[str]) -> bool:
    """Whether nobody else could take any of the sections that must be staffed."""
    sections = given.after.sections
    if any(not given.teachers(course) <= names for course in given.restricted):
        return False
    theirs = {id for id in given.sections["staffed"] if given.teachers(sections[id].course) <= names}
    for link in given.facts["link"]:
        if theirs.intersection(link.sections) and all(len(sections[id].holders) == 1 for id in link.sections):
            theirs.update(link.sections)
    return given.sections["staffed"] <= theirs


def too_little(given: Supposition) -> str:
    """That there is less to teach than these people must have, whatever the times. Empty if that is not it."""
    if given.rules & {*PERSONAL, "staffed"} != {"min_load"}:
        return ""
    names = given.people["min_load"]
    least = sum(given.situation.load_limits(name).least for name in names)
    offered = {section.id: section for name in names for section in given.open_to(name)}
    load = sum(map(given.after.load, offered.values()))
    if load >= least:
        return ""

    who = people_words(names, given.present)
    need = f"{who} must teach {load_words(given.situation.whole, least)}{agreeing(names, '', ' between them')}"
    if not offered:
        return f"{need}, but there is nothing for them"
    if len(offered) < NAMED:
        return f"{need}, but can get only {amount(load)} ({few(offered)})"
    return f"{need}, but can get only {amount(load)}"


def load_limits(given: Supposition) -> Iterator[str]:
    """Each person's limits, and the sizes of their sections where those matter."""
    at_least, at_most = given.people["min_load"], given.people["max_load"]
    for rule, bound in (("min_load", at_least), ("max_load", at_most - at_least)):
        for (words, why), names in alike(bound, lambda name: _limits_and_why(given, name)):
            yield demand(rule, names, words) + agreeing(names, "", " each") + why
    if not at_most:
        return

    loads = {given.after.load(section) for name in at_least | at_most for section in given.open_to(name)}
    sizes = listing(map(amount, sorted(loads - {0})), "or")
    is_plain = sizes in ("", "1")
    only_sums = given.rules & PERSONAL == {"min_load", "max_load"}
    if only_sums and is_plain:
        yield "No choice of the sections adds up to that"
    elif only_sums:
        yield f"Each section open to them counts {sizes}, and no choice adds up to that"
    elif not is_plain:
        yield f"Each section open to them counts {sizes}"


def _limits_and_why(given: Supposition, name: str) -> tuple[str, str]:
    """The ends of the person's lawful load that matter here, and what makes the upper one so."""
    situation = given.situation
    limits = situation.load_limits(name)
    if name not in given.people["max_load"]:
        return f"at least {load_words(situation.whole, limits.least)}", ""
    most = load_words(situation.whole, limits.most)
    why = _why_no_more(situation, name)
    if name not in given.people["min_load"]:
        return f"at most {most}", why
    if limits.least == limits.most:
        return f"exactly {most}", why
    return f"{amount(limits.least)} to {most}", why
