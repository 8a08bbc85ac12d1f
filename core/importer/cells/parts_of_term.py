"""Parts of the term that a file names without their dates: `First half`, `7W2`, `Session B`."""

import re
from datetime import date, timedelta
from functools import lru_cache

_WHOLE = re.compile(r"(?i)\W*|1|.*\b(full|regular|reg|standard|whole|semester|1[4-8] ?w\w*|day|evening|weekend)\b.*")
_FIRST_HALF = re.compile(r"(?i)(first|1st|early)( (half|[678][ -]?w\w*).*)?|h1|1h|[678] ?w(eeks?|ks?)?[ -]?(1|a|i)")
_SECOND_HALF = re.compile(r"(?i)(second|2nd|late)( (half|[678][ -]?w\w*).*)?|h2|2h|[678] ?w(eeks?|ks?)?[ -]?(2|b|ii)")
_SHORTEST_TERM = timedelta(weeks=10)


@lru_cache(maxsize=256)
def is_part(session: str) -> bool:
    """Whether the name is of something less than the whole term."""
    return is_half(session) or not _WHOLE.fullmatch(session)


@lru_cache(maxsize=256)
def is_half(session: str) -> bool:
    return bool(_FIRST_HALF.fullmatch(session) or _SECOND_HALF.fullmatch(session))


def is_plainly_half(cell: str) -> bool:
    """Under any header. `H1` could be a room."""
    return len(cell) > 5 and cell.casefold() != "second" and is_half(cell)


def are_apart(session: str, other: str) -> bool:
    """Whether the two name different parts of the term."""
    if session.isdigit() and other.isdigit():  # Beside 2, session 1 is not the whole term.
        return session != other
    return session.casefold() != other.casefold() and is_part(session) and is_part(other)


def half_of(session: str, first: date, last: date) -> tuple[date, date]:
    """The dates of a half, where the file gives it the whole term's. Shorter ranges are already the half's own."""
    if last - first < _SHORTEST_TERM:
        return first, last
    middle = first + (last - first) / 2
    sunday = middle + timedelta(days=3 - (middle.weekday() + 4) % 7)  # The nearest.
    if _FIRST_HALF.fullmatch(session):
        return first, sunday
    return sunday + timedelta(days=1), last
