"""Reasons about times: who is unavailable, and which sections clash."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import combinations

from core.advice.phrases import agreeing, alike, demand, few, people_words
from core.advice.reasons.supposition import Supposition
from core.term.records import EVERYONE, Section
from core.text import listing
from core.times.week import WHOLE_WEEK, Meets

_LONG_WINDOW = 30  # Letters.


def unavailable(given: Supposition) -> Iterator[str]:
    hours = defaultdict(list)
    for fact in given.facts["available"]:
        [window] = fact.windows
        free = WHOLE_WEEK.without(window)
        if fact.people and free and len(str(free)) < len(str(window)):  # As it was said: only these times.
            yield f"{fact.person} can teach only {free}"
        else:
            hours[fact.person].append(_window_words(given, window))
    if EVERYONE in hours:
        yield f"Nobody is available {listing(hours.pop(EVERYONE), 'or')}"
    for when, names in alike(hours, lambda name: listing(hours[name])):
        yield demand("available", names, when)


def _window_words(given: Supposition, window: Meets) -> str:
    """A window that takes long to say gives way to the times within it that are at issue."""
    times = {str(section.meets) for section in given.contested if section.meets.overlaps(window)}
    if len(str(window)) > _LONG_WINDOW and times and not given.wanting:
        return few(times)
    return str(window)


def _clash(one: Section, other: Section) -> bool:
    if one.link and one.link == other.link:
        return False
    return one.meets.overlaps(other.meets) and one.runs_with(other)


def clashes(given: Supposition) -> Iterator[str]:
    names = given.people["overlap"]
    clashing = {}
    for name in names:
        for pair in combinations(given.open_to(name), 2):
            if _clash(*pair):
                clashing.update({section.id: section for section in pair})
    if not clashing:
        return
    which = few(clashing)
    if clashing.keys() == given.sections["staffed"]:
        which = "Those sections"
    who = people_words(names, given.present)
    if not all(_clash(*pair) for pair in combinations(clashing.values(), 2)):
        yield f"{which} clash among themselves, and {demand('overlap', [who])}"
        return
    times = {section.meets for section in clashing.values()}
    meet = "overlap"
    if len(times) == 1:
        meet = f"{'both' if len(clashing) == 2 else 'all'} meet {times.pop()}"
    yield f"{which} {meet}, so {who} can take only one{agreeing(names, '', ' each')}"
