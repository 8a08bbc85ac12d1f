"""Reasons that are a matter of adding up: too much teaching for some people, or too little."""

from core.advice.phrases import NAMED, agreeing, few, people_words
from core.advice.reasons.facts import load_to_teach
from core.advice.reasons.supposition import PERSONAL, Supposition
from core.scenario.words import load_words
from core.text import amount


def too_much(given: Supposition) -> str:
    """That there is more to teach than these people can carry, whatever the times. Empty if that is not it."""
    if given.situation.is_practical or given.rules - {"qualified", "link"} != {"staffed", "max_load"}:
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

    teaching = load_words(given.situation.whole, load)
    if not courses:
        return f"{teaching} {'needs' if load == 1 else 'need'} staffing, but {limit}"
    if any(given.after.sections[id].course not in courses for id in given.sections["staffed"]):
        return f"With linked sections that is {teaching}, but {limit}"
    if given.situation.section_worth == 1:
        return f"{agreeing(courses, 'It has', 'Those courses have')} {teaching}, but {limit}"
    return f"That is {teaching}, but {limit}"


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
