"""Credits and workloads, as people type them."""

import re
from functools import lru_cache

from core.term.values import read_number
from core.times.parse import means_no_meeting

_AFTER_AMOUNT = re.compile(r"(?<=\d) ?(?:[-–;\n(*?]|, |(?![eE][+-]?\d)[A-Za-z])|(?<=\d) (?!\d/)")
_HOURS_THEN_CREDITS = re.compile(r"\d+(?:[-:]\d+){2,} ?\((\d+(?:\.\d+)?)\)")  # 3-0-2(4)
_VARIES = re.compile(r"(?i)v|var\.?|variable|varies")
_NUMBER = r"\d*\.?\d+"
_LIST = re.compile(rf"{_NUMBER}(?: ?(?:[,;/+&\n]|and) ?{_NUMBER})+")
_WORDS = ("zero", "one", "two", "three", "four", "five", "six")


@lru_cache(maxsize=1024)
def read_amount(cell: str) -> float | None:
    """The least of a range such as `1 - 3`, without words such as `credits`. Raises ValueError."""
    if means_no_meeting(cell) or _VARIES.fullmatch(cell):
        return None
    if cell.casefold() in _WORDS:
        return float(_WORDS.index(cell.casefold()))
    if found := _HOURS_THEN_CREDITS.fullmatch(cell):
        return read_number(found[1])
    least = _AFTER_AMOUNT.split(cell.strip("()[] "))[0]
    return read_number(least)


def amounts_for_each(cell: str, people: int, has_decimal_commas: bool) -> list[float]:
    """`3, 1` beside two names; nothing unless the cell has a number for each. Raises ValueError."""
    if people < 2 or cell == "1/2" or not _LIST.fullmatch(cell):
        return []
    if has_decimal_commas and has_decimal_comma(cell):
        return []
    numbers = re.findall(_NUMBER, cell)
    if len(numbers) != people:
        return []
    return [read_number(number) for number in numbers]


def has_decimal_comma(cell: str) -> bool:
    return bool(re.fullmatch(r"\d+,\d+", cell))
