"""Turns of phrase that reasons and fixes share."""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterable
from typing import TypeVar

from core.term.records import Records
from core.text import amount, listing, natural

T = TypeVar("T")


def few(items: Iterable[str], joint: str = "and", most: int = 5) -> str:
    """A list in order, cut short if it is long."""
    return listing(sorted(items, key=natural), joint, most)


def agreeing(subjects: Collection[object], one: str, several: str) -> str:
    return one if len(subjects) == 1 else several


def alike(names: Iterable[str], key: Callable[[str], T]) -> Iterable[tuple[T, list[str]]]:
    """The names in groups of which the same can be said."""
    groups = defaultdict(list)
    for name in sorted(names, key=natural):
        groups[key(name)].append(name)
    return groups.items()


def in_sections(records: Records) -> bool:
    """Whether loads simply count sections."""
    return all(records.load(section) == 1 for section in records.sections.values())


def sections(load: float) -> str:
    """`1 section`, `2.5 sections`."""
    if load == 0.5:
        return "half a section"
    return f"{amount(load)} section{'' if amount(load) == '1' else 's'}"
