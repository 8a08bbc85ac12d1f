"""Names for what is new."""

from itertools import count, product
from string import ascii_uppercase

from core.term.records import Records
from core.text import natural


def next_section_id(course: str, *terms: Records) -> str:
    """An unused id, in the style of the course's other sections."""
    taken = {id: section for records in terms for id, section in records.sections.items()}
    last = max((id for id, section in taken.items() if section.course == course), key=natural, default="")
    stem, dash, end = last.rpartition("-")
    stem = stem if dash else course.replace(" ", "")
    if dash and end.isdecimal():
        return next(id for number in count(int(end)) if (id := f"{stem}-{number:0{len(end)}}") not in taken)
    ends = ("".join(letters) for size in count(1) for letters in product(ascii_uppercase, repeat=size))
    return next(id for end in ends if (id := f"{stem}-{end}") not in taken)
