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
    r"|^(open|none|null|nan|n/?a|(?-i:G?TA|VAP|ARR|ADJ) ?\d*|t\. ?b\. ?[acd]\.?|n\. ?n\.?|all|new|hire|nobody|name"
    r"|(grand |sub)?totals?|x+|#.*|[\W\d_]*)$",
    re.IGNORECASE,
)
HELPER = re.compile(r"\b(g?ta|assistant|grader|grdr|reader|proxy)\b(?! prof)", re.IGNORECASE)
SUFFIX = re.compile(r"(jr|sr|ii|iii|iv|ph\.?d|m\.?d|ed\.?d|esq)\.?", re.IGNORECASE)
_REMARK = re.compile(r"\([^()]*\)|\[[^][]*\]|<[^<>]*>")
_ADDRESS = re.compile(r"(?<![\w.+-])[\w.+-]+@[\w-]+(?:\.[\w-]+)+")
_STAFF_ID = re.compile(r"(?:^ ?|\()([A-Z@]{0,2}\d{4,})(?:\)|[ :-]+(?=[^\W\d_]))")
_PERCENT = re.compile(r"(?<![\d.])(\d{1,3}(?:\.\d+)?) ?%")
_JOINT = re.compile(r"[;&+\n]| w/|(?<!\b[Nn])/|\b(?:and|AND|with)\b|(?<=[)\]%*]) ?,")
_LONGEST = 2000


class NamedTeacher(NamedTuple):
    """Someone as one cell names them."""

    name: str
    share: float | None = None
    email: str = ""
    staff_id: str = ""


class Cast(NamedTuple):
    """What one cell says."""

    teachers: tuple[NamedTeacher, ...] = ()
    placeholders: tuple[str, ...] = ()  # Text that stands where a name would: `Staff`, `College of Management`.
    in_doubt: tuple[str, ...] = ()  # Names written with question marks.


def is_placeholder(name: str) -> bool:
    return bool(_NOBODY.search(name))


class NameReader:
    """Reads the cells of one file. What a comma means depends on how the file writes its other names."""

    def __init__(self, cells: Iterable[str]) -> None:
        texts = {_bare(part) for cell in set(cells) for part in _parts(cell)}
        self.alone: set[str] = set()  # The names that stand somewhere without a comma.
        self.surname_first = False
        self.goes_by_surnames = False
        self.known: dict[str, Cast] = {}
        if any("," in text for text in texts):
            self._learn([_comma_parts(text) for text in texts if not is_placeholder(text)])

    def _learn(self, names: list[list[str]]) -> None:
        self.alone = {parts[0].casefold() for parts in names if len(parts) == 1}
        inverted = 0
        for parts in names:
            is_one_name = len(parts) == 2 and not self._are_people(parts)
            if is_one_name and any(" " not in part for part in parts):
                inverted += 1
        self.surname_first = inverted > sum(" " in name for name in self.alone)
        self.goes_by_surnames = sum(" " not in name for name in self.alone) > 2 * inverted

    def read(self, cell: str) -> Cast:
        if cell not in self.known:
            self.known[cell] = self._read(cell)
        return self.known[cell]

    def join(self, last: str, first: str) -> Cast:
        """From two columns, which may hold lists in step."""
        surnames = re.split(r"[;\n/&]", last[:_LONGEST])
        given_names = re.split(r"[;\n/&]", first[:_LONGEST])
        teachers = []
        placeholders = []
        for pair in zip_longest(surnames, given_names, fillvalue=""):
            name = ", ".join(filter(None, map(_bare, pair)))
            if not is_placeholder(name):
                teachers.append(NamedTeacher(name))
            elif name:
                placeholders.append(name)
        return Cast(tuple(teachers), tuple(placeholders))

    def _read(self, cell: str) -> Cast:
        teachers = []
        placeholders = []
        in_doubt = []
        parts = list(_parts(cell))
        helpers = [part for part in parts if _assists(part)]
        for part in parts:
            if part in helpers and len(helpers) < len(parts):  # Alone, an assistant is the teacher.
                placeholders.append(f"{_bare(part)}, who assists")
                continue
            for teacher in self._named_in(part):
                if is_placeholder(teacher.name):
                    placeholders.append(teacher.name)
                    continue
                teachers.append(teacher)
                if "?" in part:
                    in_doubt.append(teacher.name)
        return Cast(tuple(teachers), tuple(placeholders), tuple(in_doubt))

    def _named_in(self, part: str) -> list[NamedTeacher]:
        """A share, an address or a staff number counts only beside a single name."""
        names = self._split_at_commas(_bare(part))
        if len(names) > 1:
            return [NamedTeacher(name) for name in names]
        address = _found(_ADDRESS, part, 0)
        if not names and not address:
            return []
        percent = _found(_PERCENT, part, 1)
        share = float(percent) if percent else None
        name = names[0] if names else address
        return [NamedTeacher(name, share, address, _found(_STAFF_ID, part, 1))]

    def _are_people(self, parts: list[str]) -> bool:
        """Whether each part also stands alone somewhere in the file. In a file of surnames, one is enough."""
        stand_alone = [part.casefold() in self.alone for part in parts]
        return all(stand_alone) or (self.goes_by_surnames and any(stand_alone))

    def _split_at_commas(self, text: str) -> list[str]:
        parts = _comma_parts(text)
        if len(parts) < 2 or self._are_people(parts):
            return parts
        all_full = all(" " in part or is_placeholder(part) for part in parts)
        if all_full and not self.surname_first:
            return parts
        if len(parts) % 2 == 0:
            pairs = zip(parts[::2], parts[1::2], strict=True)
            return [f"{last}, {first}" for last, first in pairs]
        if self.surname_first:
            return [", ".join(parts)]
        return parts


def _found(pattern: re.Pattern[str], text: str, group: int) -> str:
    found = pattern.search(text)
    if not found:
        return ""
    return found[group]


def _assists(part: str) -> bool:
    """As in `Bo Elm (TA)`."""
    return any(map(HELPER.search, _REMARK.findall(part)))


def _parts(cell: str) -> Iterator[str]:
    """The cell split at its joints, outside brackets. `A | B` is one person if the two names share a word."""
    cell = cell[:_LONGEST]
    if "|" not in cell and not _JOINT.search(cell):
        yield cell
        return
    for piece in _between_joints(cell):
        first, *others = piece.split("|")
        yield first
        for other in others:
            if _words(first).isdisjoint(_words(other)):
                yield other


def _between_joints(cell: str) -> Iterator[str]:
    masked = _REMARK.sub(lambda found: "(".ljust(len(found[0]) - 1, "_") + ")", cell)
    start = 0
    for joint in _JOINT.finditer(masked):
        yield cell[start : joint.start()]
        start = joint.end()
    yield cell[start:]


def _words(name: str) -> set[str]:
    return set(re.findall(r"\w\w+", name.casefold()))


@lru_cache(maxsize=2**16)
def _bare(part: str) -> str:
    """A name without remarks, shares, addresses or marks."""
    text = _REMARK.sub(" ", tidy(part))
    text = _REMARK.sub(" ", text)  # Again, for a remark around a remark.
    text = _STAFF_ID.sub("", text).removeprefix("Instructor:")
    if "@" in text or "%" in text:
        text = _ADDRESS.sub(" ", text)
        text = _PERCENT.sub(" ", text)
    text = re.sub(r"[?*;]", " ", text).replace("’", "'")
    return " ".join(text.split()).strip(" ,-:")


def _comma_parts(name: str) -> list[str]:
    """A suffix such as `Jr.` stays with the part before it."""
    parts: list[str] = []
    for part in map(str.strip, name.split(",")):
        if parts and SUFFIX.fullmatch(part):
            parts[-1] += f" {part}"
        elif part:
            parts.append(part)
    return parts
