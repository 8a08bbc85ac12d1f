"""Which spellings are one person. Only case and spacing are settled unasked; the rest is offered."""

import re
import unicodedata
from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Iterator
from functools import lru_cache
from typing import NamedTuple

from rapidfuzz import fuzz, process

from core.errors import Fault, InputError
from core.importer.options import Pairs
from core.importer.people import SUFFIX, Teacher
from core.term.values import read_name
from core.text import did_you_mean, fold, natural

_TITLES = {"dr", "prof", "professor", "mr", "mrs", "ms", "mx"}
_NEARLY = 88
_MOST_COMPARED = 200  # Names that share a word; past this many, the word says nothing.


class Likeness(NamedTuple):
    """Two names that may be one person."""

    name: str
    other: str  # The better one to keep.


class Spellings:
    """The name to use for each teacher of a file."""

    def __init__(self, now: Iterable[Teacher], past: Iterable[Teacher], merges: Pairs, faculty: Iterable[str]) -> None:
        """A spelling on the faculty is best, then this term's commonest, then one from the past."""
        uses: Counter[str] = Counter()
        self.staff_ids: dict[str, set[str]] = defaultdict(set)
        for teacher, times in Counter(now).items():
            uses[teacher.name] += times
            self.staff_ids[fold(teacher.name)] |= {teacher.staff_id} - {""}
        best_last = sorted(uses, key=lambda name: (uses[name], not name.isupper() and not name.islower(), name))
        self.names = {fold(name): name for name in [*sorted({each.name for each in past}), *best_last, *faculty]}
        self.known: dict[Teacher, str] = {}
        self.merged = {fold(name): other for name, other in merges}
        for _, other in merges:
            try:
                read_name(other or "*")
            except ValueError:
                raise InputError(Fault(f"'{other}' cannot be a person's name.", "--merge")) from None

    def check(self, merges: Pairs) -> None:
        """Raises InputError for a merge that names nobody."""
        for name, _ in merges:
            if fold(name) not in self.names:
                hint = did_you_mean(name, self.names.values())
                raise InputError(Fault(f"The file has nobody called {name}.{hint}", "--merge"))

    def of(self, teacher: Teacher) -> str:
        """Two people of one name are told apart by their staff numbers."""
        if teacher not in self.known:
            self.known[teacher] = self._name(teacher)
        return self.known[teacher]

    def _name(self, teacher: Teacher) -> str:
        name = self.names[fold(teacher.name)]
        if teacher.staff_id and len(self.staff_ids.get(fold(name), ())) > 1:
            name = f"{name} ({teacher.staff_id})"
        for _ in self.merged:  # A merge may lead to another, but not round for ever.
            if (other := self.merged.get(fold(name))) is None:
                break
            name = self.names.get(fold(other), other)
        return name


@lru_cache(maxsize=2**14)
def name_words(name: str) -> tuple[str, ...]:
    """Given names, then the surname, without accents, titles or suffixes."""
    letters = re.sub("[\u0300-\u036f]", "", unicodedata.normalize("NFKD", name))
    last, comma, first = letters.casefold().replace("'", "").partition(",")
    words = re.findall(r"\w+", f"{first} {last}" if comma else last)
    return tuple(word for word in words if word not in _TITLES and not SUFFIX.fullmatch(word))


def _abbreviates(short: tuple[str, ...], full: tuple[str, ...]) -> bool:
    """`Rivera`, `A. Rivera` and `Ana Rivera` all abbreviate `Ana Maria Rivera Soto`."""
    if not short or short[-1] not in full[1 if len(full) > 1 else 0 :]:
        return False
    pairs = zip(short[:-1], full, strict=False)
    if len(short) == 1:
        return short[-1] == full[-1]
    return all(one.startswith(other) or other.startswith(one) for one, other in pairs)


def are_alike(name: str, other: str) -> bool:
    one, two = sorted((name_words(name), name_words(other)), key=len)
    if sorted(one) == sorted(two) or _abbreviates(one, two):
        return True
    if any(word.isdigit() or not word.isalpha() for word in one + two):
        return False
    return len(one) > 0 and fuzz.ratio(" ".join(one), " ".join(two)) >= _NEARLY


def alike(names: Collection[str], others: Iterable[str] = ()) -> list[Likeness]:
    """Near-identical pairs among the names, and between them and the others, which are never the one to keep."""
    found = set()
    for name, other in _candidates(names, {*names, *others}):
        if name != other and are_alike(name, other):
            found.add(Likeness(*sorted((name, other), key=lambda each: (each in names, len(each), each))))
    return sorted(found, key=lambda pair: (natural(pair.other), natural(pair.name)))


def _candidates(names: Collection[str], everyone: set[str]) -> Iterator[tuple[str, str]]:
    """Pairs that share a word, or nearly share their only word."""
    by_word = defaultdict(list)
    for name in everyone:
        for word in {word for word in name_words(name) if len(word) > 1}:
            by_word[word].append(name)
    single = sorted(name for name in everyone if len(name_words(name)) == 1)[: _MOST_COMPARED * 5]
    for name in names:
        for word in name_words(name):
            if 1 < len(sharing := by_word.get(word, [])) <= _MOST_COMPARED:
                yield from ((name, other) for other in sharing)
        if len(name_words(name)) == 1:
            close = process.extract(name, single, scorer=fuzz.ratio, processor=fold, score_cutoff=_NEARLY)
            yield from ((name, match[0]) for match in close)
