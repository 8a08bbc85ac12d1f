"""The order of past terms, from their names."""

import re
from collections.abc import Iterable

_YEAR = re.compile(r"(?<!\d)(?:19|20)\d\d(?!\d)")
_SEASONS = (  # In the order of a calendar year.
    re.compile(r"\b(winter|wi|win|january|jan)\b"),
    re.compile(r"\b(spring|sp|spr)\b"),
    re.compile(r"\b(summer|su|sum)\b"),
    re.compile(r"\b(fall|autumn|fa|au)\b"),
)


def latest_first(names: Iterable[str]) -> tuple[str, ...]:
    """Each name once. Unless every name tells its date (`Fall 2025`, `202510`), they stay in the order given."""
    terms = list(dict.fromkeys(names))
    if all(re.fullmatch(r"(19|20)\d{2,4}", term) for term in terms):
        return tuple(sorted(terms, reverse=True))
    dates = {}
    for term in terms:
        date = _year_and_season(term)
        if date is None:
            return tuple(terms)
        dates[term] = date
    return tuple(sorted(terms, key=lambda term: dates[term], reverse=True))


def _year_and_season(term: str) -> tuple[int, int] | None:
    year = _YEAR.search(term)
    if year is None or re.search(r"\d{4}\s*[-/–]\s*\d\d", term):  # An academic year spans two calendar years.
        return None
    words = re.sub(r"[\d_]", " ", term.casefold())
    for place, season in enumerate(_SEASONS):
        if season.search(words):
            return int(year[0]), place
    return None
