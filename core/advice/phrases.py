"""Turns of phrase that reasons, fixes and chains share."""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterable
from typing import TypeVar

from core.rules.catalogue import RULES
from core.text import listing, natural

T = TypeVar("T")

NAMED = 4  # More people or sections than this are counted rather than named.


def few(items: Iterable[str], joint: str = "and", most: int = 5) -> str:
    """A list in order, cut short if it is long."""
    return listing(sorted(items, key=natural), joint, most)


def agreeing(subjects: Collection[object], one: str, several: str) -> str:
    return one if len(subjects) == 1 else several


def demand(rule: str, subjects: Collection[str], what: str = "") -> str:
    """The rule in the words of its record: `Ann and Bo must not teach A`."""
    words = RULES[rule].demand.format(be=agreeing(subjects, "is", "are"), what=what)
    return f"{few(subjects)} {words}"


def alike(names: Iterable[str], key: Callable[[str], T]) -> Iterable[tuple[T, list[str]]]:
    """The names in groups of which the same can be said."""
    groups = defaultdict(list)
    for name in sorted(names, key=natural):
        groups[key(name)].append(name)
    return groups.items()


def people_words(names: Collection[str], everyone: Collection[str]) -> str:
    """`Ann and Bo`; of many, `7 people (Ann, Bo and 5 more)`; of many who are everyone, `7 people`."""
    if len(names) <= NAMED:
        return few(names)
    if len(names) == len(everyone):
        return f"{len(names)} people"
    return f"{len(names)} people ({few(names, most=2)})"
