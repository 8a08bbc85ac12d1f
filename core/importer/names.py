"""Which spellings are one person. Only case and spacing are settled unasked; the rest is offered."""

import re
import unicodedata
from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Iterator
from functools import lru_cache
from typing import NamedTuple

from rapidfuzz import fuzz, process

from core.errors import Fault, InputError
from core.importer.cells.people import SUFFIX, NamedTeacher
from core.importer.options import Pairs
from core.term.values import read_name
from core.text import did_you_mean, fold, natural

_TITLES = {"dr", "prof", "professor", "mr", "mrs", "ms", "mx"}
_NEARLY = 88
_MOST_SHARING = 200  # Names that share a word; past this many, the word says nothing.
_MOST_SINGLE = 1000  # Names of one word that are compared letter by letter.


class Likeness(NamedTuple):
    """Two names that may be one person."""

    name: str
    other: str  # The better one to keep.


class Spellings:
    """The name to use for each teacher of a file."""

    def __init__(
        self,
        now: Iterable[NamedTeacher],
        past: Iterable[NamedTeacher],
        merges: Pairs,
        faculty: Iterable[str],
    ) -> None:
        """A spelling on the faculty is best, then this term's commonest, then one from the past."""
        uses: Counter[str] = Counter()
        self.staff_ids: dict[str, set[str]] = defaultdict(set)
        for teacher, times in Counter(now).items():
            uses[teacher.name] += times
            if teacher.staff_id:
                self.staff_ids[fold(teacher.name)].add(teacher.staff_id)
        earlier = sorted({teacher.name for teacher in past})
        commonest_last = sorted(uses, key=lambda name: (uses[name], _is_mixed_case(name), name))
        self.names = {fold(name): name for name in [*earlier, *commonest_last, *faculty]}
        self.known: dict[NamedTeacher, str] = {}
        self.merged = {fold(name): other for name, other in merges}
        for other in self.merged.values():
            _require_name(other)

    def check(self, merges: Pairs) -> None:
        """Raises InputError for a merge that names nobody."""
        for name, _ in merges:
            if fold(name) not in self.names:
                hint = did_you_mean(name, self.names.values())
                raise InputError(Fault(f"The file has nobody called {name}.{hint}", "--merge"))

    def of(self, teacher: NamedTeacher) -> str:
        """Two people of one name are told apart by their staff numbers."""
        if teacher not in self.known:
            self.known[teacher] = self._name(teacher)
        return self.known[teacher]

    def _name(self, teacher: NamedTeacher) -> str:
        name = self.names[fold(teacher.name)]
        namesakes = self.staff_ids.get(fold(name), ())
        if teacher.staff_id and len(namesakes) > 1:
            name = f"{name} ({teacher.staff_id})"
        for _ in self.merged:  # A merge may lead to another, but not round for ever.
            other = self.merged.get(fold(name))
            if other is None:
                break
            name = self.names.get(fold(other), other)
        return name


def _is_mixed_case(name: str) -> bool:
    return not name.isupper() and not name.islower()


def _require_name(name: str) -> None:
    try:
        read_name(name or "*")
    except ValueError:
        raise InputError(Fault(f"'{name}' cannot be a person's name.", "--merge")) from None


@lru_cache(maxsize=2**14)
def name_words(name: str) -> tuple[str, ...]:
    """Given names, then the surname, without accents, titles or suffixes."""
    letters = unicodedata.normalize("NFKD", name)
    letters = re.sub("[\u0300-\u036f']", "", letters).casefold()
    last, _, first = letters.partition(",")
    words = re.findall(r"\w+", f"{first} {last}")
    return tuple(word for word in words if word not in _TITLES and not SUFFIX.fullmatch(word))


def _abbreviates(short: tuple[str, ...], full: tuple[str, ...]) -> bool:
    """`Rivera`, `A. Rivera` and `Ana Rivera` all abbreviate `Ana Maria Rivera Soto`."""
    if not short:
        return False
    *given, surname = short
    if not given:
        return surname == full[-1]
    if surname not in full[1:]:
        return False
    pairs = zip(given, full, strict=False)
    return all(one.startswith(other) or other.startswith(one) for one, other in pairs)


def are_alike(name: str, other: str) -> bool:
    shorter, longer = sorted((name_words(name), name_words(other)), key=len)
    if sorted(shorter) == sorted(longer) or _abbreviates(shorter, longer):
        return True
    if not shorter or not all(map(str.isalpha, shorter + longer)):
        return False
    return fuzz.ratio(" ".join(shorter), " ".join(longer)) >= _NEARLY


def alike(names: Collection[str], others: Iterable[str] = ()) -> list[Likeness]:
    """Near-identical pairs among the names, and between them and the others, which are never the one to keep."""

    def merit(name: str) -> tuple[bool, int, str]:
        return name in names, len(name), name

    found = set()
    for name, other in _candidates(names, {*names, *others}):
        if name != other and are_alike(name, other):
            worse, better = sorted((name, other), key=merit)
            found.add(Likeness(worse, better))
    return sorted(found, key=lambda pair: (natural(pair.other), natural(pair.name)))


def _candidates(names: Collection[str], everyone: set[str]) -> Iterator[tuple[str, str]]:
    """Pairs that share a word, or nearly share their only word."""
    by_word = defaultdict(list)
    for name in everyone:
        for word in set(name_words(name)):
            if len(word) > 1:
                by_word[word].append(name)
    single = sorted(name for name in everyone if len(name_words(name)) == 1)[:_MOST_SINGLE]
    for name in names:
        words = name_words(name)
        for word in words:
            sharing = by_word.get(word, [])
            if 1 < len(sharing) <= _MOST_SHARING:
                yield from ((name, other) for other in sharing)
        if len(words) == 1:
            close = process.extract(name, single, scorer=fuzz.ratio, processor=fold, score_cutoff=_NEARLY)
            yield from ((name, other) for other, _, _ in close)
