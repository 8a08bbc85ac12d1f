"""People's names as a colleague would say them."""

import re

from core.text import plain

_SUFFIXES = {"jr", "sr", "ii", "iii", "iv", "phd", "md", "edd"}
_NUMERALS = {"II", "III", "IV"}
_TITLES = {"dr", "prof", "professor", "mr", "mrs", "ms", "mx", "rev", "fr", "sr"}
_MOST_INITIALS = 3
_INITIALS = re.compile(r"(\w\.-?)+\w?|[A-Z]{1,2}")
_WHOLE_SALUTATION = re.compile(r"(dear|hi|hello|hey|good (morning|afternoon))\b", re.IGNORECASE)


def spoken(name: str) -> str:
    """`Ada Argon` for `Argon, Ada` or `ARGON, ADA`."""
    if name.isupper() and len(name) > _MOST_INITIALS:
        name = " ".join(_capitalised(word) for word in name.split())
    parts = [part.strip() for part in name.split(",")]
    suffixes = [part for part in parts[1:] if _bare(part) in _SUFFIXES]
    names = [part for part in parts if part and part not in suffixes]
    if len(names) != 2:
        return plain(name)
    family, given = names
    return plain(", ".join([f"{given} {family}", *suffixes]))


def given_name(name: str) -> str:
    """The whole name where only initials or a surname are known."""
    whole = spoken(name)
    if whole.islower():
        whole = whole.title()
    without_suffixes, _, _ = whole.partition(",")
    words = [word for word in without_suffixes.split() if _bare(word) not in _TITLES | _SUFFIXES]
    if len(words) < 2 or _INITIALS.fullmatch(words[0]):
        return whole
    return words[0]


def salutation(name: str, greeting: str = "") -> str:
    """`Dear Ada,`. A greeting may be a name, such as `Dr. Argon`, or the whole line, such as `Hi Ada`."""
    greeting = plain(greeting).strip().rstrip(",:")
    if _WHOLE_SALUTATION.match(greeting):
        return f"{greeting},"
    if greeting or name:
        return f"Dear {greeting or given_name(name)},"
    return "Hello,"


def _capitalised(word: str) -> str:
    if word.strip(",") in _NUMERALS:
        return word
    return word.title()


def _bare(word: str) -> str:
    return word.replace(".", "").casefold()
