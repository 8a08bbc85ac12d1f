"""Small helpers for words, numbers and names."""

import re
import unicodedata
from collections.abc import Iterable
from functools import lru_cache

_UNPRINTABLE = re.compile("[\x00-\x1f\x7f-\x9f\u061c\u200e\u200f\u2028-\u202e\u2066-\u2069\ud800-\udfff]")


def plain(text: object) -> str:
    """One line that a terminal can only display: breaks become spaces, control codes visible marks."""
    return _UNPRINTABLE.sub(_stand_in, str(text))


def _stand_in(found: re.Match[str]) -> str:
    if found[0] in "\t\n\r\u2028\u2029":
        return " "
    return "\ufffd"


def number(value: float) -> str:
    """`3`, not `3.0`."""
    rounded = round(value, 6) + 0.0  # Adding 0 turns -0 into 0.
    return f"{rounded:.6f}".rstrip("0").rstrip(".")


@lru_cache(maxsize=2**12)
def amount(value: float) -> str:
    """A load or a score for reading: two decimals at most."""
    return number(round(value, 2))


def count(how_many: int, noun: str, plural: str = "") -> str:
    """`1 section`, `2 sections`."""
    if how_many != 1:
        noun = plural or f"{noun}s"
    return f"{how_many:,} {noun}"


def listing(items: Iterable[str], joint: str = "and", most: int | None = None) -> str:
    """`A, B and C`; past `most` items, `A, B and 4 more`."""
    words = list(items)
    if most is not None and len(words) > most + 1:
        words = [*words[:most], f"{len(words) - most} more"]
    if len(words) < 2:
        return "".join(words)
    *first, last = words
    if len(words) > 2 and any("," in word for word in words):  # Names such as "Argon, Ada".
        return f"{'; '.join(first)}; {joint} {last}"
    return f"{', '.join(first)} {joint} {last}"


def sentence(text: str) -> str:
    """End with one full stop, even after initials."""
    return text if text.endswith((".", "?", "!")) else f"{text}."


@lru_cache(maxsize=2**16)
def natural(text: str) -> tuple[tuple[str, ...], str]:
    """A sort key that puts `A-2` before `A-10`."""
    parts = re.split(r"(\d+)", text.casefold())
    padded = [part.zfill(12) if part.isdigit() else part for part in parts]
    return tuple(padded), text


def fold(text: str) -> str:
    """A name without its case and spacing, for matching what people type."""
    return "".join(unicodedata.normalize("NFKC", text).casefold().split())


def did_you_mean(wanted: str, known: Iterable[str]) -> str:
    """` Did you mean X?`, or nothing when no name is close."""
    from rapidfuzz import fuzz, process  # Here, because the first screen would wait for it.

    best = process.extractOne(wanted[:200], sorted(known), scorer=fuzz.ratio, processor=fold, score_cutoff=70)
    if best is None:
        return ""
    name, _, _ = best
    return f" Did you mean {name}?"


def file_stem(name: str) -> str:
    """A file name, without extension, that stays inside its folder whatever the name holds."""
    stem = re.sub(r"[^\w]+", "-", unicodedata.normalize("NFC", name)).strip("-")
    return stem.encode()[:120].decode(errors="ignore") or "unnamed"


class Names:
    """Finds a known name from a spelling that differs only in case or spacing."""

    def __init__(self, known: Iterable[str]) -> None:
        self.known = set(known)
        self._folded: dict[str, str | None] = {}

    def find(self, name: str) -> str | None:
        if name in self.known:
            return name
        if not self._folded:
            for each in self.known:
                key = fold(each)
                is_ambiguous = key in self._folded
                self._folded[key] = None if is_ambiguous else each
        return self._folded.get(fold(name))
