"""Students and seats, from whichever columns count them."""

import re
from functools import lru_cache
from typing import NamedTuple

from core import limits

_COUNT = r"(-?\d{1,3}(?:,\d{3})|-?\d{1,5})(?:\.0+)?"
_COUNTS = re.compile(rf"{_COUNT}(?: ?(?:/|of|out of) ?{_COUNT})?(?![\d.:/-])", re.ASCII | re.IGNORECASE)


class Enrolment(NamedTuple):
    enrolled: int | None = None
    capacity: int | None = None


def is_count(cell: str) -> bool:
    return bool(_COUNTS.match(cell))


def is_single_count(cell: str) -> bool:
    """`25`, but not `12/25`."""
    part, whole = _counts(cell)
    return part is not None and whole is None


def _counts(cell: str) -> tuple[int | None, int | None]:
    """The number in a cell, and the whole that follows it in `12/25` or `12 of 25`."""
    found = _COUNTS.match(cell)
    if not found:
        return None, None
    part = int(found[1].replace(",", ""))
    if found[2] is None:
        return part, None
    return part, int(found[2].replace(",", ""))


@lru_cache(maxsize=2**14)
def read_enrolment(enrolled_cell: str, capacity_cell: str, seats_left_cell: str) -> Enrolment:
    """Any two of the three give the third. What is not a count is left out."""
    enrolled, out_of = _counts(enrolled_cell)
    seats_left, left_of = _counts(seats_left_cell)
    stated, _ = _counts(capacity_cell)
    capacity = next((each for each in (stated, out_of, left_of) if each is not None), None)
    if seats_left is not None:
        if enrolled is None and capacity is not None:
            enrolled = capacity - seats_left
        elif capacity is None and enrolled is not None:
            capacity = enrolled + seats_left
    return Enrolment(_if_believable(enrolled), _if_believable(capacity))


def _if_believable(count: int | None) -> int | None:
    """99999 means that there is no cap."""
    if count is None or not 0 <= count <= limits.NUMBER:
        return None
    return count
