"""The people named in an instructor cell."""

import re
from collections.abc import Iterable, Iterator
from functools import lru_cache
from itertools import zip_longest
from typing import NamedTuple

from core.importer.codes import tidy

_NOBODY = re.compile(
    r"\b(staff\d*|tb[acdh]\d*|to be \w+|faculty|adjunct|instructors?|lecturer|unassigned|unstaffed|vacant|new hire"
    r"|not (yet )?assigned|unknown|announced|part[- ]?timer?|(?<=\w )(?-i:or)(?= \w)"
    r"|(college|school|university|institute|cent(er|re)) (of|for)|department|dept|offering|pending|needed"
    r"|grad(uate)? (student|assistant)|teaching assistant|postdoc|various|cancell?ed)\b"
    r"|^(open|none|null|nan|n/?a|(?-i:G?TA|VAP|ARR|ADJ) ?\d*|t\. ?b\. ?[acd]\.?|all|new|hire|nobody|name"
    r"|(grand |sub)?totals?|x+|#.*|[\W\d_]*)$",
    re.IGNORECASE,
)
HELPER = re.compile(r"\b(g?ta|assistant|grader|grdr|reader|proxy)\b(?! prof)", re.IGNORECASE)
_REMARK = re.compile(r"\([^()]*\)|\[[^][]*\]|<[^<>]*>")
_ADDRESS = re.compile(r"(?<![\w.+-])[\w.+-]+@[\w-]+(?:\.[\w-]+)+")
_STAFF_ID = re.compile(r"(?:^ ?|\()([A-Z@]{0,2}\d{4,})(?:\)|[ :-]+(?=[^\W\d_]))")
_PERCENT = re.compile(r"(?<![\d.])(\d{1,3}(?:\.\d+)?) ?%")
_JOINT = re.compile(r"[;&+\n]| w/|(?<!\b[Nn])/|\b(?:and|AND|with)\b|(?<=[)\]%*]) ?,")
SUFFIX = re.compile(r"(jr|sr|ii|iii|iv|ph\.?d|m\.?d|ed\.?d|esq)\.?", re.IGNORECASE)
_LONGEST = 2000


class Teacher(NamedTuple):
    name: str
    share: float | None = None
    email: str = ""
    staff_id: str = ""


class Cast(NamedTuple):
    """What one cell says."""

    teachers: tuple[Teacher, ...] = ()
    placeholders: tuple[str, ...] = ()  # Text that stands where a name would: `Staff`, `College of Management`.
    in_doubt: tuple[str, ...] = ()  # Names written with question marks.


class NameReader:
    """Reads the cells of one file. What a comma means depends on how the file writes its other names."""

    def __init__(self, cells: Iterable[str]) -> None:
        parts = {_bare(part) for cell in set(cells) for part in _parts(cell)}
        has_commas = any("," in name for name in parts)
        names = [_comma_parts(name) for name in parts if has_commas and not _NOBODY.search(name)]
        self.alone = {name[0].casefold() for name in names if len(name) == 1}
        pairs = [name for name in names if len(name) == 2 and not self._are_people(name)]
        surname_first = sum(min(len(side.split()) for side in name) == 1 for name in pairs)
        self.surname_first = surname_first > sum(" " in name for name in self.alone)
        self.known: dict[str, Cast] = {}

    def read(self, cell: str) -> Cast:
        if cell not in self.known:
            self.known[cell] = self._read(cell)
        return self.known[cell]

    def join(self, last: str, first: str) -> Cast:
        """From two columns, which may hold lists in step."""
        pairs = zip_longest(*(re.split(r"[;\n/&]", cell[:_LONGEST]) for cell in (last, first)), fillvalue="")
        names = [", ".join(filter(None, map(_bare, pair))) for pair in pairs]
        nobody = tuple(name for name in names if name and _NOBODY.search(name))
        return Cast(tuple(Teacher(name) for name in names if not _NOBODY.search(name)), nobody)

    def _read(self, cell: str) -> Cast:
        teachers, placeholders, in_doubt = [], [], []
        parts = list(_parts(cell))
        helpers = [part for part in parts if HELPER.search(" ".join(_REMARK.findall(part)))]
        for part in parts:
            if part in helpers and len(helpers) < len(parts):  # Alone, an assistant is the teacher.
                placeholders.append(f"{_bare(part)}, who assists")
                continue
            names = self._split_at_commas(_bare(part))
            share, address = "%" in part and _PERCENT.search(part), "@" in part and _ADDRESS.search(part)
            staff_id = _STAFF_ID.search(part)
            for name in names or ([address[0]] if address else []):
                if _NOBODY.search(name):
                    placeholders.append(name)
                    continue
                in_doubt += [name] if "?" in part else []
                details = (
                    float(share[1]) if share else None,
                    address[0] if address else "",
                    staff_id[1] if staff_id else "",
                )
                teachers.append(Teacher(name, *details) if len(names) < 2 else Teacher(name))
        return Cast(tuple(teachers), tuple(placeholders), tuple(in_doubt))

    def _are_people(self, parts: list[str]) -> bool:
        """Whether each part also stands alone somewhere in the file."""
        return all(part.casefold() in self.alone for part in parts)

    def _split_at_commas(self, text: str) -> list[str]:
        parts = _comma_parts(text)
        if len(parts) < 2:
            return parts
        all_full = all(len(part.split()) > 1 or _NOBODY.search(part) for part in parts)
        if self._are_people(parts) or (all_full and not self.surname_first):
            return parts
        if len(parts) % 2:
            return [", ".join(parts)] if self.surname_first else parts
        return [f"{last}, {first}" for last, first in zip(parts[::2], parts[1::2], strict=True)]


def _parts(cell: str) -> Iterator[str]:
    """The cell split at its joints, outside brackets. `A | B` is one person if the two names share a word."""
    cell = cell[:_LONGEST]
    if "|" not in cell and not _JOINT.search(cell):
        yield cell
        return
    masked = _REMARK.sub(lambda found: "(" + "_" * (len(found[0]) - 2) + ")", cell)
    edges = [0, *(edge for found in _JOINT.finditer(masked) for edge in found.span()), len(cell)]
    for start, end in zip(edges[::2], edges[1::2], strict=True):
        first, *others = cell[start:end].split("|")
        words = set(re.findall(r"\w\w+", first.casefold()))
        yield first
        yield from (other for other in others if words.isdisjoint(re.findall(r"\w\w+", other.casefold())))


@lru_cache(maxsize=2**16)
def _bare(part: str) -> str:
    """A name without remarks, shares, addresses or marks."""
    text = _STAFF_ID.sub("", _REMARK.sub(" ", _REMARK.sub(" ", tidy(part)))).removeprefix("Instructor:")
    if "@" in text or "%" in text:
        text = _PERCENT.sub(" ", _ADDRESS.sub(" ", text))
    return " ".join(re.sub(r"[?*;]", " ", text).replace("’", "'").split()).strip(" ,-:")


def _comma_parts(name: str) -> list[str]:
    """A suffix such as `Jr.` stays with the part before it."""
    parts: list[str] = []
    for part in filter(None, map(str.strip, name.split(","))):
        if parts and SUFFIX.fullmatch(part):
            parts[-1] += f" {part}"
        else:
            parts.append(part)
    return parts
