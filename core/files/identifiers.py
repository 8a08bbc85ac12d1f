"""Identifiers that a spreadsheet takes for a number or a date, and saves in another form.

`098` comes back as `98`, `18.10` as `18.1`, `2E10` as `2.00E+10`, and `1-2` as `2-Jan` or `1/2/2026`.
"""

import re
from collections import defaultdict
from collections.abc import Iterable
from decimal import Decimal
from functools import lru_cache
from typing import NamedTuple

_MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
_MONTH = f"(?:{'|'.join(_MONTHS)})"

_NUMBER = re.compile(r"[0-9]{1,120}([.,][0-9]{1,20})?(E[+-]?[0-9]{1,3})?", re.IGNORECASE)
_SAVED_NUMBER = re.compile(r"(0|[1-9][0-9]*)([.,](0|[0-9]*[1-9]))?")
_SAVED_EXPONENT = re.compile(r"[0-9]([.,][0-9]{1,20})?E[+-][0-9]{2,3}", re.IGNORECASE)

_TYPED_DATE = re.compile(rf"([0-9]{{1,4}}|{_MONTH})[-/ ]([0-9]{{1,4}})", re.IGNORECASE)
_SAVED_DATES = (
    re.compile(rf"([0-9]{{1,2}})[-.] ?({_MONTH})(?:-[0-9]{{2}})?", re.IGNORECASE),
    re.compile(rf"({_MONTH})-([0-9]{{2}})", re.IGNORECASE),
    re.compile(r"([0-9]{1,2})[/.]([0-9]{1,2})[/.](?:20)?[0-9]{2}"),
    re.compile(r"20[0-9]{2}-([0-9]{2})-([0-9]{2})(?: 00:00:00)?"),
)


class _Reading(NamedTuple):
    """What a spreadsheet takes a text for."""

    value: Decimal | frozenset[int]  # A date is its two numbers, in no order: that depends on the country.
    is_saved_form: bool


def could_become(original: str, saved: str) -> bool:
    """Whether a spreadsheet could have turned the one into the other."""
    before, after = _read(original), _read(saved)
    if original == saved or before is None or after is None:
        return False
    return after.is_saved_form and before.value == after.value


def same_identifier(one: str, other: str) -> bool:
    """Equal, but for what a spreadsheet may have done to either."""
    return one == other or could_become(one, other) or could_become(other, one)


def looks_rewritten(text: str) -> bool:
    """Whether it is in a form that only a spreadsheet would give an identifier: `2-Jan` or `2.00E+10`."""
    reading = _read(text)
    if reading is None or not reading.is_saved_form:
        return False
    if isinstance(reading.value, Decimal):
        return _SAVED_EXPONENT.fullmatch(text) is not None
    return text.count(".") != 2 and not text.isupper()  # `1.2.10` and `MAR-10` could well be meant.


class Respellings:
    """Finds the known identifiers that a spreadsheet could have turned into a text, or made from it."""

    def __init__(self, known: Iterable[str]) -> None:
        self._by_value: dict[object, set[str]] = defaultdict(set)
        for name in known:
            reading = _read(name)
            if reading is not None:
                self._by_value[reading.value].add(name)

    def candidates(self, text: str) -> list[str]:
        """Never the text itself."""
        reading = _read(text)
        if reading is None:
            return []
        alike = self._by_value.get(reading.value, set()) - {text}
        return sorted(name for name in alike if same_identifier(name, text))

    def find(self, text: str) -> str | None:
        """The one candidate; None if there is none, or several."""
        found = self.candidates(text)
        return found[0] if len(found) == 1 else None


@lru_cache(maxsize=2**14)
def _read(text: str) -> _Reading | None:
    if _NUMBER.fullmatch(text):
        is_saved_form = _SAVED_NUMBER.fullmatch(text) or _SAVED_EXPONENT.fullmatch(text)
        return _Reading(Decimal(text.replace(",", ".")), bool(is_saved_form))
    for pattern in (*_SAVED_DATES, _TYPED_DATE):
        found = pattern.fullmatch(text)
        if found:
            return _read_date(found.groups(), is_saved_form=pattern is not _TYPED_DATE)
    return None


def _read_date(parts: Iterable[str], is_saved_form: bool) -> _Reading | None:
    """A month, with a day or a year."""
    low, high = sorted(_date_number(part) for part in parts)
    is_day_or_year = high < 100 or high >= 1900
    if not (1 <= low <= 12 and is_day_or_year):
        return None
    return _Reading(frozenset((low, high % 100)), is_saved_form)


def _date_number(part: str) -> int:
    if part.isdigit():
        return int(part)
    return _MONTHS.index(part.casefold()) + 1
