"""Why someone's teaching changes, in words that they may read.

A reason names only what anyone could see in the schedule, and the reader's own circumstances. It never says whose
change lies behind a move, or of what kind it was.
"""

from collections import defaultdict
from collections.abc import Iterable

from core.advice.chains import Chain
from core.text import listing

_OF_SECTIONS = {  # For one section, and for several.
    "cancel": ("{} has been cancelled.", "{} have been cancelled."),
    "add": ("{} has been added to the schedule.", "{} have been added to the schedule."),
    "move": ("{} has a new time.", "{} have new times."),
    "open": ("{} is being left unstaffed for now.", "{} are being left unstaffed for now."),
    "fill": ("{} needs an instructor.", "{} need instructors."),
    "cover": ("{} needs a new instructor.", "{} need new instructors."),
}
_OF_ONESELF = {
    "leave": "You are not teaching this term.",
    "hire": "You are joining us for this term.",
    "load": "Your load for the term has changed.",
    "prefer": "The times at which you can teach have changed.",
    "limit": "The limits on your teaching week have changed.",
}
_ELSEWHERE = "A section elsewhere in the department needs a new instructor."
_FOLLOWS = "As a result, some teaching has to be shared out differently."
_GENERAL = "This helps the department's schedule fit together as a whole."


def reason_for(name: str, chains: Iterable[Chain]) -> str:
    sections: dict[str, list[str]] = defaultdict(list)
    own, knock_on, elsewhere, unexplained = [], False, False, False
    for chain in chains:
        steps = [step for step in chain.steps if name in (step.giver, step.taker)]
        if not steps:
            continue
        cause = chain.cause
        if cause and cause.kind in _OF_SECTIONS:
            sections[cause.kind].append(cause.section)
            knock_on |= any(step.section != cause.section for step in steps)
        elif cause and cause.instructor == name and cause.kind in _OF_ONESELF:
            own.append(_OF_ONESELF[cause.kind])
        elif cause and cause.instructor == chain.steps[0].giver != name:
            covered = [step.section for step in steps if step.giver == cause.instructor]
            sections["cover"] += covered
            elsewhere |= not covered
            knock_on |= len(covered) < len(steps)
        else:
            unexplained = True
    said = list(dict.fromkeys(own))
    for kind, wordings in _OF_SECTIONS.items():
        if ids := list(dict.fromkeys(sections[kind])):
            said.append(wordings[len(ids) > 1].format(listing(ids, most=4)))
    if elsewhere and not sections["cover"]:
        said.append(_ELSEWHERE)
    if knock_on:
        said.append(_FOLLOWS)
    if said and unexplained:
        said.append("The rest helps the department's schedule fit together as a whole.")
    return " ".join(said) or _GENERAL
