"""The searches for a fix. In each, one remedy is cheap and the others are dear, so each finds a fix of its own kind."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from core.advice.fixes import openings
from core.advice.fixes.elastic import SECTION_PRICE
from core.advice.fixes.openings import Opening
from core.rules import remedies
from core.rules.catalogue import RULES
from core.rules.remedies import Remedy
from core.scenario.situation import Situation

CHEAP = SECTION_PRICE
_SHORT_OF_WORK = 2 * SECTION_PRICE  # Nothing but an underload can answer for too little teaching.
_DEAR = 3 * SECTION_PRICE
_LAST_RESORT = 15 * SECTION_PRICE


class Search(NamedTuple):
    cheap: tuple[Remedy, ...]
    openings: Callable[[Situation], Iterator[Opening]] | None = None  # For a rule that has no rows to stretch.

    def openings_in(self, situation: Situation) -> list[Opening]:
        if self.openings is None:
            return []
        return list(self.openings(situation))

    def stretches(self) -> list[str]:
        """The rules whose rows are cheap to stretch."""
        return [rule.name for rule in RULES.values() if rule.constraint and rule.remedy in self.cheap]

    def prices(self) -> dict[str, int]:
        """For `Leeway.prices`."""
        looks_outside = self in (LEAVE_OPEN, HIRE)
        usual = _LAST_RESORT if looks_outside else _DEAR
        prices = {rule.name: usual for rule in RULES.values() if rule.constraint and rule.remedy}
        prices["min_load"] = _SHORT_OF_WORK
        prices["staffed"] = _LAST_RESORT
        prices.update(dict.fromkeys(self.stretches(), CHEAP))
        if self == HIRE:
            prices["hire"] = CHEAP
            del prices["staffed"]
        return prices


LOADS = Search((remedies.OVERLOAD, remedies.UNDERLOAD))
"""Finds a fix whenever there is one, be it by other remedies."""

LEAVE_OPEN = Search((remedies.LEAVE_OPEN,))
HIRE = Search((remedies.HIRE,))
UNLINK = Search((remedies.UNLINK,), openings.guessed_links)

_AS_NEEDED = (
    Search((remedies.QUALIFY,), openings.qualifications),
    Search((remedies.FREE_AN_HOUR,), openings.hours),
    UNLINK,
    Search((remedies.UNLOCK, remedies.FILL), openings.locks),
    Search((remedies.UNPIN,), openings.refusals),
    Search((remedies.EASE_A_LIMIT,)),
)


def first_searches(situation: Situation) -> list[Search]:
    """Those that may help whatever the obstacle is."""
    if situation.is_practical:  # There, a section that is left open is left for a hire.
        return [LEAVE_OPEN, LOADS]
    return [LEAVE_OPEN, HIRE, LOADS]


def searches_around(rules: frozenset[str]) -> list[Search]:
    """The others that relax one of these rules. All of them, if no rule is named."""
    if not rules:
        return list(_AS_NEEDED)
    wanted = {RULES[name].remedy for name in rules}
    return [search for search in _AS_NEEDED if wanted.intersection(search.cheap)]
