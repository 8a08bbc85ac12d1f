"""Names for what is new."""

from collections.abc import Iterator
from itertools import count, product
from string import ascii_uppercase

from core.term.records import Records, Section
from core.text import natural


def next_section_id(course: str, *terms: Records) -> str:
    """An unused id, in the style of the course's other sections."""
    taken: dict[str, Section] = {}
    for records in terms:
        taken |= records.sections
    siblings = [section.id for section in taken.values() if section.course == course]
    last = max(siblings, key=natural, default="")
    stem, dash, end = last.rpartition("-")
    if not dash:
        stem = course.replace(" ", "")

    if dash and end.isdecimal():
        ends = _numbers_from(end)
    else:
        ends = _letters()
    ids = (f"{stem}-{each}" for each in ends)
    return next(id for id in ids if id not in taken)


def _numbers_from(first: str) -> Iterator[str]:
    """`08`, `09`, `10`…"""
    for number in count(int(first)):
        yield str(number).zfill(len(first))


def _letters() -> Iterator[str]:
    """`A` to `Z`, then `AA`…"""
    for length in count(1):
        for letters in product(ascii_uppercase, repeat=length):
            yield "".join(letters)
