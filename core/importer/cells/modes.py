"""Whether a class is online or hybrid, from the words and codes that registrars use."""

import re
from collections.abc import Iterable
from functools import lru_cache

from core.term.records import Mode

_ONLINE = r"on-?line|web|www|internet|remote|virtual|distance|zoom|e-?learning|async(h|hronous)?"
_HYBRID = r"hybrid|blended|hyflex|mixed[ -]mode|partially (on-?line|at a distance|distance)"
_SAYS_ONLINE = re.compile(rf"(?i)\b({_ONLINE})\b")
_SAYS_HYBRID = re.compile(rf"(?i)\b({_HYBRID})\b")
_ONLY_HELPED = re.compile(r"(?i)enhanced|assisted|supplement|\bnot? |\bfee\b|homework")
_IN_PERSON = re.compile(r"(?i)in[ -]person|face[ -]to[ -]face|on[ -]campus|f2f")
_ONLINE_CODE = re.compile(r"OL\w?|ON|ONL\w{0,2}|O[AS]?|WB|WW|INT|NET|DL|DE|ASY\w{0,2}|REM|VIR\w?")
_HYBRID_CODE = re.compile(r"H|HY\w{0,3}|HB\w{0,2}|BL\w{0,3}")
_LONGEST = 60


@lru_cache(maxsize=4096)
def mode_in_words(cell: str) -> Mode:
    if _ONLY_HELPED.search(cell):
        return ""
    if _SAYS_HYBRID.search(cell):
        return "hybrid"
    if not _SAYS_ONLINE.search(cell):
        return ""
    return "hybrid" if _IN_PERSON.search(cell) else "online"


def names_a_mode(cell: str) -> bool:
    return len(cell) < _LONGEST and bool(mode_in_words(cell))


def mode_in_column(cell: str) -> Mode:
    """Under a header such as `Instruction Mode`, a code says so too."""
    if _HYBRID_CODE.fullmatch(cell):
        return "hybrid"
    if _ONLINE_CODE.fullmatch(cell):
        return "online"
    return mode_in_words(cell)


def overall_mode(modes: Iterable[Mode]) -> Mode:
    """Hybrid outweighs online, since a hybrid class has an online part."""
    found = set(modes)
    if "hybrid" in found:
        return "hybrid"
    if "online" in found:
        return "online"
    return ""
